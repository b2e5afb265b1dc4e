// SPDX-License-Identifier: GPL-2.0-only

#include "connected.h"

#include "connected-program.h"
#include "model/placement/rounding/centres.h"
#include "model/placement/rounding/half-integral.h"
#include "trees.h"
#include "update-trees.h"

namespace ns3::coopcache
{

namespace
{

using FindJunctions = std::vector<NodeId> (*)(const Problem&,
                                              ObjectId,
                                              const std::vector<FractionalClient>&);

std::vector<NodeId>
ListCentres(const Problem& /* problem */,
            ObjectId /* object */,
            const std::vector<FractionalClient>& centres)
{
    std::vector<NodeId> nodes;
    nodes.reserve(centres.size());
    for (const FractionalClient& centre : centres)
    {
        nodes.push_back(centre.node);
    }
    return nodes;
}

/// \return the centres, and the servers at which a minimum spanning tree of the writer and the
/// contracted balls enters and leaves them
std::vector<NodeId>
ListBallEntries(const Problem& problem,
                ObjectId object,
                const std::vector<FractionalClient>& centres)
{
    std::vector<std::vector<Share>> balls{{{{problem.GetWriter(object), NO_CACHE}, 1}}};
    for (const Neighbourhood& around : FindNeighbourhoods(problem, centres))
    {
        balls.push_back(around.ball);
    }
    const auto findBridge = [&](size_t from, size_t to) {
        Link best{balls[from][0].server.node, balls[to][0].server.node, INFINITY};
        for (const Share& a : balls[from])
        {
            for (const Share& b : balls[to])
            {
                const Link link{a.server.node,
                                b.server.node,
                                problem.delays(b.server.node, a.server.node)};
                if (link.delayMs < best.delayMs)
                {
                    best = link;
                }
            }
        }
        return best;
    };
    std::vector<NodeId> nodes = ListCentres(problem, object, centres);
    for (const auto& [from, to] : SpanCompleteGraph(balls.size(), [&](size_t a, size_t b) {
             return findBridge(a, b).delayMs;
         }))
    {
        const Link bridge = findBridge(from, to);
        nodes.insert(nodes.end(), {bridge.a, bridge.b});
    }
    return nodes;
}

/// Runs Steps II to IV at the problem's costs, and joins each object's copies by way of its
/// junctions.
Plan
RoundAndJoin(const Problem& problem,
             const FractionalPlacement& centres,
             FindJunctions findJunctions)
{
    const HalfIntegralPlacement halves = RoundToHalfIntegral(problem, centres);
    Plan plan;
    plan.objective = Objective::CONNECTED;
    plan.placement = RoundByFlow(problem, halves, ClusterCentres(problem, halves));
    for (const ObjectId object : ListRequested(problem))
    {
        const std::vector<TreeEdge> tree =
            SpanObject(problem,
                       object,
                       plan.placement.GetHolders(object),
                       findJunctions(problem, object, centres[object]));
        plan.trees.insert(plan.trees.end(), tree.begin(), tree.end());
    }
    return plan;
}

Plan
PlaceConnected(const Problem& problem, const PlanOptions& options)
{
    const Relaxation relaxation = SolveConnectedProgram(problem, options);
    const FractionalPlacement centres = ConsolidateDemand(problem, relaxation.point.shares, 8);

    const Plan printed = RoundConnectedAsPrinted(problem, centres);
    const Plan repaired = RoundConnected(problem, centres);
    const double printedCost = Evaluate(problem, printed).cost;
    const double repairedCost = Evaluate(problem, repaired).cost;

    Plan plan = printedCost < repairedCost ? printed : repaired;
    plan.details = {{"printedRoundingCost", printedCost}, {"repairedRoundingCost", repairedCost}};
    ClaimRounding(problem, relaxation, 24, plan);
    return plan;
}

const bool g_registered = Registry<Algorithm>::Add(
    {"connected",
     "Minimises delay plus the cost of sending each object's updates to its copies along a Steiner "
     "tree (Baev, Rajaraman and Swamy)",
     "If the delays are a metric, the cost is at most 24 times the LP bound. If objects differ in "
     "size, a cache may exceed its capacity by at most one object.",
     ListRoundingConstraints(),
     PlaceConnected,
     ListRelaxationParameters()});

} // namespace

Plan
RoundConnectedAsPrinted(const Problem& problem, const FractionalPlacement& centres)
{
    return RoundAndJoin(problem, centres, ListBallEntries);
}

Plan
RoundConnected(const Problem& problem, const FractionalPlacement& centres)
{
    Problem charged = problem;
    for (ObjectId object = 0; object < centres.size(); ++object)
    {
        const double rate = GetUpdateWeight(problem, object);
        if (centres[object].size() != 1 || rate == 0)
        {
            continue;
        }
        for (const Share& share : centres[object][0].shares)
        {
            charged.storageCosts[{share.server.node, object}] +=
                rate * problem.delays(share.server.node, problem.GetWriter(object));
        }
    }
    return RoundAndJoin(charged, centres, ListCentres);
}

} // namespace ns3::coopcache
