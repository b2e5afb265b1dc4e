// SPDX-License-Identifier: GPL-2.0-only

// What is guessed about a map, and how the user corrects it.

#include "test/scenario/readings.h"

namespace ns3::coopcache
{

namespace
{

COOP_TEST("maps", TheUserChoosesColumnsByNameOrNumber)
{
    const std::string table =
        "id,city_a,city_b,cost,delay,kb\n1,A,B,4000,9,500\n2,B,C,6000,9,2000\n";
    const std::string expected = "A|B|C 0-1:4/0.5 1-2:6/2";
    COOP_REFUSES(ReadMapText(table), "--mapColumns");
    COOP_EQUAL(
        DescribeMap(ReadMapText(
            table,
            {{"from", "city_a"}, {"to", "city_b"}, {"delay", "cost(us)"}, {"rate", "kb(kbps)"}})),
        expected);
    const std::map<std::string, std::string> numbers{{"from", "2"},
                                                     {"to", "3"},
                                                     {"rtt", "4(us)"},
                                                     {"rate", "6(kbps)"}};
    for (const std::string& text : {table, table.substr(table.find('\n') + 1)})
    {
        COOP_EQUAL(DescribeMap(ReadMapText(text, numbers)), "A|B|C 0-1:2/0.5 1-2:3/2");
    }
    COOP_EQUAL(DescribeMap(ReadMapText("src,dst,delay,fibre\nA,B,9,400\n", {{"length", "fibre"}})),
               "A|B 0-1:2/0");
    COOP_EQUAL(DescribeMap(ReadMapText("src,dst,delay,rate\nA,B,9,1\n", {{"rate", "none"}})),
               "A|B 0-1:9/0");
    COOP_EQUAL(DescribeMap(ReadMapText(
                   R"({"nodes":[{"id":1},{"id":2}],"edges":[{"s":1,"t":2,"lag":7,"delay":1}]})",
                   {{"from", "s"}, {"to", "t"}, {"delay", "lag"}})),
               "1|2 0-1:7/0");
    const std::string gml =
        "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 Lag 7 ] ]";
    COOP_EQUAL(DescribeMap(ReadMapText(gml, {{"delay", "lag"}})), "0|1 0-1:7/0");
    COOP_REFUSES(ReadMapText(gml, {{"delay", "Lags"}}), "no link has the attribute 'Lags'");
    COOP_REFUSES(ReadMapText("src,dst,lag\nA,B,9\n", {{"delay", "cost"}}),
                 "map:1: the header has no column 'cost'");
    COOP_REFUSES(ReadMapText(gml, {{"colour", "1"}}), "the columns of a map are");
    COOP_CONTAINS(ListNotices(LoadMap({"path:2", 5, false, {{"delay", "x"}}})),
                  "--mapColumns has no effect");
}

COOP_TEST("maps", ARateMayBeWrittenAsOperatorsWriteIt)
{
    COOP_EQUAL(
        DescribeMap(ReadMapText(
            R"(graph { a -- b [delay=1, bandwidth="10G"]; b -- c [delay=1, bandwidth="2.5 M"] })")),
        "a|b|c 0-1:1/10000 1-2:1/2.5");
    const Topology limited =
        ReadMapText(R"(graph { a -- b [delay=1, kind="< 155 Mbps"] })", {{"rate", "kind"}});
    COOP_EQUAL(DescribeMap(limited), "a|b 0-1:1/155");
    COOP_CONTAINS(ListNotices(limited), "upper limit");
    COOP_CHECK(!test::Contains(ListNotices(limited), "--mapColumns"));
    COOP_CONTAINS(ListNotices(ReadMapText(R"(graph { a -- b [delay=1, kind="< 155 Mbps"] })")),
                  "to read the rates in 'kind', give --mapColumns=rate=kind");
    COOP_REFUSES(ReadMapText(R"(graph { a -- b [bandwidth="10km"] })"), "unknown unit");
}

COOP_TEST("maps", UnusedNumbersAreNamedIfEveryLinkGetsTheUsualDelay)
{
    for (const char* text :
         {"edge_id,src,dst,lag\n1,A,B,7\n",
          "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 lag 7 ] ]",
          "graph { a -- b [lag=7, color=red] }"})
    {
        test::SetContext(text);
        COOP_CONTAINS(ListNotices(ReadMapText(text)),
                      "there are numbers in 'lag'; to use them, say --mapColumns");
    }
    for (const char* text : {"src,dst,rate\nA,B,7\n", "src,dst,delay,lag\nA,B,1,7\n"})
    {
        COOP_CHECK(!test::Contains(ListNotices(ReadMapText(text)), "there are numbers"));
    }
    COOP_EQUAL(DescribeMap(ReadMapText("src,dst,queue_length,queue_delay_ms\nA,B,400,9\n")),
               "A|B 0-1:5/0");
}

COOP_TEST("maps", OneGuessHoldsForTheWholeFile)
{
    COOP_EQUAL(DescribeMap(ReadMapText("a b 1 64000\nb c 1 2e6\nc d 1 3Mbps\n")),
               "a|b|c|d 0-1:1/0.064 1-2:1/2 2-3:1/3");
    COOP_REFUSES(ReadMapText("a b 1 0.5\nb c 1 2e6\n"), "fits neither bit/s nor Mbit/s");
    // A layout gives no delays, and a weight is trusted before positions that may be one.
    const auto read = [](const char* second, const char* link) {
        return DescribeMap(ReadMapText(Concat(R"({"nodes":[{"id":0,"pos":[0,0]},{"id":1,"pos":)",
                                              second,
                                              R"(}],"links":[{"source":0,"target":1)",
                                              link,
                                              "}]}")));
    };
    COOP_EQUAL(read("[0.5,-0.9]", ""), "0|1 0-1:5/0");
    COOP_EQUAL(read("[0,2]", ""), "0|1 0-1:1.111949/0");
    COOP_EQUAL(read("[0,2]", ",\"weight\":9"), "0|1 0-1:9/0");
}

COOP_TEST("maps", AMatrixGoesByItsNames)
{
    COOP_EQUAL(DescribeMap(ReadMapText(",C,A,B\nA,8,0,4\nB,6,4,0\nC,0,8,6\n")),
               "A|B|C 0-1:2/0 0-2:4/0 1-2:3/0");
    COOP_EQUAL(DescribeMap(ReadMapText("client\tx1\tx2\nA\t2\t4\nB\t6\t\nC\t8\t10\n")),
               "A|B|C|x1|x2 0-3:1/0 1-3:3/0 2-3:4/0 0-4:2/0 2-4:5/0");
    COOP_EQUAL(DescribeMap(ReadMapText("src,dst,delay\nA,1,4\nB,2,6\n")),
               "A|1|B|2 0-1:4/0 2-3:6/0");
    COOP_EQUAL(DescribeMap(ReadMapText("A B 1ms\nB 2 3\nC 2 5\n")),
               "A|B|2|C 0-1:1/0 1-2:3/0 3-2:5/0");
    COOP_REFUSES(ReadMapText("site,x1,x2\nA,2,4\nB,slow,6\nC,8,9\n"),
                 "map:3: time 'slow' is not a number");
    COOP_REFUSES(ReadMapText("n1,n2,ms\n0,1,5\n1,2,6\n"), "--mapColumns");
}

COOP_TEST("maps", AnotherFormatIsNoBadListOfLinks)
{
    for (const auto& [text, cause] :
         {std::pair("*Vertices 2\n1 \"a\"\n2 \"b\"\n*Edges\n1 2\n", "looks like Pajek's format"),
          {"c roads\np sp 2 1\na 1 2 7\n", "the format of DIMACS"},
          {"[nodes]\na: _\nb: _\n[links]\na:b delay=10ms\n", "Mini-NDN's format"},
          {"<!DOCTYPE html>\n<html><br></html>\n", "a web page"},
          {"(network\n  (link a to b)\n  (link b to c))\n",
           "has none of the formats that are read"}})
    {
        const std::string error = test::CatchError([text = text] { ReadMapText(text); });
        COOP_CONTAINS(error, cause);
        COOP_CONTAINS(error, "the formats of maps are brite, caida, dot");
    }
    COOP_REFUSES(LoadTopology(test::GetCase("minindn-links.txt")), ":1: 'delay=7ms' is a setting");
    COOP_REFUSES(ReadMapText("graph {\n a -- b [delay=1\n c -- d\n}\n"),
                 "map:3: expected a name, found '--'");
    COOP_REFUSES(ReadMapText("graph " + std::string(100'000, '{')), "nested more than 100 deep");
}

} // namespace

} // namespace ns3::coopcache
