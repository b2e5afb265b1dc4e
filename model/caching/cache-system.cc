// SPDX-License-Identifier: GPL-2.0-only

#include "cache-system.h"

#include "evicting-strategy.h"
#include "model/scenario/scenario-events.h"
#include "reactive-strategy.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// \return the factory of the named policy or admission rule, which is prepared at its first use
template <typename Entry>
const typename Entry::Factory&
GetFactory(std::map<std::string, typename Entry::Factory>& factories,
           const std::string& name,
           CacheNetwork& network,
           const CachingOptions& options)
{
    const Entry& entry = Registry<Entry>::Get(name);
    typename Entry::Factory& factory = factories[entry.name];
    if (!factory)
    {
        factory = entry.prepare(network, options);
    }
    return factory;
}

} // namespace

CacheSystem::CacheSystem(const Catalog& catalog, Engine engine)
    : m_catalog(catalog),
      m_engine(std::move(engine)),
      m_locator(catalog, m_planned, m_engine.getDelays)
{
}

CacheSystem::~CacheSystem() = default;

void
CacheSystem::SetStrategy(Problem problem, const CachingOptions& options)
{
    m_objects.Pack();
    m_locator.SetReach(problem.mayUse);
    m_options = CompleteOptions(options, problem.caches);
    m_hasTtl = options.ttl || HasOwnTtl(m_catalog);
    m_reactive = std::make_shared<ReactiveStrategy>(*this,
                                                    KeepReactivePart(std::move(problem), m_options),
                                                    m_options);
    const Problem& reactive = m_reactive->GetProblem();
    for (const CacheSite& cache : reactive.caches)
    {
        RenewPolicy(cache);
    }
    for (const auto& [node, object] :
         HoldsPlan(options) ? std::vector<Copy>() : reactive.initial.GetCopies())
    {
        m_offers.push_back({{node, {object, 0, 1, 0, GetFetchDelay(node, GetOrigin(object))}}, 0});
        AcceptOffers();
    }
}

void
CacheSystem::UpdateStrategy(Problem problem)
{
    const std::vector<CacheSite> before = m_reactive->GetProblem().caches;
    m_options = CompleteOptions(m_options, problem.caches);
    m_reactive->SetProblem(KeepReactivePart(std::move(problem), m_options));
    const std::vector<CacheSite>& caches = m_reactive->GetProblem().caches;
    const Policy& policy = Registry<Policy>::Get(m_options.policy);
    const auto isSame = [](const CacheSite& a, const CacheSite& b) { return a.node == b.node; };
    const bool renewsAll =
        policy.cooperates ||
        !std::equal(before.begin(), before.end(), caches.begin(), caches.end(), isSame);
    if (renewsAll)
    {
        m_policies.clear();
    }
    for (size_t index = 0; index < caches.size(); ++index)
    {
        if (renewsAll || caches[index].capacity.ToString() != before[index].capacity.ToString())
        {
            RenewPolicy(caches[index]);
        }
    }
    for (const CacheSite& cache : renewsAll ? before : std::vector<CacheSite>())
    {
        if (std::none_of(caches.begin(), caches.end(), [&](const CacheSite& other) {
                return isSame(cache, other);
            }))
        {
            RenewPolicy({cache.node, Capacity{0}});
        }
    }
}

void
CacheSystem::SetReach(const MayUse& mayUse)
{
    m_locator.SetReach(mayUse);
    if (m_reactive)
    {
        m_reactive->SetReach(mayUse);
    }
}

void
CacheSystem::RenewPolicy(const CacheSite& cache)
{
    const auto onHandover = [this](NodeId from, const Handover& handover) {
        const Copy copy{handover.to, handover.access.object};
        m_offers.emplace_back(handover, m_engine.onHandover ? m_engine.onHandover(from, copy) : 0);
    };
    const auto describe = [&](ObjectId object) {
        return Access{object,
                      0,
                      cache.capacity.GetWeight(GetSize(object)),
                      m_latestId,
                      GetFetchDelay(cache.node, GetOrigin(object))};
    };
    CacheStore::Management management{{}, {}, cache.capacity, {}, {}, onHandover};
    if (cache.capacity.amount > 0)
    {
        const std::string& policy = cache.policy.empty() ? m_options.policy : cache.policy;
        const std::string& rule = cache.admission.empty() ? m_options.admission : cache.admission;
        management.index = {m_catalog.GetNObjects(), m_reactive->GetProblem().caches.size()};
        if (auto* evicting = dynamic_cast<EvictingStrategy*>(&m_reactive->GetRegistered()))
        {
            management.policy = evicting->MakePolicy(cache);
        }
        else
        {
            management.policy =
                GetFactory<Policy>(m_policies, policy, *m_reactive, m_options)(cache);
            management.admission =
                GetFactory<Admission>(m_admissions, rule, *m_reactive, m_options)(cache);
        }
    }
    if (m_hasTtl)
    {
        management.getTtl = [this](ObjectId object) {
            const double own = m_catalog[object].ttl;
            return own > 0 ? own : m_options.ttl.value_or(INFINITY);
        };
    }
    GetStore(cache.node).SetPolicy(std::move(management), describe);
}

void
CacheSystem::ResetTurnover()
{
    for (const std::unique_ptr<CacheStore>& store : m_stores)
    {
        store->GetTurnover() = {};
    }
}

void
CacheSystem::AddTurnover(std::map<NodeId, Load>& caches) const
{
    for (NodeId node = 0; node < m_stores.size(); ++node)
    {
        if (const auto [insertions, evictions] = m_stores[node]->GetTurnover();
            insertions + evictions > 0)
        {
            caches[node].insertions += insertions;
            caches[node].evictions += evictions;
        }
    }
}

double
CacheSystem::GetFetchDelay(NodeId node, NodeId source) const
{
    const double delay = source == NO_NODE ? 0 : m_reactive->GetProblem().delays(node, source);
    return std::isinf(delay) ? 0 : delay;
}

std::shared_ptr<RequestStrategy>
CacheSystem::GetStrategy(FollowPlan::Client client) const
{
    if (m_reactive)
    {
        return m_reactive;
    }
    return std::make_shared<FollowPlan>(m_locator, std::move(client));
}

CacheStore&
CacheSystem::AddStores(NodeId node)
{
    while (m_stores.size() <= node)
    {
        m_stores.push_back(std::make_unique<CacheStore>(m_stores.size(), m_planned));
    }
    return *m_stores[node];
}

bool
CacheSystem::Holds(const Copy& copy)
{
    const CacheStore& store = GetStore(copy.node);
    return store.IsPinned(copy.object) || store.IsCached(copy.object, m_now);
}

void
CacheSystem::Route(RequestRoute& route, RequestStrategy& strategy)
{
    Advance(route);
    route.source = NO_NODE;
    route.isPinned = false;
    route.way = RequestRoute::BACK;
    route.stops.clear();
    strategy.Route(route);
    // A planned copy that is lost returns with a miss, so the client's own cache must be asked.
    if (const NodeId own = route.request.node;
        m_reactive && m_target.IsLost({own, route.request.object}) && m_locator.IsRunning({own}) &&
        m_locator.Allows(own, own, route.request.object) &&
        std::count(route.stops.begin(), route.stops.end(), own) == 0)
    {
        route.way = RequestRoute::BACK;
        route.stops.assign(1, own);
    }
}

std::unique_ptr<RequestSource>
CacheSystem::OpenFuture()
{
    if (!m_engine.openFuture)
    {
        throw Error("the policy needs to know the requests in advance, as an Experiment does");
    }
    m_sawFuture = true;
    return m_engine.openFuture();
}

void
CacheSystem::Deliver(const RequestRoute& route, size_t stop, size_t server, uint32_t version)
{
    if (!Restore({route.stops[stop], route.request.object}, version) &&
        GetStore(route.stops[stop]).HasPolicy() && m_reactive->Keeps(route, stop, server))
    {
        Keep(route,
             route.stops[stop],
             server < route.stops.size() ? route.stops[server] : route.source,
             version);
    }
}

void
CacheSystem::KeepSideCopy(const RequestRoute& route, uint32_t version)
{
    Keep(route, route.stops.back(), route.source, version);
}

void
CacheSystem::Keep(const RequestRoute& route, NodeId node, NodeId source, uint32_t version)
{
    CacheStore& store = GetStore(node);
    Access access = MakeAccess(route, store);
    access.fetchMs = GetFetchDelay(node, source);
    store.Offer(access, route.request.time, version);
    if (!m_offers.empty())
    {
        AcceptOffers();
    }
}

// A replay spends most of its time here, so the steps in the store are inlined.
[[gnu::flatten]] size_t
CacheSystem::Serve(const RequestRoute& route)
{
    const size_t server = FindServer(route);
    Return(route, server);
    return server;
}

const std::vector<ServedPiece>&
CacheSystem::Serve(const Request& request,
                   ByteRange range,
                   RequestStrategy& strategy,
                   uint64_t& nextId)
{
    const std::vector<Piece> pieces = ListPieces(m_catalog, request.object, range);
    m_served.resize(pieces.size());
    for (size_t index = 0; index < pieces.size(); ++index)
    {
        auto& [route, piece, fillsCaches, server] = m_served[index];
        piece = pieces[index];
        // Caches that only hold a plan fetch no more than they are asked for.
        fillsCaches =
            m_reactive ? FillsCaches(m_catalog, piece) : piece.bytes == GetSize(piece.chunk);
        route.id = nextId++;
        route.request = {request.time, request.node, piece.chunk};
        Route(route, strategy);
        m_locator.CompleteSource(route);
    }
    std::multimap<double, const ServedPiece*> arrivals;
    for (ServedPiece& served : m_served)
    {
        served.server = FindServer(served.route);
        if (served.fillsCaches)
        {
            arrivals.emplace(GetDistance(served), &served);
        }
    }
    for (const auto& [distance, served] : arrivals)
    {
        Return(served->route, served->server);
    }
    return m_served;
}

double
CacheSystem::GetDistance(const ServedPiece& served) const
{
    const RequestRoute& route = served.route;
    double distance = 0;
    for (size_t stop = 0; m_reactive && stop <= served.server; ++stop)
    {
        distance += GetFetchDelay(stop == 0 ? route.request.node : route.stops[stop - 1],
                                  stop < route.stops.size() ? route.stops[stop] : route.source);
    }
    return distance;
}

void
CacheSystem::Return(const RequestRoute& route, size_t server)
{
    const uint32_t version = m_versions.Get(route.request.object);
    if (server < route.stops.size() || route.way == RequestRoute::BACK)
    {
        for (size_t stop = server; stop-- > 0;)
        {
            Deliver(route, stop, server, version);
        }
    }
    else if (route.way == RequestRoute::DIRECT_AND_COPY && server > 0)
    {
        KeepSideCopy(route, version);
    }
}

void
CacheSystem::AcceptOffers()
{
    while (!m_offers.empty())
    {
        auto [offer, version] = m_offers.front();
        m_offers.pop_front();
        CacheStore& store = GetStore(offer.to);
        offer.access.weight = store.GetWeight(GetSize(offer.access.object));
        store.Insert(offer.access, m_now, version);
    }
}

} // namespace ns3::coopcache
