// SPDX-License-Identifier: GPL-2.0-only

#include "placement-program.h"

#include "model/placement/advice.h"
#include "model/placement/costs.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// Shares below this are the solver's noise.
constexpr double NOISE = 1e-9;

} // namespace

double
CountShares(const Problem& problem, double most)
{
    double count = 0;
    for (ObjectId object = 0; object < problem.demand.GetNObjects() && count <= most; ++object)
    {
        count += problem.demand.GetRates(object).size() * (problem.caches.size() + 1.0);
    }
    return count;
}

PlacementProgram::PlacementProgram(const Problem& problem, ProgramSolver solver, ProgramShape shape)
    : m_problem(problem),
      m_solver(std::move(solver)),
      m_shape(std::move(shape)),
      m_empty(problem),
      m_clients(problem.catalog.GetNObjects()),
      m_copies(problem.caches.size())
{
    m_shape.alternative = m_shape.alternative.empty() ? USE_AUTO : m_shape.alternative;
    // Counting stops far beyond any solver's reach, where it would itself take long.
    const std::vector<ObjectId> objects = ListRequested(problem);
    double columns = 0;
    size_t counted = 0;
    for (; counted < objects.size() && columns < 2e7; ++counted)
    {
        for (const NodeRate& client : problem.demand.GetRates(objects[counted]))
        {
            columns += ListServers(client.node, objects[counted]).size();
        }
    }
    m_solver.CheckSize(std::round(columns * objects.size() / std::max<size_t>(counted, 1)),
                       m_shape.alternative);

    for (const ObjectId object : objects)
    {
        AddObject(object);
    }
    AddRoomRows();
    AddLoadRows();
}

std::vector<Server>
PlacementProgram::ListServers(NodeId client, ObjectId object) const
{
    const ObjectInfo& info = m_problem.catalog[object];
    const double limit = GetLatencyLimit(m_problem, object);
    const double toOrigin = GetOriginDelay(m_problem, client, object);
    std::vector<Server> servers;
    for (CacheId cache = 0; cache < m_problem.caches.size(); ++cache)
    {
        const NodeId node = m_problem.caches[cache].node;
        const double delay = GetCacheDelay(m_problem, client, node, object);
        if (delay < toOrigin && delay <= limit && m_empty.Fits(cache, object) &&
            (!m_shape.mayServe || m_shape.mayServe(client, object, cache)))
        {
            servers.push_back({node, cache});
        }
    }
    if (std::isfinite(toOrigin) && toOrigin <= limit)
    {
        servers.push_back({info.origin, NO_CACHE});
    }
    return servers;
}

void
PlacementProgram::AddObject(ObjectId object)
{
    const double weight = GetLengthWeight(m_problem, object);
    std::vector<LinearProgram::Term> copies;
    for (const NodeRate& demand : m_problem.demand.GetRates(object))
    {
        ClientColumns client{demand,
                             ListServers(demand.node, object),
                             static_cast<int>(m_program.columns.size())};
        std::vector<LinearProgram::Term> shares;
        for (const Server& server : client.servers)
        {
            const double cost = weight * demand.rate * m_problem.delays(demand.node, server.node);
            shares.push_back({m_program.AddColumn(cost, 1, m_shape.wholeClients), 1});
            m_solver.Label(m_program, m_problem, 'x', {demand.node, server.node}, object);
        }
        for (size_t i = 0; i < shares.size(); ++i)
        {
            const Server& server = client.servers[i];
            if (server.cache == NO_CACHE)
            {
                continue;
            }
            const auto [copy, isNew] = m_copies[server.cache].try_emplace(object);
            if (isNew)
            {
                copy->second = m_program.AddColumn(GetCopyCost(m_problem, server, object),
                                                   1,
                                                   m_shape.wholeCopies);
                copies.push_back({copy->second, 1});
                m_solver.Label(m_program, m_problem, 'y', {server.node}, object);
            }
            m_program.AddRow({shares[i], {copy->second, -1}}, LinearProgram::AT_MOST, 0);
        }
        m_program.AddRow(shares, LinearProgram::EQUAL, 1);
        m_clients[object].push_back(std::move(client));
    }
    if (const auto limit = m_problem.catalog[object].maxCopies)
    {
        m_program.AddLimit(copies, *limit);
    }
}

void
PlacementProgram::AddRoomRows()
{
    const auto [capacities, budget] = SimplifyCapacities(m_problem);
    std::vector<LinearProgram::Term> all;
    for (CacheId cache = 0; cache < capacities.size(); ++cache)
    {
        std::vector<LinearProgram::Term> held;
        for (const auto& [object, column] : m_copies[cache])
        {
            const uint64_t size = m_problem.catalog[object].size;
            held.push_back({column, static_cast<double>(capacities[cache].GetWeight(size))});
            all.push_back({column, static_cast<double>(budget.GetWeight(size))});
        }
        m_program.AddLimit(held, capacities[cache].amount);
    }
    m_program.AddLimit(all, budget.amount);
}

void
PlacementProgram::AddLoadRows()
{
    std::vector<std::vector<LinearProgram::Term>> loads(m_problem.caches.size());
    for (ObjectId object = 0; object < m_clients.size(); ++object)
    {
        std::map<CacheId, std::vector<LinearProgram::Term>> ofObject;
        for (const ClientColumns& client : m_clients[object])
        {
            for (size_t i = 0; i < client.servers.size(); ++i)
            {
                const CacheId cache = client.servers[i].cache;
                if (cache != NO_CACHE && m_problem.caches[cache].maxLoad)
                {
                    ofObject[cache].push_back(
                        {client.first + static_cast<int>(i), client.demand.rate});
                }
            }
        }
        // The cutting plane in 2.1 of Meyerson, Munagala and Plotkin, "Web caching using access
        // statistics".
        for (auto& [cache, terms] : ofObject)
        {
            loads[cache].insert(loads[cache].end(), terms.begin(), terms.end());
            const double limit = m_problem.caches[cache].maxLoad.value();
            if (m_problem.demand.GetTotal(object) > limit)
            {
                terms.push_back({m_copies[cache].at(object), -limit});
                m_program.AddLimit(terms, 0);
            }
        }
    }
    for (CacheId cache = 0; cache < loads.size(); ++cache)
    {
        m_program.AddLimit(loads[cache], m_problem.caches[cache].maxLoad.value_or(0));
    }
}

LpSolution
PlacementProgram::Solve() const
{
    LpSolution solution = m_solver.Solve(m_program, m_shape.alternative);
    if (solution.status == LpSolution::INFEASIBLE)
    {
        throw Error("no placement meets all constraints: the caches have too little room for the "
                    "objects without an origin, or for the limits on latency, load and copies; "
                    "raise the capacities or the limits");
    }
    return solution;
}

LpSolution
PlacementProgram::SolveFully() const
{
    return RequireSolved(Solve(), m_shape.alternative);
}

FractionalPlacement
PlacementProgram::GetShares(const std::vector<double>& values) const
{
    FractionalPlacement point(m_clients.size());
    for (ObjectId object = 0; object < m_clients.size(); ++object)
    {
        for (const ClientColumns& client : m_clients[object])
        {
            std::vector<Share> shares;
            double sum = 0;
            for (size_t i = 0; i < client.servers.size(); ++i)
            {
                const Server& server = client.servers[i];
                const double held =
                    server.cache == NO_CACHE ? 1 : values[m_copies[server.cache].at(object)];
                if (const double amount = std::min(values[client.first + i], held); amount > NOISE)
                {
                    shares.push_back({server, amount});
                    sum += amount;
                }
            }
            for (Share& share : shares)
            {
                share.amount /= sum;
            }
            point[object].push_back({client.demand.node,
                                     client.demand.rate * GetLengthWeight(m_problem, object),
                                     shares});
        }
    }
    return point;
}

Placement
PlacementProgram::GetCopies(const std::vector<double>& values) const
{
    Placement placement;
    const FractionalPlacement point = GetShares(values);
    for (ObjectId object = 0; object < point.size(); ++object)
    {
        for (const FractionalClient& client : point[object])
        {
            for (const Share& share : client.shares)
            {
                if (share.server.cache != NO_CACHE &&
                    values[m_copies[share.server.cache].at(object)] > 0.5)
                {
                    placement.Add(share.server.node, object);
                }
            }
        }
    }
    return placement;
}

void
PlacementProgram::Forbid(const std::vector<Copy>& copies)
{
    std::vector<LinearProgram::Term> terms;
    for (CacheId cache = 0; cache < m_copies.size(); ++cache)
    {
        for (const Copy& copy : copies)
        {
            if (copy.node == m_problem.caches[cache].node)
            {
                terms.push_back({m_copies[cache].at(copy.object), 1});
            }
        }
    }
    m_program.AddRow(terms, LinearProgram::AT_MOST, terms.size() - 1.0);
}

const std::vector<PlacementProgram::ClientColumns>&
PlacementProgram::GetClients(ObjectId object) const
{
    return m_clients[object];
}

LinearProgram&
PlacementProgram::GetProgram()
{
    return m_program;
}

} // namespace ns3::coopcache
