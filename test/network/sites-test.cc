// SPDX-License-Identifier: GPL-2.0-only

// Tiers, servers and HTTP's freshness in a script's own network.

#include "own-networks.h"
#include "worlds.h"

#include "ns3/coop-failure-helper.h"

namespace ns3::coopcache
{

namespace
{

COOP_TRANSPORT_TEST("script-sites", AScriptSetsTiersServersAndFreshness)
{
    // edge --1-- router --20-- origin, and the shield hangs 3 ms off the router.
    const NodeContainer nodes = test::MakeWiredNetwork(4, {{0, 1, 1}, {1, 2, 20}, {1, 3, 3}});
    test::Script script(100, {{"Strategy", "tiered"}, {"Freshness", "http"}, {"Ttl", "10s"}});
    script.cdn.SetClientAttribute("RequestRate", DoubleValue(0));
    const auto client = DynamicCast<ClientApplication>(
        script.Install(nodes.Get(2), {nodes.Get(0), nodes.Get(3)}, nodes.Get(0), 0, 30).Get(0));
    // The controller numbers the origin 0, the edge 1 and the shield 2.
    CacheSite edge{1, Capacity{20}};
    edge.parent = 2;
    edge.servers = 2;
    script.controller->GetDeployment().caches = {edge};
    const FailureHelper failures(script.controller);
    for (const uint32_t server : {0, 1})
    {
        failures.FailServer(Seconds(3 + 2 * server), nodes.Get(0), server);
        failures.RestoreServer(Seconds(4 + 2 * server), nodes.Get(0), server);
    }
    for (const double time : {1, 2, 7, 12})
    {
        test::World::At(time, [&] { client->Fetch(0); });
    }
    const Metrics metrics = script.Run(30);
    std::vector<double> roundTrips;
    for (const auto& [id, record] : script.seen.requests)
    {
        roundTrips.push_back(record.roundTripMs);
    }
    COOP_CHECK(roundTrips == std::vector<double>{54, 0, 8, 54});
    COOP_CHECK(metrics.origins.at(0).revalidations == 1 && metrics.origins.at(0).hitBytes == 100);
}

} // namespace

} // namespace ns3::coopcache
