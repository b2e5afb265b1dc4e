// SPDX-License-Identifier: GPL-2.0-only

#include "channels.h"

#include "ns3/channel.h"

namespace ns3::coopcache
{

namespace
{

Time
GetDelay(Ptr<Channel> channel)
{
    TimeValue delay;
    return channel && channel->GetAttributeFailSafe("Delay", delay) ? delay.Get() : Time();
}

} // namespace

Time
GetLinkDelay(Ptr<const NetDevice> from, Ptr<const NetDevice> to)
{
    return GetDelay(from->GetChannel()) +
           (from->GetChannel() == to->GetChannel() ? Time() : GetDelay(to->GetChannel()));
}

} // namespace ns3::coopcache
