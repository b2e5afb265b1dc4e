// SPDX-License-Identifier: GPL-2.0-only

// Each way in which ns-3's tutorial and examples set up routes, on wires.

#include "own-networks.h"
#include "worlds.h"

#include "ns3/ipv4-list-routing.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/ipv4-static-routing.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/ipv6-static-routing-helper.h"
#include "ns3/rip-helper.h"

#ifdef COOP_CACHE_HAS_CSMA
#include "ns3/csma-helper.h"
#endif

namespace ns3::coopcache
{

namespace
{

/// client --1 ms-- cache --10 ms-- origin, in the subnets 10.0.0 and 10.0.1, without any routes.
struct Row
{
    explicit Row(const InternetStackHelper& stack = {})
    {
        stack.Install(nodes);
        Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(links[0]);
        Ipv4AddressHelper("10.0.1.0", "255.255.255.0").Assign(links[1]);
    }

    Ptr<Ipv4StaticRouting> GetRouting(uint32_t node) const
    {
        return Ipv4StaticRoutingHelper().GetStaticRouting(nodes.Get(node)->GetObject<Ipv4>());
    }

    /// Checks that the plan knows both round trips, and that its copies are used.
    void Check(double tolerance = 1e-9) const
    {
        test::Script script;
        script.Install(nodes.Get(2), nodes.Get(1), nodes.Get(0), 10, 70);
        const Metrics metrics = script.Run(71);
        const Problem problem = script.controller->GetProblem();
        COOP_WITHIN(problem.delays(2, 1), 1, tolerance);
        COOP_WITHIN(problem.delays(2, 0), 11, tolerance);
        // The 20 most popular of 100 objects have 58% of the requests.
        COOP_WITHIN(1.0 * metrics.cacheHits / metrics.completed, 0.58, 0.25);
        COOP_CHECK(metrics.completed > 90 && test::Script::CountFailures(metrics) == 0);
        COOP_CHECK(!test::Contains(script.said, "reach"));
    }

    NodeContainer nodes = test::MakeNodes(3);
    std::array<NetDeviceContainer, 2> links{test::Wire(nodes, {0, 1, 1}),
                                            test::Wire(nodes, {1, 2, 10})};
};

COOP_TRANSPORT_TEST("routes", ANetworkRouteNeedsNoGatewayOnAPointToPointLink)
{
    const Row row;
    row.GetRouting(0)->SetDefaultRoute("10.0.0.2", 1);
    row.GetRouting(2)->AddNetworkRouteTo("10.0.0.0", "255.255.255.0", 1);
    row.Check();
}

COOP_TEST("routes", NorDoesAHostRouteAndAWrongGatewayDoesNoHarm)
{
    const Row row;
    row.GetRouting(0)->SetDefaultRoute("10.9.9.9", 1);
    row.GetRouting(2)->AddHostRouteTo("10.0.0.1", 1);
    row.Check();
}

COOP_TEST("routes", GlobalRoutingIsFollowed)
{
    const Row row;
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();
    row.Check();
}

COOP_TEST("routes", RipIsFollowedOnceItHasConverged)
{
    InternetStackHelper stack;
    stack.SetRoutingHelper(RipHelper());
    Row(stack).Check();
}

COOP_TEST("routes", AnIpv6RouteNeedsNoGatewayEither)
{
    const Row row;
    Ipv6AddressHelper addresses("2001:1::", Ipv6Prefix(64));
    for (const NetDeviceContainer& link : row.links)
    {
        const uint32_t router = link.Get(0)->GetNode() == row.nodes.Get(1) ? 0 : 1;
        addresses.Assign(link).SetForwarding(router, true);
        addresses.NewNetwork();
    }
    for (const uint32_t end : {0, 2})
    {
        Ipv6StaticRoutingHelper()
            .GetStaticRouting(row.nodes.Get(end)->GetObject<Ipv6>())
            ->AddNetworkRouteTo("2001::", Ipv6Prefix(16), 1);
    }
    row.Check();
}

/// Gives routes only to the packets of real connections, as a protocol does that the module cannot
/// read.
class SecretRouting : public Ipv4StaticRouting
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::coopcache::SecretRouting").SetParent<Ipv4StaticRouting>();
        return tid;
    }

    Ptr<Ipv4Route> RouteOutput(Ptr<Packet> packet,
                               const Ipv4Header& header,
                               Ptr<NetDevice> device,
                               Socket::SocketErrno& error) override
    {
        return packet && packet->GetSize() == 0
                   ? nullptr
                   : Ipv4StaticRouting::RouteOutput(packet, header, device, error);
    }
};

COOP_TEST("routes", AClientWhoseRequestsCompleteIsNotCutOff)
{
    const Row row;
    const auto secret = CreateObject<SecretRouting>();
    row.nodes.Get(0)->GetObject<Ipv4>()->SetRoutingProtocol(secret);
    secret->SetDefaultRoute("10.0.0.2", 1);
    row.GetRouting(2)->SetDefaultRoute("10.0.1.1", 1);
    row.Check(0.05);
}

COOP_TEST("routes", NothingArrivesAtAnInterfaceThatIsDown)
{
    const Row row;
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();
    row.nodes.Get(1)->GetObject<Ipv4>()->SetDown(1);
    test::Script script;
    script.Install(row.nodes.Get(2), row.nodes.Get(1), row.nodes.Get(0), 0, 1);
    COOP_CHECK(std::isinf(script.controller->GetProblem().delays(2, 0)));
}

COOP_TEST("routes", AGivenPathThatIsMissingGetsATrueWarning)
{
    const Row row;
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();
    test::Script script;
    script.Install(row.nodes.Get(2), row.nodes.Get(1), row.nodes.Get(0), 0, 5);
    script.controller->SetPaths([&](Ptr<Node> /* client */, Ptr<Node> server) {
        return Controller::Path{server == row.nodes.Get(1) ? Time::Max() : MilliSeconds(11)};
    });
    COOP_EQUAL(script.Run(6).cacheHits, 0U);
    COOP_CONTAINS(script.said, "SetPaths() or SetDelays() gives no path");
    COOP_CHECK(!test::Contains(script.said, "routing tables"));
}

#ifdef COOP_CACHE_HAS_CSMA

COOP_TEST("routes", OnALanARouteWithoutAGatewayLeadsNowhere)
{
    // ARP asks the LAN for the client's own address, which nobody there has.
    const NodeContainer nodes = test::MakeNodes(3);
    InternetStackHelper().Install(nodes);
    Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(test::Wire(nodes, {0, 1, 1}));
    Ipv4AddressHelper("10.0.1.0", "255.255.255.0")
        .Assign(CsmaHelper().Install({nodes.Get(1), nodes.Get(2)}));
    for (const uint32_t end : {0, 2})
    {
        Ipv4StaticRoutingHelper()
            .GetStaticRouting(nodes.Get(end)->GetObject<Ipv4>())
            ->AddNetworkRouteTo("10.0.0.0", "255.0.0.0", 1);
    }
    test::Script script;
    script.Install(nodes.Get(2), {}, nodes.Get(0), 0, 5);
    COOP_EQUAL(script.Run(6).completed, 0U);
    COOP_CONTAINS(script.said, "none leads back");
}

#endif

} // namespace

} // namespace ns3::coopcache
