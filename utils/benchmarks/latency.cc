// SPDX-License-Identifier: GPL-2.0-only

// Plans for latency against plans for delay and reactive caches, measured with packets.

#include "benchmark.h"
#include "model/scenario/text.h"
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
struct Method
{
    const char* name;
    const char* attribute;
    const char* value;
};

/// The first is the one that the others are compared with.
constexpr std::array<Method, 5> METHODS{{{"latency", "Objective", "latency"},
                                         {"delay", "Objective", "delay"},
                                         {"local", "Algorithm", "local-popularity"},
                                         {"lce", "Strategy", "lce"},
                                         {"lcd", "Strategy", "lcd"}}};

/// What all runs so far have shown.
struct Tally
{
    std::vector<double> ratios; //!< The latency plan's measured mean / the best other method's
    std::vector<double> errors; //!< The errors of the predictions, where no link is over 70% full
};

/// Runs each method, and prints a row of their mean latencies with the plans' predictions.
void
Compare(const std::string& name, const Scenario& scenario, const RunLimits& limits, Tally& tally)
{
    std::printf("%-28s", name.c_str());
    std::vector<double> means;
    for (const Method& method : METHODS)
    {
        Experiment experiment(scenario);
        experiment.GetController()->SetAttribute(method.attribute, StringValue(method.value));
        const Metrics metrics = experiment.Run(limits);
        const LatencyPrediction planned =
            experiment.GetController()->GetSolution().evaluation.latency;
        Simulator::Destroy();

        means.push_back(metrics.latencyMs.GetMean().value());
        std::printf(" %8.1f%s", means.back(), metrics.failed > 0 ? "!" : " ");
        if (std::string_view(method.attribute) != "Strategy")
        {
            std::printf("(%7.1f %4.0f%%)",
                        planned.meanMs.value_or(INFINITY),
                        100 * planned.linkUtilization);
        }
        if (planned.meanMs && planned.linkUtilization <= 0.7)
        {
            tally.errors.push_back(*planned.meanMs / means.back() - 1);
        }
    }
    tally.ratios.push_back(means[0] / *std::min_element(means.begin() + 1, means.end()));
    std::printf(" %6.3f\n", tally.ratios.back());
}

void
PrintHeader()
{
    std::printf("Measured mean latency in ms (planned latency, planned load of the busiest link). "
                "A ! marks failed requests.\n%-28s",
                "");
    for (const Method& method : METHODS)
    {
        std::printf(" %8s %*s",
                    method.name,
                    std::string_view(method.attribute) == "Strategy" ? 0 : 15,
                    "");
    }
    std::puts("  ratio");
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
    PrintHeader();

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
    PrintHeader();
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

const bool g_cases = Registry<Benchmark>::Add(
    {"latency",
     "FOLDER: plans for latency beside four other methods, on the example networks",
     RunCases});

const bool g_maps = Registry<Benchmark>::Add(
    {"maps", "FILE...: the same on maps with link rates, at three loads and sizes each", RunMaps});

} // namespace

} // namespace ns3::coopcache
