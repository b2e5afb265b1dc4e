// SPDX-License-Identifier: GPL-2.0-only

#include "application-context.h"
#include "model/network/support/setting-attributes.h"
#include "model/transfer/transfer-time.h"
#include "server-output.h"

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

std::optional<double>
FindServiceRate(const Deployment& deployment, ServerId server)
{
    if (server.role == ServerId::ORIGIN)
    {
        return GetOriginServiceRate(deployment, server.node);
    }
    const auto cache =
        std::find_if(deployment.caches.begin(),
                     deployment.caches.end(),
                     [&](const CacheSite& site) { return site.node == server.node; });
    return cache == deployment.caches.end() ? std::nullopt : cache->serviceRate;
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
    if (const std::optional<double> rate = m_serviceRate.GetBitRate() > 0
                                               ? m_serviceRate.GetBitRate()
                                               : FindServiceRate(GetContext().scenario, GetId()))
    {
        m_output = std::make_unique<ServerOutput>(*rate);
    }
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
    if (m_output && isSilent)
    {
        m_output->Stop();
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
    if (m_output)
    {
        m_output->Stop();
    }
}

void
ServerApplication::DoDispose()
{
    m_listener.reset();
    m_output.reset();
    CoopApplication::DoDispose();
}

void
ServerApplication::ReportLookup(const Query& query, bool isHit) const
{
    NS_LOG_INFO(GetId() << (isHit ? " has" : " lacks") << " object " << query.object
                        << (query.kind == Query::PUSH ? " for a push" : ""));
    if (query.kind != Query::PUSH)
    {
        GetContext().traces.lookedUp(GetId(), query.amount, isHit);
    }
}

void
ServerApplication::SendOwnCopy(const Query& query, Reply reply)
{
    ApplicationContext& context = GetContext();
    const uint32_t version = m_isOrigin
                                 ? context.versions.Get(query.object)
                                 : context.caches.GetStore(GetNodeIndex()).GetVersion(query.object);
    AnswerPart part{query.amount, true, Outcome::COMPLETED, GetId(), 0, version};
    if (query.kind == Query::PUSH)
    {
        part.pace = context.pushPacer.Find(query.amount);
        part.bytes = part.pace ? part.pace->bytes : 0;
        reply(part.pace ? part : AnswerPart::Fail(Outcome::STOPPED));
    }
    else if (m_output)
    {
        m_output->Send(part, std::move(reply));
    }
    else
    {
        reply(part);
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
