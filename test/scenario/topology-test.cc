// SPDX-License-Identifier: GPL-2.0-only

#include "model/scenario/shortest-paths.h"
#include "test/harness.h"
#include "test/placement/instances.h"

#include "ns3/coop-problem.h"

namespace ns3::coopcache
{

namespace
{

Topology
ReadEdges(const std::string& text)
{
    return LoadTopology(test::WriteFile("map.txt", text));
}

COOP_TEST("topology", ReadsAnEdgeList)
{
    const Topology topology =
        ReadEdges("# a map\nOak+Brook,+IL b 2.5\nb c 500us 10Mbps # slow\n\nb "
                  "Oak+Brook,+IL 2.5\nc c 1\nx y 0\n");
    COOP_EQUAL(topology.GetNNodes(), 5U);
    COOP_EQUAL(topology.GetNames()[0], "Oak+Brook,+IL");
    COOP_EQUAL(topology.GetLinks().size(), 3U);
    COOP_EQUAL(topology.GetLinks()[1].delayMs, 0.5);
    COOP_EQUAL(topology.GetLinks()[1].rate, 1e7);
    COOP_EQUAL(topology.CountComponents(), 2U);
    COOP_EQUAL(topology.GetLargestComponent().GetNNodes(), 3U);
}

COOP_TEST("topology", ReadsWhatOtherProgramsSave)
{
    for (const char* text : {"a,b,2\r\nb,c,3",
                             "\357\273\277a b 2\rb c 3\r",
                             "a, b, 2 ms\nb, c, 3 ms\n",
                             "\"a\";\"b\";2\nb;c;3\n",
                             "a\tb\t2\t\nb\tc\t3\t\n"})
    {
        test::SetContext(text);
        const Topology topology = ReadEdges(text);
        COOP_CHECK(topology.GetNames() == std::vector<std::string>{"a", "b", "c"});
        COOP_EQUAL(topology.GetLinks().at(1).delayMs, 3);
    }
}

COOP_TEST("topology", KeepsTheFastestOfParallelLinks)
{
    const Topology topology = ReadEdges("a b 7\na b 4\na b 5\n");
    COOP_EQUAL(topology.GetLinks().at(0).delayMs, 4);
    COOP_CONTAINS(topology.GetNotices().back(), "3 parallel links");
}

COOP_TEST("topology", ABadMapNamesFileLineAndCause)
{
    COOP_REFUSES(ReadEdges("a b 1\nb c -2\n"), "map.txt:2: delay '-2' is negative");
    COOP_REFUSES(ReadEdges("a b 1\n\nb c\n"), "map.txt:3: expected 'a b delay [rate]'");
    COOP_REFUSES(ReadEdges("a b nan\n"), "map.txt:1: ");
    COOP_REFUSES(ReadEdges("a b 1 0\n"), "map.txt:1: rate");
    COOP_REFUSES(ReadEdges(""), "has no links");
    COOP_REFUSES(LoadTopology("nowhere.txt"), "nowhere.txt: no such file");
    COOP_REFUSES(LoadTopology("tree:3"), "tree:LEVELS,FANOUT");
    COOP_REFUSES(LoadTopology("path:0"), "at least 1");
    COOP_REFUSES(LoadTopology("tree:99,99"), "tree:99,99");
}

COOP_TEST("topology", GeneratesPathsTreesAndAbilene)
{
    COOP_EQUAL(LoadTopology("path:1").GetNNodes(), 1U);
    COOP_EQUAL(LoadTopology("path:7", 3).GetLinks().at(5).delayMs, 3);
    COOP_EQUAL(LoadTopology("tree:4,3").GetNNodes(), 1U + 3 + 9 + 27);
    const Topology abilene = LoadTopology("abilene");
    COOP_EQUAL(abilene.GetNNodes(), 11U);
    COOP_EQUAL(abilene.GetLinks().size(), 14U);
    // The cities are 1,145 km apart, and light covers 200 km of fibre in a millisecond.
    const PathTree paths = ShortestPaths(11, abilene.GetLinks()).To(abilene.GetNode("Chicago"));
    COOP_WITHIN(paths.delayMs[abilene.GetNode("NewYork")], 1145 / 200.0, 0.03);
}

COOP_TEST("topology", DelaysEqualFloydWarshall)
{
    for (uint64_t seed = 0; seed < 30; ++seed)
    {
        test::Dice dice(seed);
        Scenario scenario;
        for (NodeId node = 0; node < 15; ++node)
        {
            scenario.topology.AddNode(std::to_string(node));
            scenario.topology.AddLink({node, node / 2, 0.25 * dice.Between(0, 40)});
            scenario.topology.AddLink({node, dice.Between(0, node), 0.25 * dice.Between(0, 40)});
        }
        const DelayMatrix delays = MakeProblem(scenario).delays;
        const DelayMatrix expected = test::MakeNetwork(15, scenario.topology.GetLinks()).delays;
        for (NodeId pair = 0; pair < 15 * 15; ++pair)
        {
            COOP_EQUAL(delays(pair / 15, pair % 15), expected(pair / 15, pair % 15));
        }
    }
}

COOP_DATA_TEST("topology", ReadsRocketfuel)
{
    const Topology exodus =
        LoadTopology(test::GetDataFolder() + "/rocketfuel/3967.latencies.intra");
    COOP_EQUAL(exodus.GetNNodes(), 79U);
    COOP_EQUAL(exodus.GetLinks().size(), 147U);
    const Topology telstra =
        LoadTopology(test::GetDataFolder() + "/rocketfuel/1221.latencies.intra");
    COOP_EQUAL(telstra.GetNNodes(), 108U);
    COOP_EQUAL(telstra.GetLargestComponent().GetNNodes(), 104U);
}

} // namespace

} // namespace ns3::coopcache
