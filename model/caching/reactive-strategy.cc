// SPDX-License-Identifier: GPL-2.0-only

#include "reactive-strategy.h"

#include "model/base/hash.h"
#include "model/placement/queries.h"
#include "model/scenario/requests/workloads.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

ReactiveStrategy::ReactiveStrategy(CacheSystem& system,
                                   Problem problem,
                                   const CachingOptions& options)
    : m_system(system),
      m_options(options),
      m_seed(options.seed),
      m_hasOtherSources(HoldsPlan(options) || system.GetLocator().UsesSummaries())
{
    SetProblem(std::move(problem));
}

void
ReactiveStrategy::SetProblem(Problem problem)
{
    // Policies may refer to their sites, so those stay where they are if no cache comes or goes.
    std::vector<CacheSite> sites = std::move(m_problem.caches);
    sites = problem.caches;
    m_problem = std::move(problem);
    m_problem.caches = std::move(sites);
    m_working.assign(m_problem.nodes.size(), nullptr);
    for (const CacheSite& cache : m_problem.caches)
    {
        m_working[cache.node] = m_failed.count(cache.node) > 0 ? nullptr : &cache;
    }
    while (m_stores.size() < m_working.size())
    {
        m_stores.push_back(&m_system.GetStore(m_stores.size()));
    }
    SetDelays(m_problem.delays);
    if (!m_keepsStrategy)
    {
        m_strategy = Registry<Strategy>::Get(m_options.strategy).make(*this, m_options);
    }
}

void
ReactiveStrategy::SetFailed(NodeId node, bool isFailed)
{
    m_failed.erase(node);
    if (isFailed)
    {
        m_failed.insert(node);
    }
    for (const CacheSite& cache : m_problem.caches)
    {
        if (cache.node == node)
        {
            m_working[node] = isFailed ? nullptr : &cache;
        }
    }
}

void
ReactiveStrategy::SetDelays(const DelayMatrix& delays)
{
    m_problem.delays = delays;
    m_routes.assign(m_working.size(), {});
    m_byDelay.assign(m_working.size(), {});
    m_sideCaches.reset();
    if (std::vector<NodeRole> roles = m_system.GetEngine().listRoles(); !roles.empty())
    {
        m_sideCaches.emplace(
            SideCaches::Network{
                m_problem.delays,
                m_problem.caches,
                [this](NodeId root) -> const std::vector<NodeId>& { return GetRoutes(root); },
                [this](NodeId node) { return m_working[node] != nullptr; }},
            std::move(roles));
    }
    m_keepsStrategy = m_strategy && m_strategy->OnNetworkChanged();
}

void
ReactiveStrategy::Retime(const DelayMatrix& delays, std::shared_ptr<const LinkNetwork> links)
{
    m_problem.delays = delays;
    m_problem.network = std::move(links);
    m_byDelay.assign(m_working.size(), {});
    m_keepsStrategy = m_strategy->OnNetworkChanged();
}

void
ReactiveStrategy::SetReach(const MayUse& mayUse)
{
    m_problem.mayUse = mayUse;
    m_keepsStrategy = m_strategy->OnNetworkChanged();
}

void
ReactiveStrategy::DropUnusable(RequestRoute& route, size_t first) const
{
    const auto isUnusable = [&](NodeId cache) {
        return !m_problem.mayUse(route.request.node,
                                 cache,
                                 m_system.GetOrigin(route.request.object));
    };
    route.stops.erase(std::remove_if(route.stops.begin() + first, route.stops.end(), isUnusable),
                      route.stops.end());
}

void
ReactiveStrategy::AddNearestUsable(RequestRoute& route, NodeId to) const
{
    const NodeId client = route.request.node;
    NodeId nearest = to;
    for (const CacheSite& cache : m_problem.caches)
    {
        if (m_working[cache.node] &&
            m_problem.delays(client, cache.node) < m_problem.delays(client, nearest) &&
            m_problem.mayUse(client, cache.node, m_system.GetOrigin(route.request.object)))
        {
            nearest = cache.node;
        }
    }
    route.stops.insert(route.stops.end(), nearest == to ? 0 : 1, nearest);
}

NodeId
ReactiveStrategy::FindFork(const RequestRoute& route)
{
    const std::vector<NodeId>& toClient = GetRoutes(route.request.node);
    const std::vector<NodeId>& toCache = GetRoutes(route.stops.back());
    NodeId node = route.source;
    while (toClient[node] != NO_NODE && toClient[node] == toCache[node])
    {
        node = toClient[node];
    }
    return node;
}

void
ReactiveStrategy::Route(RequestRoute& route)
{
    const auto& [time, client, object] = route.request;
    route.source = m_system.GetOrigin(object);
    if (const ContentLocator& locator = m_system.GetLocator();
        m_hasOtherSources &&
        (locator.UsesSummaries() || !m_system.GetPlanned().GetHolders(object).empty()))
    {
        if (const auto assigned = locator.FindAssigned(route.request, [&] {
                return ToFraction(Hash(m_seed, route.id));
            }))
        {
            SetSource(route, *assigned);
            return;
        }
        SetSource(route, locator.FindNearestCopy(client, object).value_or(GetSource(route)));
    }
    if (route.source != NO_NODE)
    {
        m_strategy->Route(route);
    }
    if (m_problem.mayUse)
    {
        DropUnusable(route, 0);
        route.way = route.stops.empty() ? RequestRoute::BACK : route.way;
    }
}

bool
ReactiveStrategy::Keeps(const RequestRoute& route, size_t stop, size_t server)
{
    return m_strategy->Keeps(route, stop, server);
}

void
ReactiveStrategy::OnDone(const RequestRecord& record)
{
    m_strategy->OnDone(record);
}

bool
ReactiveStrategy::HasFixedRoutes() const
{
    return !m_hasOtherSources && m_strategy->HasFixedRoutes();
}

const Problem&
ReactiveStrategy::GetProblem() const
{
    return m_problem;
}

const CacheSite*
ReactiveStrategy::FindCache(NodeId node) const
{
    return m_working[node];
}

const std::vector<NodeId>&
ReactiveStrategy::GetRoutes(NodeId root)
{
    if (m_routes[root].empty())
    {
        m_routes[root] = m_system.GetEngine().findRoutes(root);
    }
    return m_routes[root];
}

void
ReactiveStrategy::AddCachesOnRoute(RequestRoute& route, NodeId to)
{
    const std::vector<NodeId>& next = GetRoutes(to);
    const size_t first = route.stops.size();
    const NodeId start =
        m_sideCaches ? m_sideCaches->FindStart(route.request.node) : route.request.node;
    for (NodeId node = start; node != NO_NODE; node = next[node])
    {
        if (m_working[node])
        {
            route.stops.push_back(node);
        }
    }
    if (m_sideCaches)
    {
        m_sideCaches->AddStops(route.stops, first, start, to);
    }
    if (m_problem.mayUse)
    {
        DropUnusable(route, first);
        // The caches in a client's reach would stay empty if its route passes none of them.
        if (route.stops.size() == first)
        {
            AddNearestUsable(route, to);
        }
    }
    m_isPassed.resize(m_working.size());
    for (const NodeId stop : route.stops)
    {
        m_isPassed[stop] = 1;
    }
}

std::vector<NodeId>
ReactiveStrategy::ListBypassed() const
{
    // A policy that passes copies on fills other caches too.
    if (m_isPassed.size() < m_working.size() || Registry<Policy>::Get(m_options.policy).cooperates)
    {
        return {};
    }
    std::vector<NodeId> unpassed;
    for (const CacheSite& cache : m_problem.caches)
    {
        if (m_isPassed[cache.node] == 0 && m_working[cache.node])
        {
            unpassed.push_back(cache.node);
        }
    }
    // In a short run, a client may have made no request yet.
    const std::vector<NodeId> clients = unpassed.empty() || m_problem.mayUse
                                            ? std::vector<NodeId>()
                                            : ListRequesters(m_problem.demand);
    std::vector<NodeId> bypassed;
    std::copy_if(unpassed.begin(), unpassed.end(), std::back_inserter(bypassed), [&](NodeId node) {
        return !std::binary_search(clients.begin(), clients.end(), node);
    });
    return bypassed;
}

NodeId
ReactiveStrategy::FindNearestCopy(const RequestRoute& route)
{
    const NodeId client = route.request.node;
    const DelayMatrix& delays = m_problem.delays;
    std::vector<NodeId>& caches = m_byDelay[client];
    // With summaries, the list stays empty: the source is the nearest copy that they tell of.
    if (caches.empty() && !m_system.GetLocator().UsesSummaries())
    {
        for (const CacheSite& cache : m_problem.caches)
        {
            caches.push_back(cache.node);
        }
        std::stable_sort(caches.begin(), caches.end(), [&](NodeId a, NodeId b) {
            return std::pair(delays(client, a), a != client) <
                   std::pair(delays(client, b), b != client);
        });
    }
    const auto nearest = std::find_if(caches.begin(), caches.end(), [&](NodeId node) {
        return Holds(node, route.request.object) &&
               !m_system.IsExpired({node, route.request.object}) &&
               std::isfinite(GetCacheDelay(m_problem, client, node, route.request.object));
    });
    return nearest != caches.end() && delays(client, *nearest) <= delays(client, route.source)
               ? *nearest
               : route.source;
}

bool
ReactiveStrategy::Holds(NodeId node, ObjectId object) const
{
    return m_stores[node]->IsCached(object, m_system.GetTime());
}

bool
ReactiveStrategy::HasRoom(NodeId node, ObjectId object) const
{
    const CacheStore& store = *m_stores[node];
    return store.HasSpace(object, store.GetWeight(m_system.GetSize(object)));
}

bool
ReactiveStrategy::WouldAsk(NodeId client, ObjectId object, NodeId cache)
{
    m_trial.request = {0, client, object};
    m_system.Route(m_trial, *this);
    return std::find(m_trial.stops.begin(), m_trial.stops.end(), cache) != m_trial.stops.end();
}

std::unique_ptr<RequestSource>
ReactiveStrategy::OpenFuture() const
{
    return m_system.OpenFuture();
}

} // namespace ns3::coopcache
