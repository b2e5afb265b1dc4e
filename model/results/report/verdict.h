// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_VERDICT_H
#define COOP_VERDICT_H

#include "ns3/coop-metrics.h"

// The sentences that open a report and state its result.

namespace ns3::coopcache
{

/// What one method measured under one setting of a study.
struct Contender
{
    std::string name; //!< The method, as the sentences call it

    /// The mean latency in ms of each replication that has one, by the replication's index.
    std::map<size_t, double> latenciesMs{};

    double hitRatio = 0; //!< The mean over the replications
};

/// Methods that ran under the same setting, and so can be compared.
struct Contest
{
    std::string setting;                 //!< Such as "capacity=20"; empty if nothing is swept
    std::vector<Contender> contenders{}; //!< The methods
};

/**
 * Says which method had the lowest mean latency, by how much, and whether its lead over the next
 * exceeds the 95% confidence interval of that lead.
 *
 * Within a replication all methods see the same requests, so their latencies rise and fall
 * together. The interval is therefore Student's interval of the differences within replications
 * (a paired comparison), and only replications that all methods finished are used. It is not
 * widened for the number of methods or settings.
 *
 * \return paragraphs of plain text
 */
std::vector<std::string> StateComparison(const std::vector<Contest>& contests);

/// \return paragraphs that state the result of a single run of that method, beside the mean latency
/// that its plan predicted, if there is one
std::vector<std::string> StateRun(const std::string& method,
                                  const Metrics& metrics,
                                  std::optional<double> plannedLatencyMs);

} // namespace ns3::coopcache

#endif // COOP_VERDICT_H
