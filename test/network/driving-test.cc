// SPDX-License-Identifier: GPL-2.0-only

// Scripts that drive the module while it runs, or put other traffic beside it.

#include "own-networks.h"
#include "worlds.h"

#include "ns3/config.h"
#include "ns3/coop-policy.h"

#ifdef COOP_CACHE_HAS_APPLICATIONS
#include "ns3/bulk-send-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/traffic-control-helper.h"
#endif
#ifdef COOP_CACHE_HAS_CONFIG_STORE
#include "ns3/config-store.h"
#endif

namespace ns3::coopcache
{

namespace
{

COOP_TEST("driving", AChainOfLocalHitsDoesNotRecurse)
{
    const NodeContainer nodes = test::MakeWiredNetwork(2, {{0, 1, 10}});
    CoopCacheHelper cdn(Catalog(1, 100));
    cdn.SetClientAttribute("RequestRate", DoubleValue(0));
    cdn.InstallOrigins(nodes.Get(0));
    cdn.InstallCaches(nodes.Get(1));
    const auto client = DynamicCast<ClientApplication>(cdn.InstallClients(nodes.Get(1)).Get(0));
    cdn.AddDemand(nodes.Get(1), 1, {1});
    uint64_t latest = UINT64_MAX;
    ClientApplication::DoneHandler next = [&](const RequestRecord& record) {
        COOP_EQUAL(record.id, latest);
        latest = latest + 1 < 200000 ? client->StartRequest(0, next) : latest;
    };
    test::World::At(1, [&] { latest = client->StartRequest(0, next); });
    Simulator::Run();
    COOP_EQUAL(cdn.GetController()->GetMetrics().cacheHits, 200000U);
}

COOP_TEST("driving", WarnsOfAPlanWithoutDemand)
{
    for (const bool declares : {false, true})
    {
        const NodeContainer nodes = test::MakeWiredNetwork(2, {{0, 1, 10}});
        test::Script script;
        script.cdn.SetClientAttribute("RequestRate", DoubleValue(0));
        script.Install(nodes.Get(0), nodes.Get(1), nodes.Get(1), 0, 1);
        script.cdn.AddDemand(nodes.Get(1), declares ? 5 : 0, {0, 0.5, 0, 0.5});
        COOP_EQUAL(script.Run().requests, 0U);
        COOP_EQUAL(test::Contains(script.said, "knows of no demand"), !declares);
        COOP_EQUAL(script.GetPlacement().Has(1, 3), declares);
    }
}

COOP_TEST("driving", AClientThatHasStoppedLeavesTheDemand)
{
    for (const bool isExhausted : {false, true})
    {
        // Of the two caches, a budget lets only the one at the busier client hold anything.
        const NodeContainer nodes = test::MakeWiredNetwork(3, {{0, 1, 10}, {0, 2, 10}});
        test::Script script(100, {{"ReplanPeriod", "5s"}});
        script.controller->GetDeployment().budget = Capacity{1};
        const NodeContainer edges(nodes.Get(1), nodes.Get(2));
        const Ptr<Application> busy = script.Install(nodes.Get(0), edges, edges, 0, 20).Get(0);
        busy->SetAttribute("RequestRate", DoubleValue(100));
        isExhausted ? busy->SetAttribute("MaxRequests", UintegerValue(3))
                    : busy->SetStopTime(Seconds(1));
        script.Run(4);
        COOP_CHECK(script.GetPlacement().Has(1, 0));
        script.Run(30); // the last plan outlasts all clients
        COOP_CHECK(script.GetPlacement().Has(2, 0));
    }
}

COOP_TEST("driving", ANewRequestRateTakesEffect)
{
    const NodeContainer nodes = test::MakeWiredNetwork(2, {{0, 1, 1}});
    test::Script script(100);
    script.cdn.SetClientAttribute("RequestRate", DoubleValue(0));
    script.Install(nodes.Get(0), nodes.Get(1), nodes.Get(1), 0, 200);
    uint64_t before = script.Run(10).requests;
    COOP_EQUAL(before, 0U);
    for (const double rate : {5, 50, 0})
    {
        Config::Set("/NodeList/1/ApplicationList/1/RequestRate", DoubleValue(rate));
        const uint64_t now = script.Run(50).requests;
        COOP_WITHIN(now - std::exchange(before, now), 50 * rate, 0.15);
        COOP_EQUAL(script.GetPlacement().GetNCopies(), 20U);
    }
}

COOP_TEST("driving", ANewCapacityTakesEffect)
{
    std::vector<std::map<std::string, std::string>> methods{{{"Fill", "push"}}};
    for (const Policy* policy : Registry<Policy>::GetAll())
    {
        if (policy->name != "belady") // which needs an Experiment
        {
            methods.push_back({{"Strategy", "lce"}, {"Policy", policy->name}, {"Ttl", "100s"}});
        }
    }
    for (const auto& method : methods)
    {
        test::SetContext(method.begin()->second);
        const NodeContainer nodes = test::MakeWiredNetwork(2, {{0, 1, 1}});
        test::Script script(100, method);
        script.cdn.SetClientAttribute("RequestRate", DoubleValue(100));
        script.Install(nodes.Get(0), nodes.Get(1), nodes.Get(1), 0, 100);
        const auto cache = DynamicCast<CacheApplication>(nodes.Get(1)->GetApplication(0));
        const auto countCopies = [&] {
            uint32_t copies = 0;
            for (ObjectId object = 0; object < 100; ++object)
            {
                copies += cache->Holds(object) ? 1 : 0;
            }
            return copies;
        };
        script.Run(3);
        for (const uint32_t capacity : {10, 0, 40})
        {
            const uint32_t before = countCopies();
            cache->SetAttribute("Capacity", UintegerValue(capacity));
            script.Run(1e-6);
            COOP_EQUAL(countCopies(), std::min(before, capacity));
            script.Run(5);
            COOP_EQUAL(countCopies(), capacity);
        }
    }
}

COOP_TEST("driving", NodesJoinDuringTheRun)
{
    for (const std::string strategy : {"", "lce", "betweenness", "hash-symmetric"})
    {
        test::SetContext(strategy);
        const NodeContainer nodes = test::MakeWiredNetwork(3, {{0, 1, 10}, {1, 2, 1}});
        test::Script script(100, {{"Strategy", strategy}});
        script.Install(nodes.Get(0), {}, nodes.Get(1), 0, 10);
        test::World::At(20, [&] {
            script.cdn.InstallCaches(nodes.Get(2));
            script.cdn.InstallClients(nodes.Get(2)).Stop(Seconds(30));
        });
        const Metrics metrics = script.Run();
        COOP_CHECK(metrics.cacheHits > 5 && test::Script::CountFailures(metrics) == 0);
    }
}

#ifdef COOP_CACHE_HAS_APPLICATIONS
COOP_LONG_TEST("driving", StarvedPushesResumeAtOnce)
{
    for (const auto& [hasQueueDisc, begin, end] :
         std::vector<std::tuple<bool, double, double>>{{false, 0, 20},
                                                       {true, 0, 20},
                                                       {false, 2, 20},
                                                       {false, 2, 300}})
    {
        test::SetContext(
            Concat("from ", begin, " s to ", end, hasQueueDisc ? " s, with a queue disc" : " s"));
        const NodeContainer nodes = test::MakeNodes(2);
        InternetStackHelper().Install(nodes);
        PointToPointHelper link;
        link.SetQueue("ns3::coopcache::YieldingQueue");
        link.SetDeviceAttribute("DataRate", StringValue(end > 100 ? "1Mbps" : "10Mbps"));
        link.SetChannelAttribute("Delay", StringValue("5ms"));
        const NetDeviceContainer devices = link.Install(nodes);
        const InetSocketAddress sink(
            Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(devices).GetAddress(1),
            9);
        if (!hasQueueDisc)
        {
            TrafficControlHelper().Uninstall(devices);
        }
        PacketSinkHelper("ns3::TcpSocketFactory", sink).Install(nodes.Get(1));
        ApplicationContainer bulk =
            BulkSendHelper("ns3::TcpSocketFactory", sink).Install(nodes.Get(0));
        bulk.Start(Seconds(begin));
        bulk.Stop(Seconds(end));

        test::Script script(end > 100 ? 100000 : 1000000, {{"Fill", "push"}});
        script.Install(nodes.Get(0), nodes.Get(1), nodes.Get(1), 1000, 1001);
        const Metrics metrics = script.Run(end + 60);
        // Each push takes 1.7 s at half of the link, and the bulk sender's buffer needs time to
        // drain.
        const auto next =
            std::find_if(script.seen.pushes.begin(),
                         script.seen.pushes.end(),
                         [end = end](const PushRecord& push) { return push.end > end; });
        COOP_CHECK(next != script.seen.pushes.end());
        COOP_AT_MOST(next->end, end + 1.7 + 2.5);
        COOP_EQUAL(metrics.pushes, 20U);
        COOP_AT_MOST(script.seen.pushes.back().end, end + 20 * 1.7 + 3);
    }
}
#endif

#ifdef COOP_CACHE_HAS_CONFIG_STORE
COOP_TEST("driving", ASavedConfigurationReproducesItsRun)
{
    const auto configure = [](const char* mode) {
        Config::SetDefault("ns3::ConfigStore::Filename",
                           StringValue(test::GetTempPath("defaults.txt")));
        Config::SetDefault("ns3::ConfigStore::Mode", StringValue(mode));
        ConfigStore().ConfigureDefaults();
    };
    const auto run = [] {
        const NodeContainer nodes = test::MakeWiredNetwork(2, {{0, 1, 30, 1e7}});
        test::Script script(50000);
        script.Install(nodes.Get(0), nodes.Get(1), nodes.Get(1), 0, 20);
        return script.Run().latencyMs.GetMean().value();
    };
    std::set<double> latencies;
    for (const uint32_t segmentSize : {0, 536, 1000}) // 536 is ns-3's own default
    {
        Config::Reset();
        if (segmentSize > 0)
        {
            Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(segmentSize));
        }
        const double latency = run();
        configure("Save");
        // ns-3.35 cannot load all the defaults that it saves for radios, nor ns-3.42 the empty
        // addresses of its own applications.
        const auto isUnloadable = [](const std::string& line) {
            return test::Contains(line, "Phy::") ||
                   (test::Contains(line, " \"\"") && !test::Contains(line, "coopcache"));
        };
        std::vector<std::string> lines = Split(test::ReadTempFile("defaults.txt"), '\n');
        lines.erase(std::remove_if(lines.begin(), lines.end(), isUnloadable), lines.end());
        test::WriteFile("defaults.txt", Join(lines, "\n"));
        Config::Reset();
        configure("Load");
        COOP_EQUAL(run(), latency);
        COOP_CHECK(latencies.insert(latency).second);
    }
}
#endif

} // namespace

} // namespace ns3::coopcache
