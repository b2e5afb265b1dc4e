// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ESTIMATE_H
#define COOP_ESTIMATE_H

#include <optional>
#include <string>
#include <vector>

namespace ns3::coopcache
{

/// A mean over replications.
struct Estimate
{
    double mean = 0; //!< The mean over the runs that have the value
    /// Half of the width of the 95% confidence interval; a single run has none
    std::optional<double> error{};
};

/// \return the mean of one or more independent values, with Student's 95% confidence interval
Estimate Average(const std::vector<double>& values);

/// \return the mean of counts, with a decimal only if it is small and no whole number
std::string FormatMeanCount(double mean);

} // namespace ns3::coopcache

#endif // COOP_ESTIMATE_H
