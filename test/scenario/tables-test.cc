// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/scenario/files/cells.h"
#include "test/harness.h"
#include "test/scenario/saved-forms.h"

#include "ns3/coop-scenario.h"

namespace ns3::coopcache
{

namespace
{

Scenario
LoadDemand(const std::string& bytes)
{
    ScenarioOptions options{"path:3"};
    options.origin = "n0";
    options.demandFile = test::WriteFile("demand.csv", bytes);
    return LoadScenario(options);
}

/// \return each object with its first node and its rate
std::string
ReadTableText(const std::string& bytes)
{
    const Scenario scenario = LoadDemand(bytes);
    std::string text;
    for (ObjectId object = 0; object < scenario.catalog.GetNObjects(); ++object)
    {
        text += Concat(scenario.catalog.GetName(object),
                       '@',
                       scenario.demand.GetRates(object).at(0).node,
                       '=',
                       scenario.demand.GetTotal(object),
                       ' ');
    }
    return text;
}

const std::string CLEAN = "a,1@0=0.5 Über@2=1250.25 ";

COOP_TEST("tables", EachEncodingGivesTheCleanResult)
{
    const std::string text = test::ReadFile(test::GetSample("tables.csv"));
    const auto forms = test::ListSavedForms(text);
    for (const auto& [form, bytes] : forms)
    {
        test::SetContext(form);
        COOP_EQUAL(ReadTableText(bytes), CLEAN);
        COOP_EQUAL(LoadDemand(bytes).notices.size(), form == "Windows-1252" ? 2U : 1U);
    }
    COOP_EQUAL(ReadTableText(forms.at("UTF-16LE").substr(2)), CLEAN);
    COOP_EQUAL(ReadTableText("node,object,rate\nn0,\200\226,1\n"), "€–@0=1 ");
    for (const char* form : {"gzip", "zstd", "UTF-16LE"})
    {
        COOP_REFUSES(ReadTableText(forms.at(form).substr(0, forms.at(form).size() - 5)), "cut off");
    }
}

COOP_TEST("tables", EachLayoutGivesTheCleanResult)
{
    for (const char* text :
         {"node;object;rate\nn0;a,1;0,5\nn2;Über;1.250,25\n",
          "sep=;\nnode;object;rate\nn0;a,1;0.5\nn2;Über;1 250.25\n",
          "node\tobject\trate\nn0\ta,1\t0,5\nn2\tÜber\t1250,250\n",
          "\"node\",\"object\",\"rate\"\n\"n0\",\"a,1\",\"0,5\"\n\"n2\",\"Über\",\"1.250,25\"",
          ("Demand, by node; of May\n\n,,\n RATE (1/s) , Node ,OBJECT,\n\n0.5, n0 "
           ",\"a,1\"\n,,,\n\"1,250.25\",n2,Über,\n"),
          ",node,note,object,rate\n0,n0,\"two\nlines\",\"a,1\",5e-1\n1,n2,,Über,1250.25\n",
          "node object rate\nn0   a,1  .5\nn2 Über 1250.25\n"})
    {
        test::SetContext(text);
        COOP_EQUAL(ReadTableText(text), CLEAN);
    }
}

COOP_TEST("tables", TheFilesOtherNumbersDecideWhatAMarkIs)
{
    COOP_EQUAL(ReadTableText("node\tobject\trate\nn0\ta\t1,500\nn0\tb\t0,5\n"), "a@0=1.5 b@0=0.5 ");
    COOP_EQUAL(ReadTableText("node\tobject\trate\nn0\ta\t1,500\nn0\tb\t0.5\n"),
               "a@0=1500 b@0=0.5 ");
    COOP_EQUAL(ReadTableText("node;object;rate\nn0;a;1.500\nn0;b;0,5\n"), "a@0=1500 b@0=0.5 ");
    COOP_EQUAL(ReadTableText("node;object;rate\nn0;1,5;1.500\n"), "1,5@0=1.5 ");
    COOP_EQUAL(ReadTableText("node,object,rate\nn0,a,\"1,500,000\"\n"), "a@0=1500000 ");
    COOP_REFUSES(ReadTableText("node,object,rate\nn0,a,\"1,500\"\n"),
                 "demand.csv:2: rate '1,500' may have a decimal mark or a mark between thousands");
    COOP_REFUSES(ReadTableText("node,object,rate\nn0,a,1,5\n"),
                 "demand.csv:2: the row has 4 cells");
    COOP_REFUSES(ReadTableText("node;object;rate\nn0;a;1,5,2\n"), "is not a number");
}

COOP_TEST("tables", UnitsStandInCellsOrInTheHeader)
{
    ScenarioOptions options{"path:3"};
    options.catalogFile =
        test::WriteFile("catalog.csv",
                        "Object;Size [kB];max_latency\na;1,5;0,25 s\nb;2 MB;7\u00a0ms\n");
    const Catalog catalog = LoadScenario(options).catalog;
    COOP_CHECK(catalog[0].size == 1500 && catalog[0].maxLatencyMs == 250 &&
               catalog[1].size == 2'000'000 && catalog[1].maxLatencyMs == 7);
    COOP_REFUSES(ReadTableText("node,object,rate (per hour)\nn0,a,1\n"),
                 "rate '1 per hour' is not a number");
    COOP_REFUSES(ReadTableText("A title\nnode,objekt,rate\nn0,a,1\n"),
                 "demand.csv:2: the header has no column 'object'");
}

COOP_TEST("tables", CommentsMayHoldTheHeaderAndCloseTheTable)
{
    for (const char* text : {"# Demand in May\n# node object rate\nn0 a 2 # busy\n# end\n",
                             "#node,object,rate\nn0,a,2 # busy\n#close\n",
                             "# node object rate\nn0,a,2\n",
                             "#,node,object,rate\n1,n0,a,2\n",
                             "node,object,rate\nn0,a,1\n# n0,b,1\nnode,object,rate\nn0,a,1\n"})
    {
        test::SetContext(text);
        COOP_EQUAL(ReadTableText(text), "a@0=2 ");
    }
}

COOP_TEST("tables", ASiteStandsInForAMissingNode)
{
    COOP_EQUAL(ReadTableText("site,object,rate\nn2,x,1\n"), "x@2=1 ");
    COOP_EQUAL(ReadTableText("site,node,object,rate\nexample.org,n1,x,1\n"), "x@1=1 ");
    COOP_CONTAINS(Join(LoadDemand("City,name,rate\nn2,x,1\n").notices, "\n"),
                  "read 'City' as node, 'name' as object");
}

COOP_TEST("tables", EachTableSaysHowItWasRead)
{
    ScenarioOptions options{"path:3"};
    options.capacity = {1};
    options.cachesFile =
        test::WriteFile("caches.csv", "Node,capcity,owner,pushRate_kbps\nn0,5,x,8\n");
    options.catalogFile = test::GetCase("catalog-bytes.csv");
    options.demandFile =
        test::WriteFile("demand.csv", "id,node,url,rate\n1,n0,a,1\n2,n0,c,1\n3,n0,d,1\n");
    const Scenario scenario = LoadScenario(options);
    COOP_CHECK(scenario.catalog[0].size == 1500 && scenario.catalog[1].size == 200 &&
               scenario.caches.at(0).pushRate == 8000);
    for (const char* notice : {("caches.csv: read 'Node' as node, 'pushRate_kbps' as pushRate in "
                                "kbps; left unused 'capcity', 'owner'"),
                               "the column 'capcity' is not used; did you mean 'capacity'?",
                               "read 'object' as object, 'bytes' as size in bytes",
                               "'url' as object, 'rate' as rate in 1/s; left unused 'id'",
                               "lacks 2 objects of the demand, such as 'c'"})
    {
        COOP_CONTAINS(Join(scenario.notices, "\n"), notice);
    }
}

COOP_TEST("tables", NamesAreNoFormulasAndComeBackWhole)
{
    for (const std::string name : {"=1+1",
                                   "+a",
                                   "-a",
                                   "@SUM(a,b)",
                                   "'=a",
                                   "''-a",
                                   "'a",
                                   "a\"b",
                                   " a",
                                   "a\nb",
                                   "a;b",
                                   "\ta",
                                   "#a"})
    {
        const std::string cell = ToCell(name);
        COOP_CHECK(cell.find_first_of("=+-@\t") > cell.find_first_not_of('"'));
        COOP_EQUAL(ReadTableText("node,object,rate\nn0," + cell + ",1\n"), name + "@0=1 ");
    }
}

} // namespace

} // namespace ns3::coopcache
