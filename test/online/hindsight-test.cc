// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/engine/replanning.h"
#include "model/online/hindsight.h"
#include "model/online/moves.h"
#include "test/harness.h"
#include "test/placement/instances.h"

#include <bitset>

namespace ns3::coopcache
{

namespace
{

/// \return the fewest misses of one cache for objects of one size, by trying every content at every
/// step
uint64_t
EnumerateLeastMisses(const std::vector<ObjectId>& requests, uint32_t objects, size_t capacity)
{
    std::vector<uint64_t> least(1 << objects); // by content, for the requests that follow
    for (auto request = requests.rbegin(); request != requests.rend(); ++request)
    {
        std::vector<uint64_t> before(least.size(), 1000);
        for (uint32_t held = 0; held < least.size(); ++held)
        {
            for (uint32_t next = 0;
                 next < least.size() && std::bitset<32>(held).count() <= capacity;
                 ++next)
            {
                if (std::bitset<32>(next).count() <= capacity)
                {
                    const size_t fetched = std::bitset<32>((next | 1 << *request) & ~held).count();
                    before[held] = std::min(before[held], fetched + least[next]);
                }
            }
        }
        least = before;
    }
    return *std::min_element(least.begin(), least.end());
}

COOP_TEST("hindsight", TheLeastOriginTrafficIsThatOfEnumeration)
{
    for (uint64_t seed = 1; seed <= 20; ++seed)
    {
        test::SetContext(Concat("seed ", seed));
        ScenarioOptions options{"path:2"};
        options.capacity = Capacity{1};
        options.objects = 5;
        Scenario scenario = LoadScenario(options);
        std::vector<ObjectId> requests;
        for (const auto source = OpenRequests(scenario, seed, {30});
             const auto request = source->Next();)
        {
            requests.push_back(request->object);
        }
        COOP_EQUAL(LookBack(scenario, seed, {30}).leastOriginBytes,
                   10'000 * EnumerateLeastMisses(requests, 5, 2));
    }
}

COOP_TEST("hindsight", NoMethodUndercutsTheLeastOriginTrafficWithSizes)
{
    ScenarioOptions options{"tree:2,2"};
    options.capacity = Capacity::Parse("40kB");
    options.objects = 60;
    options.sizes = "exponential";
    const Scenario scenario = LoadScenario(options);
    const uint64_t least = LookBack(scenario, 1, {2000, 500}).leastOriginBytes;
    for (const CachingOptions& method : std::vector<CachingOptions>{{"adaptive"},
                                                                    {"hash-symmetric", "belady"},
                                                                    {"nearest-replica", "gdsf"}})
    {
        const uint64_t sent = RunRequests(scenario, {{2000, 500}, method}).origins.at(3).hitBytes;
        COOP_AT_MOST(least, sent);
        COOP_AT_MOST(sent, method.policy == "belady" ? 2.0 * least : INFINITY);
    }
}

} // namespace

} // namespace ns3::coopcache
