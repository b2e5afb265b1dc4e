// SPDX-License-Identifier: GPL-2.0-only

// The evaluator's prediction of latency, against closed forms.

#include "model/placement/evaluation/load-warnings.h"
#include "test/harness.h"

#include "ns3/coop-planner.h"

namespace ns3::coopcache
{

namespace
{

constexpr NodeId CLIENT = 0;
constexpr NodeId ORIGIN = 1;

/// A client that asks an origin over one link of 10 ms, for objects of these sizes at equal rates.
Scenario
MakeOneLink(double bitRate, double requestRate, const std::vector<uint64_t>& sizes)
{
    Scenario scenario;
    scenario.topology.AddNode("client");
    scenario.topology.AddNode("origin");
    scenario.topology.AddLink({CLIENT, ORIGIN, 10, bitRate});
    for (const uint64_t size : sizes)
    {
        const ObjectId object =
            scenario.catalog.Add(std::to_string(scenario.catalog.GetNObjects()), {size, ORIGIN});
        scenario.demand.Add(CLIENT, object, requestRate / sizes.size());
    }
    return scenario;
}

LatencyPrediction
Predict(const Scenario& scenario)
{
    return Evaluate(MakeProblem(scenario), {}).latency;
}

/// \return the ms that an object takes on a link, in packets of 1,448 bytes with 42 of headers
double
GetSendingMs(double size, double bitRate)
{
    return size * (1 + 42 / 1448.0) * 8e3 / bitRate;
}

COOP_TEST("latency-model", AnIdleTransferIsRoundTripPlusTransmission)
{
    for (const uint64_t size : {10'000, 1'000'000})
    {
        COOP_WITHIN(Predict(MakeOneLink(1e7, 1e-6, {size})).meanMs.value(),
                    20 + GetSendingMs(size, 1e7),
                    0.005);
    }
}

COOP_TEST("latency-model", TheWindowLimitsALongFatPath)
{
    // Ten windows of 4 MiB need ten round trips, and the last takes 0.35 ms to send.
    COOP_WITHIN(Predict(MakeOneLink(1e11, 1e-6, {40 << 20})).meanMs.value(), 200.35, 0.001);
}

COOP_TEST("latency-model", BurstsOfOneSizeWaitAsInMD1)
{
    const double sending = GetSendingMs(14'480, 1e7);
    for (const double load : {0.2, 0.5, 0.8})
    {
        const LatencyPrediction prediction =
            Predict(MakeOneLink(1e7, 1e3 * load / sending, {14'480}));
        COOP_WITHIN(prediction.linkUtilization, load, 0.01);
        const double u = prediction.linkUtilization;
        COOP_WITHIN(prediction.meanMs.value(), 20 + sending * (1 + u / (2 * (1 - u))), 0.01);
        COOP_EQUAL(prediction.busiestLink, "origin -> client");
    }
}

COOP_TEST("latency-model", MixedSizesShareALinkAsAProcessor)
{
    const double sending = GetSendingMs(280'000, 1e7);
    const LatencyPrediction prediction =
        Predict(MakeOneLink(1e7, 600 / sending, {40'000, 40'000, 40'000, 1'000'000}));
    COOP_WITHIN(prediction.meanMs.value(), 20 + sending / (1 - 0.6), 0.02);
}

COOP_TEST("latency-model", AServerSharesItsRate)
{
    // Each object takes 100 ms alone, and the server is 70% busy.
    Scenario scenario = MakeOneLink(1e13, 7, {1'000'000});
    scenario.originServiceRates[ORIGIN] = 8e7;
    const LatencyPrediction prediction = Predict(scenario);
    COOP_WITHIN(prediction.meanMs.value(), 20 + 100 / (1 - 0.7), 0.001);
    COOP_NEAR(prediction.serverUtilization, 0.7);
    COOP_EQUAL(prediction.busiestServer, "the origin at 'origin'");
}

COOP_TEST("latency-model", ALocalHitCrossesTheLastMile)
{
    Scenario scenario = MakeOneLink(1e7, 500, {100'000});
    scenario.caches.push_back({CLIENT, {1}});
    scenario.lastMiles[CLIENT] = {4, 8e6};
    Plan plan;
    plan.placement.Add(CLIENT, 0);
    const LatencyPrediction prediction = Evaluate(MakeProblem(scenario), plan).latency;
    COOP_NEAR(prediction.meanMs.value(), 2 * 4 + 100);
    COOP_CHECK(prediction.busiestLink.empty() && prediction.linkUtilization == 0);
}

COOP_TEST("latency-model", SlowStartCountsOnceInARun)
{
    // 100 segments go in windows of 10, 20, 40 and 30: three waits, and one more for the handshake.
    Scenario scenario = MakeOneLink(1e12, 1, {144'800});
    COOP_WITHIN(Predict(scenario).meanMs.value(), 20, 0.001);
    scenario.horizon = Horizon{0, 40};
    COOP_WITHIN(Predict(scenario).meanMs.value(), 20 + 4 * 20 / 40.0, 0.001);
    scenario.horizon = Horizon{30, 40};
    COOP_WITHIN(Predict(scenario).meanMs.value(), 20, 0.001);
}

COOP_TEST("latency-model", OverloadHasNoMean)
{
    COOP_CHECK(!Predict(MakeOneLink(1e7, 13, {100'000})).meanMs);
    Scenario scenario = MakeOneLink(1e9, 13, {100'000});
    COOP_CHECK(Predict(scenario).meanMs.has_value());
    scenario.originServiceRates[ORIGIN] = 1e7;
    COOP_CHECK(!Predict(scenario).meanMs);
}

COOP_TEST("latency-model", WarnsOfLoadAndOfLongTransfers)
{
    const auto warn = [](double bitRate, double requestRate) {
        const Solution solution{
            "auto",
            {},
            Evaluate(MakeProblem(MakeOneLink(bitRate, requestRate, {100'000})), {})};
        const std::vector<std::string> warnings =
            ListLoadWarnings(solution, {"AUTO", "LATENCY", "LIMIT", "FILL", "FOLLOW"});
        return warnings.empty() ? "" : warnings[0];
    };
    COOP_EQUAL(warn(1e9, 100), "");
    COOP_CONTAINS(warn(1e9, 1000), "the link origin -> client to 82.6% of its rate");
    COOP_CONTAINS(warn(1e9, 1000), "LATENCY plans for that");
    COOP_CONTAINS(warn(1e9, 2000), "there is no mean latency");
    COOP_CONTAINS(warn(1e7, 0.1), "to the mean round trip of 20 ms");
}

} // namespace

} // namespace ns3::coopcache
