// SPDX-License-Identifier: GPL-2.0-only

// What a script on its own network can do: set attributes, reach the controller, replay a trace,
// write results and follow a request in the log.

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/files/table-reader.h"
#include "model/settings/setting.h"
#include "test/harness.h"
#include "test/network/own-networks.h"
#include "test/network/recorder.h"
#include "test/program/program.h"

#include "ns3/config.h"
#include "ns3/coop-cache-helper.h"
#include "ns3/coop-experiment.h"
#include "ns3/coop-result-writer.h"
#include "ns3/enum.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/log.h"
#include "ns3/names.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <filesystem>

namespace ns3::coopcache
{

namespace
{

const std::string TRACE =
    "time,node,object,size\n0,edge,a,1000\n1,edge,b,1000\n2,edge,a,1000\n3,edge,a,1000\n";

/**
 * Builds a row in which the router takes no part in caching, and the edge holds one object.
 *
 *     origin -- 20 ms -- router -- 5 ms -- edge
 */
CoopCacheHelper
BuildIdleRow()
{
    for (const char* name : {"edge", "router", "origin"})
    {
        Names::Add(name, CreateObject<Node>());
    }
    InternetStackHelper().InstallAll();
    PointToPointHelper links;
    links.SetDeviceAttribute("DataRate", StringValue("1Gbps"));
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
    for (const auto& [node, delay] : {std::pair("origin", "20ms"), std::pair("edge", "5ms")})
    {
        links.SetChannelAttribute("Delay", StringValue(delay));
        addresses.Assign(links.Install(node, "router"));
        addresses.NewNetwork();
    }
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();

    CoopCacheHelper cdn({});
    cdn.SetCacheAttribute("Capacity", UintegerValue(1));
    cdn.InstallOrigins(NodeContainer("origin"));
    cdn.InstallCaches(NodeContainer("edge"));
    cdn.InstallClients(NodeContainer("edge"));
    return cdn;
}

/// Builds that row, and makes it replay TRACE.
CoopCacheHelper
BuildRow()
{
    CoopCacheHelper cdn = BuildIdleRow();
    cdn.ReplayTrace(test::WriteFile("trace.csv", TRACE));
    return cdn;
}

std::string
Read(const Ptr<Object>& object, const char* attribute)
{
    StringValue text;
    object->GetAttribute(attribute, text);
    return text.Get();
}

nlohmann::json
ReadSummary(const std::string& folder)
{
    return nlohmann::json::parse(test::ReadTempFile(folder + "/summary.json"));
}

COOP_TEST("scripts", ChoicesAndCapacitiesTakeTypedValuesAndStrings)
{
    const auto controller = CreateObject<Controller>();
    controller->SetAttribute("Fill", EnumValue(Controller::PUSH));
    controller->SetAttribute("Objective", EnumValue(Controller::LATENCY));
    COOP_EQUAL(Read(controller, "Fill"), "push");
    COOP_EQUAL(Read(controller, "Objective"), "latency");
    controller->SetAttribute("Updates", StringValue("invalidate"));
    EnumValue updates(Controller::REFRESH);
    controller->GetAttribute("Updates", updates);
    COOP_EQUAL(updates.Get(), Controller::INVALIDATE);
    COOP_CHECK(!controller->SetAttributeFailSafe("Fill", StringValue("pull")));
    COOP_CHECK(!controller->SetAttributeFailSafe("PushShare", StringValue("1.5")));

    const auto cache = CreateObject<CacheApplication>();
    cache->SetAttribute("Capacity", StringValue("2kB"));
    COOP_CHECK(cache->GetCapacity().inBytes && cache->GetCapacity().amount == 2000);
    cache->SetAttribute("Capacity", UintegerValue(7));
    COOP_CHECK(!cache->GetCapacity().inBytes && cache->GetCapacity().amount == 7);
    UintegerValue amount;
    cache->GetAttribute("Capacity", amount);
    COOP_EQUAL(amount.Get(), 7U);
}

COOP_TEST("scripts", EachDeclaredAttributeExistsWithTheHelpOfItsOption)
{
    for (const Setting& setting : GetSettings())
    {
        test::SetContext(setting.name);
        bool isFound = setting.attribute.empty();
        for (const TypeId& type : {Controller::GetTypeId(),
                                   ClientApplication::GetTypeId(),
                                   CacheApplication::GetTypeId()})
        {
            TypeId::AttributeInformation attribute;
            isFound |= type.LookupAttributeByName(setting.attribute, &attribute) &&
                       StartsWith(attribute.help, setting.help);
        }
        COOP_CHECK(isFound);
    }
}

void
CountRequest(int* count, const RequestRecord& /* record */)
{
    ++*count;
}

COOP_TEST("scripts", TheControllerHasAConfigPathUntilItIsDisposedOf)
{
    const std::string path = "/$ns3::coopcache::Controller";
    const CoopCacheHelper cdn = BuildRow();
    int requests = 0;
    Config::Set(path + "/Strategy", StringValue("lce"));
    Config::ConnectWithoutContext(path + "/RequestDone",
                                  MakeBoundCallback(&CountRequest, &requests));
    Simulator::Run();
    COOP_EQUAL(requests, 4);
    // Under LRU with space for one object, only the last request of a, b, a, a is a hit.
    COOP_EQUAL(cdn.GetController()->GetMetrics().cacheHits, 1U);
    Simulator::Destroy();
    COOP_EQUAL(Config::LookupMatches(path).GetN(), 0U);
}

COOP_TEST("scripts", AScriptPlacesTheClientsOfALogByATable)
{
    CoopCacheHelper cdn = BuildIdleRow();
    cdn.InstallClients(NodeContainer("router"));
    std::string log;
    for (int client = 0; client < 12; ++client)
    {
        log += Concat(client, "|192.0.2.", client, "|/a\n");
    }
    TraceOptions options;
    options.logFormat = "$msec|$remote_addr|$request_uri";
    cdn.SetClientNodes(
        test::WriteFile("clients.csv", "client,node\n192.0.2.0/24,edge\n192.0.2.7,router\n"));
    cdn.ReplayTrace(test::WriteFile("access.log", log), options);
    ResultWriter results(cdn.GetController(), test::GetTempPath("script"));
    Simulator::Run();
    results.Write();
    std::map<std::string, int> requests;
    for (const auto& row : test::ReadRows("script/requests.csv"))
    {
        ++requests[row.at("node")];
    }
    COOP_EQUAL(requests["edge"], 11);
    COOP_EQUAL(requests["router"], 1);
    COOP_CHECK(!test::Contains(ReadSummary("script").dump(), "has no effect"));
}

COOP_TEST("scripts", AReplayedTraceIsPlannedForAndWrittenAsTheProgramWouldWriteIt)
{
    ResultWriter results(BuildRow().GetController(), test::GetTempPath("script"));
    Simulator::Run();
    results.Write();
    const nlohmann::json script = ReadSummary("script");

    test::WriteFile("row.txt", "edge router 5\n");
    test::WriteFile("caches.csv", "node,capacity\nedge,1\n");
    const nlohmann::json program =
        test::RunForJson("simulate --topology=row.txt --origin=router --caches=caches.csv "
                         "--trace=trace.csv --out=program");
    for (const auto& entry : program.items())
    {
        test::SetContext(entry.key());
        COOP_CHECK(script.contains(entry.key()) || entry.key() == "workingFolder");
    }
    COOP_EQUAL(script["files"], program["files"]);
    // The plan keeps a, so b alone goes to the origin, which is 25 ms away.
    COOP_EQUAL(script["cacheHits"], 3);
    COOP_NEAR(script["meanRoundTripMs"].get<double>(), 50.0 / 4);
    for (const char* file : {"placement.csv", "requests.csv", "loads.csv"})
    {
        COOP_EQUAL(test::ReadTempFile(Concat("script/", file)),
                   test::ReadTempFile(Concat("program/", file)));
    }
    // The object's 1,000 bytes and their headers cross both links towards the edge.
    const std::string links = test::ReadTempFile("script/links.csv");
    COOP_CONTAINS(links, "origin,router,11");
    COOP_CONTAINS(links, "router,edge,11");
    COOP_CONTAINS(test::ReadTempFile("script/report.html"), "<svg");
}

COOP_TEST("scripts", TheFilesLeaveOutAWarmUpThatTheScriptEnds)
{
    const NodeContainer nodes = test::MakeWiredNetwork(2, {{0, 1, 1}});
    test::Script script(100, {});
    script.cdn.SetClientAttribute("RequestRate", DoubleValue(50));
    script.Install(nodes.Get(0), nodes.Get(1), nodes.Get(1), 0, 10);
    ResultWriter results(script.controller, test::GetTempPath("out"));
    Simulator::Schedule(Seconds(2.5), &Controller::ResetMetrics, script.controller, 0);
    script.Run(5);
    results.Write();
    const double completed = ReadSummary("out")["completed"];
    double rows = 0;
    for (TableReader table(test::GetTempPath("out/requests.csv"), {{"time"}}); table.Next(); ++rows)
    {
        COOP_AT_MOST(2.5, table.Get("time", ParseNumber));
    }
    double inSeries = 0;
    for (TableReader table(test::GetTempPath("out/series.csv"), {{"completed"}}); table.Next();)
    {
        inSeries += table.Get("completed", ParseNumber);
    }
    COOP_CHECK(completed > 80 && rows == completed && inSeries == completed);
}

COOP_TEST("scripts", AnExperimentsResultsAreThoseThatItReturns)
{
    ScenarioOptions options{"path:3"};
    options.capacity = Capacity{2};
    Experiment experiment(LoadScenario(options));
    ResultWriter results(experiment.GetController(), test::GetTempPath("out"));
    const Metrics metrics = experiment.Run({50, 10});
    results.Write();
    COOP_EQUAL(ReadSummary("out")["completed"], 50);
    COOP_EQUAL(ReadSummary("out")["packetHops"], metrics.packetHops);
}

COOP_TEST("scripts", AWriterThatDoesNotWriteLeavesNoFiles)
{
    const test::Notices log;
    {
        const ResultWriter results(BuildRow().GetController(), test::GetTempPath("out"));
        Simulator::Run();
    }
    COOP_CONTAINS(log.Get(), "Write() was not called");
    COOP_CHECK(!std::filesystem::exists(test::GetTempPath("out")));
}

#ifdef NS3_LOG_ENABLE
COOP_TEST("scripts", TheLogFollowsARequest)
{
    const auto components = {"CoopClientApplication",
                             "CoopCacheApplication",
                             "CoopServerApplication",
                             "CoopObjectFetcher",
                             "CoopControlLoop"};
    for (const char* component : components)
    {
        LogComponentEnable(component, LOG_INFO);
    }
    const test::Notices log;
    BuildRow();
    Simulator::Run();
    for (const char* component : components)
    {
        LogComponentDisable(component, LOG_ALL);
    }
    size_t place = 0;
    for (const char* step : {"the plan has 1 copies",
                             "cache 1 keeps object 0",
                             "client 1 makes request 1 for object 1",
                             "cache 1 lacks object 1",
                             "node 1 asks origin 0 for object 1",
                             "origin 0 has object 1",
                             "request 1 ends"})
    {
        test::SetContext(step + log.Get());
        place = log.Get().find(step, place);
        COOP_CHECK(place != std::string::npos);
    }
}
#endif

} // namespace

} // namespace ns3::coopcache
