// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LEAN_SOCKET_H
#define COOP_LEAN_SOCKET_H

#include "ns3/tcp-socket-base.h"

namespace ns3::coopcache
{

/**
 * ns-3's TCP socket, with a faster search for the next segment to send. It sends the same packets
 * at the same times, except where Fork() and MarkWindowLimited() mend faults of ns-3.
 *
 * Before each segment, ns-3 searches all that is in flight for one to send again, so a packet costs
 * time in proportion to the window. While nothing is lost that search finds nothing. This class
 * then shows ns-3's sending loop a closed window, and sends the new data itself. It leaves the
 * repair of losses to ns-3.
 */
class LeanSocket : public TcpSocketBase
{
  public:
    /// \return a socket on the node, set up as the node's TcpSocketFactory would do it
    static Ptr<Socket> Open(Ptr<Node> node);

    int Send(Ptr<Packet> packet, uint32_t flags) override;

  private:
    uint32_t AvailableWindow() const override;
    void ReceivedAck(Ptr<Packet> packet, const TcpHeader& header) override;
    uint32_t SendDataPacket(SequenceNumber32 first, uint32_t mostBytes, bool withAck) override;
    Ptr<TcpSocketBase> Fork() override;

    /// \return whether the next segment can only be new data, and no timer paces it
    bool IsLossFree() const;

    /**
     * Runs a function of ns-3's socket, and shows it a closed window if nothing is lost.
     * \return whether an open window was hidden from the function
     */
    template <typename Step>
    bool HideWindow(const Step& step);

    /// Sends as much new data as the windows allow.
    void SendNewData(bool withAck);

    bool m_hidesWindow = false;       //!< Whether HideWindow() is under way
    mutable bool m_hasHidden = false; //!< Whether an open window was hidden during that call
};

} // namespace ns3::coopcache

#endif // COOP_LEAN_SOCKET_H
