// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_EVENTS_H
#define COOP_EVENTS_H

#include "ns3/event-id.h"
#include "ns3/event-impl.h"
#include "ns3/simulator.h"
#include "ns3/traced-callback.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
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

/// \return a time in seconds as an ns-3 Time, rounded to the nearest nanosecond
inline Time
ToTime(double seconds)
{
    return NanoSeconds(std::llround(std::min(seconds, 4e9) * 1e9));
}

/// Calls a lambda after the delay, which releases of ns-3 before 3.36 cannot schedule directly.
template <typename Action>
EventId
ScheduleCall(Time delay, Action action)
{
    struct Call : EventImpl
    {
        explicit Call(Action&& given)
            : call(std::move(given))
        {
        }

        void Notify() override
        {
            call();
        }

        Action call;
    };

    const Ptr<EventImpl> event = Create<Call>(std::move(action));
    return Simulator::Schedule(delay, event);
}

/// Connects a lambda to a trace source, which releases of ns-3 before 3.37 cannot do directly.
template <typename... Values, typename Sink>
void
Listen(TracedCallback<Values...>& source, Sink sink)
{
    using Function = std::function<void(Values...)>;
    void (*const call)(std::shared_ptr<Function>, Values...) =
        [](std::shared_ptr<Function> function, Values... values) { (*function)(values...); };
    source.ConnectWithoutContext(
        MakeBoundCallback(call, std::make_shared<Function>(std::move(sink))));
}

} // namespace ns3::coopcache

#endif // COOP_EVENTS_H
