// SPDX-License-Identifier: GPL-2.0-only

#include "model/network/content/object-fetcher.h"
#include "model/network/directory.h"
#include "model/network/reactive/reactive-caches.h"

#include "ns3/coop-cache-application.h"
#include "ns3/coop-error.h"
#include "ns3/log.h"
#include "ns3/string.h"

namespace ns3::coopcache
{

NS_LOG_COMPONENT_DEFINE("CoopCacheApplication");
NS_OBJECT_ENSURE_REGISTERED(CacheApplication);

TypeId
CacheApplication::GetTypeId()
{
    const char* signature = "ns3::coopcache::CoopApplication::ObjectCallback";
    static TypeId tid =
        TypeId("ns3::coopcache::CacheApplication")
            .SetParent<ServerApplication>()
            .SetGroupName("CoopCache")
            .AddConstructor<CacheApplication>()
            .AddAttribute("Capacity",
                          "A count of objects, such as 100, or a size, such as 2GB.",
                          StringValue("100"),
                          MakeStringAccessor(&CacheApplication::SetCapacityText,
                                             &CacheApplication::GetCapacityText),
                          MakeStringChecker())
            .AddAttribute("Timeout",
                          "How long a server that owes the cache an answer may be silent, beyond "
                          "four round trips.",
                          TimeValue(Seconds(30)),
                          MakeTimeAccessor(&CacheApplication::m_timeout),
                          MakeTimeChecker(NanoSeconds(1)))
            .AddTraceSource("Hit",
                            "A request is served from this cache's copy.",
                            MakeTraceSourceAccessor(&CacheApplication::m_hitTrace),
                            signature)
            .AddTraceSource("Miss",
                            "A request finds no copy here.",
                            MakeTraceSourceAccessor(&CacheApplication::m_missTrace),
                            signature)
            .AddTraceSource("Insert",
                            "A copy has wholly arrived.",
                            MakeTraceSourceAccessor(&CacheApplication::m_insertTrace),
                            signature)
            .AddTraceSource("Evict",
                            "A copy is removed.",
                            MakeTraceSourceAccessor(&CacheApplication::m_evictTrace),
                            signature);
    return tid;
}

CacheApplication::CacheApplication()
    : ServerApplication(false)
{
}

CacheApplication::~CacheApplication() = default;

Capacity
CacheApplication::GetCapacity() const
{
    return m_capacity;
}

void
CacheApplication::SetCapacityText(std::string text)
{
    try
    {
        m_capacity = Capacity::Parse(text);
    }
    catch (const Error& error)
    {
        NS_FATAL_ERROR("coop-cache: Capacity " << error.what());
    }
}

std::string
CacheApplication::GetCapacityText() const
{
    return m_capacity.ToString();
}

bool
CacheApplication::Holds(ObjectId object) const
{
    return !m_isFailed && GetDirectory().Holds({GetNodeIndex(), object});
}

void
CacheApplication::StartApplication()
{
    m_retriever = std::make_unique<ObjectFetcher>(GetDirectory(), GetNodeIndex(), m_timeout);
    ServerApplication::StartApplication();
}

void
CacheApplication::StopApplication()
{
    ServerApplication::StopApplication();
    if (m_retriever)
    {
        m_retriever->Close();
    }
}

void
CacheApplication::DoDispose()
{
    m_retriever.reset();
    ServerApplication::DoDispose();
}

void
CacheApplication::DoServe(const Query& query, std::function<void(const AnswerPart&)> reply)
{
    ReactiveCaches* reactive = query.data.empty() ? nullptr : GetDirectory().GetHooks().reactive;
    const bool hit = reactive ? reactive->Lookup(GetNodeIndex(), query) : Holds(query.object);
    NS_LOG_INFO((hit ? "hit for " : "miss for ") << query.object);
    if (query.kind != Query::PUSH)
    {
        (hit ? m_hitTrace : m_missTrace)(query.object);
        GetDirectory().GetLedger().ReportLoad({GetNodeIndex()}, query.amount, hit);
    }
    if (hit)
    {
        SendOwnCopy(query, std::move(reply));
        return;
    }
    if (query.kind != Query::GET)
    {
        reply(AnswerPart::Fail(Outcome::NO_COPY));
        return;
    }
    if (reactive)
    {
        reactive->Forward(GetNodeIndex(), *m_retriever, query, std::move(reply));
        return;
    }
    const bool isWhole = query.amount == GetDirectory().GetCatalog()[query.object].size;
    m_retriever->Retrieve(
        query,
        std::nullopt,
        [this, object = query.object, isWhole, reply = std::move(reply)](const AnswerPart& part) {
            if (const auto& read = GetDirectory().GetHooks().read;
                read && isWhole && part.last && part.outcome == Outcome::COMPLETED)
            {
                read({GetNodeIndex(), object}, part.version);
            }
            reply(part);
        });
}

void
CacheApplication::SetFailed(bool isFailed)
{
    if (std::exchange(m_isFailed, isFailed) == isFailed)
    {
        return;
    }
    NS_LOG_INFO((isFailed ? "fails" : "recovers"));
    if (const auto& changed = GetDirectory().GetHooks().cacheState)
    {
        changed(GetNodeIndex(), isFailed);
    }
    SetSilent(isFailed);
    if (m_retriever && isFailed)
    {
        m_retriever->Close();
    }
}

bool
CacheApplication::IsFailed() const
{
    return m_isFailed;
}

ObjectFetcher*
CacheApplication::GetRetriever() const
{
    return !m_isFailed && GetDirectory().IsRunning({GetNodeIndex()}) ? m_retriever.get() : nullptr;
}

bool
CacheApplication::Insert(ObjectId object, uint32_t version)
{
    GetDirectory().SetVersion({GetNodeIndex(), object}, version);
    const bool isNew = GetDirectory().GetCopies().Add(GetNodeIndex(), object);
    if (isNew)
    {
        m_insertTrace(object);
    }
    return isNew;
}

bool
CacheApplication::Evict(ObjectId object)
{
    GetDirectory().SetVersion({GetNodeIndex(), object}, 0);
    const bool wasThere = GetDirectory().GetCopies().Remove(GetNodeIndex(), object);
    if (wasThere)
    {
        m_evictTrace(object);
    }
    return wasThere;
}

} // namespace ns3::coopcache
