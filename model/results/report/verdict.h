// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_VERDICT_H
#define COOP_VERDICT_H

#include "ranking.h"

// The sentences that open a report and state its result.

namespace ns3::coopcache
{

/**
 * Says which method had the lowest mean latency, by how much, and whether its lead over the next
 * exceeds the 95% confidence interval of that lead. A method under which requests failed never
 * wins. The paragraphs of fairness.h follow.
 *
 * Within a replication all methods see the same requests, so their latencies rise and fall
 * together. The interval is therefore Student's interval of the differences within replications
 * (a paired comparison), and only replications that all methods finished are used. It is not
 * widened for the number of methods or settings.
 *
 * \return paragraphs of plain text
 */
std::vector<std::string> StateComparison(std::vector<Contest> contests);

/// \return paragraphs that state the result of a single run of that method, beside the mean latency
/// that its plan predicted, if there is one
std::vector<std::string> StateRun(const std::string& method,
                                  const Metrics& metrics,
                                  Knowledge knowledge,
                                  std::optional<double> plannedLatencyMs);

} // namespace ns3::coopcache

#endif // COOP_VERDICT_H
