// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PLAN_TABLES_H
#define COOP_PLAN_TABLES_H

#include "ns3/coop-plan.h"

#include <functional>
#include <ostream>

namespace ns3::coopcache
{

/// A function that opens the result file of that name, and returns its stream.
using OpenTable = std::function<std::ostream&(const std::string& name)>;

/**
 * Writes placement.csv and assignments.csv, and also caches.csv, openings.csv, trees.csv and
 * clusters.csv if the plan has rows for them.
 */
void WritePlan(const Problem& problem,
               const Plan& plan,
               const Evaluation& evaluation,
               const OpenTable& open);

/**
 * \return the assignments in a table with the columns node, object, servedBy and share
 * \throws Error on bad input
 */
std::vector<Assignment> ReadAssignments(const std::string& path,
                                        const Scenario& scenario,
                                        std::vector<std::string>& notices);

} // namespace ns3::coopcache

#endif // COOP_PLAN_TABLES_H
