// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/caching/strategies/on-path-strategy.h"
#include "model/engine/miss-ratio-curve.h"
#include "model/results/tables.h"
#include "model/scenario/loading/load-scenario.h"
#include "model/scenario/traces/trace-survey.h"
#include "test/engine/replays.h"
#include "test/harness.h"

#include "ns3/coop-request-engine.h"

#include <cstdlib>
#include <filesystem>

namespace ns3::coopcache
{

namespace
{

using test::DrawTrace;
using test::OneCache;

COOP_TEST("curve", TheCurveHasTheMissesOfLruAtEachCapacity)
{
    Scenario scenario = LoadScenario(OneCache(DrawTrace(1, 6000, 300)));
    for (const bool inBytes : {false, true})
    {
        const std::vector<CurvePoint> curve = ComputeLruCurve(scenario, 0, {{}, 1000}, inBytes);
        COOP_CHECK(curve.size() > 100 && curve[0].capacity == (inBytes ? 100 : 1));
        for (const auto& [capacity, missRatio, byteMissRatio] : curve)
        {
            test::SetContext(Concat(capacity));
            scenario.caches[0].capacity = {capacity, inBytes};
            const Metrics metrics = RunRequests(scenario, {{{}, 1000}, {"lce"}});
            COOP_NEAR(missRatio, 1 - metrics.cacheHits / 5000.0);
            COOP_NEAR(byteMissRatio, 1 - 1.0 * metrics.hitBytes / metrics.bytes);
        }
    }
}

COOP_TEST("curve", ASampleKeepsWholeObjectsAndPredictsTheCurve)
{
    ScenarioOptions options = OneCache(DrawTrace(2, 200'000, 40'000), "4000");
    const Scenario whole = LoadScenario(options);
    options.sample = 0.1;
    const Scenario sample = LoadScenario(options);
    COOP_EQUAL(sample.caches[0].capacity.amount, 400U);
    COOP_WITHIN(sample.catalog.GetNObjects(), 0.1 * whole.catalog.GetNObjects(), 0.05);
    for (ObjectId object = 0; object < sample.catalog.GetNObjects(); ++object)
    {
        COOP_WITHIN(sample.demand.GetTotal(object),
                    whole.demand.GetTotal(whole.catalog.GetObject(sample.catalog.GetName(object))),
                    0.001);
    }
    const double missRatio = 1 - RunRequests(whole, {{}, {"lce"}}).cacheHits / 2e5;
    const std::vector<CurvePoint> curve = ComputeLruCurve(sample, 0, {}, false);
    const auto point = std::find_if(curve.begin(), curve.end(), [](const CurvePoint& each) {
        return each.capacity == 4000;
    });
    COOP_CHECK(point != curve.end());
    COOP_WITHIN(point->missRatio, missRatio, 0.04);
}

} // namespace

} // namespace ns3::coopcache
