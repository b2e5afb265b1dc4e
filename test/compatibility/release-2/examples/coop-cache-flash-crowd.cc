// SPDX-License-Identifier: GPL-2.0-only

// Shows how fast the online algorithm doubling-epoch responds to a flash crowd. The algorithm plans
// the pushes of one period, called an epoch, at a time. The example compares fixed epochs of 32 s,
// fixed epochs of 0.25 s, and epochs that double in length and start short again when the demand
// changes.
//
// The network is Abilene, or a Rocketfuel latency map such as --topology=3967.latencies.intra. Each
// node of the map has a cache of unlimited capacity, which can receive only about four pushed
// objects a second. After 20 s, the clients start to request 200 new objects.
//
// The example prints a table of the mean latency in each 4 s of a minute, with a column for each
// kind of epoch.

#include "ns3/coop-cache-module.h"
#include "ns3/core-module.h"

#include <cstdio>

using namespace ns3;
using namespace ns3::coopcache;

namespace
{

constexpr int CROWD = 20; //!< When the crowd arrives, in seconds
constexpr int END = 60;   //!< When the run ends, in seconds
constexpr int STEP = 4;   //!< The seconds that each row of the table covers

/// \return a scenario in which the clients request 50 objects at first, and 200 more as well once
/// the crowd arrives
Scenario
MakeScenario(const std::string& topology)
{
    ScenarioOptions options;
    options.topology = topology;
    options.originDelayMs = 60;
    options.capacity = Capacity{}; // unlimited, so that only the push rate limits a cache
    options.objects = 50;
    options.objectSize = 1000;
    Scenario scenario = LoadScenario(options);

    // Add the new objects, each with an event that starts its demand. Together they get two
    // requests a second for each client.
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

/// A sink for the trace source Sample, which records the mean latency of each interval.
void
Keep(std::map<int, double>* latencies, const Sample& sample)
{
    (*latencies)[sample.time] = sample.metrics.latencyMs.GetMean().value_or(0);
}

/**
 * Simulates the scenario with the given parameters of the algorithm.
 * \return the mean latency in ms of each interval, by the time at which the interval starts
 */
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
    experiment.Run({std::nullopt, 0, END}); // no limit on requests, no warm-up, END seconds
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

        // The exit status is a check for test.py. A long epoch cannot respond to the crowd until
        // the epoch ends, so doubling epochs should be faster just after the crowd arrives.
        return doubling[CROWD + STEP] < longEpoch[CROWD + STEP] ? 0 : 1;
    }
    catch (const Error& error)
    {
        std::fprintf(stderr, "%s\n", error.what());
        return 2;
    }
}
