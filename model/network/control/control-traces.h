// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CONTROL_TRACES_H
#define COOP_CONTROL_TRACES_H

#include "model/caching/target-placement.h"

#include "ns3/coop-metrics.h"
#include "ns3/coop-planner.h"
#include "ns3/traced-callback.h"

namespace ns3::coopcache
{

/// What the parts of the controller report as it happens.
struct ControlTraces
{
    TracedCallback<const Solution&> planned; //!< A plan is put in force
    TracedCallback<> planFailed;             //!< No new plan was found, so the old one stays
    /// Fires with the source and the number of pushed bytes that have reached a cache on this rank
    TracedCallback<ServerId, uint64_t> pushReceived;
    /// Fires with the copies that a plan other than the first has placed at once in one cache
    TracedCallback<const std::vector<Move>&> placedAtOnce;
    TracedCallback<const PushRecord&> pushDone; //!< A pushed copy has wholly arrived
    TracedCallback<bool>
        pushFailed;          //!< A push has failed, and is given up (true) or will be made again
    TracedCallback<> filled; //!< No copy is left to push
    TracedCallback<bool> updated; //!< An object has been updated (false) or has expired (true)
};

} // namespace ns3::coopcache

#endif // COOP_CONTROL_TRACES_H
