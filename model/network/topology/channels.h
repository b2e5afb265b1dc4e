// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CHANNELS_H
#define COOP_CHANNELS_H

#include "ns3/net-device.h"
#include "ns3/nstime.h"

namespace ns3::coopcache
{

/**
 * \return the propagation delay between two devices that are neighbours at the IP level: the
 * "Delay" of their channel, or of both if a bridge joins them. A channel without one counts as
 * zero.
 */
Time GetLinkDelay(Ptr<const NetDevice> from, Ptr<const NetDevice> to);

} // namespace ns3::coopcache

#endif // COOP_CHANNELS_H
