// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_HINDSIGHT_H
#define COOP_HINDSIGHT_H

#include "ns3/coop-requests.h"

namespace ns3::coopcache
{

/// What the measured requests of a run show, once they are all known.
struct Hindsight
{
    Demand demand; //!< Their mean rates
    /// No method that keeps within the capacities can have the origins send fewer bytes for them,
    /// unless requests that overlap in time share a fetch.
    uint64_t leastOriginBytes = 0;
};

/// \return the hindsight on the requests that OpenRequests() gives after the warm-up
Hindsight LookBack(const Scenario& scenario, uint64_t seed, const RunLimits& limits);

} // namespace ns3::coopcache

#endif // COOP_HINDSIGHT_H
