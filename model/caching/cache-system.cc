// SPDX-License-Identifier: GPL-2.0-only

#include "cache-system.h"

#include "model/placement/parameters.h"
#include "model/scenario/text.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

uint64_t
GetPinnedRoom(const Capacity& capacity, double share)
{
    const long double room = capacity.amount * (share * (1 + 1e-15L)); // 0.29 x 100 is 29
    return share > 0 && room >= capacity.amount * (capacity.amount == Capacity::UNLIMITED ? 0 : 1)
               ? capacity.amount
               : static_cast<uint64_t>(room);
}

/// \return the problem with the room that a plan leaves, and without the caches that have none
Problem
KeepReactivePart(Problem problem, const CachingOptions& options)
{
    CheckCaches(problem, options);
    const double pinned = options.pinned;
    for (CacheSite cache : std::exchange(problem.caches, {}))
    {
        const bool isEndless = cache.capacity.amount == Capacity::UNLIMITED && pinned < 1;
        cache.capacity.amount -= isEndless ? 0 : GetPinnedRoom(cache.capacity, pinned);
        if (cache.capacity.amount > 0)
        {
            problem.caches.push_back(cache);
        }
    }
    return problem;
}

} // namespace

CachingOptions
CompleteOptions(CachingOptions options)
{
    if (!(options.pinned >= 0 && options.pinned <= 1 && options.ttl.value_or(1) > 0))
    {
        throw Error("the pinned share must be between 0 and 1, and the time to live above 0");
    }
    std::vector<Parameter> parameters = Registry<Strategy>::Get(options.strategy).parameters;
    const std::vector<Parameter>& more = Registry<Policy>::Get(options.policy).parameters;
    parameters.insert(parameters.end(), more.begin(), more.end());
    options.parameters = CompleteParameters(options.strategy + " with " + options.policy,
                                            parameters,
                                            options.parameters);
    return options;
}

void
CheckCaches(const Deployment& deployment, const CachingOptions& options)
{
    if (deployment.budget.amount != Capacity::UNLIMITED || !deployment.cacheTypes.empty())
    {
        throw Error(
            "a strategy needs caches of given sizes, and neither a budget nor types of cache");
    }
    std::set<bool> units;
    for (const CacheSite& cache : deployment.caches)
    {
        if (cache.capacity.amount > 0 && units.insert(cache.capacity.inBytes).second &&
            units.size() > 1 && Registry<Strategy>::Get(options.strategy).comparesRoom)
        {
            throw Error(options.strategy +
                        " needs capacities that are all counts of objects, or all sizes");
        }
    }
}

void
KeepPinnedPart(const CachingOptions& options, Deployment& deployment)
{
    if (options.strategy.empty())
    {
        return;
    }
    for (CacheSite& cache : deployment.caches)
    {
        cache.capacity.amount = GetPinnedRoom(cache.capacity, options.pinned);
    }
    if (options.pinned <= 0)
    {
        deployment.initial = Placement();
    }
}

CacheSystem::CacheSystem(Problem problem, const CachingOptions& options, Engine engine)
    : m_problem(KeepReactivePart(std::move(problem), CompleteOptions(options))),
      m_engine(std::move(engine)),
      m_mayPin(options.pinned > 0),
      m_listener{m_engine.changed,
                 [this](NodeId from, const Handover& handover) {
                     m_passed.push_back(handover);
                     if (m_engine.passed)
                     {
                         m_engine.passed(from, {handover.to, handover.access.object});
                     }
                 }},
      m_stores(m_problem.nodes.size()),
      m_working(m_stores.size()),
      m_routes(m_stores.size()),
      m_byDelay(m_stores.size())
{
    const Catalog& catalog = m_problem.catalog;
    for (ObjectId object = 0; object < catalog.GetNObjects(); ++object)
    {
        m_objectMask |=
            catalog[object].size != catalog[0].size || catalog[object].origin != catalog[0].origin
                ? UINT32_MAX
                : 0;
    }
    for (ObjectId object = 0; object < catalog.GetNObjects() && object <= m_objectMask; ++object)
    {
        m_objects.push_back({catalog[object].size, catalog[object].origin});
    }

    const CachingOptions complete = CompleteOptions(options);
    const Policy::Factory makePolicy =
        Registry<Policy>::Get(options.policy).prepare(*this, complete);
    for (const CacheSite& cache : m_problem.caches)
    {
        m_stores[cache.node] = std::make_unique<CacheStore>(cache,
                                                            catalog.GetNObjects(),
                                                            makePolicy(cache),
                                                            options.ttl,
                                                            m_listener);
        m_working[cache.node] = &cache;
    }
    m_strategy = Registry<Strategy>::Get(options.strategy).make(*this, complete);
    for (const auto& [node, object] :
         m_mayPin ? std::vector<Copy>() : m_problem.initial.GetCopies())
    {
        const NodeId origin = GetOrigin(object);
        Accept({node, {object, 0, 1, 0, origin == NO_NODE ? 0 : m_problem.delays(node, origin)}});
    }
}

void
CacheSystem::Route(RequestRoute& route)
{
    const ObjectId object = route.request.object;
    m_now = std::max(m_now, route.request.time);
    route.source = GetOrigin(object);
    route.isPinned = false;
    route.way = RequestRoute::BACK;
    route.stops.clear();
    if ((m_mayPin && !m_engine.pinned->GetHolders(object).empty()) || !m_engine.knowsCopies)
    {
        const auto [server, isAssigned] = m_engine.findSource(route);
        if (server)
        {
            route.source = server->node;
        }
        route.isPinned = server && server->role == ServerId::CACHE;
        if (isAssigned)
        {
            return;
        }
    }
    if (route.source != NO_NODE)
    {
        m_strategy->Route(route);
    }
}

void
CacheSystem::Deliver(const RequestRoute& route, size_t stop, size_t server)
{
    const NodeId node = route.stops[stop];
    if (m_stores[node] && m_strategy->Keeps(route, stop, server) &&
        !IsPinned(node, route.request.object))
    {
        Access access = MakeAccess(route, *m_stores[node]);
        access.fetchMs =
            m_problem.delays(node,
                             server < route.stops.size() ? route.stops[server] : route.source);
        m_stores[node]->Insert(access, route.request.time);
        if (!m_passed.empty())
        {
            AcceptPassed();
        }
    }
}

size_t
CacheSystem::Serve(const RequestRoute& route)
{
    size_t server = 0;
    while (server < route.stops.size() && !Lookup(route, server))
    {
        ++server;
    }
    if (server < route.stops.size() || route.way == RequestRoute::BACK)
    {
        for (size_t stop = server; stop-- > 0;)
        {
            Deliver(route, stop, server);
        }
    }
    else if (route.way == RequestRoute::DIRECT_AND_COPY && server > 0)
    {
        KeepSideCopy(route);
    }
    return server;
}

void
CacheSystem::KeepSideCopy(const RequestRoute& route)
{
    const NodeId node = route.stops.back();
    Accept({node, {route.request.object, 0, 1, route.id, m_problem.delays(node, route.source)}});
}

void
CacheSystem::Accept(Handover handover)
{
    if (CacheStore* store = m_stores[handover.to].get();
        store && !IsPinned(handover.to, handover.access.object))
    {
        handover.access.weight =
            store->GetSite().capacity.GetWeight(GetSize(handover.access.object));
        store->Insert(handover.access, m_now);
        AcceptPassed();
    }
}

void
CacheSystem::AcceptPassed()
{
    while (!m_passed.empty())
    {
        const Handover handover = m_passed.front();
        m_passed.pop_front();
        Accept(handover);
    }
}

void
CacheSystem::Remove(const Copy& copy)
{
    if (m_stores[copy.node])
    {
        m_stores[copy.node]->Remove(copy.object);
    }
}

std::vector<ObjectId>
CacheSystem::List(NodeId node) const
{
    return m_stores[node] ? m_stores[node]->List() : std::vector<ObjectId>();
}

std::vector<ObjectId>
CacheSystem::ListFresh(NodeId node, double time) const
{
    std::vector<ObjectId> objects = List(node);
    objects.erase(
        std::remove_if(objects.begin(),
                       objects.end(),
                       [&](ObjectId object) { return !m_stores[node]->Holds(object, time); }),
        objects.end());
    return objects;
}

void
CacheSystem::SetFailed(NodeId node, bool isFailed)
{
    m_working[node] = isFailed || !m_stores[node] ? nullptr : &m_stores[node]->GetSite();
}

void
CacheSystem::SetDelays(const DelayMatrix& delays)
{
    m_problem.delays = delays;
    m_routes.assign(m_stores.size(), {});
    m_byDelay.assign(m_stores.size(), {});
}

const Problem&
CacheSystem::GetProblem() const
{
    return m_problem;
}

const CacheSite*
CacheSystem::FindCache(NodeId node) const
{
    return m_working[node];
}

const std::vector<NodeId>&
CacheSystem::GetRoutes(NodeId root)
{
    if (m_routes[root].empty())
    {
        m_routes[root] = m_engine.findRoutes(root);
    }
    return m_routes[root];
}

void
CacheSystem::AddCachesOnRoute(RequestRoute& route, NodeId to)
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
CacheSystem::FindNearestCopy(const RequestRoute& route)
{
    const NodeId client = route.request.node;
    const DelayMatrix& delays = m_problem.delays;
    std::vector<NodeId>& caches = m_byDelay[client];
    if (caches.empty() && m_engine.knowsCopies)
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
CacheSystem::Holds(NodeId node, ObjectId object) const
{
    return m_stores[node] && m_stores[node]->Holds(object, m_now);
}

bool
CacheSystem::HasRoom(NodeId node, ObjectId object) const
{
    return m_stores[node] &&
           m_stores[node]->HasRoom(m_stores[node]->GetSite().capacity.GetWeight(GetSize(object)));
}

bool
CacheSystem::WouldAsk(NodeId client, ObjectId object, NodeId cache)
{
    m_trial.request = {0, client, object};
    Route(m_trial);
    return std::find(m_trial.stops.begin(), m_trial.stops.end(), cache) != m_trial.stops.end();
}

std::unique_ptr<RequestSource>
CacheSystem::OpenFuture() const
{
    if (!m_engine.openFuture)
    {
        throw Error("the policy needs to know the requests in advance, as an Experiment does");
    }
    return m_engine.openFuture();
}

} // namespace ns3::coopcache
