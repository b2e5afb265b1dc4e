// SPDX-License-Identifier: GPL-2.0-only

// Spatial sampling, as in Waldspurger, Park, Garthwaite and Ahmad, "Efficient MRC construction with
// SHARDS", and Waldspurger, Saemundsson, Ahmad and Park, "Cache modeling and optimization using
// miniature simulations".

#include "sample.h"

#include "capacities.h"
#include "model/base/text.h"
#include "model/scenario/chunks.h"
#include "model/scenario/traces/trace-survey.h"

#include <cmath>

namespace ns3::coopcache
{

void
ApplySample(Scenario& scenario)
{
    if (scenario.sample >= 1)
    {
        return;
    }
    size_t kept = 0;
    for (ObjectId object = 0; object < scenario.catalog.GetNWholeObjects(); ++object)
    {
        if (IsInSample(scenario.catalog, object, scenario.sample))
        {
            ++kept;
            continue;
        }
        for (const ObjectId chunk : ListChunks(scenario.catalog, object))
        {
            scenario.demand.Scale(chunk, 0);
            for (auto& [name, demand] : scenario.periods)
            {
                demand.Scale(chunk, 0);
            }
        }
    }
    const auto shrink = [&scenario](Capacity& capacity) {
        if (capacity.amount != Capacity::UNLIMITED)
        {
            capacity.amount = std::llround(capacity.amount * scenario.sample);
        }
    };
    ForEachCapacity(scenario, shrink);
    scenario.notices.push_back(
        "a sample of " + FormatPercent(scenario.sample) + " keeps " + Plural(kept, "object") +
        ", and the capacities are scaled to match; counts, bytes and loads are those of the "
        "sample" +
        (kept < 2000 ? ". So few objects give only rough hit ratios; try a larger --sample" : ""));
}

double
AdjustMissRatio(const Scenario& scenario, double missRatio)
{
    if (scenario.sample >= 1 || !scenario.traceSurvey)
    {
        return missRatio;
    }
    const double expected = scenario.sample * scenario.traceSurvey->allReads;
    return std::min(missRatio * scenario.traceRequests / expected, 1.0);
}

} // namespace ns3::coopcache
