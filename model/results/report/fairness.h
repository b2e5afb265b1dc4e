// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FAIRNESS_H
#define COOP_FAIRNESS_H

#include "ranking.h"

namespace ns3::coopcache
{

// The paragraphs of a verdict that put its winner into perspective. Each is empty if there is
// nothing to say.

/// \return the name of a method, with a mark such as "(knew the future)" if it knew more than the
/// least that any of its rivals knew
std::string MarkKnowledge(const std::string& name,
                          std::optional<Knowledge> own,
                          std::optional<Knowledge> least);

/// \return the least that any method of the contests is recorded to have known
std::optional<Knowledge> FindLeastKnowledge(const std::vector<Contest>& contests);

/// \return which methods knew more than their rivals, and which was the fastest of those that knew
/// only the past. The names must have no marks yet.
std::string StateKnowledge(const std::vector<Contest>& contests);

/// \return how each method that the user chose did against the best baseline of each setting
std::string StateBaselines(const std::vector<MethodRanking>& rankings);

/// \return where the fastest method was not the one that took the fewest bytes from the origins
std::string StateOriginLoad(const std::vector<MethodRanking>& rankings);

} // namespace ns3::coopcache

#endif // COOP_FAIRNESS_H
