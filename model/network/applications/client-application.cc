// SPDX-License-Identifier: GPL-2.0-only

#include "application-context.h"
#include "model/network/content/route-encoding.h"
#include "model/network/support/events.h"
#include "model/network/support/request-player.h"
#include "model/network/support/seeds.h"
#include "model/network/support/setting-attributes.h"
#include "model/scenario/workloads.h"

#include "ns3/boolean.h"
#include "ns3/coop-client-application.h"
#include "ns3/log.h"
#include "ns3/uinteger.h"

namespace ns3::coopcache
{

NS_LOG_COMPONENT_DEFINE("CoopClientApplication");
NS_OBJECT_ENSURE_REGISTERED(ClientApplication);

TypeId
ClientApplication::GetTypeId()
{
    static TypeId tid = AddSettings(
        TypeId("ns3::coopcache::ClientApplication")
            .SetParent<CoopApplication>()
            .SetGroupName("CoopCache")
            .AddConstructor<ClientApplication>()
            .AddAttribute("MaxRequests",
                          "The most requests that it makes by itself; 0 for no limit.",
                          UintegerValue(0),
                          MakeUintegerAccessor(&ClientApplication::m_maxRequests),
                          MakeUintegerChecker<uint64_t>())
            .AddAttribute(
                "UseNearestCache",
                "Whether a client without a cache on its node asks the nearest cache as a proxy, "
                "and not the nearest copy. A miss can then take a longer way than the plan "
                "assumes.",
                BooleanValue(false),
                MakeBooleanAccessor(&ClientApplication::m_useNearestCache),
                MakeBooleanChecker())
            .AddTraceSource("Request",
                            "A request is made.",
                            MakeTraceSourceAccessor(&ClientApplication::m_requestTrace),
                            "ns3::coopcache::CoopApplication::ObjectCallback")
            .AddTraceSource("RequestDone",
                            "A request has completed or failed.",
                            MakeTraceSourceAccessor(&ClientApplication::m_doneTrace),
                            "ns3::coopcache::ClientApplication::RequestCallback"),
        {Bind("rate", &ClientApplication::m_rate),
         Bind("zipf", &ClientApplication::m_zipf),
         Bind("timeout", &ClientApplication::m_timeout),
         Bind("accessDelay", &ClientApplication::m_accessDelay),
         Bind("accessRate", &ClientApplication::m_accessRate)});
    return tid;
}

ClientApplication::ClientApplication()
    : m_random(CreateObject<UniformRandomVariable>())
{
}

ClientApplication::~ClientApplication() = default;

int64_t
ClientApplication::AssignStreams(int64_t stream)
{
    m_random->SetStream(stream);
    return 1;
}

void
ClientApplication::StartApplication()
{
    NS_LOG_FUNCTION(this);
    m_running = true;
    const std::map<NodeId, LastMile>& lines = GetContext().scenario.lastMiles;
    if (const auto line = lines.find(GetNodeIndex());
        line != lines.end() && m_accessDelay.IsZero() && m_accessRate.GetBitRate() == 0)
    {
        m_accessDelay = ToTime(line->second.delayMs / 1e3);
        m_accessRate = DataRate(std::llround(line->second.rate.value_or(0)));
    }
    m_fetcher = std::make_shared<ObjectFetcher>(GetContext(), GetNodeIndex(), m_timeout);
    m_strategy = GetContext().caches.GetStrategy(
        {[this] { return m_random->GetValue(); },
         [this](ServerId server) { return m_fetcher->Avoids(server); },
         m_useNearestCache});
    if (m_rate > 0)
    {
        const Demand demand({{GetNodeIndex(), m_rate}},
                            ZipfPopularity(GetContext().scenario.catalog.GetNObjects(), m_zipf));
        m_player = std::make_unique<RequestPlayer>(RequestPlayer::Script{
            MakePoissonRequests(demand, DrawSeed(*m_random)),
            m_maxRequests > 0 ? m_maxRequests : std::numeric_limits<uint64_t>::max(),

            [this](const Request& request) { Fetch(request.object); },
            nullptr});
    }
}

void
ClientApplication::StopApplication()
{
    NS_LOG_FUNCTION(this);
    m_running = false;
    m_player.reset();
    if (m_fetcher)
    {
        m_fetcher->Close();
    }
    // What is left is with a server on this node, or on the last mile.
    while (!m_pending.empty())
    {
        Receive(m_pending.begin()->first, AnswerPart::Fail(Outcome::STOPPED));
    }
}

void
ClientApplication::DoDispose()
{
    m_running = false;
    m_player.reset();
    m_fetcher.reset();
    CoopApplication::DoDispose();
}

void
ClientApplication::Fetch(ObjectId object)
{
    NS_LOG_FUNCTION(this << object);
    ApplicationContext& context = GetContext();
    NS_ABORT_MSG_UNLESS(object < context.scenario.catalog.GetNObjects(),
                        "coop-cache: object " << object << " is not in the catalogue");
    const uint64_t id = context.requests++;
    context.traces.requested(GetNodeIndex(), object);
    if (!context.ranks->IsOwn(GetNodeIndex()))
    {
        return;
    }

    m_pending[id] = {{id, GetSecondsNow(), GetNodeIndex(), object},
                     Simulator::Now(),
                     0,
                     context.versions.Get(object)};
    NS_LOG_INFO("client " << GetNodeIndex() << " makes request " << id << " for object " << object);
    m_requestTrace(object);
    if (m_accessDelay.IsZero())
    {
        Send(id);
    }
    else
    {
        Simulator::Schedule(m_accessDelay, &ClientApplication::Send, this, id);
    }
}

void
ClientApplication::Send(uint64_t id)
{
    const auto entry = m_pending.find(id);
    if (entry == m_pending.end())
    {
        return; // the application has stopped meanwhile
    }
    if (!m_running)
    {
        // Later, because a sink that asks again after each failure would otherwise recurse.
        Simulator::ScheduleNow(&ClientApplication::Receive,
                               this,
                               id,
                               AnswerPart::Fail(Outcome::STOPPED));
        return;
    }
    ApplicationContext& context = GetContext();
    const ObjectId object = entry->second.record.object;
    RequestRoute route{id, {GetSecondsNow(), GetNodeIndex(), object}};
    context.caches.Route(route, *m_strategy);

    // Under a plan, no cache keeps anything or asks another stop, so the query needs no route.
    const Query query{Query::GET,
                      object,
                      context.caches.GetSize(object),
                      0,
                      context.caches.GetReactive() ? EncodeRoute(route) : ""};
    const Reply reply = [this, id](const AnswerPart& part) { Receive(id, part); };
    const auto avoids = [this](ServerId server) { return m_fetcher->Avoids(server); };
    m_fetcher->Fetch(query,
                     context.locator.FindNextOnRoute(route, 0, avoids),
                     route.way == RequestRoute::BACK
                         ? reply
                         : context.directAnswers.Await(id, m_fetcher, reply));
}

void
ClientApplication::Receive(uint64_t id, const AnswerPart& part)
{
    const auto entry = m_pending.find(id);
    if (entry == m_pending.end())
    {
        return;
    }
    entry->second.bytes += part.bytes;
    entry->second.record.isStale |= part.bytes > 0 && IsOlder(part.version, entry->second.version);
    Time& lineFree = entry->second.lineFree;
    const double rate = m_accessRate.GetBitRate();
    lineFree = std::max(lineFree, Simulator::Now()) + ToTime(rate > 0 ? 8 * part.bytes / rate : 0);
    if (!part.last)
    {
        return;
    }
    if (const Time wait = lineFree + m_accessDelay - Simulator::Now();
        wait.IsStrictlyPositive() && part.outcome == Outcome::COMPLETED)
    {
        Simulator::Schedule(wait, &ClientApplication::Finish, this, id, part);
    }
    else
    {
        Finish(id, part);
    }
}

void
ClientApplication::Finish(uint64_t id, const AnswerPart& part)
{
    const auto entry = m_pending.find(id);
    if (entry == m_pending.end())
    {
        return;
    }
    Pending request = m_pending.extract(entry).mapped();
    RequestRecord& record = request.record;
    record.outcome = part.outcome;
    if (part.outcome == Outcome::COMPLETED)
    {
        NS_ABORT_MSG_UNLESS(request.bytes == GetContext().scenario.catalog[record.object].size,
                            "coop-cache: object " << record.object << " arrived with "
                                                  << request.bytes << " bytes");
        record.servedBy = part.servedBy.node;
        record.fromCache = part.servedBy.role == ServerId::CACHE;
        record.latencyMs = (Simulator::Now() - request.start).GetNanoSeconds() / 1e6;
        record.roundTripMs = part.roundTripNs / 1e6;
        record.bytes = request.bytes;
        const NodeId origin = GetContext().scenario.catalog[record.object].origin;
        const double direct =
            origin == NO_NODE ? 0 : 2 * GetContext().network.GetDelays()(record.node, origin);
        record.directRoundTripMs = std::isinf(direct) ? 0 : direct;
    }
    NS_LOG_INFO("request " << id << " ends after "
                           << (Simulator::Now() - request.start).As(Time::MS) << ": "
                           << ToString(record.outcome));
    GetContext().traces.requestDone(record);
    m_doneTrace(record);
}

} // namespace ns3::coopcache
