// SPDX-License-Identifier: GPL-2.0-only

#include "model/online/forecast/mixture.h"
#include "model/online/forecast/request-counts.h"
#include "model/online/push-window.h"
#include "model/scenario/requests/workloads.h"
#include "test/harness.h"

#include "ns3/coop-requests.h"

#include <algorithm>
#include <complex>
#include <numeric>
#include <set>

namespace ns3::coopcache
{

namespace
{

COOP_TEST("workloads", ZipfMandelbrotIsDrawnAsItsLawSays)
{
    ScenarioOptions options{"path:2"};
    options.objects = 3;
    options.zipf = 1;
    options.zipfShift = 2;
    const Scenario scenario = LoadScenario(options);
    std::vector<double> counts(3);
    for (const auto source = OpenRequests(scenario, 1, {470'000});
         const auto request = source->Next();)
    {
        ++counts.at(request->object);
    }
    // 1/3 : 1/4 : 1/5
    COOP_WITHIN(counts[0], 200'000, 0.01);
    COOP_WITHIN(counts[1], 150'000, 0.01);
    COOP_WITHIN(counts[2], 120'000, 0.01);
}

COOP_TEST("workloads", NodeRatesScatterAboutTheirMean)
{
    ScenarioOptions options{"tree:2,2000"};
    options.origin = "n0";
    options.objects = 1;
    options.rate = 3;
    options.rateSpread = 1;
    std::vector<double> rates;
    for (const NodeRate& client : LoadScenario(options).demand.GetRates(0))
    {
        rates.push_back(client.rate);
    }
    std::sort(rates.begin(), rates.end());
    COOP_NEAR(std::accumulate(rates.begin(), rates.end(), 0.0), 3 * 2001);
    COOP_WITHIN(rates[1683] / rates[317], std::exp(2), 0.1); // one sigma to either side
}

COOP_TEST("workloads", ClientsShareTheOverlap)
{
    ScenarioOptions options{"path:3"};
    options.objects = 10;
    options.overlap = 0.4;
    const Demand demand = LoadScenario(options).demand;
    COOP_EQUAL(demand.GetNObjects(), 4U + 3 * 6);
    std::vector<std::vector<double>> rates(3);
    for (ObjectId object = 0; object < demand.GetNObjects(); ++object)
    {
        COOP_EQUAL(demand.GetRates(object).size(), object < 4 ? 3U : 1U);
        for (const auto& [node, rate] : demand.GetRates(object))
        {
            rates[node].push_back(rate);
        }
    }
    COOP_CHECK(rates[0] != rates[1] &&
               std::is_permutation(rates[0].begin(), rates[0].end(), rates[1].begin()));
    COOP_CHECK(std::is_permutation(rates[2].begin(),
                                   rates[2].end(),
                                   ZipfPopularity(10, 0.8).begin(),
                                   test::IsNear));
}

COOP_TEST("workloads", SizeLawsHaveTheirMeansAndMedians)
{
    for (const auto& [law, median] : {std::pair("fixed", 1.0),
                                      std::pair("uniform", 1.0),
                                      std::pair("exponential", std::log(2)),
                                      std::pair("lognormal:1", std::exp(-0.5)),
                                      std::pair("pareto:3", std::cbrt(2) * 2 / 3)})
    {
        test::SetContext(law);
        std::vector<uint64_t> sizes(100'000);
        std::generate(sizes.begin(), sizes.end(), MakeSizeLaw(law, 10'000, 1));
        std::sort(sizes.begin(), sizes.end());
        COOP_WITHIN(std::accumulate(sizes.begin(), sizes.end(), 0.0), 1e9, 0.02);
        COOP_WITHIN(sizes[50'000], 10'000 * median, 0.02);
    }
    COOP_REFUSES(MakeSizeLaw("pareto:1", 1, 1), "ALPHA above 1");
}

COOP_TEST("workloads", ShotsKeepTheMeanRatesAndFade)
{
    ScenarioOptions options{"path:1"};
    options.objects = 2000;
    options.zipf = 0;
    options.rate = 50;
    Scenario scenario = LoadScenario(options);
    scenario.shotNoise = {10, 4000};
    std::map<ObjectId, std::vector<double>> times;
    double last = 0;
    double early = 0;
    for (const auto source = OpenRequests(scenario, 1, {{}, 0, 3500});
         const auto request = source->Next();)
    {
        COOP_AT_MOST(last, request->time);
        times[request->object].push_back(last = request->time);
    }
    // A shot has 100 requests, and all but 1 / e of them come within its life.
    double count = 0;
    for (const auto& [object, each] : times)
    {
        count += each.size();
        early += std::lower_bound(each.begin(), each.end(), each[0] + 10) - each.begin();
    }
    COOP_WITHIN(count, 50 * 3500, 0.07);
    COOP_WITHIN(count / times.size(), 100, 0.04);
    COOP_WITHIN(early / count, 1 - std::exp(-1), 0.02);
}

COOP_TEST("workloads", ObjectsSpreadOverOrigins)
{
    ScenarioOptions options{"path:5"};
    options.origin = "n0;n4";
    const Scenario listed = LoadScenario(options);
    COOP_EQUAL(listed.topology.GetNames()[listed.catalog[2].origin], "origin@n0");
    COOP_EQUAL(listed.topology.GetNames()[listed.catalog[3].origin], "origin@n4");
    options.origin = "";
    options.origins = 3;
    COOP_EQUAL(LoadScenario(options).topology.GetNNodes(), 8U);
}

COOP_TEST("workloads", TrainingSeesOnlyTheFirstPart)
{
    ScenarioOptions options{"path:1"};
    options.traceFile = test::WriteFile("trace.csv", "time,object\n0,a\n1,b\n4,a\n5,c\n6,c\n7,c\n");
    options.training = 0.5;
    const Scenario scenario = LoadScenario(options);
    COOP_CHECK(scenario.trainingRequests == 3 && scenario.catalog.GetNObjects() == 3);
    COOP_CHECK(scenario.demand.GetTotal(0) == 0.5 && scenario.demand.GetTotal(1) == 0.25 &&
               !scenario.demand.IsRequested(2));
}

COOP_TEST("workloads", TheDailyCyclePeaksInEachNodesEvening)
{
    ScenarioOptions options;
    options.capacity = Capacity{1};
    options.rate = 0.1;
    Scenario scenario = LoadScenario(options);
    scenario.dailyCycle = 0.8;
    std::map<NodeId, std::complex<double>> sums;
    double count = 0;
    for (const auto source = OpenRequests(scenario, 1, {std::nullopt, 0, 86'400});
         const auto request = source->Next();
         ++count)
    {
        sums[request->node] += std::polar(1.0, 2 * M_PI * request->time / 86'400);
    }
    COOP_WITHIN(count, 11 * 8640, 0.01);
    // 20:00 at 74 degrees west is 00:56 in UTC, and at 122 degrees west it is 04:09.
    for (const auto& [city, hour] : {std::pair("NewYork", 0.93), std::pair("Seattle", 4.16)})
    {
        const std::complex<double> sum = sums[scenario.topology.GetNode(city)];
        COOP_AT_MOST(std::abs(std::arg(sum) * 12 / M_PI - hour), 0.25);
        COOP_WITHIN(2 * std::abs(sum) / 8640, 0.8, 0.06);
    }
}

} // namespace

} // namespace ns3::coopcache
