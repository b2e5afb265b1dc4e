// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "test/caching/fork.h"
#include "test/harness.h"

#include "ns3/coop-request-engine.h"
#include "ns3/coop-strategy.h"

#include <algorithm>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

using test::MakeFork;

COOP_TEST("sizing", SizesAddUpToTheBudget)
{
    const auto size = [](const char* rule, uint64_t budget, uint64_t most = Capacity::UNLIMITED) {
        Scenario scenario = MakeFork("dx dy dz dx ex", most);
        scenario.budget = {budget};
        SizeCaches(rule, scenario);
        std::vector<uint64_t> sizes;
        for (const CacheSite& cache : scenario.caches)
        {
            sizes.push_back(cache.capacity.amount);
        }
        return sizes;
    };
    using Sizes = std::vector<uint64_t>;
    COOP_CHECK(size("uniform", 12) == Sizes{3, 3, 2, 2, 2});
    COOP_CHECK(size("degree", 90) == Sizes{20, 30, 20, 10, 10});
    // Pairs that a node separates, with the origin: 1 x 4 at a and c, and 2 x 2 + 2 x 1 + 2 x 1 at
    // b.
    COOP_CHECK(size("betweenness", 160) == Sizes{40, 80, 40, 0, 0});
    COOP_CHECK(size("betweenness", 160, 50) == Sizes{50, 50, 50, 5, 5});
    COOP_CHECK(size("igreedy", 1) == Sizes{0, 1, 0, 0, 0});
    for (const char* rule : {"uniform", "degree", "betweenness", "big-top", "igreedy"})
    {
        for (const uint64_t budget : {0, 1, 7, 1001})
        {
            const Sizes sizes = size(rule, budget);
            COOP_EQUAL(std::accumulate(sizes.begin(), sizes.end(), uint64_t{0}), budget);
        }
    }
    COOP_REFUSES(size("uniform", 11, 2), "more than the capacities add up to");
}

} // namespace

} // namespace ns3::coopcache
