// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_WORLDS_H
#define COOP_WORLDS_H

// Small scenarios for the tests of change, control and failures.

#include "model/base/text.h"
#include "test/harness.h"
#include "test/network/recorder.h"
#include "test/placement/instances.h"

#include "ns3/config.h"
#include "ns3/coop-experiment.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

namespace ns3::coopcache
{

namespace test
{

/// An experiment whose controller has these attributes, and what it traces.
struct World
{
    /// Builds it.
    explicit World(const Scenario& scenario,
                   const std::map<std::string, std::string>& attributes = {})
        : experiment(scenario),
          controller(experiment.GetController()),
          seen(controller)
    {
        for (const auto& [name, value] : attributes)
        {
            controller->SetAttribute(name, StringValue(value));
        }
    }

    /// Ends the simulation.
    ~World()
    {
        Simulator::Destroy();
    }

    World(const World&) = delete;
    World& operator=(const World&) = delete;

    /// Runs it for that many seconds.
    Metrics RunFor(double seconds)
    {
        return experiment.Run({std::nullopt, 0, seconds});
    }

    /// \return the copies that the caches hold now
    Placement GetCopies() const
    {
        Placement copies;
        for (NodeId node = 0; node < experiment.GetNodes().GetN(); ++node)
        {
            const auto cache =
                DynamicCast<CacheApplication>(experiment.GetNodes().Get(node)->GetApplication(0));
            for (ObjectId object = 0;
                 cache && object < controller->GetDeployment().catalog.GetNObjects();
                 ++object)
            {
                if (cache->Holds(object))
                {
                    copies.Add(node, object);
                }
            }
        }
        return copies;
    }

    /// Has the simulator call a function at that time.
    static void At(double seconds, std::function<void()> action)
    {
        Simulator::Schedule(Seconds(seconds), &World::Call, std::move(action));
    }

    /// Calls it.
    static void Call(std::function<void()> action)
    {
        action();
    }

    Experiment experiment;      //!< The simulation
    Ptr<Controller> controller; //!< Its controller
    Recorder seen;              //!< What that traces
};

/// \return the path of an edge list of a random connected graph n0, n1, ..., with links of 2 to 40
/// Mbit/s
inline std::string
WriteRandomMap(Dice& dice, uint32_t nodes, uint32_t extraLinks)
{
    std::string lines;
    for (uint32_t link = 1; link < nodes + extraLinks; ++link)
    {
        const NodeId node = link < nodes ? link : dice.Between(1, nodes - 1);
        lines += Concat('n',
                        dice.Between(0, node - 1),
                        " n",
                        node,
                        ' ',
                        1 + 9 * dice.Real(),
                        ' ',
                        dice.Between(2, 40),
                        "Mbps\n");
    }
    return WriteFile("map.txt", lines);
}

/// \return the path of a table of events with these rows
inline std::string
WriteEvents(const std::string& rows)
{
    return WriteFile("events.csv", "time,event,object,node,peer,rate\n" + rows);
}

/// Runs the body of a case with packets, and then with flows.
inline void
RunOnBothTransports(void (*body)())
{
    for (const char* engine : {"packet", "flow"})
    {
        SetContext(Concat("the ", engine, " engine"));
        Config::SetDefault("ns3::coopcache::Controller::Engine", StringValue(engine));
        body();
    }
}

} // namespace test

/// Defines a case that must hold with packets and with flows, and may be long. Its body follows.
#define COOP_TRANSPORT_TEST_WITH(suite, name, isLong)                                              \
    static void Check##name();                                                                     \
    COOP_TEST_WITH(suite, name, isLong, "")                                                        \
    {                                                                                              \
        test::RunOnBothTransports(Check##name);                                                    \
    }                                                                                              \
    static void Check##name()

/// Defines a quick case that must hold with packets and with flows. Its body follows.
#define COOP_TRANSPORT_TEST(suite, name) COOP_TRANSPORT_TEST_WITH(suite, name, false)

/// Defines a case that must hold with packets and with flows, and takes seconds. Its body follows.
#define COOP_LONG_TRANSPORT_TEST(suite, name) COOP_TRANSPORT_TEST_WITH(suite, name, true)

} // namespace ns3::coopcache

#endif // COOP_WORLDS_H
