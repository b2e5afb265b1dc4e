// SPDX-License-Identifier: GPL-2.0-only

#include "model/network/content/object-fetcher.h"
#include "model/network/directory.h"
#include "model/network/reactive/reactive-caches.h"
#include "model/network/support/events.h"
#include "model/network/support/request-player.h"
#include "model/network/support/seeds.h"
#include "model/scenario/workloads.h"

#include "ns3/boolean.h"
#include "ns3/coop-client-application.h"
#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/uinteger.h"

namespace ns3::coopcache
{

NS_LOG_COMPONENT_DEFINE("CoopClientApplication");
NS_OBJECT_ENSURE_REGISTERED(ClientApplication);

TypeId
ClientApplication::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::coopcache::ClientApplication")
            .SetParent<CoopApplication>()
            .SetGroupName("CoopCache")
            .AddConstructor<ClientApplication>()
            .AddAttribute("RequestRate",
                          "Mean requests a second; with 0, it asks only when Fetch() is called.",
                          DoubleValue(1),
                          MakeDoubleAccessor(&ClientApplication::m_rate),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("ZipfExponent",
                          "Skew of its requests; the catalogue's first object is the most popular.",
                          DoubleValue(0.8),
                          MakeDoubleAccessor(&ClientApplication::m_zipf),
                          MakeDoubleChecker<double>(0))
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
            .AddAttribute("Timeout",
                          "How long a server that owes the client an answer may be silent, beyond "
                          "four round trips.",
                          TimeValue(Seconds(30)),
                          MakeTimeAccessor(&ClientApplication::m_timeout),
                          MakeTimeChecker(NanoSeconds(1)))
            .AddAttribute("AccessDelay",
                          "The one-way delay of the last mile, between a user and the client's "
                          "node. If this and AccessRate are 0, the deployment's last mile holds.",
                          TimeValue(Time()),
                          MakeTimeAccessor(&ClientApplication::m_accessDelay),
                          MakeTimeChecker(Time()))
            .AddAttribute(
                "AccessRate",
                "The rate of the last mile, which each request has to itself; 0 for no limit.",
                DataRateValue(DataRate(0)),
                MakeDataRateAccessor(&ClientApplication::m_accessRate),
                MakeDataRateChecker())
            .AddTraceSource("Request",
                            "A request is made.",
                            MakeTraceSourceAccessor(&ClientApplication::m_requestTrace),
                            "ns3::coopcache::CoopApplication::ObjectCallback")
            .AddTraceSource("RequestDone",
                            "A request has completed or failed.",
                            MakeTraceSourceAccessor(&ClientApplication::m_doneTrace),
                            "ns3::coopcache::ClientApplication::RequestCallback");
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
    const std::map<NodeId, LastMile>& lines = GetDirectory().GetDeployment().lastMiles;
    if (const auto line = lines.find(GetNodeIndex());
        line != lines.end() && m_accessDelay.IsZero() && m_accessRate.GetBitRate() == 0)
    {
        m_accessDelay = ToTime(line->second.delayMs / 1e3);
        m_accessRate = DataRate(std::llround(line->second.rate.value_or(0)));
    }
    m_retriever = std::make_shared<ObjectFetcher>(GetDirectory(), GetNodeIndex(), m_timeout);
    if (m_rate > 0)
    {
        const Demand demand({{GetNodeIndex(), m_rate}},
                            ZipfPopularity(GetDirectory().GetCatalog().GetNObjects(), m_zipf));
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
    if (m_retriever)
    {
        m_retriever->Close();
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
    m_retriever.reset();
    CoopApplication::DoDispose();
}

void
ClientApplication::Fetch(ObjectId object)
{
    NS_LOG_FUNCTION(this << object);
    Directory& directory = GetDirectory();
    NS_ABORT_MSG_UNLESS(object < directory.GetCatalog().GetNObjects(),
                        "coop-cache: object " << object << " is not in the catalogue");
    const uint64_t id = directory.NoteRequest(GetNodeIndex(), object);
    if (!directory.GetRanks().IsOwn(GetNodeIndex()))
    {
        return;
    }

    m_pending[id] = {{id, GetSecondsNow(), GetNodeIndex(), object},
                     Simulator::Now(),
                     0,
                     directory.GetVersion(object)};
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
    Directory& directory = GetDirectory();
    const ObjectId object = entry->second.record.object;
    const Reply reply = [this, id](const AnswerPart& part) { Receive(id, part); };
    if (ReactiveCaches* reactive = directory.GetHooks().reactive; reactive && m_running)
    {
        reactive->Ask({id, {GetSecondsNow(), GetNodeIndex(), object}}, m_retriever, reply);
    }
    else if (m_running)
    {
        m_retriever->Retrieve({Query::GET, object, directory.GetCatalog()[object].size},
                              ChooseProxy(object),
                              reply);
    }
    else
    {
        // Later, because a sink that asks again after each failure would otherwise recurse.
        Simulator::ScheduleNow(&ClientApplication::Receive,
                               this,
                               id,
                               AnswerPart::Fail(Outcome::STOPPED));
    }
}

std::optional<ServerId>
ClientApplication::ChooseProxy(ObjectId object)
{
    Directory& directory = GetDirectory();
    const NodeId node = GetNodeIndex();
    std::optional<ServerId> server;
    if (directory.IsAssigned(node, object))
    {
        server = directory.FindAssigned(node, object, m_random->GetValue());
    }
    if ((!server || m_retriever->IsSuspect(*server)) && directory.IsRunning({node}))
    {
        return ServerId{node};
    }
    // Only caches have summaries.
    if (!server && (m_useNearestCache || directory.GetHooks().findHolders))
    {
        server = directory.FindNearestCache(node);
    }
    return server && m_retriever->IsSuspect(*server) ? std::nullopt : server;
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
        NS_ABORT_MSG_UNLESS(request.bytes == GetDirectory().GetCatalog()[record.object].size,
                            "coop-cache: object " << record.object << " arrived with "
                                                  << request.bytes << " bytes");
        record.servedBy = part.servedBy.node;
        record.fromCache = part.servedBy.role == ServerId::CACHE;
        record.latencyMs = (Simulator::Now() - request.start).GetNanoSeconds() / 1e6;
        record.roundTripMs = part.roundTripNs / 1e6;
        record.bytes = request.bytes;
        const NodeId origin = GetDirectory().GetCatalog()[record.object].origin;
        const double direct =
            origin == NO_NODE ? 0 : 2 * GetDirectory().GetDelays()(record.node, origin);
        record.directRoundTripMs = std::isinf(direct) ? 0 : direct;
    }
    NS_LOG_INFO("request " << id << ": " << ToString(record.outcome));
    GetDirectory().GetLedger().ReportEnd(record);
    m_doneTrace(record);
}

} // namespace ns3::coopcache
