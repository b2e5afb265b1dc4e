// SPDX-License-Identifier: GPL-2.0-only

#include "wan-socket.h"

#include "lean-socket.h"
#include "model/network/support/attribute-defaults.h"
#include "model/network/topology/yielding-queue.h"
#include "model/network/transport/transport.h"

#include "ns3/boolean.h"
#include "ns3/nstime.h"
#include "ns3/rtt-estimator.h"
#include "ns3/simulator.h"
#include "ns3/tcp-header.h"
#include "ns3/tcp-socket-base.h"
#include "ns3/tcp-socket-factory.h"
#include "ns3/uinteger.h"

#include <memory>

namespace ns3::coopcache
{

namespace
{

/// Reaches the parts of a socket that ns-3 keeps protected.
struct Internals : TcpSocketBase
{
    /// Stops the socket's timers and frees its port.
    static void Abort(Ptr<TcpSocketBase> socket)
    {
        (*socket.*&Internals::DeallocateEndPoint)();
    }

    /// Takes back the doubling of the retransmission timeout, once a segment has been sent again.
    static void UndoBackoff(Ptr<const Packet> /* packet */,
                            const TcpHeader& /* header */,
                            Ptr<const TcpSocketBase> sender)
    {
        TcpSocketBase& socket = *ConstCast<TcpSocketBase>(sender);
        const RttEstimator& roundTrip = *(socket.*&Internals::m_rtt);
        const Time usual = roundTrip.GetEstimate() +
                           std::max(socket.GetClockGranularity(), 4 * roundTrip.GetVariation());
        auto& timeout = socket.*&Internals::m_rto;
        timeout = std::min(timeout.Get(), std::max(usual, socket.GetMinRto()));
    }

    /// Raises the present retransmission timeout, which follows MinRto only from the next ACK on.
    static void RaiseTimeout(Ptr<TcpSocketBase> socket, Time least)
    {
        auto& timeout = *socket.*&Internals::m_rto;
        timeout = std::max(timeout.Get(), least);
    }
};

void
CountFin(std::shared_ptr<int> fins,
         Ptr<const Packet> /* packet */,
         const TcpHeader& header,
         Ptr<const TcpSocketBase> socket)
{
    constexpr int most = 16;
    if ((header.GetFlags() & TcpHeader::FIN) != 0 && ++*fins == most)
    {
        Simulator::ScheduleNow(&Internals::Abort, ConstCast<TcpSocketBase>(socket));
    }
}

/// \return the user's default for an attribute of TCP sockets, or else the module's value
uint32_t
GetSetting(const char* name, uint32_t usual)
{
    if (HasOriginalDefault(TcpSocket::GetTypeId(), name))
    {
        return usual;
    }
    TypeId::AttributeInformation info;
    TcpSocket::GetTypeId().LookupAttributeByName(name, &info);
    return std::max<uint32_t>(DynamicCast<const UintegerValue>(info.initialValue)->Get(), 1);
}

} // namespace

WireFormat
GetWanFormat(bool isIpv6)
{
    constexpr uint32_t longerHeader = 20;
    const WireFormat usual;
    return {
        GetSetting("SegmentSize", usual.segmentSize - (isIpv6 ? longerHeader : 0)),
        GetSetting("InitialCwnd", usual.initialWindow),
        std::min(GetSetting("SndBufSize", usual.window), GetSetting("RcvBufSize", usual.window))};
}

Ptr<Socket>
CreateWanSocket(Ptr<Node> node, bool isForPushes, bool isIpv6, bool needsTimestamps)
{
    NS_ABORT_MSG_UNLESS(node->GetObject<TcpSocketFactory>(),
                        "coop-cache: node "
                            << node->GetId()
                            << " has no internet stack; install one with InternetStackHelper");
    Ptr<Socket> socket = LeanSocket::Open(node);
    const auto set = [&](const char* name, const AttributeValue& value) {
        if (HasOriginalDefault(TcpSocketBase::GetTypeId(), name))
        {
            socket->SetAttribute(name, value);
        }
    };
    const WireFormat usual;
    const uint32_t segmentSize = GetWanFormat(isIpv6).segmentSize;
    set("SegmentSize", UintegerValue(segmentSize));
    set("SndBufSize", UintegerValue(usual.window));
    set("RcvBufSize", UintegerValue(usual.window));
    set("DelAckTimeout", TimeValue(MilliSeconds(40)));
    set("ConnTimeout", TimeValue(Seconds(1)));
    // The timeout is then at least 200 ms above the round trip, so a delayed ACK never causes one.
    // MinRto keeps ns-3's default of a second: in fast recovery, ns-3 restarts the timer for the
    // first partial ACK only, so a shorter one fires while a burst of losses is being repaired.
    set("ClockGranularity", TimeValue(MilliSeconds(200)));
    // ns-3 renews the echoed timestamp only after a bare ACK. Where ACKs ride on queries and
    // answers, its estimate of the round trip would grow for as long as the connection lasts.
    set("Timestamp", BooleanValue(needsTimestamps));
    if (isForPushes)
    {
        socket->SetAttribute("DataRetries", UintegerValue(MAX_STARVATION_SECONDS));
        socket->SetAttribute("InitialCwnd", UintegerValue(usual.window / segmentSize));
    }
    return socket;
}

void
SetTrafficClass(Ptr<Socket> socket, bool isForPushes, bool isIpv6)
{
    const uint8_t service = isForPushes ? PUSH_TOS : 0;
    if (isForPushes)
    {
        socket->TraceConnectWithoutContext("Tx", MakeCallback(&Internals::UndoBackoff));
    }
    if (isIpv6)
    {
        socket->SetIpv6Tclass(service);
        socket->SetPriority(Socket::IpTos2Priority(service));
    }
    else
    {
        socket->SetIpTos(service);
    }
}

void
AllowForQueueing(Ptr<Socket> socket, Time wait)
{
    if (HasOriginalDefault(TcpSocketBase::GetTypeId(), "MinRto"))
    {
        const auto tcp = DynamicCast<TcpSocketBase>(socket);
        tcp->SetMinRto(Seconds(1) + wait);
        Internals::RaiseTimeout(tcp, tcp->GetMinRto());
    }
}

void
CloseWanSocket(Ptr<Socket> socket)
{
    socket->TraceConnectWithoutContext("Tx",
                                       MakeBoundCallback(&CountFin, std::make_shared<int>(0)));
    socket->Close();
}

} // namespace ns3::coopcache
