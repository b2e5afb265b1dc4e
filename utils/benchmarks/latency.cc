// SPDX-License-Identifier: GPL-2.0-only

// Plans for latency against plans for delay and reactive caches, measured with packets.

#include "benchmark.h"
#include "model/base/text.h"
#include "model/caching/caching-options.h"
#include "model/network/runs/runs.h"
#include "problems.h"

#include "ns3/coop-experiment.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <filesystem>

namespace ns3::coopcache
{

namespace
{

/// A way to run the caches, as attributes of the controller.
using Attributes = std::map<std::string, std::string>;

/// The plans, by name. The first is the one that all other methods are compared with.
const std::vector<std::pair<const char*, Attributes>> PLANS{
    {"latency", {{"Objective", "latency"}}},
    {"delay", {{"Objective", "delay"}}},
    {"local", {{"Algorithm", "local-popularity"}}}};

/// What one run has measured, and what its plan predicted.
struct Measured
{
    double meanMs;
    bool hasFailures;
    LatencyPrediction planned;
};

Measured
Measure(const Scenario& scenario, const RunLimits& limits, const Attributes& attributes)
{
    Experiment experiment(scenario);
    Controller& controller = *experiment.GetController();
    for (const auto& [name, value] : attributes)
    {
        controller.SetAttribute(name, StringValue(value));
    }
    DivertNotices(controller, [](const std::string& /* not for a table */) {});
    const Metrics metrics = experiment.Run(limits);
    const LatencyPrediction planned = controller.GetSolution().evaluation.latency;
    Simulator::Destroy();
    return {metrics.latencyMs.GetMean().value(), metrics.failed > 0, planned};
}

/// \return the mean latency and the name of the best baseline. All are tried with flows, and the
/// two fastest of them with packets.
std::pair<double, std::string>
MeasureBestBaseline(const Scenario& scenario, const RunLimits& limits)
{
    const auto measure = [&](const CachingOptions& method, const char* engine) {
        return Measure(
                   scenario,
                   limits,
                   {{"Strategy", method.strategy}, {"Policy", method.policy}, {"Engine", engine}})
            .meanMs;
    };
    std::multimap<double, CachingOptions> ranked;
    for (const CachingOptions& baseline : ListBaselines(SizesDiffer(scenario.catalog)))
    {
        ranked.emplace(measure(baseline, "flow"), baseline);
    }
    std::pair<double, std::string> best{INFINITY, ""};
    for (const CachingOptions& method : {ranked.begin()->second, std::next(ranked.begin())->second})
    {
        best = std::min(best, {measure(method, "packet"), NameMethod(method)});
    }
    return best;
}

/// What all runs so far have shown.
struct Tally
{
    bool hasAdaptive = false;   //!< Whether a last column has the strategy adaptive
    std::vector<double> ratios; //!< The latency plan's measured mean / the best other method's
    std::vector<double> errors; //!< The errors of the predictions, where no link is over 70% full
};

/// Runs each method, and prints a row of their mean latencies with the plans' predictions.
void
Compare(const std::string& name, const Scenario& scenario, const RunLimits& limits, Tally& tally)
{
    std::printf("%-28s", name.c_str());
    std::vector<double> means;
    for (const auto& [plan, attributes] : PLANS)
    {
        const auto [meanMs, hasFailures, planned] = Measure(scenario, limits, attributes);
        means.push_back(meanMs);
        std::printf(" %8.1f%s(%7.1f %4.0f%%)",
                    meanMs,
                    hasFailures ? "!" : " ",
                    planned.meanMs.value_or(INFINITY),
                    100 * planned.linkUtilization);
        if (planned.meanMs && planned.linkUtilization <= 0.7)
        {
            tally.errors.push_back(*planned.meanMs / means.back() - 1);
        }
    }
    const auto [baselineMs, baseline] = MeasureBestBaseline(scenario, limits);
    means.push_back(baselineMs);
    std::printf(" %8.1f %-28s", baselineMs, baseline.c_str());
    tally.ratios.push_back(means[0] / *std::min_element(means.begin() + 1, means.end()));
    std::printf(" %6.3f", tally.ratios.back());
    if (tally.hasAdaptive)
    {
        std::printf(
            " %9.1f",
            Measure(scenario, limits, {{"Strategy", "adaptive"}, {"Objective", "latency"}}).meanMs);
    }
    std::puts("");
}

void
PrintHeader(const Tally& tally)
{
    std::printf("Measured mean latency in ms (planned latency, planned load of the busiest link). "
                "A ! marks failed requests.\n%-28s",
                "");
    for (const auto& [plan, attributes] : PLANS)
    {
        std::printf(" %8s %14s", plan, "");
    }
    std::printf(" %-37s  ratio%s\n", "best baseline", tally.hasAdaptive ? "  adaptive" : "");
}

void
PrintTally(Tally tally)
{
    std::sort(tally.ratios.begin(), tally.ratios.end());
    std::sort(tally.errors.begin(), tally.errors.end());
    std::printf("The latency plan takes %.2f to %.2f times as long as the best other method, and "
                "%.2f in the median.\n",
                tally.ratios.front(),
                tally.ratios.back(),
                tally.ratios[tally.ratios.size() / 2]);
    if (const std::vector<double>& errors = tally.errors; !errors.empty())
    {
        std::printf("Of %zu plans that load no link above 70%%, %td are predicted within 15%%. The "
                    "error is %+.0f%% to %+.0f%%, and %+.0f%% in the median.\n",
                    errors.size(),
                    std::count_if(errors.begin(),
                                  errors.end(),
                                  [](double error) { return std::abs(error) <= 0.15; }),
                    100 * errors.front(),
                    100 * errors.back(),
                    100 * errors[errors.size() / 2]);
    }
}

void
RunCases(const std::vector<std::string>& arguments)
{
    if (arguments.size() != 1)
    {
        throw Error("give the folder examples/networks");
    }
    const std::string folder = arguments[0] + '/';
    Tally tally;
    tally.hasAdaptive = true;
    PrintHeader(tally);
    ScenarioOptions thin{folder + "thin.txt"};
    thin.origin = "core";
    thin.objectSize = 200'000;
    ScenarioOptions ring = thin;
    thin.originDelayMs = 5;
    thin.cachesFile = folder + "thin-caches.csv";
    thin.demandFile = folder + "thin-demand.csv";
    Compare("thin", LoadScenario(thin), {1000, 200}, tally);

    ring.topology = folder + "ring.txt";
    ring.cachesFile = folder + "ring-caches.csv";
    ring.objects = 200;
    Compare("ring, light load", LoadScenario(ring), {400, 600}, tally);
    ring.rate = 8;
    Compare("ring, heavy load", LoadScenario(ring), {600, 400}, tally);

    ScenarioOptions rediris{folder + "rediris.txt"};
    rediris.origin = "n16";
    rediris.capacity = Capacity{10};
    rediris.objects = 200;
    rediris.rate = 20;
    rediris.objectSize = 100'000;
    Compare("RedIRIS", LoadScenario(rediris), {2000, 4000, std::nullopt, 2000}, tally);
    PrintTally(tally);
}

void
RunMaps(const std::vector<std::string>& paths)
{
    if (paths.empty())
    {
        throw Error("give the files of maps that have link rates");
    }
    // A load is that of the busiest link under local-popularity. Sizes take turns from map to map.
    constexpr std::array loads{0.15, 0.4, 0.65};
    constexpr std::array<std::pair<uint64_t, uint64_t>, 3> sizesAndRequests{
        {{10'000, 8000}, {100'000, 2000}, {1'000'000, 600}}};
    Tally tally;
    PrintHeader(tally);
    for (size_t map = 0; map < paths.size(); ++map)
    {
        for (size_t level = 0; level < loads.size(); ++level)
        {
            const auto [size, requests] = sizesAndRequests[(map + level) % sizesAndRequests.size()];
            ScenarioOptions options{paths[map]};
            options.capacity = Capacity{10};
            options.objects = 200;
            options.objectSize = size;
            options.rate =
                loads[level] / Solve(MakeProblem(LoadScaled(options)), {"local-popularity"})
                                   .evaluation.latency.linkUtilization;
            Compare(Concat(std::filesystem::path(paths[map]).stem().string(),
                           ' ',
                           FormatPercent(loads[level]),
                           ' ',
                           size / 1000,
                           " kB"),
                    LoadScaled(options),
                    {requests, 10'000, std::nullopt, requests / 4},
                    tally);
        }
    }
    PrintTally(tally);
}

const bool g_cases = Registry<Benchmark>::Add({"latency",
                                               "FOLDER: plans for latency beside two other plans "
                                               "and the best baseline, on the example networks",
                                               RunCases});

const bool g_maps = Registry<Benchmark>::Add(
    {"maps", "FILE...: the same on maps with link rates, at three loads and sizes each", RunMaps});

} // namespace

} // namespace ns3::coopcache
