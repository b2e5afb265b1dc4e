// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TARGETS_H
#define COOP_TARGETS_H

#include "helper/description/options.h"

#include "ns3/coop-metrics.h"

#include <nlohmann/json.hpp>

namespace ns3::coopcache
{

/// A value that a key of a run's summary must reach.
struct Target
{
    std::string key; //!< The key, such as byteOffload or costs.egress
    double limit;    //!< The value to reach
    bool isMinimum;  //!< Whether the key must be at least the limit, and not at most

    /// \return the key's value in a summary; NaN if the run has none
    /// \throws Error if summaries have no number at that key
    double Find(const nlohmann::ordered_json& summary) const;

    /// \return whether a value meets the target
    bool IsMetBy(double value) const;

    /// \return how far a run with that value is beyond the target, which is negative if it misses
    double GetSlack(double value, const Metrics& metrics) const;

    /// \return the key in words, such as "byte offload"
    std::string GetName() const;

    /// \return a value of the key with its unit, such as "90%"
    std::string Format(double value) const;

    /// \return the target in words, such as "a byte offload of at least 90%"
    std::string Describe() const;
};

/// \return the targets of --atLeast and --atMost
/// \throws Error for one that makes no sense
std::vector<Target> ReadTargets(Options& options);

} // namespace ns3::coopcache

#endif // COOP_TARGETS_H
