// SPDX-License-Identifier: GPL-2.0-only

#include "model/caching/stores/bloom-filter.h"
#include "test/network/control-options.h"
#include "test/network/worlds.h"

#include <numeric>

namespace ns3::coopcache
{

namespace
{

using test::MakeOptions;

COOP_TEST("summaries", ABloomFilterErrsAsTheFormulaSays)
{
    std::vector<ObjectId> objects(2000);
    std::iota(objects.begin(), objects.end(), 0);
    const BloomFilter filter(objects, 6, 1);
    int claimed = 0;
    for (ObjectId object = 0; object < 102'000; ++object)
    {
        COOP_CHECK(object >= 2000 || filter.MayHave(object));
        claimed += object >= 2000 && filter.MayHave(object);
    }
    COOP_WITHIN(claimed, 1e5 * std::pow(1 - std::exp(-4.0 / 6), 4), 0.1);
    COOP_EQUAL(filter.GetBytes(), 1508U);
}

COOP_TRANSPORT_TEST("summaries", FalseHitsCostTimeButNoHits)
{
    ScenarioOptions options = MakeOptions();
    options.objects = 800;
    options.capacity = {100};
    const auto measure = [&](const std::string& period, const std::string& bits) {
        test::World world(
            LoadScenario(options),
            {{"Algorithm", "greedy"}, {"SummaryPeriod", period}, {"SummaryBits", bits}});
        return world.experiment.Run({1500, 100});
    };
    const Metrics ideal = measure("0s", "8");
    const Metrics fine = measure("5s", "32");
    const Metrics coarse = measure("5s", "2");
    COOP_CHECK(ideal.falseHits == 0 && ideal.controlBytes == 0 && fine.falseHits == 0);
    COOP_CHECK(fine.cacheHits == ideal.cacheHits && coarse.cacheHits == ideal.cacheHits &&
               coarse.completed == 1500);
    COOP_CHECK(coarse.falseHits > 200 && coarse.latencyMs.GetMean() > fine.latencyMs.GetMean());
    // The content never changes, so each of 12 pairs exchanges one filter.
    COOP_EQUAL(fine.controlBytes, 12 * (8 + 400 + 40U));
}

} // namespace

} // namespace ns3::coopcache
