// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SEEDS_H
#define COOP_SEEDS_H

#include "ns3/random-variable-stream.h"
#include "ns3/rng-seed-manager.h"

namespace ns3::coopcache
{

/// \return a value for PlanOptions::seed that follows RngSeed and RngRun
inline uint64_t
GetPlanSeed()
{
    return (uint64_t{RngSeedManager::GetSeed()} << 32) ^ RngSeedManager::GetRun();
}

/// \return a seed for the generators in the layers that do not use ns-3. It follows RngSeed, RngRun
/// and the variable's stream.
inline uint64_t
DrawSeed(UniformRandomVariable& random)
{
    const auto high = static_cast<uint64_t>(random.GetValue(0, 0x1p32));
    return high << 32 | static_cast<uint64_t>(random.GetValue(0, 0x1p32));
}

} // namespace ns3::coopcache

#endif // COOP_SEEDS_H
