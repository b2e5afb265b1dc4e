// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_EVENTS_H
#define COOP_EVENTS_H

#include "ns3/event-id.h"
#include "ns3/event-impl.h"
#include "ns3/simulator.h"
#include "ns3/type-id.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::coopcache
{

/// Cancels an event from a destructor. Unlike EventId::Cancel(), this is safe after
/// Simulator::Destroy().
inline void
Abandon(const EventId& event)
{
    if (EventImpl* pending = event.PeekEventImpl())
    {
        pending->Cancel();
    }
}

/// \return the simulated time in seconds, as the double nearest to its whole nanoseconds
inline double
GetSecondsNow()
{
    return Simulator::Now().GetNanoSeconds() / 1e9;
}

/// \return that many seconds, to the nearest nanosecond
inline Time
ToTime(double seconds)
{
    return NanoSeconds(std::llround(std::min(seconds, 4e9) * 1e9));
}

} // namespace ns3::coopcache

#endif // COOP_EVENTS_H
