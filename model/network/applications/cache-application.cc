// SPDX-License-Identifier: GPL-2.0-only

#include "application-context.h"
#include "model/network/content/route-encoding.h"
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
    const bool isHit = stop < route.stops.size()
                           ? context.caches.Lookup(route, stop) &&
                                 !context.copySender.IsUnderWay({node, query.object})
                           : Holds(query.object);
    if (!isHit && route.isPinned && route.source == node)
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
    if (const uint64_t size = catalog[query.object].size; mayKeep && query.amount < size)
    {
        // The cache fetches all of the chunk. A query has no offset, so its last bytes go on.
        Query whole = query;
        whole.amount = size;
        const auto unwanted = std::make_shared<uint64_t>(size - query.amount);
        Forward(route, whole, [unwanted, reply = std::move(reply)](AnswerPart part) {
            const uint64_t skipped = std::min(part.bytes, *unwanted);
            *unwanted -= skipped;
            part.bytes -= skipped;
            if (part.bytes > 0 || part.last)
            {
                reply(part);
            }
        });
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
    if (mayKeep && !(receive = m_sharedFetches->Join({query.object, route.stops.back()}, *receive)))
    {
        NS_LOG_INFO("cache " << node << " is already fetching object " << query.object);
        GetContext().traces.sharedFetch();
        return;
    }
    const auto avoids = [&](ServerId server) {
        return (server.node == node && server.role == ServerId::CACHE) || m_fetcher->Avoids(server);
    };
    m_fetcher->Fetch(query,
                     GetContext().locator.FindNextOnRoute(route, stop + 1, avoids),
                     std::move(*receive));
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
                               last.version);
    }
    else if (query.data.empty())
    {
        context.traces.relayed({GetNodeIndex(), query.object}, last.version);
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

bool
CacheApplication::IsFailed() const
{
    return GetNodeIndex() != NO_NODE && GetContext().failedCaches.count(GetNodeIndex()) > 0;
}

} // namespace ns3::coopcache
