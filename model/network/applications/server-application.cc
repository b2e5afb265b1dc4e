// SPDX-License-Identifier: GPL-2.0-only

#include "model/network/directory.h"
#include "model/network/transport/tcp/tcp-listener.h"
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
    static TypeId tid =
        TypeId("ns3::coopcache::ServerApplication")
            .SetParent<CoopApplication>()
            .SetGroupName("CoopCache")
            .AddAttribute("Port",
                          "The TCP port; 0 stands for 80 at an origin and 8080 at a cache. Pushes "
                          "use the next.",
                          UintegerValue(0),
                          MakeUintegerAccessor(&ServerApplication::m_port),
                          MakeUintegerChecker<uint16_t>())
            .AddAttribute("ServiceTime",
                          "Seconds from a query's arrival to the start of its answer. Queries do "
                          "not queue for it.",
                          StringValue("ns3::ConstantRandomVariable[Constant=0]"),
                          MakePointerAccessor(&ServerApplication::m_serviceTime),
                          MakePointerChecker<RandomVariableStream>())
            .AddAttribute(
                "ServiceRate",
                "The rate at which the server reads out its own copies, which the answers under "
                "way share equally. With 0, the deployment's rate holds, or there is no limit.",
                DataRateValue(DataRate(0)),
                MakeDataRateAccessor(&ServerApplication::m_serviceRate),
                MakeDataRateChecker())
            .AddAttribute(
                "Pacing",
                "Whether each connection sends no faster than the slowest link on its path. "
                "Without it, a window that has grown over earlier answers leaves as one burst.",
                BooleanValue(true),
                MakeBooleanAccessor(&ServerApplication::m_paces),
                MakeBooleanChecker())
            .AddTraceSource("Request",
                            "A client's request has arrived, directly or through a cache.",
                            MakeTraceSourceAccessor(&ServerApplication::m_requestTrace),
                            "ns3::coopcache::CoopApplication::ObjectCallback");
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
    if (const std::optional<double> rate =
            m_serviceRate.GetBitRate() > 0
                ? m_serviceRate.GetBitRate()
                : FindServiceRate(GetDirectory().GetDeployment(), GetId()))
    {
        m_output = std::make_unique<ServerOutput>(*rate);
    }
    const TcpListener::GaugeMaker makeGauge = [this](Ipv4Address peer) -> PathGauge {
        const NodeId client = GetDirectory().FindNode(peer);
        return [this, client] {
            return client == NO_NODE ? PathLimits()
                                     : GetDirectory().GetPathLimits(GetNodeIndex(), client);
        };
    };
    for (const bool isForPushes : {false, true})
    {
        m_responders.push_back(std::make_unique<TcpListener>(
            GetNode(),
            m_port + isForPushes,
            isForPushes,
            [this](const Query& query, Reply reply) { Accept(query, std::move(reply)); },
            m_paces && !isForPushes ? makeGauge : nullptr));
    }
    SetSilent(m_isSilent);
}

void
ServerApplication::SetSilent(bool isSilent)
{
    m_isSilent = isSilent;
    for (const auto& responder : m_responders)
    {
        responder->SetSilent(isSilent);
    }
    if (m_output && isSilent)
    {
        m_output->Stop();
    }
    if (m_isRunning && !isSilent)
    {
        GetDirectory().Publish(GetId(), m_port, [this](const Query& query, Reply reply) {
            Accept(query, std::move(reply));
        });
    }
}

void
ServerApplication::StopApplication()
{
    NS_LOG_FUNCTION(this);
    m_isRunning = false;
    GetDirectory().Withdraw(GetId());
    for (const auto& responder : m_responders)
    {
        responder->Close();
    }
    if (m_output)
    {
        m_output->Stop();
    }
}

void
ServerApplication::DoDispose()
{
    m_responders.clear();
    m_output.reset();
    CoopApplication::DoDispose();
}

AnswerPart
ServerApplication::GetOwnCopy(const Query& query) const
{
    const Directory& directory = GetDirectory();
    const uint32_t version = m_isOrigin ? directory.GetVersion(query.object)
                                        : directory.GetVersion(Copy{GetNodeIndex(), query.object});
    AnswerPart part{query.amount, true, Outcome::COMPLETED, GetId(), 0, version};
    if (query.kind != Query::PUSH)
    {
        return part;
    }
    part.pace = directory.FindPace(query.amount);
    part.bytes = part.pace ? part.pace->bytes : 0;
    return part.pace ? part : AnswerPart::Fail(Outcome::STOPPED);
}

void
ServerApplication::SendOwnCopy(const Query& query, Reply reply)
{
    if (m_output && query.kind != Query::PUSH)
    {
        m_output->Send(GetOwnCopy(query), std::move(reply));
    }
    else
    {
        reply(GetOwnCopy(query));
    }
}

void
ServerApplication::Accept(const Query& query, Reply reply)
{
    NS_LOG_FUNCTION(this << query.object);
    if (m_isSilent || query.kind == Query::MESSAGE ||
        query.object >= GetDirectory().GetCatalog().GetNObjects())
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
