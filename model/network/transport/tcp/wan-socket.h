// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_WAN_SOCKET_H
#define COOP_WAN_SOCKET_H

#include "model/transfer/wire-format.h"

#include "ns3/node.h"
#include "ns3/nstime.h"
#include "ns3/socket.h"

namespace ns3::coopcache
{

/// \return the settings of the module's sockets, with the defaults that the user has changed
WireFormat GetWanFormat(bool isIpv6 = false);

/**
 * \return a TCP socket with settings that suit a wide-area network. An attribute whose default the
 *         user has set keeps the user's value, and other sockets are not affected. A socket for
 *         pushes has no slow start, because its application paces it. TCP's timestamps are off
 * unless they are needed.
 */
Ptr<Socket> CreateWanSocket(Ptr<Node> node, bool isForPushes, bool isIpv6, bool needsTimestamps);

/// Marks the packets of a connected socket as those of pushes, or as ordinary ones. Pushes yield
/// to other traffic, so their TCP tries again every two timeouts, without backing off further.
void SetTrafficClass(Ptr<Socket> socket, bool isForPushes, bool isIpv6);

/// Adds `wait` to the minimum retransmission timeout, of one second, of a socket from
/// CreateWanSocket(), unless the user has set MinRto. ns-3 cannot undo a needless timeout, and
/// sends the whole window again.
void AllowForQueueing(Ptr<Socket> socket, Time wait);

/// Closes a socket from CreateWanSocket(). If its peer cannot be reached, it gives up after a
/// while; ns-3's TCP would send its FIN for ever, and a simulation without a stop time would not
/// end.
void CloseWanSocket(Ptr<Socket> socket);

} // namespace ns3::coopcache

#endif // COOP_WAN_SOCKET_H
