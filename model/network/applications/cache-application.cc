// SPDX-License-Identifier: GPL-2.0-only

#include "application-context.h"
#include "model/network/content/route-encoding.h"
#include "model/network/support/events.h"
#include "model/network/support/setting-attributes.h"
#include "model/scenario/chunks.h"
#include "shared-fetches.h"

#include "ns3/coop-cache-application.h"
#include "ns3/log.h"

namespace ns3::coopcache
{

NS_LOG_COMPONENT_DEFINE("CoopCacheApplication");
NS_OBJECT_ENSURE_REGISTERED(CacheApplication);

TypeId
CacheApplication::GetTypeId()
{
    const char* signature = "ns3::coopcache::CoopApplication::ObjectCallback";
    static TypeId tid = AddSettings(
        TypeId("ns3::coopcache::CacheApplication")
            .SetParent<ServerApplication>()
            .SetGroupName("CoopCache")
            .AddConstructor<CacheApplication>()
            .AddTraceSource("Hit",
                            "A request has been served from this cache's own copy of the object.",
                            MakeTraceSourceAccessor(&CacheApplication::m_hitTrace),
                            signature)
            .AddTraceSource("Miss",
                            "A request has found no copy of the object in this cache.",
                            MakeTraceSourceAccessor(&CacheApplication::m_missTrace),
                            signature)
            .AddTraceSource("Insert",
                            "A whole copy of the object has been added to this cache.",
                            MakeTraceSourceAccessor(&CacheApplication::m_insertTrace),
                            signature)
            .AddTraceSource("Evict",
                            "The copy of the object has been removed from this cache.",
                            MakeTraceSourceAccessor(&CacheApplication::m_evictTrace),
                            signature),
        {Bind("capacity", &CacheApplication::m_capacity, &CacheApplication::OnCapacitySet),
         Bind("timeout", &CacheApplication::m_timeout)});
    return tid;
}

CacheApplication::CacheApplication()
    : ServerApplication(false),
      m_sharedFetches(std::make_unique<SharedFetches>())
{
}

CacheApplication::~CacheApplication() = default;

void
CacheApplication::Attach(std::shared_ptr<ApplicationContext> context, NodeId node)
{
    ServerApplication::Attach(context, node);
    context->caches.GetStore(node).SetListener([this, node](ObjectId object, bool isAdded) {
        NS_LOG_INFO("cache " << node << (isAdded ? " keeps" : " evicts") << " object " << object);
        (isAdded ? m_insertTrace : m_evictTrace)(object);
        if (isAdded)
        {
            GetContext().traces.copyAdded({node, object});
        }
    });
}

Capacity
CacheApplication::GetCapacity() const
{
    return m_capacity;
}

void
CacheApplication::OnCapacitySet()
{
    if (const Capacity before = std::exchange(m_announcedCapacity, m_capacity);
        GetNodeIndex() != NO_NODE && before.ToString() != m_capacity.ToString())
    {
        GetContext().traces.resized(GetNodeIndex());
    }
}

bool
CacheApplication::Holds(ObjectId object) const
{
    return !IsFailed() && GetContext().caches.Holds({GetNodeIndex(), object});
}

void
CacheApplication::StartApplication()
{
    m_fetcher = std::make_unique<ObjectFetcher>(GetContext(), GetNodeIndex(), m_timeout);
    GetContext().cacheRequesters[GetNodeIndex()] = &m_fetcher->GetRequester();
    GetContext().stopped.erase(this);
    ServerApplication::StartApplication();
}

void
CacheApplication::StopApplication()
{
    ServerApplication::StopApplication();
    GetContext().stopped.insert(this);
    GetContext().traces.planOutdated();
    if (m_fetcher)
    {
        m_fetcher->Close();
    }
}

void
CacheApplication::DoDispose()
{
    m_fetcher.reset();
    ServerApplication::DoDispose();
}

void
CacheApplication::DoServe(const Query& query, Reply reply)
{
    ApplicationContext& context = GetContext();
    const NodeId node = GetNodeIndex();
    const RequestRoute route = DecodeRoute(query.data);
    const size_t stop = FindStop(route, node);
    // The policy hears only of the requests that a strategy sends here.
    const bool isHeld = stop < route.stops.size()
                            ? context.caches.Lookup(route, stop) &&
                                  !context.copySender.IsUnderWay({node, query.object})
                            : Holds(query.object);
    const HttpFreshness* http = query.kind == Query::PUSH ? nullptr : context.caches.GetHttp();
    const CopyState state = !isHeld ? CopyState::ABSENT
                            : http  ? http->Judge({node, query.object}, GetSecondsNow())
                                    : CopyState::FRESH;
    const bool isHit = state == CopyState::FRESH || state == CopyState::STALE;
    if (!isHeld && route.isPinned && route.source == node)
    {
        context.traces.fellBack(Outcome::NO_COPY);
    }
    if (query.kind != Query::PUSH)
    {
        (isHit ? m_hitTrace : m_missTrace)(query.object);
    }
    ReportLookup(query, isHit);

    if (isHit)
    {
        SendOwnCopy(query, std::move(reply));
        if (state == CopyState::STALE)
        {
            Revalidate(route, query, nullptr);
        }
    }
    else if (isHeld)
    {
        Revalidate(route, query, reply);
    }
    else if (query.kind != Query::GET)
    {
        reply(AnswerPart::Fail(Outcome::NO_COPY));
    }
    else if (route.way != RequestRoute::BACK && stop + 1 == route.stops.size())
    {
        NS_LOG_INFO("cache " << node << " has " << GetSource(route) << " answer the client");
        reply({});
        context.directAnswers.Refer(node, route, query);
    }
    else
    {
        Forward(route, query, std::move(reply));
    }
}

void
CacheApplication::Forward(const RequestRoute& route, const Query& query, Reply reply)
{
    const NodeId node = GetNodeIndex();
    const size_t stop = FindStop(route, node);
    const Catalog& catalog = GetContext().scenario.catalog;
    const bool mayKeep =
        stop < route.stops.size() && FillsCaches(catalog, {query.object, query.amount});
    if (const uint64_t size = catalog[query.object].size;
        (mayKeep && query.amount < size) || query.heldVersion)
    {
        // The cache fetches all of the chunk, whatever the asker has or wants of it.
        Forward(route,
                {query.kind, query.object, size, 0, query.data},
                Narrow(query, std::move(reply)));
        return;
    }
    std::optional<Reply> receive =
        [this, route, query, reply = std::move(reply)](const AnswerPart& part) {
            if (part.last && part.outcome == Outcome::COMPLETED && !IsFailed() &&
                query.amount == GetContext().scenario.catalog[query.object].size)
            {
                Keep(route, query, part);
            }
            reply(part);
        };
    if (mayKeep &&
        !(receive =
              m_sharedFetches->Join({query.object, route.stops.back(), std::nullopt}, *receive)))
    {
        NS_LOG_INFO("cache " << node << " is already fetching object " << query.object);
        GetContext().traces.sharedFetch();
        return;
    }
    m_fetcher->Fetch(query, FindNext(route), std::move(*receive));
}

std::optional<ServerId>
CacheApplication::FindNext(const RequestRoute& route) const
{
    const NodeId node = GetNodeIndex();
    return GetContext().locator.FindNextOnRoute(route,
                                                FindStop(route, node) + 1,
                                                [&](ServerId server) {
                                                    return (server.node == node &&
                                                            server.role == ServerId::CACHE) ||
                                                           m_fetcher->Avoids(server);
                                                });
}

CacheApplication::Reply
CacheApplication::Narrow(const Query& query, Reply reply)
{
    // A query has no offset, so the last bytes go on. Those of a known version wait, in case a
    // second server sends the rest in a later one.
    struct Progress
    {
        uint64_t unwanted;
        uint64_t withheld = 0;
        bool hasSent = false;
    };

    const auto progress = std::make_shared<Progress>(
        Progress{GetContext().caches.GetSize(query.object) - query.amount});
    return [this, query, progress, reply = std::move(reply)](AnswerPart part) {
        const uint64_t skipped = std::min(part.bytes, progress->unwanted);
        progress->unwanted -= skipped;
        progress->withheld += part.bytes - skipped;
        const bool isKnown =
            part.outcome == Outcome::COMPLETED && !progress->hasSent && query.IsMetBy(part.version);
        part.bytes = isKnown || part.outcome != Outcome::COMPLETED
                         ? 0
                         : std::exchange(progress->withheld, 0);
        progress->hasSent = progress->hasSent || part.bytes > 0;
        part.isNotModified = isKnown;
        if (isKnown && part.last)
        {
            GetContext().traces.confirmed({GetNodeIndex()});
        }
        if (part.bytes > 0 || part.last)
        {
            reply(part);
        }
    };
}

void
CacheApplication::Revalidate(const RequestRoute& route, const Query& query, const Reply& reply)
{
    CacheSystem& caches = GetContext().caches;
    const Copy copy{GetNodeIndex(), query.object};
    const CacheStore& store = caches.GetStore(copy.node);
    const bool followsRoute =
        FindStop(route, copy.node) < route.stops.size() && !store.IsPinned(copy.object);
    const Query conditional{Query::GET,
                            copy.object,
                            caches.GetSize(copy.object),
                            0,
                            followsRoute ? query.data : "",
                            store.GetStamp(copy.object).version};

    const Reply answer =
        [this, query, reply, pass = reply ? Narrow(query, reply) : nullptr](AnswerPart part) {
            if (reply && part.isNotModified && !IsFailed())
            {
                part.isRevalidated = true;
                SendCopy(query, part, reply);
            }
            else if (reply)
            {
                pass(part.isNotModified ? AnswerPart::Fail(Outcome::STOPPED) : part);
            }
        };
    const std::optional<Reply> distribute = m_sharedFetches->Join(
        {copy.object, followsRoute ? route.stops.back() : NO_NODE, conditional.heldVersion},
        answer);
    if (!distribute)
    {
        if (reply)
        {
            GetContext().traces.sharedFetch();
        }
        return;
    }
    NS_LOG_INFO("cache " << copy.node << " revalidates object " << copy.object);
    m_fetcher->Fetch(conditional,
                     followsRoute ? FindNext(route) : std::nullopt,
                     [&caches, copy, distribute](const AnswerPart& part) {
                         if (part.last && part.outcome == Outcome::COMPLETED)
                         {
                             caches.Renew(copy, part.GetStamp());
                         }
                         (*distribute)(part);
                     });
}

void
CacheApplication::Keep(const RequestRoute& route, const Query& query, const AnswerPart& last)
{
    ApplicationContext& context = GetContext();
    if (const size_t stop = FindStop(route, GetNodeIndex()); stop < route.stops.size())
    {
        const size_t server =
            last.servedBy.role == ServerId::CACHE ? FindStop(route, last.servedBy.node) : 0;
        context.caches.Deliver(route,
                               stop,
                               server > stop ? server : route.stops.size(),
                               last.GetStamp());
    }
    else if (query.data.empty())
    {
        context.traces.relayed({GetNodeIndex(), query.object}, last.GetStamp());
    }
}

void
CacheApplication::SetFailed(bool isFailed)
{
    if (IsFailed() == isFailed)
    {
        return;
    }
    NS_LOG_INFO("cache " << GetNodeIndex() << (isFailed ? " fails" : " recovers"));
    std::set<NodeId>& failed = GetContext().failedCaches;
    if (failed.erase(GetNodeIndex()) == 0)
    {
        failed.insert(GetNodeIndex());
    }
    GetContext().traces.cacheFailed(GetNodeIndex(), isFailed);
    SetSilent(isFailed);
    if (m_fetcher && isFailed)
    {
        m_fetcher->Close();
    }
}

void
CacheApplication::SetServerFailed(uint32_t server, bool isFailed)
{
    ApplicationContext& context = GetContext();
    const std::vector<CacheSite>& sites = context.scenario.caches;
    NS_ABORT_MSG_UNLESS(std::any_of(sites.begin(),
                                    sites.end(),
                                    [&](const CacheSite& site) {
                                        return site.node == GetNodeIndex() &&
                                               site.servers > std::max(server, 1U);
                                    }),
                        "coop-cache: the cache at index "
                            << GetNodeIndex() << " has no server " << server
                            << " beside others; set CacheSite::servers in GetDeployment().caches, "
                               "and count the servers from 0");
    context.caches.AddSites(sites);
    context.caches.SetServerFailed(GetNodeIndex(), server, isFailed);
    isFailed ? StopServer(server) : context.traces.serverRecovered();
}

bool
CacheApplication::IsFailed() const
{
    return GetNodeIndex() != NO_NODE && GetContext().failedCaches.count(GetNodeIndex()) > 0;
}

} // namespace ns3::coopcache
