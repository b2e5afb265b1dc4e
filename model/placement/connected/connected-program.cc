// SPDX-License-Identifier: GPL-2.0-only

#include "connected-program.h"

#include "model/placement/costs.h"
#include "model/placement/relaxation/decomposition.h"
#include "update-trees.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// Adds one client's flow to the writer. The capacity of link k is the variable firstCapacity + k.
void
AddFlow(const PlacementProgram::ClientColumns& client,
        NodeId writer,
        const std::vector<Link>& links,
        int firstCapacity,
        LinearProgram& program)
{
    std::map<NodeId, std::vector<LinearProgram::Term>> balances;
    for (size_t i = 0; i < client.servers.size(); ++i)
    {
        balances[client.servers[i].node].push_back({client.first + static_cast<int>(i), 1});
    }
    int capacity = firstCapacity;
    for (const Link& link : links)
    {
        std::vector<LinearProgram::Term> carried{{capacity++, -1}};
        for (const auto& [from, to] : {std::pair(link.a, link.b), std::pair(link.b, link.a)})
        {
            if (from != writer)
            {
                const int flow = program.AddColumn(0, 1);
                carried.push_back({flow, 1});
                balances[from].push_back({flow, -1});
                balances[to].push_back({flow, 1});
            }
        }
        program.AddRow(carried, LinearProgram::AT_MOST, 0);
    }
    balances.erase(writer);
    for (auto& [node, terms] : balances)
    {
        program.AddRow(std::move(terms), LinearProgram::EQUAL, 0);
    }
}

} // namespace

PlacementProgram
MakeConnectedProgram(const Problem& problem, const ProgramSolver& solver)
{
    ProgramShape shape;
    shape.alternative = USE_DECOMPOSITION;
    PlacementProgram placement(problem, solver, shape);
    LinearProgram& program = placement.GetProgram();
    std::vector<ObjectId> updated;
    double flows = 0;
    for (const ObjectId object : ListRequested(problem))
    {
        if (problem.catalog[object].updateRate > 0)
        {
            updated.push_back(object);
            flows += placement.GetClients(object).size();
        }
    }
    if (updated.empty())
    {
        return placement;
    }

    // Listing the links takes long, so the fewest that there can be are tried first.
    solver.CheckSize(program.columns.size() + 2 * flows * (problem.nodes.size() - 1),
                     USE_DECOMPOSITION);
    const std::vector<Link> links = ListDirectLinks(problem.delays);
    solver.CheckSize(program.columns.size() + (2 * flows + updated.size()) * links.size(),
                     USE_DECOMPOSITION);

    for (const ObjectId object : updated)
    {
        const double rate = GetUpdateWeight(problem, object);
        const int firstCapacity = program.columns.size();
        for (const Link& link : links)
        {
            program.AddColumn(rate * link.delayMs, 1);
            solver.Label(program, problem, 'z', {link.a, link.b}, object);
        }
        for (const PlacementProgram::ClientColumns& client : placement.GetClients(object))
        {
            AddFlow(client, problem.GetWriter(object), links, firstCapacity, program);
        }
    }
    return placement;
}

Relaxation
SolveConnectedProgram(const Problem& problem, const PlanOptions& options)
{
    // Each share of a client brings about three flows along the links with it.
    if (UsesSolver(problem, options, 4 * CountShares(problem, 1e4), 1e4))
    {
        return SolveBySolver(MakeConnectedProgram(problem, ProgramSolver(options)));
    }
    Goal goal;
    goal.countsUpdates = HasUpdateRates(problem);
    return RequirePoint(SolveByDecomposition(problem, options, goal, Deadline(options.timeLimit)));
}

} // namespace ns3::coopcache
