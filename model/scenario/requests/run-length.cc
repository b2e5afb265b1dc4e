// SPDX-License-Identifier: GPL-2.0-only

#include "run-length.h"

#include "model/scenario/chunks.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

uint64_t
CountPacketWarmup(const RunLimits& limits)
{
    const uint64_t measured = limits.requests.value_or(2000);
    const uint64_t usual = std::max(std::min<uint64_t>(measured, 2000), measured / 5);
    return std::min(limits.warmup, limits.packetWarmup.value_or(usual));
}

std::optional<Horizon>
GetHorizon(const Scenario& scenario, const RunLimits& limits)
{
    const double rate = KeepFirstChunks(scenario.catalog, scenario.demand).GetTotal();
    const double available = scenario.traceFile.empty() ? INFINITY : 1.0 * scenario.traceRequests;
    const double measured =
        std::min({limits.requests ? 1.0 * *limits.requests : INFINITY,
                  available - limits.warmup,
                  limits.duration ? *limits.duration * rate - limits.warmup : INFINITY});
    return rate > 0 && measured > 0 && std::isfinite(measured)
               ? std::optional(Horizon{CountPacketWarmup(limits) / rate, measured / rate})
               : std::nullopt;
}

uint64_t
CountRequestsBefore(const Scenario& scenario, uint64_t seed, double time)
{
    uint64_t count = 0;
    for (const auto source = OpenRequests(scenario, seed, {{}, 0, time});
         const std::optional<Request> request = source->Next();)
    {
        count += request->time < time ? 1 : 0;
    }
    return count;
}

} // namespace ns3::coopcache
