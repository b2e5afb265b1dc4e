// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ESTIMATE_H
#define COOP_ESTIMATE_H

#include <optional>
#include <vector>

namespace ns3::coopcache
{

/// A mean over replications.
struct Estimate
{
    double mean = 0;               //!< Of the runs that have the value
    std::optional<double> error{}; //!< Half of its 95% confidence interval
};

/// \return the mean of one value or more, with Student's interval
Estimate Average(const std::vector<double>& values);

} // namespace ns3::coopcache

#endif // COOP_ESTIMATE_H
