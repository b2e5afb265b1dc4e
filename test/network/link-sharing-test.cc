// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/transfer/link-sharing.h"
#include "test/harness.h"
#include "test/placement/instances.h"

#include <algorithm>
#include <list>

namespace ns3::coopcache
{

namespace
{

/// A flow that owns its list of links.
struct RoutedFlow : LinkSharing::Flow
{
    std::vector<uint32_t> route;
};

/// Checks the definition of weighted max-min fairness: no link is overfull, and each flow is at its
/// own limit, or crosses a full link on which no flow of its kind has more for its weight.
void
CheckFairness(const std::vector<double>& capacities, const std::list<RoutedFlow>& flows)
{
    for (const bool yields : {false, true})
    {
        std::vector<double> load(capacities.size());
        std::vector<double> highest(capacities.size());
        for (const RoutedFlow& flow : flows)
        {
            for (const uint32_t link : flow.route)
            {
                load[link] += yields || !flow.yields ? flow.rate : 0;
                highest[link] =
                    std::max(highest[link], flow.yields == yields ? flow.rate / flow.weight : 0);
                COOP_AT_MOST(load[link], capacities[link]);
            }
        }
        for (const RoutedFlow& flow : flows)
        {
            const auto isBottleneck = [&](uint32_t link) {
                return test::IsNear(load[link], capacities[link]) &&
                       test::IsAtMost(highest[link], flow.rate / flow.weight);
            };
            COOP_AT_MOST(flow.rate, flow.maxRate);
            COOP_CHECK(flow.yields != yields || test::IsNear(flow.rate, flow.maxRate) ||
                       std::any_of(flow.route.begin(), flow.route.end(), isBottleneck));
        }
    }
}

COOP_TEST("link-sharing", RatesStayFairAsFlowsComeAndGo)
{
    for (uint64_t seed = 0; seed < 100; ++seed)
    {
        test::SetContext(Concat("seed ", seed));
        test::Dice dice(seed);
        std::vector<double> capacities(dice.Between(1, 10));
        std::generate(capacities.begin(), capacities.end(), [&] { return dice.Between(3, 20); });
        LinkSharing sharing(capacities);
        std::list<RoutedFlow> flows;
        for (int step = 0; step < 60; ++step)
        {
            if (!flows.empty() && dice.Chance(0.4))
            {
                const auto leaving = std::next(flows.begin(), dice.Between(0, flows.size() - 1));
                sharing.Remove(*leaving);
                flows.erase(leaving);
            }
            else
            {
                RoutedFlow& flow = flows.emplace_back();
                flow.route.resize(dice.Between(1, 3));
                std::generate(flow.route.begin(), flow.route.end(), [&] {
                    return dice.Between(0, capacities.size() - 1);
                });
                flow.links = &flow.route;
                flow.weight = dice.Between(1, 4);
                flow.maxRate = dice.Between(1, 3);
                flow.yields = dice.Chance(0.3);
                sharing.Add(flow);
            }
            CheckFairness(capacities, flows);
        }
    }
}

COOP_TEST("link-sharing", OnlyTheFlowsThatAChangeAffectsAreComputed)
{
    // Two pairs of flows each contend for a link, and all cross a third that has room to spare.
    LinkSharing sharing({10, 10, 100});
    const std::vector<uint32_t> left{0, 2};
    const std::vector<uint32_t> right{1, 2};
    std::vector<LinkSharing::Flow> flows{{&left, 1, 10},
                                         {&left, 4, 10},
                                         {&right, 1, 10},
                                         {&right, 1, 10}};
    for (size_t i = 0; i < flows.size(); ++i)
    {
        COOP_EQUAL(sharing.Add(flows[i]).size(), 1 + i % 2);
    }
    COOP_NEAR(flows[0].rate, 2);
    COOP_NEAR(flows[3].rate, 5);
}

} // namespace

} // namespace ns3::coopcache
