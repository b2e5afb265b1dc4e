// SPDX-License-Identifier: GPL-2.0-only

#include "cache-system.h"

#include "evicting-strategy.h"
#include "model/base/text.h"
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
CacheSystem::SetFreshness(const CachingOptions& options)
{
    if (options.freshness != "local" && options.freshness != "http")
    {
        throw Error("the freshness must be local or http, and not " + Quote(options.freshness));
    }
    m_ttl = options.ttl.value_or(INFINITY);
    m_dropsExpired = options.freshness == "local" && (options.ttl || HasOwnTtl(m_catalog));
    if (options.freshness == "http")
    {
        m_http.emplace(*this, options);
        for (const std::unique_ptr<CacheStore>& store : m_stores)
        {
            store->KeepAges();
        }
    }
}

void
CacheSystem::AddSites(const std::vector<CacheSite>& caches)
{
    for (CacheSite cache : caches)
    {
        if (cache.servers == 0 || !(cache.diskTimeMs >= 0 && cache.diskRate.value_or(1) > 0))
        {
            throw Error("a cache needs at least one server, a disk time that is not negative, and "
                        "a disk rate above 0");
        }
        if (HasParts(cache) && !GetStore(cache.node).IsBuilt())
        {
            m_hasParts = true;
            cache.capacity.amount = 0;
            RenewPolicy(cache);
        }
    }
}

void
CacheSystem::SetStrategy(Problem problem, const CachingOptions& options)
{
    m_objects.Pack();
    m_locator.SetReach(problem.mayUse);
    m_options = CompleteOptions(options, problem.caches);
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
        m_offers.push_back(
            {{node, {object, 0, 1, 0, GetFetchDelay(node, GetOrigin(object))}}, GetLatest(object)});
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
    for (CacheSite cache : renewsAll ? before : std::vector<CacheSite>())
    {
        if (std::none_of(caches.begin(), caches.end(), [&](const CacheSite& other) {
                return isSame(cache, other);
            }))
        {
            cache.capacity.amount = 0;
            RenewPolicy(cache);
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
    const auto onHandover = [this, from = cache.node](const Handover& handover) {
        const Copy copy{handover.to, handover.access.object};
        m_offers.emplace_back(handover,
                              m_engine.onHandover ? m_engine.onHandover(from, copy) : Stamp());
    };
    const auto describe = [&](ObjectId object) {
        return Access{object,
                      0,
                      cache.capacity.GetWeight(GetSize(object)),
                      m_latestId,
                      GetFetchDelay(cache.node, GetOrigin(object))};
    };
    const auto manage = [this](const CacheSite& part, uint32_t server) {
        PolicyStore::Management management{{}, {}, part.capacity.amount, {}, m_dropsExpired};
        if (part.capacity.amount == 0)
        {
            return management;
        }
        management.index = {m_catalog.GetNObjects(),
                            m_reactive->GetProblem().caches.size() * part.servers};
        if (auto* evicting = dynamic_cast<EvictingStrategy*>(&m_reactive->GetRegistered()))
        {
            management.policy = evicting->MakePolicy(part, server);
            return management;
        }
        const std::string& policy = part.policy.empty() ? m_options.policy : part.policy;
        const std::string& rule = part.admission.empty() ? m_options.admission : part.admission;
        management.policy = GetFactory<Policy>(m_policies, policy, *m_reactive, m_options)(part);
        management.admission =
            GetFactory<Admission>(m_admissions, rule, *m_reactive, m_options)(part);
        return management;
    };
    GetStore(cache.node)
        .Build(cache,
               {manage, [this](ObjectId object) { return GetSize(object); }, onHandover, describe});
}

void
CacheSystem::ResetCounts()
{
    for (const std::unique_ptr<CacheStore>& store : m_stores)
    {
        store->GetCounts() = {};
    }
}

void
CacheSystem::AddCounts(std::map<NodeId, Load>& caches) const
{
    for (NodeId node = 0; node < m_stores.size(); ++node)
    {
        const StoreCounts& counts = m_stores[node]->GetCounts();
        if (counts.insertions + counts.evictions + counts.diskWrittenBytes == 0 &&
            caches.count(node) == 0)
        {
            continue;
        }
        Load& load = caches[node];
        load.insertions += counts.insertions;
        load.evictions += counts.evictions;
        load.memoryHits += counts.memoryHits;
        load.diskHits += counts.diskHits;
        load.diskWrittenBytes += counts.diskWrittenBytes;
        load.spills += counts.spills;
        for (const uint64_t hits : counts.serverHits)
        {
            load.busiestServerHits = std::max(load.busiestServerHits, hits);
        }
    }
}

Stamp
CacheSystem::GetStamp(ServerId server, ObjectId object)
{
    return m_http && server.role == ServerId::CACHE && server.node != NO_NODE &&
                   Holds({server.node, object})
               ? GetStore(server.node).GetStamp(object)
               : GetLatest(object);
}

void
CacheSystem::Renew(const Copy& copy, const Stamp& stamp)
{
    CacheStore& store = GetStore(copy.node);
    if (const Stamp own = store.GetStamp(copy.object);
        IsOlder(own.version, stamp.version) ||
        (own.version == stamp.version && own.time < stamp.time))
    {
        store.Renew(copy.object, stamp);
    }
}

Reading
CacheSystem::Read(const Copy& copy)
{
    if (!m_hasParts)
    {
        return {};
    }
    CacheStore& store = GetStore(copy.node);
    const Reading reading =
        store.Read({copy.object,
                    0,
                    store.GetWeight(GetSize(copy.object)),
                    m_latestId,
                    m_reactive ? GetFetchDelay(copy.node, GetOrigin(copy.object)) : 0},
                   m_now);
    AcceptOffers();
    return reading;
}

void
CacheSystem::SetServerFailed(NodeId node, uint32_t server, bool isFailed)
{
    CacheStore& store = GetStore(node);
    store.SetFailed(server, isFailed);
    for (const Copy& copy : m_planned.GetCopies())
    {
        if (copy.node == node && store.IsHomeless(copy.object))
        {
            m_target.Invalidate(copy);
        }
    }
}

void
CacheSystem::Empty(NodeId node)
{
    for (const Copy& copy : m_planned.GetCopies())
    {
        if (copy.node == node)
        {
            m_target.Evict(copy);
        }
    }
    CacheStore& store = GetStore(node);
    for (const ObjectId object : store.ListCached())
    {
        store.Remove(object);
    }
    if (m_reactive)
    {
        m_reactive->SetFailed(node, m_failed.count(node) > 0);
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
        if (m_http)
        {
            m_stores.back()->KeepAges();
        }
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
CacheSystem::Deliver(const RequestRoute& route, size_t stop, size_t server, const Stamp& stamp)
{
    if (!Restore({route.stops[stop], route.request.object}, stamp) &&
        GetStore(route.stops[stop]).HasPolicy() && m_reactive->Keeps(route, stop, server))
    {
        Keep(route,
             route.stops[stop],
             server < route.stops.size() ? route.stops[server] : route.source,
             stamp);
    }
}

void
CacheSystem::KeepSideCopy(const RequestRoute& route, const Stamp& stamp)
{
    Keep(route, route.stops.back(), route.source, stamp);
}

void
CacheSystem::Keep(const RequestRoute& route, NodeId node, NodeId source, const Stamp& stamp)
{
    CacheStore& store = GetStore(node);
    Access access = MakeAccess(route, store);
    access.fetchMs = GetFetchDelay(node, source);
    store.Insert({access, GetExpiry(access.object, route.request.time)},
                 route.request.time,
                 stamp,
                 true);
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
    Return(route, server, {m_versions.Get(route.request.object)});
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
        RequestRoute& route = m_served[index].route;
        Piece& piece = m_served[index].piece;
        m_served[index].steps.clear();
        piece = pieces[index];
        // Caches that only hold a plan fetch no more than they are asked for.
        m_served[index].fillsCaches =
            m_reactive ? FillsCaches(m_catalog, piece) : piece.bytes == GetSize(piece.chunk);
        route.id = nextId++;
        route.request = {request.time, request.node, piece.chunk};
        Route(route, strategy);
        m_locator.CompleteSource(route);
    }
    std::multimap<double, ServedPiece*> arrivals;
    for (ServedPiece& served : m_served)
    {
        if (m_http)
        {
            m_http->Ask(served);
        }
        else
        {
            served.server = FindServer(served.route);
        }
        arrivals.emplace(GetDistance(served), &served);
    }
    for (const auto& [distance, served] : arrivals)
    {
        Answer(*served);
    }
    return m_served;
}

void
CacheSystem::Answer(ServedPiece& served)
{
    const ObjectId chunk = served.piece.chunk;
    if (served.steps.empty())
    {
        served.sender = served.GetServer(served.server);
        const Stamp stamp = GetStamp(served.sender, chunk);
        served.version = stamp.version;
        if (served.fillsCaches)
        {
            Return(served.route, served.server, stamp);
        }
    }
    else
    {
        m_http->Answer(served);
    }
    const bool isCache = served.sender.role == ServerId::CACHE && served.sender.node != NO_NODE;
    served.reading = isCache ? Read({served.sender.node, chunk}) : Reading();
}

double
CacheSystem::GetDistance(const ServedPiece& served) const
{
    double distance = 0;
    NodeId asker = served.route.request.node;
    for (size_t index = 0; m_reactive && index <= served.server; ++index)
    {
        const NodeId server = served.GetServer(index).node;
        distance += GetFetchDelay(std::exchange(asker, server), server);
    }
    return distance;
}

void
CacheSystem::Return(const RequestRoute& route, size_t server, const Stamp& stamp)
{
    if (server < route.stops.size() || route.way == RequestRoute::BACK)
    {
        for (size_t stop = server; stop-- > 0;)
        {
            Deliver(route, stop, server, stamp);
        }
    }
    else if (route.way == RequestRoute::DIRECT_AND_COPY && server > 0)
    {
        KeepSideCopy(route, stamp);
    }
}

void
CacheSystem::AcceptOffers()
{
    while (!m_offers.empty())
    {
        auto [offer, stamp] = m_offers.front();
        m_offers.pop_front();
        CacheStore& store = GetStore(offer.to);
        offer.access.weight = store.GetWeight(GetSize(offer.access.object));
        store.Insert({offer.access, GetExpiry(offer.access.object, m_now)}, m_now, stamp, false);
    }
}

} // namespace ns3::coopcache
