// SPDX-License-Identifier: GPL-2.0-only

#include "model/network/topology/yielding-queue.h"
#include "test/network/worlds.h"

#include "ns3/ipv4.h"
#include "ns3/point-to-point-net-device.h"

#include <array>
#include <fstream>

namespace ns3::coopcache
{

namespace
{

/// When push packets passed a point, and their bytes.
using Passages = std::vector<std::pair<double, uint32_t>>;

/// Notes a push packet. If `to` is not zero, only one that brings data to that address.
void
Note(Passages* passages, uint32_t to, Ptr<const Packet> packet)
{
    std::array<uint8_t, 26> head{}; // PPP, IP, and TCP's ports
    packet->CopyData(head.data(), head.size());
    const uint32_t destination = head[18] << 24 | head[19] << 16 | head[20] << 8 | head[21];
    const int sourcePort = head[22] << 8 | head[23];
    if (head[3] == PUSH_TOS &&
        (to == 0 || (destination == to && (sourcePort == 81 || sourcePort == 8081))))
    {
        passages->emplace_back(Simulator::Now().GetSeconds(), packet->GetSize());
    }
}

/// \return the most bytes in any second
double
GetBusiestSecond(const Passages& passages)
{
    double most = 0;
    double bytes = 0;
    auto first = passages.begin();
    for (const auto& [time, size] : passages)
    {
        for (bytes += size; first->first <= time - 1; ++first)
        {
            bytes -= first->second;
        }
        most = std::max(most, bytes);
    }
    return most;
}

COOP_LONG_TEST("pushes", DevicesSeeNoSecondAboveALimit)
{
    test::Branches reached;
    for (uint64_t seed = 0; seed < 32; ++seed)
    {
        test::SetContext(Concat("seed ", seed));
        test::Dice dice(seed);
        ScenarioOptions options{test::WriteRandomMap(dice, 8, 3), 2e7};
        options.objectSize = std::array{900, 20'000, 300'000, 1'000'000}[seed % 4];
        options.capacity = {std::clamp<uint64_t>(1'500'000 / options.objectSize, 2, 300)};
        options.objects = 4 * options.capacity->amount;
        options.rate = seed % 8 < 4 ? 0.01 : std::min(1e5 / options.objectSize, 20.0);
        const Scenario scenario = LoadScenario(options);
        const double share = 0.1 * dice.Between(2, 8) * (seed % 4 == 0 ? 0.2 : 1);
        const double pushRate = 1e6 * dice.Between(1, 4) * (seed % 4 == 0 ? 0.2 : 1);
        test::World world(scenario,
                          {{"Algorithm", "greedy"},
                           {"Fill", "push"},
                           {"PushShare", Concat(share)},
                           {"PushRate", Concat(pushRate, "bps")}});

        const NetDeviceContainer& devices = world.experiment.GetDevices();
        std::vector<Passages> onLinks(devices.GetN());
        std::vector<Passages> intoNodes(scenario.topology.GetNNodes());
        for (uint32_t i = 0; i < devices.GetN(); ++i)
        {
            const Ptr<Node> node = devices.Get(i)->GetNode();
            devices.Get(i)->TraceConnectWithoutContext("PhyTxBegin",
                                                       MakeBoundCallback(Note, &onLinks[i], 0));
            devices.Get(i)->TraceConnectWithoutContext(
                "PhyRxEnd",
                MakeBoundCallback(Note,
                                  &intoNodes[node->GetId()],
                                  node->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal().Get()));
        }
        const Metrics metrics = world.experiment.Run({seed % 8 < 4 ? 0U : 40U});
        COOP_EQUAL(metrics.pushes, world.controller->GetSolution().plan.placement.GetNCopies());

        // The bursts that the manual states. Clients with large objects fill links, and hold pushes
        // back.
        const double longestRoundTrip =
            2e-3 * Evaluate(world.controller->GetProblem(), {}).maxDelayMs;
        const double seconds =
            seed % 8 < 6 ? longestRoundTrip : scenario.caches.size() * (longestRoundTrip + 0.05);
        const auto check = [&](const Passages& passages, double bitsPerSecond, const char* kind) {
            COOP_AT_MOST(GetBusiestSecond(passages), bitsPerSecond / 8 * (1 + seconds) + 64 * 1024);
            reached[kind] += GetBusiestSecond(passages) > 0.95 * bitsPerSecond / 8;
        };
        for (uint32_t i = 0; i < devices.GetN(); ++i)
        {
            check(onLinks[i],
                  share * scenario.topology.GetLinks()[i / 2].rate,
                  "a link is the limit");
        }
        for (const Passages& passages : intoNodes)
        {
            check(passages, pushRate, "a cache is the limit");
        }
    }
    test::RequireReached(reached, 10);
}

/// \return caches c0, c1, ... that share a link of that rate to the origin, and of which each wants
/// its own objects
Scenario
MakeDumbbell(uint32_t caches, uint32_t objects, const std::string& rate)
{
    std::string map = "far hub 10 " + rate + "\n";
    std::string sites = "node,capacity\n";
    std::string demand = "node,object,rate\n";
    for (uint32_t cache = 0; cache < caches; ++cache)
    {
        map += Concat("hub c", cache, ' ', 1 + cache, "\n");
        sites += Concat('c', cache, ',', objects, "\n");
        for (uint32_t object = 0; object < objects; ++object)
        {
            demand += Concat('c', cache, ",o", cache, '-', object, ',', 1e-6 / (1 + object), "\n");
        }
    }
    ScenarioOptions options{test::WriteFile("map.txt", map), 1e9, 5, "far"};
    options.cachesFile = test::WriteFile("caches.csv", sites);
    options.demandFile = test::WriteFile("demand.csv", demand);
    options.objectSize = 1'000'000;
    return LoadScenario(options);
}

COOP_TRANSPORT_TEST("pushes", FillASharedBottleneckInLittleMoreThanThePayloadsTime)
{
    // One cache could take all of the share, 70% of it, 97%, or a third.
    for (const char* pushRate : {"100Mbps", "14Mbps", "19.4Mbps", "6.7Mbps"})
    {
        test::SetContext(pushRate);
        test::World world(MakeDumbbell(6, 2, "50Mbps"),
                          {{"Algorithm", "greedy"},
                           {"Fill", "push"},
                           {"PushShare", "0.4"},
                           {"PushRate", pushRate}});
        COOP_EQUAL(world.experiment.Run({0}).pushes, 12U);
        COOP_AT_MOST(world.seen.pushes.back().end, 1.10 * 12 * 8e6 / (0.4 * 50e6));
        // The objects of a cache are in order of value.
        COOP_EQUAL(world.seen.pushes.front().object % 2, 0U);
    }
}

COOP_LONG_TRANSPORT_TEST("pushes", YieldToClients)
{
    const auto measure = [](const std::string& share) {
        // Clients at the hub take half of the bottleneck, for an object that no cache gets.
        Scenario scenario = MakeDumbbell(4, 10, "20Mbps");
        const NodeId origin = scenario.catalog[0].origin;
        scenario.demand.Add(scenario.topology.GetNode("hub"),
                            scenario.catalog.Add("live", {12'000, origin, 0}),
                            100);
        test::World world(scenario,
                          {{"Algorithm", "greedy"},
                           {"Fill", share.empty() ? "instant" : "push"},
                           {"PushShare", share.empty() ? "1" : share}});
        const Metrics metrics = world.experiment.Run({std::nullopt, 200, 20});
        COOP_AT_MOST(share.empty() ? 0 : 15, metrics.pushes);
        COOP_EQUAL(metrics.failed + metrics.brokenPushes, 0U);
        return metrics.latencyMs.GetPercentile(99).value();
    };
    const double alone = measure("");
    COOP_AT_MOST(measure("0.5"), 1.10 * alone);
    COOP_AT_MOST(measure("1"), 1.10 * alone);
}

COOP_TRANSPORT_TEST("pushes", ASavedScheduleReplays)
{
    ScenarioOptions options{"path:3", 1e7};
    options.objects = 4;
    options.capacity = {3};
    options.objectSize = 200'000;
    const Scenario scenario = LoadScenario(options);
    const std::string path = test::GetTempPath("schedule.csv");
    std::vector<PushRecord> first;
    {
        test::World world(scenario, {{"Algorithm", "greedy"}, {"Fill", "push"}});
        world.experiment.Run({0});
        std::ofstream file(path);
        WriteSchedule(file, world.controller->GetProblem(), world.controller->GetSchedule());
        first = world.seen.pushes;
    }
    COOP_CHECK(std::any_of(first.begin(), first.end(), [](const PushRecord& push) {
        return push.source != 3;
    }));

    test::World world(scenario, {{"PushShare", "0.25"}});
    const Schedule schedule = ReadSchedule(path, world.controller->GetProblem());
    COOP_REFUSES(world.controller->SetSchedule(schedule),
                 "takes the link from 'origin' to 'n1' to");
    world.controller->SetAttribute("PushShare", StringValue("0.5"));
    world.controller->SetSchedule(schedule);
    COOP_EQUAL(world.experiment.Run({0}).pushes, first.size());
    for (size_t i = 0; i < first.size(); ++i)
    {
        COOP_CHECK(world.seen.pushes[i].end == first[i].end &&
                   world.seen.pushes[i].source == first[i].source);
    }
}

COOP_TEST("pushes", AFaultyScheduleIsRefused)
{
    ScenarioOptions options{"path:2"};
    options.objects = 1;
    options.cachesFile =
        test::WriteFile("caches.csv", "node,capacity,pushRate\nn0,1,1Mbps\nn1,1,\n");
    test::World world(LoadScenario(options));
    const auto set = [&](const std::string& rows) {
        world.controller->SetSchedule(
            ReadSchedule(test::WriteFile("s.csv", "start,end,node,object,source,bytes\n" + rows),
                         world.controller->GetProblem()));
    };
    // 10,000 bytes in two frames and seven segments are 10,418 on the wire.
    COOP_REFUSES(set("0,0.08,n0,o0,origin,\n"), "takes the cache at 'n0' to 1041800 bit/s");
    COOP_REFUSES(set("0,1,n0,o0,origin,\n0.5,2,n1,o0,n0,\n"), "'n0', which does not have it then");
    COOP_REFUSES(set("0,1,n0,o0,origin,9000\n"), "the object has 10000");
    COOP_REFUSES(set("0,1,origin,o0,n0,\n"), "without a cache");
    COOP_REFUSES(set("1,1,n0,o0,origin,\n"), "takes no time");
    COOP_REFUSES(set("2,1,n0,o0,origin,\n"), "s.csv:2: the push ends before");
    set("0,1,n0,o0,origin,9000\n1,2,n0,o0,origin,1000\n2,3,n1,o0,n0,\n");
    COOP_EQUAL(world.experiment.Run({0}).pushedBytes, 20'000U);
}

} // namespace

} // namespace ns3::coopcache
