// SPDX-License-Identifier: GPL-2.0-only

#include "reactive-strategy.h"

#include "model/scenario/hash.h"

#include <algorithm>

namespace ns3::coopcache
{

ReactiveStrategy::ReactiveStrategy(CacheSystem& system,
                                   Problem problem,
                                   const CachingOptions& options)
    : m_system(system),
      m_problem(std::move(problem)),
      m_seed(options.seed),
      m_hasOtherSources(HoldsPlan(options) || system.GetLocator().UsesSummaries()),
      m_working(m_problem.nodes.size()),
      m_routes(m_working.size()),
      m_byDelay(m_working.size())
{
    for (const CacheSite& cache : m_problem.caches)
    {
        m_working[cache.node] = &cache;
    }
    for (NodeId node = 0; node < m_working.size(); ++node)
    {
        m_stores.push_back(&system.GetStore(node));
    }
    m_strategy = Registry<Strategy>::Get(options.strategy).make(*this, options);
}

void
ReactiveStrategy::SetFailed(NodeId node, bool isFailed)
{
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
}

void
ReactiveStrategy::Route(RequestRoute& route)
{
    const auto [time, client, object] = route.request;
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
}

bool
ReactiveStrategy::Keeps(const RequestRoute& route, size_t stop, size_t server)
{
    return m_strategy->Keeps(route, stop, server);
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
    for (NodeId node = route.request.node; node != NO_NODE; node = next[node])
    {
        if (m_working[node])
        {
            route.stops.push_back(node);
        }
    }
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
        return Holds(node, route.request.object);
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
    return store.HasSpace(store.GetWeight(m_system.GetSize(object)));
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
    if (!m_system.GetEngine().openFuture)
    {
        throw Error("the policy needs to know the requests in advance, as an Experiment does");
    }
    return m_system.GetEngine().openFuture();
}

} // namespace ns3::coopcache
