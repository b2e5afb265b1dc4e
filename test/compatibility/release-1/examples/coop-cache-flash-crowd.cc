// SPDX-License-Identifier: GPL-2.0-only

// A flash crowd on an ISP map: latency over time for a long epoch, a short epoch and doubling
// epochs.
//
// Pass a Rocketfuel latency map, such as --topology=3967.latencies.intra. Without one, the study
// runs on Abilene.

#include "ns3/coop-cache-module.h"
#include "ns3/core-module.h"

#include <cstdio>

using namespace ns3;
using namespace ns3::coopcache;

namespace
{

constexpr int CROWD = 20; // seconds from the start
constexpr int END = 60;
constexpr int STEP = 4;

/// At first, 50 objects are asked for. Then all clients turn to 200 new ones as well.
Scenario
MakeScenario(const std::string& topology)
{
    ScenarioOptions options;
    options.topology = topology;
    options.originDelayMs = 60;
    options.capacity = Capacity{}; // bandwidth is the limit, and not room
    options.objects = 50;
    options.objectSize = 1000;
    Scenario scenario = LoadScenario(options);
    const double rate = 2.0 * scenario.clients.size();
    for (const double share : ZipfPopularity(200, 0.6))
    {
        const ObjectId object =
            scenario.catalog.Add("news" + std::to_string(scenario.catalog.GetNObjects()),
                                 ObjectInfo(scenario.catalog[0]));
        scenario.events.push_back({CROWD, Event::FLASH, object, NO_NODE, NO_NODE, rate * share});
    }
    return scenario;
}

void
Keep(std::map<int, double>* latencies, const Sample& sample)
{
    (*latencies)[sample.time] = sample.metrics.latencyMs.GetMean().value_or(0);
}

/// \return the mean latency in ms, by the start of each step
std::map<int, double>
Study(const Scenario& scenario, const std::string& parameters)
{
    Experiment experiment(scenario);
    const Ptr<Controller> controller = experiment.GetController();
    controller->SetAttribute("Algorithm", StringValue("doubling-epoch"));
    controller->SetAttribute("Parameters", StringValue(parameters));
    controller->SetAttribute("PushRate", StringValue("35kbps")); // four objects a second
    controller->SetAttribute("SampleInterval", TimeValue(Seconds(STEP)));
    std::map<int, double> latencies;
    controller->TraceConnectWithoutContext("Sample", MakeBoundCallback(Keep, &latencies));
    experiment.Run({std::nullopt, 0, END});
    Simulator::Destroy();
    return latencies;
}

} // namespace

int
main(int argc, char* argv[])
{
    std::string topology = "abilene";
    CommandLine command(__FILE__);
    command.AddValue("topology", "A Rocketfuel latency map, or an edge list", topology);
    command.Parse(argc, argv);

    try
    {
        const Scenario scenario = MakeScenario(topology);
        auto longEpoch = Study(scenario, "epoch=32s");
        auto shortEpoch = Study(scenario, "epoch=0.25s");
        auto doubling = Study(scenario, "reset=fraction");

        std::puts("Mean latency in ms\nTime s  Long epoch  Short epoch  Doubling");
        for (int time = 0; time < END; time += STEP)
        {
            std::printf("%6d %11.1f %12.1f %9.1f%s\n",
                        time,
                        longEpoch[time],
                        shortEpoch[time],
                        doubling[time],
                        time == CROWD ? "  the crowd comes" : "");
        }
        // The long epoch cannot answer the crowd before it ends.
        return doubling[CROWD + STEP] < longEpoch[CROWD + STEP] ? 0 : 1;
    }
    catch (const Error& error)
    {
        std::fprintf(stderr, "%s\n", error.what());
        return 2;
    }
}
