// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "test/harness.h"

#include "ns3/coop-request-engine.h"
#include "ns3/coop-strategy.h"

#include <algorithm>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

COOP_TEST("che", CheIsCloseOnANetwork)
{
    ScenarioOptions options{"tree:3,3"};
    options.capacity = {40};
    options.clientsAtLeaves = true;
    const Scenario scenario = LoadScenario(options);
    // Under lce, the misses that reach a higher cache are not independent, as the formula takes
    // them to be.
    for (const std::string strategy : {"edge", "hash-symmetric", "lce"})
    {
        const double tolerance = strategy == "lce" ? 0.15 : 0.01;
        COOP_WITHIN(RunRequests(scenario, {{400'000, 20'000}, {strategy}}).cacheHits / 4e5,
                    PredictHitRatio(scenario, {strategy}),
                    tolerance);
    }
    COOP_REFUSES(PredictHitRatio(scenario, {"lcd"}), "is for lru with edge");
}

} // namespace

} // namespace ns3::coopcache
