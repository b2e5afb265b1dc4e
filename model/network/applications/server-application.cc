// SPDX-License-Identifier: GPL-2.0-only

#include "application-context.h"
#include "copy-reader.h"
#include "model/network/support/setting-attributes.h"
#include "model/transfer/transfer-time.h"

#include "ns3/boolean.h"
#include "ns3/coop-server-application.h"
#include "ns3/log.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

namespace ns3::coopcache
{

NS_LOG_COMPONENT_DEFINE("CoopServerApplication");
NS_OBJECT_ENSURE_REGISTERED(ServerApplication);

namespace
{

/// \return the rates and the times with which a server reads out its copies
CacheSite
FindSite(const Deployment& deployment, ServerId server)
{
    CacheSite site;
    if (server.role == ServerId::ORIGIN)
    {
        site.serviceRate = GetOriginServiceRate(deployment, server.node);
        return site;
    }
    const auto cache =
        std::find_if(deployment.caches.begin(),
                     deployment.caches.end(),
                     [&](const CacheSite& each) { return each.node == server.node; });
    return cache == deployment.caches.end() ? site : *cache;
}

/// \return the stamp of a server's own copy
Stamp
GetOwnStamp(CacheSystem& caches, ServerId server, ObjectId object)
{
    return server.role == ServerId::ORIGIN ? caches.GetLatest(object)
                                           : caches.GetStore(server.node).GetStamp(object);
}

} // namespace

TypeId
ServerApplication::GetTypeId()
{
    static TypeId tid = AddSettings(
        TypeId("ns3::coopcache::ServerApplication")
            .SetParent<CoopApplication>()
            .SetGroupName("CoopCache")
            .AddAttribute("Port",
                          "The TCP port on which the server listens for requests. The value 0 "
                          "means 80 for an origin and 8080 for a cache. The server also uses the "
                          "next higher port, for pushes.",
                          UintegerValue(0),
                          MakeUintegerAccessor(&ServerApplication::m_port),
                          MakeUintegerChecker<uint16_t>())
            .AddAttribute("ServiceTime",
                          "A random variable for the seconds from the arrival of a request to the "
                          "start of its answer. Each request waits independently, so this adds "
                          "delay but does not limit throughput; ServiceRate does that.",
                          StringValue("ns3::ConstantRandomVariable[Constant=0]"),
                          MakePointerAccessor(&ServerApplication::m_serviceTime),
                          MakePointerChecker<RandomVariableStream>())
            .AddAttribute(
                "Pacing",
                "Whether the server limits each connection to the rate of the slowest link on its "
                "path. Without pacing, a connection whose TCP window has grown during earlier "
                "answers sends the next answer as one burst, which can overflow that link's queue.",
                BooleanValue(true),
                MakeBooleanAccessor(&ServerApplication::m_paces),
                MakeBooleanChecker())
            .AddTraceSource("Request",
                            "A client's request for the object has arrived at this server, "
                            "directly or through a cache. Pushes do not count.",
                            MakeTraceSourceAccessor(&ServerApplication::m_requestTrace),
                            "ns3::coopcache::CoopApplication::ObjectCallback"),
        {Bind("serviceRate", &ServerApplication::m_serviceRate)});
    return tid;
}

ServerApplication::ServerApplication(bool isOrigin)
    : m_isOrigin(isOrigin)
{
}

ServerApplication::~ServerApplication() = default;

int64_t
ServerApplication::AssignStreams(int64_t stream)
{
    m_serviceTime->SetStream(stream);
    return 1;
}

ServerId
ServerApplication::GetId() const
{
    return {GetNodeIndex(), m_isOrigin ? ServerId::ORIGIN : ServerId::CACHE};
}

void
ServerApplication::StartApplication()
{
    NS_LOG_FUNCTION(this);
    m_isRunning = true;
    if (m_port == 0)
    {
        m_port = m_isOrigin ? 80 : 8080;
    }
    CacheSite site = FindSite(GetContext().scenario, GetId());
    if (m_serviceRate.GetBitRate() > 0)
    {
        site.serviceRate = m_serviceRate.GetBitRate();
    }
    m_reader = std::make_unique<CopyReader>(site);
    m_listener = GetContext().transport->Listen(
        GetId(),
        {m_port, m_paces},
        [this](const Query& query, Reply reply) { Accept(query, std::move(reply)); });
    SetSilent(m_isSilent);
}

void
ServerApplication::SetSilent(bool isSilent)
{
    m_isSilent = isSilent;
    if (m_listener)
    {
        m_listener->SetSilent(isSilent);
    }
    if (m_reader && isSilent)
    {
        m_reader->Stop();
    }
    if (m_isRunning && !isSilent)
    {
        GetContext().locator.SetRunning(GetId(), true);
        GetContext().traces.serverStarted();
    }
}

void
ServerApplication::StopApplication()
{
    NS_LOG_FUNCTION(this);
    m_isRunning = false;
    GetContext().locator.SetRunning(GetId(), false);
    if (m_listener)
    {
        m_listener->Close();
    }
    if (m_reader)
    {
        m_reader->Stop();
    }
}

void
ServerApplication::DoDispose()
{
    m_listener.reset();
    m_reader.reset();
    CoopApplication::DoDispose();
}

void
ServerApplication::ReportLookup(const Query& query, bool isHit) const
{
    NS_LOG_INFO(GetId() << (isHit ? " has" : " lacks") << " object " << query.object
                        << (query.kind == Query::PUSH ? " for a push" : ""));
    if (query.kind != Query::PUSH)
    {
        GetContext().traces.lookedUp(
            GetId(),
            isHit && query.IsMetBy(GetOwnStamp(GetContext().caches, GetId(), query.object).version)
                ? 0
                : query.amount,
            isHit);
    }
}

void
ServerApplication::SendOwnCopy(const Query& query, Reply reply)
{
    const Stamp stamp = GetOwnStamp(GetContext().caches, GetId(), query.object);
    AnswerPart part{0, true, Outcome::COMPLETED, GetId(), 0, stamp.version};
    if (GetContext().caches.GetHttp())
    {
        part.confirmedAt = stamp.time;
    }
    SendCopy(query, part, std::move(reply));
}

void
ServerApplication::SendCopy(const Query& query, AnswerPart part, Reply reply)
{
    ApplicationContext& context = GetContext();
    part.isNotModified = query.IsMetBy(part.version);
    part.bytes = part.isNotModified ? 0 : query.amount;
    if (part.isNotModified)
    {
        context.traces.confirmed(GetId());
        reply(part);
    }
    else if (query.kind == Query::PUSH)
    {
        part.pace = context.pushPacer.Find(query.amount);
        part.bytes = part.pace ? part.pace->bytes : 0;
        reply(part.pace ? part : AnswerPart::Fail(Outcome::STOPPED));
    }
    else
    {
        m_reader->Send(m_isOrigin ? Reading() : context.caches.Read({GetNodeIndex(), query.object}),
                       part,
                       std::move(reply));
    }
}

void
ServerApplication::StopServer(uint32_t server)
{
    if (m_reader)
    {
        m_reader->Stop(server);
    }
}

void
ServerApplication::Accept(const Query& query, Reply reply)
{
    NS_LOG_FUNCTION(this << query.object);
    if (m_isSilent || query.kind == Query::MESSAGE ||
        query.object >= GetContext().scenario.catalog.GetNObjects())
    {
        reply(AnswerPart::Fail(m_isSilent ? Outcome::STOPPED : Outcome::NO_COPY));
        return;
    }
    if (query.kind != Query::PUSH)
    {
        m_requestTrace(query.object);
    }
    if (const double seconds = m_serviceTime->GetValue(); seconds > 0)
    {
        Simulator::Schedule(Seconds(seconds), &ServerApplication::Serve, this, query, reply);
    }
    else
    {
        DoServe(query, std::move(reply));
    }
}

void
ServerApplication::Serve(const Query& query, Reply reply)
{
    if (m_isRunning && !m_isSilent)
    {
        DoServe(query, std::move(reply));
    }
    else
    {
        reply(AnswerPart::Fail(Outcome::STOPPED));
    }
}

} // namespace ns3::coopcache
