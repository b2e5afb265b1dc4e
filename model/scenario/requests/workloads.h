// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_WORKLOADS_H
#define COOP_WORKLOADS_H

#include "ns3/coop-requests.h"

// Synthetic workloads. Each function throws Error on bad options.

namespace ns3::coopcache
{

/// Sets the demand, and the catalogue unless there is one, from Zipf's law as the options vary it.
void MakeZipfDemand(const ScenarioOptions& options, Scenario& scenario);

/// \return a function that draws sizes from the law in ScenarioOptions::sizes
std::function<uint64_t()> MakeSizeLaw(const std::string& law, uint64_t mean, uint64_t seed);

/**
 * \return Poisson arrivals at the demand's rates, each drawn in constant time; none if all are zero
 */
std::unique_ptr<RequestSource> MakePoissonRequests(const Demand& demand, uint64_t seed);

/// \return requests that come in shots, at the demand's rates in the long run
std::unique_ptr<RequestSource> MakeShotNoise(const Demand& demand,
                                             const ShotNoise& shots,
                                             uint64_t seed);

/// \return the demand without the requests of those nodes and objects for which the function holds
Demand DropDemand(const Demand& demand, const std::function<bool(NodeId, ObjectId)>& isDropped);

/// \return the nodes that request anything, in order
std::vector<NodeId> ListRequesters(const Demand& demand);

} // namespace ns3::coopcache

#endif // COOP_WORKLOADS_H
