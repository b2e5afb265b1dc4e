// SPDX-License-Identifier: GPL-2.0-only

#include "latency-program.h"

#include "model/placement/feasibility.h"
#include "model/placement/relaxation/decomposition.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// \return the caches within the radius of the node, each with an empty share
std::vector<Share>
ListWithin(const Problem& problem, NodeId node, double radius)
{
    std::vector<Share> near;
    for (CacheId cache = 0; cache < problem.caches.size(); ++cache)
    {
        if (problem.delays(node, problem.caches[cache].node) <= radius)
        {
            near.push_back({{problem.caches[cache].node, cache}, 0});
        }
    }
    return near;
}

/// \return the page with an empty share for each of its variables G and I
PageFacilities
ListVariables(const Problem& problem, const Room& empty, ObjectId object, double radius)
{
    PageFacilities page;
    for (const NodeRate& client : problem.demand.GetRates(object))
    {
        if (GetOriginDelay(problem, client.node, object) > radius)
        {
            page.users.push_back(
                {client.node, client.rate, ListWithin(problem, client.node, radius)});
            for (const Share& share : page.users.back().shares)
            {
                page.packed.try_emplace(share.server.cache);
            }
        }
    }
    for (auto& [facility, caches] : page.packed)
    {
        for (const Share& share : ListWithin(problem, problem.caches[facility].node, radius))
        {
            if (empty.Fits(share.server.cache, object))
            {
                caches.push_back(share);
            }
        }
    }
    return page;
}

/// \return whether the caches have the slots for one copy of each page that needs one
bool
MayFit(const Problem& problem, const std::vector<ObjectId>& objects, double radius)
{
    double slots = 0;
    for (const Capacity& capacity : SimplifyCapacities(problem).first)
    {
        slots += capacity.amount;
    }
    return slots >= std::count_if(objects.begin(), objects.end(), [&](ObjectId object) {
               const std::vector<NodeRate> clients = problem.demand.GetRates(object);
               return std::any_of(clients.begin(), clients.end(), [&](const NodeRate& client) {
                   return GetOriginDelay(problem, client.node, object) >
                          GetLatencyLimit(problem, object, radius);
               });
           });
}

/// Builds the LP. The paper asks for any feasible point; this one prefers short hops.
class Builder
{
  public:
    Builder(const Problem& problem, const ProgramSolver& solver, LinearProgram& program)
        : m_problem(problem),
          m_solver(solver),
          m_program(program),
          m_capacities(SimplifyCapacities(problem).first),
          m_held(problem.caches.size())
    {
    }

    void AddPage(ObjectId object, PageFacilities& page)
    {
        std::map<CacheId, int> opened;
        for (auto& [facility, caches] : page.packed)
        {
            const NodeId node = m_problem.caches[facility].node;
            opened[facility] = m_program.AddColumn(0, 1);
            m_solver.Label(m_program, m_problem, 'M', {node}, object);
            std::vector<LinearProgram::Term> packed{{opened[facility], -1}};
            for (Share& share : caches)
            {
                const CacheId cache = share.server.cache;
                packed.push_back({AddShare('I', node, object, page.users.size(), share), 1});
                m_held[cache].push_back(
                    {packed.back().column,
                     1.0 * m_capacities[cache].GetWeight(m_problem.catalog[object].size)});
            }
            m_program.AddRow(packed, LinearProgram::AT_LEAST, 0);
        }
        for (FractionalClient& user : page.users)
        {
            std::vector<LinearProgram::Term> served;
            for (Share& share : user.shares)
            {
                served.push_back({AddShare('G', user.node, object, 1, share), 1});
                m_program.AddRow({served.back(), {opened[share.server.cache], -1}},
                                 LinearProgram::AT_MOST,
                                 0);
            }
            m_program.AddRow(served, LinearProgram::EQUAL, 1);
        }
    }

    void AddCapacities()
    {
        for (CacheId cache = 0; cache < m_held.size(); ++cache)
        {
            m_program.AddLimit(m_held[cache], m_capacities[cache].amount);
        }
    }

    /// Sets the amounts of the shares that were added.
    void Read(const std::vector<double>& values) const
    {
        for (const auto& [column, share] : m_shares)
        {
            share->amount = values[column] > 1e-9 ? values[column] : 0;
        }
    }

  private:
    int AddShare(char letter, NodeId from, ObjectId object, double weight, Share& share)
    {
        m_shares.emplace_back(
            m_program.AddColumn(weight * m_problem.delays(from, share.server.node), 1),
            &share);
        m_solver.Label(m_program, m_problem, letter, {from, share.server.node}, object);
        return m_shares.back().first;
    }

    const Problem& m_problem;
    const ProgramSolver& m_solver;
    LinearProgram& m_program;
    std::vector<Capacity> m_capacities;
    /// By cache, the terms of its row for capacity.
    std::vector<std::vector<LinearProgram::Term>> m_held;
    std::vector<std::pair<int, Share*>> m_shares;
};

} // namespace

LatencyPoint
SolveLatencyProgram(const Problem& problem, const ProgramSolver& solver, double radius)
{
    const std::vector<ObjectId> objects = ListRequested(problem);
    if (!MayFit(problem, objects, radius))
    {
        return {LpSolution::INFEASIBLE};
    }
    LatencyPoint point{LpSolution::SOLVED,
                       std::vector<PageFacilities>(problem.catalog.GetNObjects())};
    const Room empty(problem);
    double columns = 0;
    for (const ObjectId object : objects)
    {
        const PageFacilities& page = point.pages[object] =
            ListVariables(problem, empty, object, GetLatencyLimit(problem, object, radius));
        for (const FractionalClient& user : page.users)
        {
            columns += user.shares.size();
        }
        for (const auto& [facility, caches] : page.packed)
        {
            columns += caches.size() + 1;
        }
        solver.CheckSize(columns, USE_DECOMPOSITION);
    }

    Builder builder(problem, solver, point.program);
    for (const ObjectId object : objects)
    {
        builder.AddPage(object, point.pages[object]);
    }
    builder.AddCapacities();
    const LpSolution solution = solver.Solve(point.program, USE_DECOMPOSITION);
    point.status = solution.status;
    if (solution.status == LpSolution::SOLVED)
    {
        builder.Read(solution.values);
    }
    return point;
}

LatencyPoint
DecomposeLatencyProgram(const Problem& problem,
                        const PlanOptions& options,
                        const Deadline& deadline,
                        double radius)
{
    Problem limited = problem;
    for (const ObjectId object : ListRequested(problem))
    {
        limited.catalog[object].maxLatencyMs =
            problem.catalog[object].maxLatencyMs.value_or(radius);
    }
    try
    {
        CheckFeasible(limited, false);
    }
    catch (const Error&) // a client has no possible server within the radius
    {
        return {LpSolution::INFEASIBLE};
    }
    const Relaxation relaxation =
        SolveByDecomposition(limited, options, {Goal::FIXED, false}, deadline);
    if (std::isinf(relaxation.point.cost))
    {
        return {std::isinf(relaxation.bound) ? LpSolution::INFEASIBLE : LpSolution::CUT_SHORT};
    }

    LatencyPoint point{LpSolution::SOLVED};
    for (const std::vector<FractionalClient>& clients : relaxation.point.shares)
    {
        PageFacilities& page = point.pages.emplace_back();
        for (const FractionalClient& client : clients)
        {
            if (client.shares[0].server.cache == NO_CACHE)
            {
                continue;
            }
            page.users.push_back(client);
            for (const Share& share : client.shares)
            {
                Share& own = page.packed.try_emplace(share.server.cache, 1, share).first->second[0];
                own.amount = std::max(own.amount, share.amount);
            }
        }
    }
    return point;
}

std::vector<WholeFacility>
OpenFacilities(const PageFacilities& page)
{
    std::vector<WholeFacility> facilities;
    std::map<CacheId, size_t> takenBy;
    for (const FractionalClient& user : page.users)
    {
        const auto shared =
            std::find_if(user.shares.begin(), user.shares.end(), [&](const Share& share) {
                return share.amount > 0 && takenBy.count(share.server.cache) > 0;
            });
        if (shared != user.shares.end())
        {
            facilities[takenBy[shared->server.cache]].users.push_back(user.node);
            continue;
        }
        std::map<CacheId, Share> packed;
        double total = 0;
        for (const auto& [facility, amount] : user.shares)
        {
            if (amount == 0)
            {
                continue;
            }
            takenBy[facility.cache] = facilities.size();
            for (const Share& share : page.packed.at(facility.cache))
            {
                packed.try_emplace(share.server.cache, Share{share.server, 0})
                    .first->second.amount += share.amount;
                total += share.amount;
            }
        }
        facilities.emplace_back().users = {user.node};
        for (const auto& [cache, share] : packed)
        {
            if (share.amount > 0)
            {
                facilities.back().shares.push_back({share.server, share.amount / total});
            }
        }
    }
    return facilities;
}

} // namespace ns3::coopcache
