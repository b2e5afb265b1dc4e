// SPDX-License-Identifier: GPL-2.0-only

// What it costs to follow a script that keeps changing the delays of its links.

#include "benchmark.h"
#include "model/base/deadline.h"
#include "model/base/hash.h"

#include "ns3/channel.h"
#include "ns3/coop-experiment.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <cstdio>

namespace ns3::coopcache
{

namespace
{

/// Gives each link a delay within 30% of the map's, and does so again after a tenth of a second.
void
Shake(const Experiment* experiment, const Topology* topology, uint64_t step)
{
    const std::vector<Link>& links = topology->GetLinks();
    for (size_t link = 0; link < links.size(); ++link)
    {
        const double ms = links[link].delayMs * (0.7 + 0.6 * ToFraction(Hash(step, link)));
        experiment->GetDevices().Get(2 * link)->GetChannel()->SetAttribute(
            "Delay",
            TimeValue(Seconds(ms / 1e3)));
    }
    Simulator::Schedule(MilliSeconds(100), &Shake, experiment, topology, step + 1);
}

void
MeasureChanges(const std::vector<std::string>& /* arguments */)
{
    std::printf("%-10s %-7s %-9s %8s %10s %6s %6s %11s\n",
                "map",
                "engine",
                "method",
                "fixed s",
                "changing s",
                "ratio",
                "plans",
                "latency ms");
    for (const char* map : {"abilene", "tree:4,4", "tree:5,4"})
    {
        ScenarioOptions options{map};
        options.capacity = Capacity{5};
        options.objects = 200;
        options.rate = 2;
        const Scenario scenario = LoadScenario(options);
        for (const char* strategy : {"", "adaptive"})
        {
            for (const char* engine : {"flow", "packet"})
            {
                std::array<double, 2> seconds{};
                Metrics metrics;
                for (const bool changes : {false, true})
                {
                    const Deadline clock;
                    Experiment experiment(scenario);
                    experiment.GetController()->SetAttribute("Engine", StringValue(engine));
                    experiment.GetController()->SetAttribute("Strategy", StringValue(strategy));
                    if (changes)
                    {
                        Simulator::Schedule(MilliSeconds(100),
                                            &Shake,
                                            &experiment,
                                            &scenario.topology,
                                            uint64_t{0});
                    }
                    metrics = experiment.Run({std::nullopt, 0, 20.0});
                    Simulator::Destroy();
                    seconds.at(changes ? 1 : 0) = clock.GetElapsed();
                }
                std::printf("%-10s %-7s %-9s %8.2f %10.2f %6.1f %6.0f %11.2f\n",
                            map,
                            engine,
                            *strategy == 0 ? "auto" : strategy,
                            seconds[0],
                            seconds[1],
                            seconds[1] / seconds[0],
                            1.0 * metrics.plans,
                            metrics.latencyMs.GetMean().value_or(0));
            }
        }
    }
}

const bool g_registered = Registry<Benchmark>::Add(
    {"changing",
     "A script that changes every link ten times a second, against one that does not",
     MeasureChanges});

} // namespace

} // namespace ns3::coopcache
