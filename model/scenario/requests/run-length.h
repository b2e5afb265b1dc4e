// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RUN_LENGTH_H
#define COOP_RUN_LENGTH_H

#include "ns3/coop-requests.h"

namespace ns3::coopcache
{

/// \return how many of the warm-up's requests are sent as packets
uint64_t CountPacketWarmup(const RunLimits& limits);

/// \return how long such a run is expected to last; nothing if it has no demand or no end
std::optional<Horizon> GetHorizon(const Scenario& scenario, const RunLimits& limits);

/// \return how many of a run's requests are made before that simulated time in seconds
uint64_t CountRequestsBefore(const Scenario& scenario, uint64_t seed, double time);

} // namespace ns3::coopcache

#endif // COOP_RUN_LENGTH_H
