// SPDX-License-Identifier: GPL-2.0-only

#include "opening-program.h"

#include "model/base/text.h"
#include "model/placement/program/placement-program.h"

namespace ns3::coopcache
{

namespace
{

/// \return the user with an empty share at each site that may serve it, and a whole one at the
/// origin if that may
OpeningUser
MakeUser(const Problem& problem,
         const std::vector<Site>& sites,
         ObjectId object,
         const NodeRate& client,
         Objective objective)
{
    OpeningUser user{client.node, object, client.rate};
    user.radius = GetLatencyLimit(problem, object);
    const double toOrigin = GetOriginDelay(problem, client.node, object);
    user.atOrigin = std::isfinite(toOrigin) && toOrigin <= user.radius ? 1 : 0;
    if (user.atOrigin > 0 && objective == Objective::CACHE_COUNT)
    {
        return user;
    }
    for (size_t site = 0; site < sites.size(); ++site)
    {
        const double delay = problem.delays(client.node, sites[site].node);
        if (delay < toOrigin && delay <= user.radius && MayHold(problem, sites[site], object))
        {
            user.shares[site] = 0;
        }
    }
    if (user.atOrigin == 0 && user.shares.empty())
    {
        throw Error(
            "no cache that could be opened has the capacity, and a load limit above 0, to serve " +
            Quote(problem.catalog.GetName(object)) + " within reach of " +
            Quote(problem.nodes[client.node]) +
            "; add a site, or raise the capacities or the limits");
    }
    return user;
}

/// Builds the LP for a point whose variables are listed, and then sets their values.
class Builder
{
  public:
    Builder(const Problem& problem,
            const ProgramSolver& solver,
            Objective objective,
            OpeningPoint& point)
        : m_problem(problem),
          m_solver(solver),
          m_point(point),
          m_delayWeight(objective == Objective::CACHE_COUNT ? 0 : 1),
          m_pages(point.sites.size()),
          m_fills(point.sites.size()),
          m_loads(point.sites.size())
    {
        for (size_t site = 0; site < point.sites.size(); ++site)
        {
            AddVariable(objective == Objective::CACHE_COUNT ? 1 : point.sites[site].openCost,
                        INFINITY,
                        point.opened[site]);
            solver.Label(m_program, problem, 'O', {point.sites[site].node}, std::nullopt);
        }
        for (OpeningUser& user : point.users)
        {
            AddUser(user);
        }
        for (size_t site = 0; site < point.sites.size(); ++site)
        {
            for (auto* terms : {&m_fills[site], &m_loads[site]})
            {
                terms->push_back({static_cast<int>(site), -1});
                m_program.AddLimit(std::move(*terms), 0);
            }
        }
    }

    void Solve()
    {
        const LpSolution optimum =
            RequireSolved(m_solver.Solve(m_program, USE_DECOMPOSITION), USE_DECOMPOSITION);
        for (size_t column = 0; column < m_variables.size(); ++column)
        {
            *m_variables[column] = std::max(optimum.values[column], 0.0);
        }
        m_point.relaxation.point.cost = m_point.relaxation.bound = optimum.bound.value();
    }

  private:
    int AddVariable(double cost, double upper, double& value)
    {
        m_variables.push_back(&value);
        return m_program.AddColumn(cost, upper);
    }

    /// \return the column of I
    int AddPage(size_t site, ObjectId object)
    {
        const auto [page, isNew] = m_pages[site].try_emplace(object);
        if (isNew)
        {
            page->second = AddVariable(0, 1, m_point.held[site][object]);
            m_solver.Label(m_program, m_problem, 'I', {m_point.sites[site].node}, object);
            m_program.AddRow({{page->second, 1}, {static_cast<int>(site), -1}},
                             LinearProgram::AT_MOST,
                             0);
            if (const double fill = GetFill(m_problem, m_point.sites[site], object); fill > 0)
            {
                m_fills[site].push_back({page->second, fill});
            }
        }
        return page->second;
    }

    void AddUser(OpeningUser& user)
    {
        std::vector<LinearProgram::Term> served;
        const auto addShare = [&](NodeId server, double& share) {
            served.push_back(
                {AddVariable(m_delayWeight * user.rate * m_problem.delays(user.node, server),
                             1,
                             share),
                 1});
            m_solver.Label(m_program, m_problem, 'G', {user.node, server}, user.object);
        };
        if (user.atOrigin > 0)
        {
            addShare(m_problem.catalog[user.object].origin, user.atOrigin);
        }
        for (auto& [site, share] : user.shares)
        {
            addShare(m_point.sites[site].node, share);
            m_program.AddRow({served.back(), {AddPage(site, user.object), -1}},
                             LinearProgram::AT_MOST,
                             0);
            if (const double maxLoad = m_point.sites[site].maxLoad; std::isfinite(maxLoad))
            {
                m_loads[site].push_back({served.back().column, user.rate / maxLoad});
            }
        }
        m_program.AddRow(served, LinearProgram::EQUAL, 1);
    }

    const Problem& m_problem;
    const ProgramSolver& m_solver;
    OpeningPoint& m_point;
    double m_delayWeight;
    /// Its first columns are the paper's O, the number of caches at each site.
    LinearProgram m_program;
    std::vector<double*> m_variables; //!< By column, where the solution's value is stored
    /// By site and object, the column of the paper's I, the amount of a copy.
    std::vector<std::map<ObjectId, int>> m_pages;
    /// By site, the terms of its row for capacity.
    std::vector<std::vector<LinearProgram::Term>> m_fills;
    /// By site, the terms of its row for the load limit.
    std::vector<std::vector<LinearProgram::Term>> m_loads;
};

/// Drops the shares that are zero, or the solver's noise.
void
Clean(OpeningUser& user)
{
    constexpr double noise = 1e-7;
    user.atOrigin = user.atOrigin > noise ? user.atOrigin : 0;
    for (auto share = user.shares.begin(); share != user.shares.end();)
    {
        share = share->second > noise ? std::next(share) : user.shares.erase(share);
    }
}

/// Sets the point by decomposition, in which each site is a cache of its own.
void
Decompose(const Problem& problem,
          const PlanOptions& options,
          Objective objective,
          OpeningPoint& point)
{
    Problem sites = problem;
    sites.caches.clear();
    for (const Site& site : point.sites)
    {
        const auto maxLoad = std::isinf(site.maxLoad) ? std::nullopt : std::optional(site.maxLoad);
        sites.caches.push_back({site.node,
                                site.capacity,
                                std::nullopt,
                                maxLoad,
                                objective == Objective::CACHE_COUNT ? 1 : site.openCost});
    }
    const Goal goal{Goal::REPEATED, objective != Objective::CACHE_COUNT};
    point.relaxation =
        RequirePoint(SolveByDecomposition(sites, options, goal, Deadline(options.timeLimit)));
    point.opened = point.relaxation.point.opened;

    auto user = point.users.begin();
    for (const ObjectId object : ListRequested(problem))
    {
        const std::vector<FractionalClient>& clients = point.relaxation.point.shares[object];
        for (size_t j = 0; user != point.users.end() && user->object == object; ++j, ++user)
        {
            user->atOrigin = clients.empty() ? 1 : 0;
            for (const auto& [server, share] :
                 clients.empty() ? std::vector<Share>() : clients[j].shares)
            {
                if (server.cache == NO_CACHE)
                {
                    user->atOrigin = share;
                    continue;
                }
                user->shares[server.cache] = share;
                point.held[server.cache][object] =
                    std::max(point.held[server.cache][object], share);
            }
        }
    }
}

} // namespace

OpeningPoint
SolveOpeningProgram(const Problem& problem, const PlanOptions& options, Objective objective)
{
    OpeningPoint point;
    point.sites = ListSites(problem);
    point.opened.resize(point.sites.size());
    point.held.resize(point.sites.size());
    const ProgramSolver solver(options);
    const double variables =
        CountShares(problem, 1e6) * std::max<size_t>(problem.cacheTypes.size(), 1);
    const bool usesSolver = point.sites.empty() || UsesSolver(problem, options, variables);
    double columns = 0;
    for (const ObjectId object : ListRequested(problem))
    {
        for (const NodeRate& client : problem.demand.GetRates(object))
        {
            OpeningUser& user =
                point.users.emplace_back(MakeUser(problem, point.sites, object, client, objective));
            columns += user.shares.size() + 1;
            if (!usesSolver)
            {
                user.shares.clear();
            }
        }
        solver.CheckSize(usesSolver ? columns : 0, USE_DECOMPOSITION);
    }
    if (!usesSolver)
    {
        Decompose(problem, options, objective, point);
        return point;
    }

    Builder(problem, solver, objective, point).Solve();
    FractionalPlacement& shares = point.relaxation.point.shares;
    shares.resize(problem.catalog.GetNObjects());
    for (OpeningUser& user : point.users)
    {
        Clean(user);
        FractionalClient& client =
            shares[user.object].emplace_back(FractionalClient{user.node, user.rate, {}});
        for (const auto& [site, share] : user.shares)
        {
            client.shares.push_back({{point.sites[site].node, static_cast<CacheId>(site)}, share});
        }
    }
    return point;
}

} // namespace ns3::coopcache
