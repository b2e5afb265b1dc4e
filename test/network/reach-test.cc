// SPDX-License-Identifier: GPL-2.0-only

// Scripts whose clients may use only some of the caches.

#include "own-networks.h"
#include "worlds.h"

namespace ns3::coopcache
{

namespace
{

COOP_TRANSPORT_TEST("script-reach", AScriptGivesTheReachByAFileOrByCalls)
{
    // The client 0 has links of 2 and 4 ms to the caches 1 and 2, and one of 50 ms to the origin.
    for (const bool hasFile : {false, true})
    {
        const NodeContainer nodes = test::MakeWiredNetwork(4, {{0, 1, 2}, {0, 2, 4}, {0, 3, 50}});
        test::Script script;
        script.Install(nodes.Get(3), {nodes.Get(1), nodes.Get(2)}, nodes.Get(0), 0, 60);
        if (hasFile)
        {
            script.controller->SetAttribute(
                "Reach",
                StringValue(
                    test::WriteFile("reach.csv", "client,cache,start,end\n0,2,0,30\n0,1,30,\n")));
        }
        else
        {
            script.controller->AddReach(nodes.Get(0), nodes.Get(2), Seconds(0), Seconds(30));
            test::World::At(30, [&] { script.controller->AddReach(nodes.Get(0), nodes.Get(1)); });
        }
        script.Run(61);
        for (const auto& [id, record] : script.seen.requests)
        {
            const double cacheMs = record.time < 30 ? 8 : 4;
            COOP_CHECK(record.outcome != Outcome::COMPLETED ||
                       test::IsNear(record.roundTripMs, record.object < 20 ? cacheMs : 100));
        }
    }
}

COOP_TRANSPORT_TEST("script-reach", OnThePathMeansTheRouteThatPacketsTake)
{
    // Global routing takes the two long links through the cache 1, and not the three short ones.
    const NodeContainer nodes =
        test::MakeWiredNetwork(5, {{0, 1, 10}, {1, 4, 40}, {0, 2, 1}, {2, 3, 1}, {3, 4, 1}});
    test::Script script(1000, {{"Serve", "on-path"}});
    script.Install(nodes.Get(4), {nodes.Get(1), nodes.Get(2)}, nodes.Get(0), 0, 30);
    const Metrics metrics = script.Run(31);
    COOP_CHECK(metrics.cacheHits > 10 && metrics.caches.size() == 1 &&
               metrics.caches.count(1) == 1);
    COOP_EQUAL(script.GetPlacement().GetNCopies(), 20U);
}

} // namespace

} // namespace ns3::coopcache
