// SPDX-License-Identifier: GPL-2.0-only

// The time that auto needs to certify a plan for latency, at loads that the plan for delay cannot
// carry.

#include "benchmark.h"
#include "model/base/deadline.h"

#include "ns3/coop-planner.h"

#include <array>
#include <cstdio>

namespace ns3::coopcache
{

namespace
{

struct Row
{
    const char* map;
    uint32_t objects;
    const char* capacity;
    const char* sizes;
    double overload; //!< The load of the busiest link under the plan for delay
    double gap;
};

constexpr std::array<Row, 8> ROWS{{{"3967", 1000, "10", "fixed", 1.1, 0.02},
                                   {"3967", 1000, "10", "fixed", 1.6, 0.02},
                                   {"3967", 1000, "100", "fixed", 1.3, 0.02},
                                   {"3967", 1000, "2MB", "lognormal:1", 1.3, 0.02},
                                   {"1239", 10'000, "10", "fixed", 1.1, 0.03},
                                   {"1239", 10'000, "30", "fixed", 1.3, 0.03},
                                   {"1239", 10'000, "100", "fixed", 1.3, 0.03},
                                   {"1239", 10'000, "3MB", "lognormal:1", 1.3, 0.03}}};

void
Run(const std::vector<std::string>& arguments)
{
    if (arguments.size() != 1)
    {
        throw Error("give the folder of Rocketfuel's latency maps");
    }
    std::puts("Links of 100 Mbit/s and objects of 100 kB. Seconds are from the file to the plan.\n"
              "Map   Objects  Capacity  Sizes        Delay plan's load  Latency plan's load    Gap "
              " Seconds");
    for (const Row& row : ROWS)
    {
        ScenarioOptions options{arguments[0] + '/' + row.map + ".latencies.intra", 100e6};
        options.originRate = 10e9;
        options.objects = row.objects;
        options.objectSize = 100'000;
        options.sizes = row.sizes;
        options.capacity = Capacity::Parse(row.capacity);
        options.rateSpread = 0.5;
        PlanOptions wanted;
        wanted.gap = row.gap;
        options.rate =
            row.overload /
            Solve(MakeProblem(LoadScenario(options)), wanted).evaluation.latency.linkUtilization;

        wanted.objective = "latency";
        wanted.timeLimit = 120;
        const Deadline clock;
        std::printf("%-5s %7u %9s  %-12s %16.0f%% ",
                    row.map,
                    row.objects,
                    row.capacity,
                    row.sizes,
                    100 * row.overload);
        try
        {
            const Solution solution = Solve(MakeProblem(LoadScenario(options)), wanted);
            std::printf("%19.0f%% %5.2f%% %8.1f\n",
                        100 * solution.evaluation.latency.linkUtilization,
                        100 * solution.GetGap().value(),
                        clock.GetElapsed());
        }
        catch (const Error& error)
        {
            std::puts(error.what());
        }
    }
}

const bool g_registered = Registry<Benchmark>::Add(
    {"congestion", "FOLDER: auto with the latency objective on overloaded Rocketfuel maps", Run});

} // namespace

} // namespace ns3::coopcache
