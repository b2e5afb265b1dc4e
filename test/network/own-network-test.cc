// SPDX-License-Identifier: GPL-2.0-only

#include "test/harness.h"
#include "test/network/recorder.h"

#include "ns3/coop-cache-helper.h"
#include "ns3/coop-failure-helper.h"
#include "ns3/coop-routing-helper.h"
#include "ns3/double.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#ifdef COOP_CACHE_HAS_CSMA
#include "ns3/csma-helper.h"
#endif
#ifdef COOP_CACHE_HAS_NIX_VECTOR_ROUTING
#include "ns3/nix-vector-helper.h"
#endif

namespace ns3::coopcache
{

namespace
{

/**
 * The fewest hops from 0 to 2 are not the least delay.
 *
 *     0 ------- 50 ms ------- 2
 *      `- 1 ms - 1 - 2 ms ---'
 */
NodeContainer
BuildTriangle(const Ipv4RoutingHelper* routing)
{
    NodeContainer nodes;
    nodes.Create(3);
    InternetStackHelper stack;
    if (routing)
    {
        stack.SetRoutingHelper(*routing);
    }
    stack.Install(nodes);
    PointToPointHelper links;
    links.SetDeviceAttribute("DataRate", StringValue("1Gbps"));
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
    for (const Link& link : {Link{0, 2, 50}, Link{0, 1, 1}, Link{1, 2, 2}})
    {
        links.SetChannelAttribute("Delay", TimeValue(MilliSeconds(link.delayMs)));
        addresses.Assign(links.Install(nodes.Get(link.a), nodes.Get(link.b)));
        addresses.NewNetwork();
    }
    if (!routing)
    {
        Ipv4GlobalRoutingHelper::PopulateRoutingTables();
    }
    return nodes;
}

/**
 * Runs a client on the first node, a cache without room on the second and the origin on the last,
 * and checks the planned and the measured round trip.
 * \return the warnings
 */
std::string
CheckRoundTrip(const NodeContainer& nodes, double expectedMs)
{
    CoopCacheHelper cdn(Catalog(1, 100));
    cdn.SetCacheAttribute("Capacity", StringValue("0"));
    cdn.InstallOrigins(nodes.Get(nodes.GetN() - 1));
    cdn.InstallCaches(nodes.Get(1));
    cdn.InstallClients(nodes.Get(0)).Stop(Seconds(30));
    cdn.AssignStreams(0);
    const test::Notices warnings;
    Simulator::Run();

    COOP_NEAR(2 * cdn.GetController()->GetSolution().evaluation.meanDelayMs, expectedMs);
    COOP_WITHIN(cdn.GetController()->GetMetrics().latencyMs.GetPercentile(50).value(),
                expectedMs,
                0.02);
    return warnings.Get();
}

/// Checks that requests take the detour once the triangle's direct link has failed.
void
CheckDetourAfterFailure(const NodeContainer& nodes)
{
    CoopCacheHelper cdn(Catalog(1, 100));
    cdn.InstallOrigins(nodes.Get(2));
    cdn.InstallClients(nodes.Get(0)).Stop(Seconds(100));
    cdn.AssignStreams(0);
    const Ptr<NetDevice> direct = nodes.Get(0)->GetObject<Ipv4>()->GetNetDevice(1);
    FailureHelper(cdn.GetController()).FailLink(Seconds(5), direct);
    Simulator::Run();

    const Metrics metrics = cdn.GetController()->GetMetrics();
    COOP_WITHIN(metrics.latencyMs.GetPercentile(50).value(), 6, 0.02);
    COOP_CHECK(metrics.completed > 0.9 * metrics.requests);
}

COOP_TEST("routing", GlobalRoutingAvoidsAFailedLink)
{
    CheckDetourAfterFailure(BuildTriangle(nullptr));
}

COOP_TEST("routing", GlobalRoutingTakesFewestHops)
{
    COOP_CONTAINS(CheckRoundTrip(BuildTriangle(nullptr), 100), "not a metric");
}

#ifdef COOP_CACHE_HAS_NIX_VECTOR_ROUTING
COOP_TEST("routing", NixVectorRoutingTakesFewestHops)
{
    const Ipv4NixVectorHelper routing;
    COOP_CONTAINS(CheckRoundTrip(BuildTriangle(&routing), 100), "not a metric");
}

COOP_TEST("routing", NixVectorRoutingAvoidsAFailedLink)
{
    const Ipv4NixVectorHelper routing;
    CheckDetourAfterFailure(BuildTriangle(&routing));
}
#endif

COOP_TEST("routing", LeastDelayRoutingTakesTheDetour)
{
    const LeastDelayRoutingHelper routing;
    COOP_EQUAL(CheckRoundTrip(BuildTriangle(&routing), 6), "");
}

#ifdef COOP_CACHE_HAS_CSMA
COOP_TEST("routing", WorksOnALan)
{
    NodeContainer nodes;
    nodes.Create(3);
    InternetStackHelper().Install(nodes);
    CsmaHelper lan;
    lan.SetChannelAttribute("Delay", StringValue("1ms"));
    Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(lan.Install(nodes));
    COOP_EQUAL(CheckRoundTrip(nodes, 2), "");
}
#endif

COOP_TEST("routing", TheHelperReplaysASchedule)
{
    const LeastDelayRoutingHelper routing;
    const NodeContainer nodes = BuildTriangle(&routing);
    CoopCacheHelper cdn(Catalog(1, 100));
    cdn.GetController()->AddNode(nodes.Get(0), "edge");
    cdn.GetController()->AddNode(nodes.Get(2), "home");
    cdn.SetOriginAttribute("ServiceTime", StringValue("ns3::ConstantRandomVariable[Constant=0.1]"));
    cdn.InstallOrigins(nodes.Get(2));
    cdn.InstallCaches(nodes.Get(0));
    cdn.SetClientAttribute("RequestRate", DoubleValue(10));
    cdn.InstallClients(nodes.Get(0)).Stop(Seconds(20));
    cdn.SetControllerAttribute("Fill", StringValue("push"));
    cdn.ReplaySchedule(
        test::WriteFile("schedule.csv", "start,end,node,object,source\n15,16,edge,o0,home\n"));
    cdn.AssignStreams(0);
    Simulator::Run();

    // The copy is there for the last fifth of the time.
    const Metrics metrics = cdn.GetController()->GetMetrics();
    COOP_WITHIN(1.0 * metrics.cacheHits / metrics.completed, 0.2, 0.5);
    COOP_WITHIN(metrics.latencyMs.GetPercentile(50).value(), 106, 0.01);
}

void
Count(int* count, ObjectId /* object */)
{
    ++*count;
}

COOP_TEST("routing", TracesAddUpWhenTheSimulationStopsEarly)
{
    const NodeContainer nodes = BuildTriangle(nullptr);
    CoopCacheHelper cdn(Catalog(20, 5000));
    cdn.SetCacheAttribute("Capacity", StringValue("25kB"));
    cdn.SetClientAttribute("RequestRate", DoubleValue(200));
    cdn.InstallOrigins(nodes.Get(2));
    const Ptr<Application> cache = cdn.InstallCaches(nodes.Get(0)).Get(0);
    cdn.InstallClients(nodes.Get(0)).Start(Seconds(1));
    std::map<std::string, int> counts;
    for (const char* source : {"Request", "Hit", "Miss", "Insert"})
    {
        COOP_CHECK(
            cache->TraceConnectWithoutContext(source, MakeBoundCallback(Count, &counts[source])));
    }
    Simulator::Stop(Seconds(3));
    Simulator::Run();

    Metrics metrics = cdn.GetController()->GetMetrics();
    COOP_EQUAL(metrics.requests, metrics.completed + metrics.failed);
    COOP_CHECK(metrics.failed > 0 && metrics.failed == metrics.failures[Outcome::STOPPED]);
    COOP_NEAR(counts["Request"], metrics.requests);
    COOP_NEAR(counts["Hit"], metrics.cacheHits);
    COOP_EQUAL(counts["Hit"] + counts["Miss"], counts["Request"]);
    COOP_EQUAL(counts["Insert"], 5);
}

} // namespace

} // namespace ns3::coopcache
