// SPDX-License-Identifier: GPL-2.0-only

#include "model/scenario/files/table-reader.h"
#include "model/scenario/text.h"
#include "model/scenario/units.h"
#include "test/harness.h"
#include "test/placement/instances.h"

#include "ns3/coop-policy.h"
#include "ns3/coop-request-engine.h"

#include <algorithm>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

/**
 * Asks one cache for an object for each letter, one a second. Capitals have 3 bytes, others 1.
 * \return the letters that hit, and a dot for each miss
 */
std::string
Replay(const std::string& letters, const Capacity& capacity, const CachingOptions& caching)
{
    std::string trace = "time,object,size\n";
    for (size_t index = 0; index < letters.size(); ++index)
    {
        trace += Concat(index, ',', letters[index], ',', letters[index] < 'a' ? 3 : 1, '\n');
    }
    ScenarioOptions options{"path:1"};
    options.capacity = capacity;
    options.traceFile = test::WriteFile("trace.csv", trace);
    std::string hits;
    RequestRun run{{}, caching};
    run.onRequest = [&](const RequestRecord& record) {
        hits += record.fromCache ? letters[record.id] : '.';
    };
    RunRequests(LoadScenario(options), run);
    return hits;
}

std::string
Replay(const std::string& letters, uint64_t slots, const std::string& policy)
{
    return Replay(letters, Capacity{slots}, {"lce", policy});
}

std::string
DrawLetters(uint64_t seed, size_t count, uint32_t kinds)
{
    test::Dice dice(seed);
    std::string letters;
    while (letters.size() < count)
    {
        letters += static_cast<char>(
            'a' + std::min(dice.Between(0, kinds - 1), dice.Between(0, kinds - 1)));
    }
    return letters;
}

size_t
CountMisses(const std::string& hits)
{
    return std::count(hits.begin(), hits.end(), '.');
}

COOP_TEST("policies", SmallCasesTellThemApart)
{
    COOP_EQUAL(Replay("abacab", 2, "lru"), "..a.a.");
    COOP_EQUAL(Replay("abacab", 2, "fifo"), "..a...");
    // Sieve has one bit where LFU has a count: c clears both bits and evicts a, the older.
    COOP_EQUAL(Replay("aaabbca", 2, "lfu"), ".aa.b.a");
    COOP_EQUAL(Replay("aaabbca", 2, "sieve"), ".aa.b..");
    // Perfect LFU turns c away until it has been asked for as often as a.
    COOP_EQUAL(Replay("aaabbcbcca", 2, "perfect-lfu"), ".aa.b.b...");
    // A scan flushes LRU, but not what SLRU has protected.
    COOP_EQUAL(Replay("aabcdea", 3, "lru"), ".a.....");
    COOP_EQUAL(Replay("aabcdea", 3, "slru"), ".a....a");
    COOP_EQUAL(Replay("aabcdea", Capacity{3}, {"lce", "slru", {}, 0, {{"protected", "0"}}}),
               ".a.....");
    // GDSF and Greedy-Dual evict the large object, although a was used longer ago.
    for (const char* policy : {"gdsf", "greedy-dual"})
    {
        COOP_EQUAL(Replay("aBca", {4, true}, {"lce", policy}), "...a");
    }
    COOP_EQUAL(Replay("aBca", {4, true}, {"lce", "lru"}), "....");
    // Two hits take a from the small queue to the main one, and one hit does not.
    COOP_EQUAL(Replay("abcdefghijaakab", 10, "s3fifo"), "..........aa.a.");
    COOP_EQUAL(Replay("abcdefghijakba", 10, "s3fifo"), "..........a.b.");
}

COOP_TEST("policies", EachKeepsTheRulesOfTheStore)
{
    for (const Policy* policy : Registry<Policy>::GetAll())
    {
        test::SetContext(policy->name);
        COOP_EQUAL(Replay("aBBa", {2, true}, {"lce", policy->name}), "...a");
        COOP_EQUAL(Replay("aa", 0, policy->name), "..");
        COOP_EQUAL(Replay("abab", 1'000'000'000'000'000, policy->name), "..ab");
        COOP_EQUAL(Replay("aaaaaaa", Capacity{2}, {"lce", policy->name, 3}), ".aa.aa.");
        // The expired copy of a makes room for c, so b stays.
        COOP_EQUAL(Replay("aabcb", Capacity{2}, {"lce", policy->name, 2.5}), ".a..b");
        std::string letters = DrawLetters(1, 3000, 20);
        std::replace(letters.begin(), letters.end(), 'c', 'C');
        const size_t misses = CountMisses(Replay(letters, {7, true}, {"lce", policy->name, 40}));
        COOP_CHECK(1000 < misses && misses < 2400);
    }
}

/// \return the fewest misses of any cache that keeps each object that it fetches
size_t
FindFewestMisses(std::string_view letters, std::string held, size_t slots)
{
    if (letters.empty() || held.find(letters[0]) != std::string::npos)
    {
        return letters.empty() ? 0 : FindFewestMisses(letters.substr(1), held, slots);
    }
    held.resize(slots, '-');
    size_t fewest = SIZE_MAX;
    for (size_t slot = 0; slot < slots; ++slot)
    {
        fewest = std::min(fewest,
                          FindFewestMisses(letters.substr(1),
                                           std::string(held).replace(slot, 1, 1, letters[0]),
                                           slots));
    }
    return 1 + fewest;
}

COOP_TEST("policies", BeladyIsOptimal)
{
    for (uint64_t seed = 0; seed < 60; ++seed)
    {
        const std::string letters = DrawLetters(seed, 12, 7);
        COOP_EQUAL(CountMisses(Replay(letters, 2 + seed % 2, "belady")),
                   FindFewestMisses(letters, "", 2 + seed % 2));
    }
}

/// Figure 4 of Megiddo and Modha, case by case. The fronts of the lists are the oldest.
std::string
ReplayArcAsPrinted(const std::string& letters, size_t c)
{
    std::string t1;
    std::string t2;
    std::string b1;
    std::string b2;
    std::string hits;
    double p = 0;
    const auto take = [](std::string& list, char x) {
        return list.find(x) != std::string::npos && (list.erase(list.find(x), 1), true);
    };
    const auto replace = [&](bool isInB2) {
        const bool fromT1 = !t1.empty() && (t1.size() > p || (isInB2 && t1.size() == p));
        (fromT1 ? b1 : b2) += (fromT1 ? t1 : t2)[0];
        (fromT1 ? t1 : t2).erase(0, 1);
    };
    for (const char x : letters)
    {
        const double ratio = 1.0 * b2.size() / b1.size();
        const double inverse = 1.0 * b1.size() / b2.size();
        hits += take(t1, x) || take(t2, x) ? x : '.';
        if (const bool isInB2 = take(b2, x); isInB2 || take(b1, x))
        {
            p = isInB2 ? std::max(p - std::max(inverse, 1.0), 0.0)
                       : std::min<double>(p + std::max(ratio, 1.0), c);
            replace(isInB2);
        }
        else if (hits.back() == '.')
        {
            if (t1.size() + b1.size() == c)
            {
                if (t1.size() < c)
                {
                    b1.erase(0, 1);
                    replace(false);
                }
                else
                {
                    t1.erase(0, 1);
                }
            }
            else if (const size_t all = t1.size() + t2.size() + b1.size() + b2.size(); all >= c)
            {
                b2.erase(0, all == 2 * c ? 1 : 0);
                replace(false);
            }
            t1 += x;
            continue;
        }
        t2 += x;
    }
    return hits;
}

COOP_TEST("policies", ArcIsThatOfItsPaper)
{
    for (uint64_t seed = 0; seed < 40; ++seed)
    {
        const std::string letters = DrawLetters(seed, 400, 25);
        COOP_EQUAL(Replay(letters, 1 + seed % 8, "arc"), ReplayArcAsPrinted(letters, 1 + seed % 8));
    }
}

COOP_TEST("policies", HitRatiosFollowTheory)
{
    ScenarioOptions options{"path:1"};
    options.capacity = {200};
    options.objects = 5000;
    const Scenario scenario = LoadScenario(options);
    const auto measure = [&](const char* policy) {
        return RunRequests(scenario, {{400'000, 100'000}, {"lce", policy}}).cacheHits / 4e5;
    };

    // Che's equation and Gelenbe's, by bisection: the time at which the objects fill the cache.
    const std::vector<double> shares = ZipfPopularity(5000, 0.8);
    const auto solve = [&](double (*present)(double)) {
        double ratio = 0;
        for (double time = 0, step = 1e5; step > 1e-6; step /= 2)
        {
            double held = ratio = 0;
            for (const double share : shares)
            {
                held += present(share * (time + step));
                ratio += share * present(share * (time + step));
            }
            time += held < 200 ? step : 0;
        }
        return ratio;
    };
    const double che = solve([](double x) { return 1 - std::exp(-x); });
    COOP_NEAR(PredictHitRatio(scenario, {"lce"}), che);
    COOP_WITHIN(measure("lru"), che, 0.01);
    for (const char* policy : {"fifo", "random"})
    {
        COOP_WITHIN(measure(policy), solve([](double x) { return x / (1 + x); }), 0.015);
    }
    COOP_WITHIN(measure("perfect-lfu"),
                std::accumulate(shares.begin(), shares.begin() + 200, 0.0),
                0.01);
}

COOP_DATA_TEST("policies", MissesAreThoseOfLibCacheSim)
{
    const std::string folder = test::GetDataFolder() + "/cloudphysics/";
    ScenarioOptions options{"path:1"};
    options.capacity = Capacity{};
    options.traceFile = folder + "cloudPhysicsIO.oracleGeneral.bin";
    Scenario scenario = LoadScenario(options);
    int rows = 0;
    for (TableReader table(folder + "expected-misses.csv",
                           {{"algorithm", "cacheBytes", "missCount", "missBytes"}});
         table.Next();
         ++rows)
    {
        const std::string policy = ToLower(table.Require("algorithm"));
        test::SetContext(table.GetPlace());
        scenario.caches[0].capacity = {table.Get("cacheBytes", ParseCount), true};
        const Metrics metrics = RunRequests(scenario, {{}, {"lce", policy}});

        COOP_EQUAL(metrics.requests - metrics.cacheHits, table.Get("missCount", ParseCount));
        COOP_EQUAL(metrics.bytes - metrics.hitBytes, table.Get("missBytes", ParseCount));
    }
    COOP_EQUAL(rows, 64);
}

} // namespace

} // namespace ns3::coopcache
