// SPDX-License-Identifier: GPL-2.0-only

#include "lean-socket.h"

#include "model/network/support/ns3-versions.h"

#include "ns3/boolean.h"
#include "ns3/node.h"
#include "ns3/object-factory.h"
#include "ns3/rtt-estimator.h"
#include "ns3/simulator.h"
#include "ns3/tcp-congestion-ops.h"
#include "ns3/tcp-l4-protocol.h"
#include "ns3/tcp-recovery-ops.h"
#include "ns3/tcp-tx-buffer.h"

#include <algorithm>
#include <utility>

namespace ns3::coopcache
{

Ptr<Socket>
LeanSocket::Open(Ptr<Node> node)
{
    const auto tcp = node->GetObject<TcpL4Protocol>();
    const auto getFactory = [&](const char* attribute) {
        TypeIdValue type;
        tcp->GetAttribute(attribute, type);
        ObjectFactory factory;
        factory.SetTypeId(type.Get());
        return factory;
    };
    const auto socket = CreateObject<LeanSocket>();
    socket->SetNode(node);
    socket->SetTcp(tcp);
    socket->SetRtt(getFactory("RttEstimatorType").Create<RttEstimator>());
    socket->SetCongestionControlAlgorithm(getFactory("SocketType").Create<TcpCongestionOps>());
    socket->SetRecoveryAlgorithm(getFactory("RecoveryType").Create<TcpRecoveryOps>());
    tcp->AddSocket(socket);
    return socket;
}

Ptr<TcpSocketBase>
LeanSocket::Fork()
{
    const auto accepted = CopyObject<LeanSocket>(this);
    // From ns-3.41 on, a copy of TcpCubic leaves this setting uninitialised.
    BooleanValue isFriendly;
    if (m_congestionControl->GetAttributeFailSafe("TcpFriendliness", isFriendly))
    {
        accepted->m_congestionControl->SetAttribute("TcpFriendliness", isFriendly);
    }
    return accepted;
}

bool
LeanSocket::IsLossFree() const
{
    return m_state == ESTABLISHED && (m_endPoint || m_endPoint6) &&
           m_tcb->m_congState == TcpSocketState::CA_OPEN && m_txBuffer->GetLost() == 0 &&
           m_txBuffer->GetSacked() == 0 && m_txBuffer->GetRetransmitsCount() == 0 &&
           !m_tcb->m_pacing;
}

uint32_t
LeanSocket::AvailableWindow() const
{
    const uint32_t window = TcpSocketBase::AvailableWindow();
    m_hasHidden = m_hidesWindow && window > 0 && IsLossFree();
    return m_hasHidden ? 0 : window;
}

template <typename Step>
bool
LeanSocket::HideWindow(const Step& step)
{
    // An acknowledgement can have the application send, so that one step runs inside another.
    const bool hidBefore = std::exchange(m_hidesWindow, true);
    m_hasHidden = false;
    step();
    m_hidesWindow = hidBefore;
    return std::exchange(m_hasHidden, false);
}

int
LeanSocket::Send(Ptr<Packet> packet, uint32_t flags)
{
    int result = 0;
    if (HideWindow([&] { result = TcpSocketBase::Send(packet, flags); }) &&
        m_sendPendingDataEvent.IsExpired())
    {
        m_sendPendingDataEvent =
            Simulator::Schedule(TimeStep(1), &LeanSocket::SendNewData, this, m_connected);
    }
    return result;
}

void
LeanSocket::ReceivedAck(Ptr<Packet> packet, const TcpHeader& header)
{
    if (HideWindow([&] { TcpSocketBase::ReceivedAck(packet, header); }))
    {
        SendNewData(m_connected);
    }
}

uint32_t
LeanSocket::SendDataPacket(SequenceNumber32 first, uint32_t mostBytes, bool withAck)
{
    const uint32_t sent = TcpSocketBase::SendDataPacket(first, mostBytes, withAck);
    MarkWindowLimited(*m_tcb, 0);
    return sent;
}

void
LeanSocket::SendNewData(bool withAck)
{
    if (!IsLossFree())
    {
        SendPendingData(withAck);
        return;
    }
    const uint32_t segment = m_tcb->m_segmentSize;
    while (const uint32_t window = TcpSocketBase::AvailableWindow())
    {
        const uint32_t inFlight = m_txBuffer->BytesInFlight();
        const SequenceNumber32 first = m_txBuffer->HeadSequence() + inFlight;
        const uint32_t unsent = m_txBuffer->SizeFromSequence(first);
        if (unsent == 0 || inFlight >= GetRWnd())
        {
            return;
        }
        if (unsent < window)
        {
            NotifySend(GetTxAvailable());
        }
        // The rules against silly windows, and Nagle's, hold a short segment back.
        if ((window < segment && window < unsent) ||
            (unsent < segment && !m_noDelay && UnAckDataCount() > 0))
        {
            return;
        }
        m_tcb->m_nextTxSequence = first;
        if (inFlight == 0)
        {
            m_congestionControl->CwndEvent(m_tcb, TcpSocketState::CA_EVENT_TX_START);
        }
        const uint32_t size = std::min({window, segment, GetRWnd() - inFlight});
        m_tcb->m_nextTxSequence = first + SendDataPacket(first, size, withAck);
    }
}

} // namespace ns3::coopcache
