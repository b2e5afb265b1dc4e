// SPDX-License-Identifier: GPL-2.0-only

// Where a plan's assumptions fail: on full links, and under real requests.

#include "finding.h"

#include "ns3/coop-experiment.h"
#include "ns3/coop-policy.h"
#include "ns3/coop-request-engine.h"
#include "ns3/coop-strategy.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace ns3::coopcache
{

namespace
{

Measurements
FillLinks(const std::vector<std::string>& /* arguments */)
{
    Measurements times("Load of the busiest link (%)", "Time (ms)");
    ScenarioOptions options;
    options.capacity = Capacity{20};
    options.linkRate = 20e6;
    for (const double rate : {6, 18, 30, 42, 48, 54, 57})
    {
        options.rate = rate;
        Experiment experiment(LoadScenario(options));
        const Metrics metrics = experiment.Run({20'000, 2000});
        const Evaluation planned = experiment.GetController()->GetSolution().evaluation;
        Simulator::Destroy();
        const double load =
            std::round(800 * *std::max_element(metrics.linkBytes.begin(), metrics.linkBytes.end()) /
                       metrics.linkSeconds / options.linkRate);
        times.Add("planned round trip", load, 2 * planned.meanDelayMs);
        if (planned.latency.linkUtilization < 0.95)
        {
            times.Add("planned latency", load, planned.latency.meanMs.value());
        }
        times.Add("mean latency", load, metrics.latencyMs.GetMean().value());
        times.Add("p95 latency", load, metrics.latencyMs.GetPercentile(95).value());
    }
    return times;
}

/// \return the pair of strategy and policy with the least round trip, of those that know neither
/// the future nor, unless it is allowed, where the copies are
std::pair<double, std::string>
FindBestReactive(const Scenario& scenario, const RunLimits& limits, bool findsCopies)
{
    std::pair<double, std::string> best{INFINITY, ""};
    for (const Strategy* strategy : Registry<Strategy>::GetAll())
    {
        for (const Policy* policy : Registry<Policy>::GetAll())
        {
            if (policy->name != "belady" && strategy->findsCopies == findsCopies &&
                (findsCopies || !policy->cooperates))
            {
                const Metrics metrics =
                    RunRequests(scenario, {limits, {strategy->name, policy->name}});
                best = std::min(
                    best,
                    {metrics.roundTripMs.GetMean().value(), strategy->name + '/' + policy->name});
            }
        }
    }
    return best;
}

Measurements
ReplayLog(const std::vector<std::string>& arguments)
{
    if (arguments.size() != 2)
    {
        throw Error("name the file of a topology, and that of a log");
    }
    Measurements times("Capacity (objects)", "Mean round trip (ms)");
    ScenarioOptions options{arguments[0]};
    options.traceFile = arguments[1];
    options.training = 0.5;
    for (const uint64_t capacity : {2, 5, 10, 20, 50, 100})
    {
        options.capacity = Capacity{capacity};
        const Scenario scenario = LoadScenario(options);
        const RunLimits limits{std::nullopt, scenario.trainingRequests};
        const auto add = [&](const char* name, const RequestRun& run) {
            times.Add(name, capacity, RunRequests(scenario, run).roundTripMs.GetMean().value());
        };
        add("plan for the first half", {limits, {}, Solve(MakeProblem(scenario)).plan});
        add("lce/lru", {limits, {"lce"}});
        for (const auto& [name, findsCopies] :
             {std::pair("best without a directory", false), {"best with a directory", true}})
        {
            const auto [roundTrip, pair] = FindBestReactive(scenario, limits, findsCopies);
            std::printf("At %3.0f, the %s is %s\n", 1.0 * capacity, name, pair.c_str());
            times.Add(name, capacity, roundTrip);
        }
    }
    return times;
}

const bool g_registered =
    Registry<Finding>::Add(
        {"full-links", "Planned against measured latency as links fill up", FillLinks}) &&
    Registry<Finding>::Add(
        {"real-log", "MAP LOG: a plan against the best reactive strategy", ReplayLog});

} // namespace

} // namespace ns3::coopcache
