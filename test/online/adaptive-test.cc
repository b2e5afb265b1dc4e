// SPDX-License-Identifier: GPL-2.0-only

// The strategies that value copies by what they save.

#include "model/caching/caching-options.h"
#include "test/network/worlds.h"

#include "ns3/coop-request-engine.h"
#include "ns3/coop-strategy.h"

namespace ns3::coopcache
{

namespace
{

double
MeasureRoundTrip(const Scenario& scenario, const RequestRun& run)
{
    return RunRequests(scenario, run).roundTripMs.GetMean().value();
}

double
MeasureBestBaseline(const Scenario& scenario,
                    const RunLimits& limits,
                    std::optional<double> ttl = {})
{
    double best = INFINITY;
    for (CachingOptions baseline : ListBaselines(true))
    {
        baseline.ttl = ttl;
        best = std::min(best, MeasureRoundTrip(scenario, {limits, baseline}));
    }
    return best;
}

COOP_TEST("adaptive", ComesCloseToTheCertifiedPlan)
{
    ScenarioOptions options;
    options.capacity = Capacity{10};
    options.objects = 300;
    for (const std::optional<double> overlap : {std::optional<double>(), std::optional(0.5)})
    {
        options.overlap = overlap;
        const Scenario scenario = LoadScenario(options);
        const RunLimits limits{50'000, 100'000};
        COOP_AT_MOST(
            MeasureRoundTrip(scenario, {limits, {"adaptive"}}),
            1.04 * MeasureRoundTrip(scenario, {limits, {}, Solve(MakeProblem(scenario)).plan}));
    }
}

COOP_LONG_TEST("adaptive", BeatsEveryBaselineWithEachFeature)
{
    const RunLimits limits{20'000, 20'000};
    for (const std::string feature : {"shots", "sizes", "chunks", "ttl", "updates", "origins"})
    {
        test::SetContext(feature);
        ScenarioOptions options;
        options.capacity = Capacity::Parse("200kB");
        options.sizes = feature == "sizes" || feature == "chunks" ? "lognormal:1" : "fixed";
        options.chunkSize = feature == "chunks" ? std::optional(8000) : std::nullopt;
        options.updateRate = feature == "updates" ? 0.005 : 0;
        options.origins = feature == "origins" ? 3 : 1;
        Scenario scenario = LoadScenario(options);
        scenario.shotNoise =
            feature == "shots" ? std::optional(ShotNoise{100, 2000}) : std::nullopt;
        const std::optional<double> ttl = feature == "ttl" ? std::optional(200) : std::nullopt;
        COOP_AT_MOST(MeasureRoundTrip(scenario, {limits, {"adaptive", "lru", ttl}}),
                     0.97 * MeasureBestBaseline(scenario, limits, ttl));
    }
}

COOP_TRANSPORT_TEST("adaptive", ForLatencyItKeepsAThinLinkClear)
{
    // The two caches are 1 ms apart, over a link on which an object takes 80 ms.
    ScenarioOptions options{
        test::WriteFile("map.txt", "a b 1ms 1Mbps\na core 5ms 1Gbps\nb core 5ms 1Gbps\n")};
    options.origin = "core";
    options.objects = 20;
    options.capacity = Capacity{4};
    const Scenario scenario = LoadScenario(options);
    std::map<std::string, Metrics> runs;
    for (const char* objective : {"delay", "latency"})
    {
        runs[objective] =
            test::World(scenario, {{"Strategy", "adaptive"}, {"Objective", objective}})
                .experiment.Run({300, 2000});
    }
    COOP_CHECK(runs["delay"].linkBytes[0] > 100'000 && runs["latency"].linkBytes[0] == 0);
    COOP_AT_MOST(runs["latency"].latencyMs.GetMean().value(),
                 0.8 * runs["delay"].latencyMs.GetMean().value());
}

COOP_TEST("adaptive", ForLatencyItMovesLoadOffABusyLink)
{
    // Alone, the link from a is the quicker way for b. At this rate it would be 96% full.
    ScenarioOptions options{test::WriteFile("map.txt", "a b 1ms 10Mbps\nb core 1ms 1Gbps\n")};
    options.origin = "core";
    options.cachesFile = test::WriteFile("caches.csv", "node,capacity\na,1\n");
    std::map<double, double> loads;
    for (const double rate : {10, 115})
    {
        options.demandFile =
            test::WriteFile("demand.csv", Concat("node,object,rate\na,o,1\nb,o,", rate, '\n'));
        const Metrics metrics =
            test::World(LoadScenario(options),
                        {{"Strategy", "adaptive"}, {"Objective", "latency"}, {"Engine", "flow"}})
                .experiment.Run({5000, 5000});
        loads[rate] = 8 * metrics.linkBytes[0] / metrics.linkSeconds / 10e6;
    }
    COOP_WITHIN(loads[10], 0.083, 0.1);
    COOP_CHECK(loads[115] > 0.4 && loads[115] < 0.8);
}

COOP_TEST("adaptive", LearnsFromMessagesThatAreCounted)
{
    ScenarioOptions options;
    options.capacity = Capacity{10};
    options.objects = 300;
    const Scenario scenario = LoadScenario(options);
    const auto run = [&](const std::string& reports, const std::string& summaries) {
        return test::World(scenario,
                           {{"Strategy", "adaptive"},
                            {"Engine", "flow"},
                            {"ReportPeriod", reports},
                            {"SummaryPeriod", summaries}})
            .experiment.Run({5000, 10'000});
    };
    const Metrics informed = run("0s", "0s");
    COOP_EQUAL(informed.controlBytes, 0U);
    for (const Metrics& metrics : {run("60s", "0s"), run("60s", "10s")})
    {
        COOP_CHECK(metrics.controlBytes > 11 * 8 * 5000 && metrics.failed == 0);
        COOP_WITHIN(metrics.roundTripMs.GetMean().value(),
                    informed.roundTripMs.GetMean().value(),
                    0.2);
    }
}

COOP_TEST("adaptive", PathReplicationKeepsTheHighestAverages)
{
    // n0 is 5 ms from n1, and that 20 ms from the origin. With a memory of 10 s, the three early
    // requests for a outweigh one for b at 4 s, but have faded below one for c at 60 s.
    ScenarioOptions options{"path:2"};
    options.origin = "n1";
    options.cachesFile = test::WriteFile("caches.csv", "node,capacity\nn0,1\n");
    options.traceFile = test::WriteFile(
        "trace.csv",
        "time,object,node\n1,a,n0\n2,a,n0\n3,a,n0\n4,b,n0\n5,a,n0\n60,c,n0\n61,c,n0\n62,a,n0\n");
    RequestRun run{{}, {"greedy-path-replication"}};
    run.caching.parameters["averagingTime"] = "10s";
    std::string hits;
    run.onRequest = [&](const RequestRecord& record) { hits += record.fromCache ? 'H' : 'm'; };
    const Metrics metrics = RunRequests(LoadScenario(options), run);
    COOP_EQUAL(hits, "mHHmHmHm");
    COOP_EQUAL(metrics.controlMessages, 2 * metrics.cacheHits);
}

/// Leaves a copy only once a request has taken more than 30 ms.
class AfterASlowRequest : public RequestStrategy
{
  public:
    AfterASlowRequest(CacheNetwork& network, const CachingOptions& /* options */)
        : m_network(network)
    {
    }

    void Route(RequestRoute& route) override
    {
        m_network.AddCachesOnRoute(route, route.source);
    }

    bool Keeps(const RequestRoute& route, size_t /* stop */, size_t /* server */) override
    {
        return m_slow.count(route.request.object) > 0;
    }

    void OnDone(const RequestRecord& record) override
    {
        if (record.latencyMs > 30)
        {
            m_slow.insert(record.object);
        }
    }

  private:
    CacheNetwork& m_network;
    std::set<ObjectId> m_slow;
};

COOP_TRANSPORT_TEST("adaptive", AStrategyHearsHowRequestsEnd)
{
    if (!Registry<Strategy>::Find(
            "after-a-slow-request")) // only now, so that other suites do not see it
    {
        Registry<Strategy>::Add(
            {"after-a-slow-request", "Only for this test", Strategy::Make<AfterASlowRequest>});
    }
    ScenarioOptions options{"path:1"};
    options.capacity = Capacity{1};
    options.traceFile = test::WriteFile("trace.csv", "time,object\n1,a\n2,a\n3,a\n");
    const Scenario scenario = LoadScenario(options);
    for (const RunLimits& limits : {RunLimits{}, RunLimits{std::nullopt, 2, std::nullopt, 0}})
    {
        COOP_EQUAL(RunRequests(scenario, {limits, {"after-a-slow-request"}}).cacheHits, 1U);
        COOP_EQUAL(test::World(scenario, {{"Strategy", "after-a-slow-request"}})
                       .experiment.Run(limits)
                       .cacheHits,
                   1U);
    }
}

} // namespace

} // namespace ns3::coopcache
