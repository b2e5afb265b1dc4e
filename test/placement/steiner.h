// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_STEINER_H
#define COOP_STEINER_H

// The true cost of update trees, and problems that have them.

#include "instances.h"

#include <cmath>

namespace ns3::coopcache
{

namespace test
{

/// \return the length of a shortest Steiner tree, by the recurrence of Dreyfus and Wagner
inline double
GetSteinerLength(const DelayMatrix& delays, NodeId root, const std::vector<NodeId>& terminals)
{
    const uint32_t nodes = delays.GetNNodes();
    std::vector best(1U << terminals.size(), std::vector<double>(nodes, INFINITY));
    for (uint32_t set = 1; set < best.size(); ++set)
    {
        for (NodeId hub = 0; hub < nodes; ++hub)
        {
            const bool isOne = (set & (set - 1)) == 0;
            double joined = isOne ? delays(hub, terminals[std::ilogb(set)]) : INFINITY;
            for (uint32_t part = (set - 1) & set; part > 0; part = (part - 1) & set)
            {
                joined = std::min(joined, best[part][hub] + best[set ^ part][hub]);
            }
            for (NodeId node = 0; node < nodes; ++node)
            {
                best[set][node] = std::min(best[set][node], joined + delays(node, hub));
            }
        }
    }
    return terminals.empty() ? 0 : best.back()[root];
}

inline double
GetConnectedCost(const Problem& problem, ObjectId object, const std::vector<NodeId>& holders)
{
    return test::GetNearestCopyCost(problem, object, holders) +
           problem.catalog[object].updateRate *
               GetSteinerLength(problem.delays, problem.GetWriter(object), holders);
}

/// \return a random problem whose objects are updated
inline Problem
MakeUpdatedProblem(uint64_t seed)
{
    Problem problem = test::MakeRandomProblem(seed, {true, true, false, seed % 4 < 2});
    test::Dice dice(seed);
    for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
    {
        problem.catalog[object].updateRate = dice.Chance(0.5) ? dice.Real() : dice.Between(1, 8);
        problem.catalog[object].writer = dice.Between(0, problem.nodes.size() - 1);
    }
    return problem;
}

} // namespace test

} // namespace ns3::coopcache

#endif // COOP_STEINER_H
