// SPDX-License-Identifier: GPL-2.0-only

#include "model/solver/knapsack.h"
#include "test/harness.h"
#include "test/placement/instances.h"

namespace ns3::coopcache
{

namespace
{

COOP_TEST("knapsack", TheKnapsackBoundIsTheBestPacking)
{
    for (uint64_t seed = 0; seed < 300; ++seed)
    {
        test::SetContext("seed " + std::to_string(seed));
        test::Dice dice(seed);
        std::vector<KnapsackItem> items(dice.Between(0, 8));
        const uint64_t capacity = dice.Between(0, 40);
        std::vector<double> best(capacity + 1); // by weight, from the textbook's recurrence
        for (uint32_t id = 0; id < items.size(); ++id)
        {
            items[id] = {1.0 * dice.Between(1, 9), dice.Between(1, 20), id};
            for (uint64_t weight = capacity; weight >= items[id].weight; --weight)
            {
                best[weight] =
                    std::max(best[weight], best[weight - items[id].weight] + items[id].value);
            }
        }
        COOP_AT_MOST(best.back(), BoundKnapsack(items, capacity, 3));
        COOP_NEAR(BoundKnapsack(items, capacity, 0), best.back());
    }
}

} // namespace

} // namespace ns3::coopcache
