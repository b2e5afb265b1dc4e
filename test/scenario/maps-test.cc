// SPDX-License-Identifier: GPL-2.0-only

// The formats of topologies, each by its sample.

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/files/table-reader.h"
#include "model/scenario/topologies/load-map.h"
#include "test/harness.h"
#include "test/scenario/readings.h"
#include "test/scenario/saved-forms.h"

#include "ns3/coop-scenario.h"

#include <filesystem>

namespace ns3::coopcache
{

namespace
{

/// A degree of a great circle, in fibre.
const double DEGREE_MS = 6371 * M_PI / 180 / 200;

Topology
LoadSampleMap(const std::string& sample)
{
    return LoadTopology(test::GetSample(sample));
}

Link
GetLink(const Topology& topology, const char* a, const char* b)
{
    return topology.GetLinks()[topology.FindLink(topology.GetNode(a), topology.GetNode(b)).value()];
}

COOP_TEST("maps", GraphmlHasTheZoosQuirks)
{
    const Topology map = LoadSampleMap("graphml.graphml");
    COOP_EQUAL(Join(map.GetNames(), "|"), "Port & Quay|Junction|Twin#2|Twin#3|Island");
    COOP_CHECK(map.GetLinks().size() == 3 && map.CountComponents() == 2);
    // The junction has no coordinates, and lies between its neighbours, across the date line.
    COOP_WITHIN(GetLink(map, "0", "Junction").delayMs + GetLink(map, "1", "2").delayMs,
                2 * DEGREE_MS,
                1e-4);
    COOP_EQUAL(GetLink(map, "0", "1").rate, 2.5e9);
    COOP_EQUAL(GetLink(map, "Twin#2", "3").delayMs, 0.01);
    const std::string notices = Join(map.GetLargestComponent().GetNotices(), "\n");
    for (const char* notice : {"without coordinates",
                               "1 link of zero length",
                               "LABEL#ID",
                               "1 self-loop",
                               "2 parallel links",
                               "4 of 5 nodes"})
    {
        COOP_CONTAINS(notices, notice);
    }
    COOP_REFUSES(map.GetNode("Twin"),
                 "label of several nodes; name one, such as 'Twin#2' or 'Twin#3'");
    COOP_REFUSES(map.GetNode("Junktion"), "did you mean 'Junction'?");
    COOP_REFUSES(map.GetLargestComponent().GetNode("4"), "outside the largest connected part");
}

COOP_TEST("maps", EachFormatGivesItsDelaysAndRates)
{
    COOP_EQUAL(DescribeMap(LoadSampleMap("edge-list.txt")),
               "Zürich|Basel|Le Locle 0-1:0.5/10000 1-2:1.25/0 2-0:2/100");
    COOP_EQUAL(DescribeMap(LoadSampleMap("gml.gml")),
               "Café [old]|North|12 0-1:50.037717/0 1-2:1.5/155 2-0:7/0");
    COOP_EQUAL(DescribeMap(LoadSampleMap("node-link.json")), "A|B|C 0-1:0.555975/100 1-2:0.25/0");
    COOP_EQUAL(DescribeMap(LoadSampleMap("sndlib.txt")), "N1|N2|N3 0-1:2.5/622 1-2:1/0");
    COOP_EQUAL(DescribeMap(LoadSampleMap("brite.brite")), "30|31|32 0-1:1.25/10.5 1-2:3/0.04");
    COOP_EQUAL(DescribeMap(LoadSampleMap("ndnsim.txt")), "one|two|three 0-1:12/10 1-2:12/0");
    COOP_EQUAL(DescribeMap(LoadSampleMap("rocketfuel.cch")), "1|2|3|4 0-1:1/0 0-2:5/0");
    COOP_EQUAL(DescribeMap(LoadSampleMap("inet.txt")), "0|1|2 0-1:2/0 1-2:1.5/0");
    COOP_EQUAL(DescribeMap(LoadTopology(test::GetSample("orbis.txt"), 3)),
               "9|14|2 0-1:3/0 1-2:3/0");
    COOP_EQUAL(
        DescribeMap(ReadMapText(
            R"({"nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": 0, "target": 1}]})")),
        "x|y 0-1:5/0");
    COOP_CONTAINS(ListNotices(ReadMapText("Reno,+NV1 Reno,+NV2 2.5\n")), "routing weights");
}

COOP_TEST("maps", MatricesSitesAndTheFormatsOfOtherToolsGiveTheirs)
{
    // A degree of latitude is 0.555975 ms of fibre.
    for (const auto& [sample, expected] :
         {std::pair("matrix.csv", "A|B|C 0-1:3/0 1-2:2.5/0"),
          {"sites.csv", "A|B|C 0-1:0.555975/0 0-2:1.667924/0 1-2:1.111949/0"},
          {"networkx.txt", "A|B|C 0-1:3/10 1-2:2.5/0"},
          {"caida.txt", "1|20|300 0-1:5/0 1-2:5/0"},
          {"internet2.txt", "A|B 0-1:0.555975/9920"},
          {"gexf.gexf", "A|B|C 0-1:3/10 1-2:2.5/10"},
          {"fnss.xml", "A|B 0-1:3/10000"},
          {"repetita.graph", "0_A|1_B|2_C 0-1:1.5/0.512 1-2:0.25/2400"},
          {"dot.dot", "A|B \"2\"|C|D|Ee 0-1:3/10 1-2:3/10 2-3:2/1000 2-4:2/1000 3-0:1/10"},
          {"sndlib-xml.xml", "A|B 0-1:0.555975/622"}})
    {
        test::SetContext(sample);
        COOP_EQUAL(DescribeMap(LoadSampleMap(sample)), expected);
    }
    COOP_EQUAL(LoadSampleMap("sndlib-xml.xml").GetInfo(1).demand, 4);
    COOP_EQUAL(DescribeMap(LoadMap({test::GetSample("matrix.csv"), 5, true})),
               "A|B|C 0-1:6/0 1-2:5/0");
}

COOP_TEST("maps", EachCaseHasItsRightValueAndSaysWhatWasAssumed)
{
    for (const auto& [name, expected, notice] :
         {std::tuple("bare-rate.csv", "A|B 0-1:4/100", "taken as Mbit/s"),
          {"commented-header.txt", "A|B|C 0-1:4/1000 1-2:9/100", "'delay' as delay in ms"},
          {"link-delay.graphml", "A|B 0-1:10/100", "'LinkFwdCap' as bandwidth"},
          {"weight.gml", "0|1 0-1:70/0", "weight, which is taken for the delay"},
          {"internet2.txt", "/9920", "Internet2's format"},
          {"pops.csv", "Alpha|Beta|Gamma 0-1:2.3", "list of sites"},
          {"parallel.txt",
           "A|B 0-1:5/1000",
           "3 parallel links between 'A' and 'B' count as one, of 5 ms and 1 Gbit/s"},
          {"dict.txt", "A|B 0-1:3/0", "'delay' as delay"},
          {"names.txt", "A|B|C 0-1:5/0 1-2:5/0", "2 links without a delay"},
          {"delay-column.csv", "1|2|3 0-1:2/0 1-2:10/0", "'Computed Length (km)' as distance"},
          {"mixed-rates.gml", "0-1:5/0.512 1-2:5/2.048", "taken as bit/s"},
          {"ndnsim-bare.txt", "0-1:10/0.064", "bit/s, as ndnSIM"},
          {"ndnsim-inherit.txt", "0-1:40/1 1-2:40/1", "that of the link above"},
          {"sndlib-pixel.xml", "0-1:0.4/0", "not geographic"},
          {"pos-weight.json", "0-1:25/0", "taken for a layout"},
          {"fnss-Gb.xml", "0-1:2/10000", "bandwidth in Gb"},
          {"matrix.csv",
           "North|East|South|West 0-1:45/0 1-2:70/0 0-3:48/0 1-3:6/0 2-3:75/0",
           "4 rows and 2 columns"},
          {"repetita.graph", "0-1:2.15/1000 0-2:2.9/1000", "REPETITA"},
          {"rtt.csv", "A|B 0-1:20/0", "half of its round-trip time"},
          {"matrix.txt", "n0|n1|n2|n3|n4 0-1:31/0 0-2:37.5/0", "matrix of round-trip times"}})
    {
        test::SetContext(name);
        const Topology map = LoadTopology(test::GetCase(name));
        COOP_CONTAINS(DescribeMap(map), expected);
        COOP_CONTAINS(ListNotices(map), notice);
    }
}

COOP_TEST("maps", TheTwoDirectionsOfALinkKeepTheirRatesAndShareTheRoundTrip)
{
    const Topology home = LoadTopology(test::GetCase("directed-asym.graphml"));
    const Link& line = home.GetLinks().at(0);
    COOP_CHECK(line.delayMs == 5.5 && line.GetRate(home.GetNode("home")) == 1e6 &&
               line.GetRate(home.GetNode("isp")) == 100e6);
    COOP_CHECK(!test::Contains(ListNotices(home), "parallel"));
    COOP_EQUAL(DescribeMap(LoadTopology(test::GetCase("two-directions.csv"))),
               "east|west|north 0-1:8/0 0-2:50/0");

    // In a graph without directions, the same two edges are parallel links.
    const std::string edges = "node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 delay 2 ] edge "
                              "[ source 1 target 0 delay 4 ] ]";
    COOP_EQUAL(DescribeMap(ReadMapText("graph [ directed 1 " + edges)), "0|1 0-1:3/0");
    COOP_EQUAL(DescribeMap(ReadMapText("graph [ " + edges)), "0|1 0-1:2/0");
}

COOP_TEST("maps", SimilarFilesAreToldApart)
{
    for (const auto& [text, expected] :
         {std::pair("# links from one city to the next, with delay in ms\nA B 4\n", "A|B 0-1:4/0"),
          {"#u,v,bw_gbps,delay (us)\nA,B,2,4000\n", "A|B 0-1:4/2000"},
          {"# from to delay (us) [rate]\nA B 4000\n", "A|B 0-1:4/0"},
          {"source,target\nA,B\n", "A|B 0-1:5/0"},
          {"source, target, delay\nA, B, 4\n", "A|B 0-1:4/0"},
          {"source , target , delay\nA,B,4\n", "A|B 0-1:4/0"},
          {"Pings in May;;\n;;\n;A;B\nA;0,4;8\nB;8;0,3\n", "A|B 0-1:4/0"},
          {"New York,Boston\nBoston,Albany\n", "New York|Boston|Albany 0-1:5/0 1-2:5/0"},
          {"src dst length_m\nA B 400000\n", "A|B 0-1:2/0"},
          {"1|2|1\n2|3|0\n", "1|2|3 0-1:1/0 1-2:0/0"},
          {"0 1 5\n1 2 6\n2 0 7\n", "0|1|2 0-1:5/0 1-2:6/0 2-0:7/0"},
          {"0 2 4\n2 0 6\n4 6 0\n", "n0|n1|n2 0-1:1/0 0-2:2/0 1-2:3/0"},
          {"A 0 20000\nB 20000 0\n", "A|B 0-1:10/0"},
          {"from to delay x y\n0 1 5 1 1\n1 2 5 1 1\n2 3 5 1 1\n3 4 5 1 1\n4 0 5 1 1\n",
           "0|1|2|3|4 0-1:5/0 1-2:5/0 2-3:5/0 3-4:5/0 4-0:5/0"},
          {"A 1 5\nB 1 6\n", "A|1|B 0-1:5/0 2-1:6/0"},
          {"A B 4\nB A 4\n", "A|B 0-1:4/0"},
          {"router\nA x 0 0\nB x 1 0\nlink\nA B 100000000 1 4ms\n", "A|B 0-1:4/100"}})
    {
        test::SetContext(text);
        COOP_EQUAL(DescribeMap(ReadMapText(text)), expected);
    }
    COOP_CONTAINS(ListNotices(ReadMapText(
                      "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 Lag 7 ] ]")),
                  "passed over 'Lag'");
}

COOP_TEST("maps", DemandsWeighTheNodes)
{
    for (const char* sample : {"sndlib.txt", "node-link.json"})
    {
        ScenarioOptions options{test::GetSample(sample)};
        options.objects = 1;
        options.rate = 8;
        options.weighsNodes = true;
        const std::vector<NodeRate> rates = LoadScenario(options).demand.GetRates(0);
        COOP_CHECK(test::IsNear(rates.at(0).rate, 12) && test::IsNear(rates.at(1).rate, 9) &&
                   test::IsNear(rates.at(2).rate, 3));
    }
}

COOP_TEST("maps", EachMapFormatReadsInEachSavedForm)
{
    for (const char* sample : {"edge-list.txt",
                               "graphml.graphml",
                               "gml.gml",
                               "node-link.json",
                               "sndlib.txt",
                               "ndnsim.txt",
                               "rocketfuel.cch",
                               "inet.txt",
                               "orbis.txt",
                               "matrix.csv",
                               "sites.csv",
                               "networkx.txt",
                               "caida.txt",
                               "internet2.txt",
                               "gexf.gexf",
                               "fnss.xml",
                               "repetita.graph",
                               "dot.dot",
                               "sndlib-xml.xml"})
    {
        for (const auto& [form, bytes] :
             test::ListSavedForms(test::ReadFile(test::GetSample(sample))))
        {
            test::SetContext(sample + (" as " + form));
            COOP_EQUAL(DescribeMap(ReadMapText(bytes)), DescribeMap(LoadSampleMap(sample)));
        }
    }
}

COOP_TEST("maps", EdgeListsAsSpreadsheetsSaveThem)
{
    for (const char* text :
         {"a;b;1,5;10 Mbps\n;;\nb;New York;2\n",
          "My network\na,b,1.5,10Mbps\nb,New York,2,\n",
          "Links in May\n\na b 1.5 10Mbps\nb \"New York\" 2\n",
          "Title;;\nNote;To;From;Latency (us);Bandwidth [Mbps]\nx;b;a;1500;10\n;New York;b;2000\n",
          "a\tb\t1,5\u00a0ms\t10Mbps\nb\tNew York\t2\n",
          "source target delay rate\na b 1.5 1e7\nb \"New York\" 2\n"})
    {
        test::SetContext(text);
        COOP_EQUAL(DescribeMap(ReadMapText(text)), "a|b|New York 0-1:1.5/10 1-2:2/0");
    }
    COOP_REFUSES(ReadMapText("a b fast\nb c 2\n"),
                 "map:1: expected 'a b delay [rate]', found 'a b fast'");
    COOP_REFUSES(ReadMapText("a,b,1,5Mbps,x\n"), "a header must name them");
    COOP_CONTAINS(ListNotices(ReadMapText("a Z\u00fcrich 1\nb Zu\u0308rich 1\n")),
                  "are two nodes, because their accents");
}

COOP_TEST("maps", RefusalsNameFileLineAndCause)
{
    const auto change = [](const char* sample, const std::string& from, const std::string& to) {
        std::string text = test::ReadFile(test::GetSample(sample));
        return ReadMapText(text.replace(text.find(from), from.size(), to));
    };
    COOP_REFUSES(change("graphml.graphml", "target=\"2\"", "target=\"9\""),
                 "map:15: no node has the id '9'");
    COOP_REFUSES(change("graphml.graphml", "id=\"4\"", "id=\"3\""),
                 "map:13: two nodes have the id '3'");
    COOP_REFUSES(change("graphml.graphml", ">10<", ">NaN<"),
                 "map:13: longitude 'NaN' is not a coordinate");
    COOP_REFUSES(change("graphml.graphml", "</graph>", ""), "is not well-formed XML");
    COOP_REFUSES(change("graphml.graphml",
                        "<graphml",
                        "<!DOCTYPE g [<!ENTITY e SYSTEM \"other.txt\">]><graphml"),
                 "map:2: defines an XML entity");
    COOP_REFUSES(change("gml.gml", "dist 300", "dist -3"), "map:12: dist '-3' is negative");
    COOP_REFUSES(change("gml.gml", "ms\" ]\n]", "ms\" ]"), "map:3: the list 'graph' is not closed");
    COOP_REFUSES(change("node-link.json", "50.0", "1e999"), "map:3: '1e999' is out of range");
    COOP_REFUSES(change("node-link.json", "\"target\": 2", "\"target\": 7"),
                 "map: edges[1]: no node has the id '7'");
    COOP_REFUSES(change("sndlib.txt", "  )\n)", ""), "map:19: the section is not closed");
    COOP_REFUSES(change("brite.brite", "1 31 32", "#"),
                 "map:1: the header counts 3 nodes and 2 links, but the file has 3 and 1");
    COOP_REFUSES(change("inet.txt", "3 2", "4000000000 2"),
                 "map:1: the header counts 4000000000 nodes, but the file has 3");
    COOP_REFUSES(change("inet.txt", "3 2", "3 5"), "but the file has 3 and 2");
    COOP_REFUSES(change("ndnsim.txt", "two  three", "two  four"),
                 "map:8: no node has the id 'four'");
    COOP_REFUSES(change("rocketfuel.cch", "2 @St.", "2 St."), "map:2: expected 'id @place");
}

COOP_TEST("maps", LimitsRefuseQuickly)
{
    std::string gml = "graph [ ";
    std::string xml = "<graphml>";
    for (int depth = 0; depth < 100'000; ++depth)
    {
        gml += "a [ ";
        xml += "<a>";
    }
    for (int depth = 0; depth < 100'000; ++depth)
    {
        xml += "</a>";
    }
    for (const std::string& text : {gml, xml + "</graphml>", "{\"a\":" + std::string(100'000, '[')})
    {
        COOP_REFUSES(ReadMapText(text), "nested more than 100 deep");
    }
    COOP_REFUSES(ReadMapText("a b 1\n" + std::string(2'000'000, 'x')),
                 "map:2: the line is longer than");
    std::string bomb = test::Gzip("{");
    for (const std::string member = test::Gzip(std::string(16 << 20, ' '));
         bomb.size() < 17 * member.size();)
    {
        bomb += member;
    }
    COOP_REFUSES(ReadMapText(bomb), "can have 64 MiB");
    std::string values = "{\"nodes\":[";
    for (uint64_t count = 0; count < MAX_DOCUMENT_PARTS; ++count)
    {
        values += "0,";
    }
    COOP_REFUSES(ReadMapText(values + "0]}"), "has more than 5000000 values");
    COOP_REFUSES(LoadScenario({"tree:6,10"}),
                 "has 111111 nodes, and a plan or a simulation can have 20000");
    COOP_REFUSES(ReadMapText("PK\3\4...."), "is a zip file or a workbook");
}

COOP_DATA_TEST("maps", PublicMapsHaveTheirKnownCounts)
{
    const auto check = [](const std::string& file, uint64_t nodes, uint64_t links) {
        test::SetContext(file);
        Topology map = LoadTopology(test::GetDataFolder() + '/' + file);
        COOP_EQUAL(map.GetNNodes(), nodes);
        COOP_EQUAL(map.GetLinks().size(), links);
        return map;
    };
    for (TableReader table(
             test::GetDataFolder() + "/topology-zoo/counts.csv",
             {{"name", "nodes", "edges", "parallelExtra", "selfLoops", "components"}});
         table.Next();)
    {
        const auto get = [&](const char* column) { return table.Get(column, ParseCount); };
        const std::string file = Concat("topology-zoo/", table.Require("name"));
        const Topology map = check(file + ".gml",
                                   get("nodes"),
                                   get("edges") - get("parallelExtra") - get("selfLoops"));
        COOP_EQUAL(map.CountComponents(), get("components"));
        COOP_CHECK(check(file + ".graphml", map.GetNNodes(), map.GetLinks().size()).GetNames() ==
                   map.GetNames());
    }
    COOP_EQUAL(DescribeMap(check("topohub/polska.gml", 12, 18)),
               DescribeMap(check("topohub/polska.json", 12, 18)));
    COOP_EQUAL(DescribeMap(check("topohub/germany50.gml", 50, 88)),
               DescribeMap(check("topohub/germany50.json", 50, 88)));
    for (const auto& [file, nodes, links] : {std::tuple("sndlib/abilene.txt", 12, 15),
                                             {"sndlib/geant.txt", 22, 36},
                                             {"sndlib/atlanta.txt", 15, 22},
                                             {"sndlib/janos-us.txt", 26, 42},
                                             {"brite/RTWaxman20UNI.brite", 20, 40},
                                             {"brite/brite-as.brite", 1000, 2000},
                                             {"brite/brite-topdown.brite", 1500, 3060},
                                             {"ndnsim/topo-grid-3x3-loss.txt", 9, 12},
                                             {"rocketfuel/1239.latencies.intra", 315, 972},
                                             {"rocketfuel/1755.latencies.intra", 87, 161}})
    {
        check(file, nodes, links);
    }
}

} // namespace

} // namespace ns3::coopcache
