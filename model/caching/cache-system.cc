// SPDX-License-Identifier: GPL-2.0-only

// The part of CacheSystem that serves requests. The stores are built in cache-system-setup.cc.

#include "cache-system.h"

#include "reactive-strategy.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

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
