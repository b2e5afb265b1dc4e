// SPDX-License-Identifier: GPL-2.0-only

#include "model/caching/stores/frequency-sketch.h"
#include "test/caching/letters.h"

#include "ns3/coop-admission.h"

namespace ns3::coopcache
{

namespace
{

CachingOptions
Admitting(const std::string& rule, const std::string& policy = "lru")
{
    CachingOptions caching{"lce", policy};
    caching.admission = rule;
    return caching;
}

COOP_TEST("admission", TheSecondRequestLeavesACopy)
{
    COOP_EQUAL(letters::Replay("aaabcdabb", Capacity{1}, Admitting("second-hit")), "..a...a.b");
}

COOP_TEST("admission", TinyLfuKeepsTheMoreFrequentObjectUnderEveryPolicy)
{
    // b gets in at its third request, when it has had more than a.
    for (const Policy* policy : Registry<Policy>::GetAll())
    {
        test::SetContext(policy->name);
        COOP_EQUAL(letters::Replay("aabbbba", Capacity{1}, Admitting("tinylfu", policy->name)),
                   ".a...b.");
    }
}

COOP_TEST("admission", LookingAtTheVictimChangesNoPolicy)
{
    struct Curious : AdmissionRule
    {
        void OnRequest(const Access& /* access */) override
        {
        }

        bool Admit(const Access& /* newcomer */, const VictimFinder& findVictim) override
        {
            return findVictim() == findVictim();
        }
    };

    Registry<Admission>::Add({"curious", "", [](CacheNetwork&, const CachingOptions&) {
                                  return
                                      [](const CacheSite&) { return std::make_unique<Curious>(); };
                              }});
    const std::string requests = letters::DrawLetters(3, 2000, 25);
    for (const Policy* policy : Registry<Policy>::GetAll())
    {
        test::SetContext(policy->name);
        COOP_EQUAL(letters::Replay(requests, Capacity{11}, Admitting("curious", policy->name)),
                   letters::Replay(requests, 11, policy->name));
    }
}

COOP_TEST("admission", TheSketchNeverCountsTooFewAndHalvesItsCounts)
{
    FrequencySketch sketch(1000);
    test::Dice dice(1);
    std::vector<uint32_t> counts(2000);
    for (int request = 0; request < 9999; ++request)
    {
        const ObjectId object = std::min(dice.Between(0, 1999), dice.Between(0, 1999));
        ++counts[object];
        sketch.Add(object);
    }
    size_t exact = 0;
    for (ObjectId object = 0; object < counts.size(); ++object)
    {
        COOP_AT_MOST(std::min(counts[object], 16U), sketch.Estimate(object));
        exact += std::min(counts[object], 16U) == sketch.Estimate(object) ? 1 : 0;
    }
    COOP_AT_MOST(1950, exact);
    const uint32_t before = sketch.Estimate(0);
    sketch.Add(1999);
    COOP_EQUAL(sketch.Estimate(0), (before - 1) / 2);
}

/// The example in section 2 of Berger et al., made smaller: the cache can hold the many small
/// objects, or the one large object and a few of them.
COOP_TEST("admission", AdaptSizeKeepsALargeObjectOut)
{
    std::string trace = "object,size\n";
    for (int request = 0; request < 60'000; ++request)
    {
        trace += Concat('o', request % 100, request % 100 == 0 ? ",500000\n" : ",10000\n");
    }
    ScenarioOptions options{"path:1"};
    options.capacity = {1'000'000, true};
    options.traceFile = test::WriteFile("trace.csv", trace);
    const Scenario scenario = LoadScenario(options);
    COOP_EQUAL(RunRequests(scenario, {{}, Admitting("always")}).cacheHits, 0U);
    const Metrics metrics = RunRequests(scenario, {{{}, 30'000}, Admitting("adaptsize")});
    COOP_WITHIN(1.0 * metrics.cacheHits / metrics.requests, 0.99, 0.01);
}

COOP_TEST("admission", EachCacheCanHaveItsOwnRuleAndPolicy)
{
    // With one origin at n1, the clients at n0 and n2 each meet only their own cache.
    std::string trace = "object,node\n";
    const std::string requests = letters::DrawLetters(2, 500, 12);
    for (const char letter : requests)
    {
        trace += Concat(letter, ",n0\n", letter, ",n2\n");
    }
    ScenarioOptions options{"path:3"};
    options.traceFile = test::WriteFile("both.csv", trace);
    options.cachesFile =
        test::WriteFile("caches.csv",
                        "node,capacity,policy,admission\nn0,4,SLRU,\nn2,4,,second-hit\n");
    const Metrics metrics = RunRequests(LoadScenario(options), {{}, {"lce", "fifo"}});
    COOP_EQUAL(500 - metrics.caches.at(0).hits,
               letters::CountMisses(letters::Replay(requests, 4, "slru")));
    COOP_EQUAL(500 - metrics.caches.at(2).hits,
               letters::CountMisses(
                   letters::Replay(requests, Capacity{4}, Admitting("second-hit", "fifo"))));

    COOP_REFUSES(RunRequests(LoadScenario(options), {{}, {"lce", "hierarchical-greedy-dual"}}),
                 "all caches must use");
    test::WriteFile("caches.csv", "node,capacity,policy\nn0,4,lru\nn2,4,mru\n");
    COOP_REFUSES(LoadScenario(options), "caches.csv:3: policy 'mru' is unknown; choose from 2q");
}

} // namespace

} // namespace ns3::coopcache
