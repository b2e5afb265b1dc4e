// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/caching/stores/frequency-sketch.h"
#include "model/scenario/files/table-reader.h"
#include "test/caching/letters.h"

#include "ns3/coop-policy.h"
#include "ns3/coop-request-engine.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

using letters::CountMisses;
using letters::DrawLetters;
using letters::Replay;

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

COOP_TEST("policies", S3FifoRefusesWhatWouldFillItsSmallQueue)
{
    // B has 3 bytes, and the small queue has room for 2, 3 and 4 in turn.
    COOP_EQUAL(Replay("aBBa", {20, true}, {"lce", "s3fifo"}), "...a");
    COOP_EQUAL(Replay("aBBa", {39, true}, {"lce", "s3fifo"}), "...a");
    COOP_EQUAL(Replay("aBBa", {40, true}, {"lce", "s3fifo"}), "..Ba");
    // Nothing is evicted for an object that is refused.
    COOP_EQUAL(Replay("abcdefghijklmnopqrstBa", {20, true}, {"lce", "s3fifo"}).back(), 'a');
    for (const uint64_t slots : {1, 9, 10, 19, 20})
    {
        COOP_EQUAL(Replay("BB", slots, "s3fifo"), ".B");
    }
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

/// Removes a letter from a list. \return whether it was there
bool
TakeLetter(std::string& list, char letter)
{
    const size_t place = list.find(letter);
    if (place != std::string::npos)
    {
        list.erase(place, 1);
    }
    return place != std::string::npos;
}

/// Section 3.3 of Jiang and Zhang, with a stack S whose front is its bottom, and a list Q.
std::string
ReplayLirsAsPrinted(const std::string& letters, size_t capacity)
{
    std::string stack;
    std::string lir;
    std::string queue;
    std::string hits;
    for (const char x : letters)
    {
        const bool wasLir = lir.find(x) != std::string::npos;
        const bool isHit = wasLir || TakeLetter(queue, x);
        hits += isHit ? x : '.';
        if (!isHit && lir.size() + queue.size() == capacity)
        {
            queue.erase(0, 1);
        }
        const bool wasInStack = TakeLetter(stack, x);
        stack += x;
        if (!wasLir)
        {
            (wasInStack || lir.size() < capacity - 1 ? lir : queue) += x;
        }
        if (lir.size() == capacity)
        {
            queue += stack[0];
            TakeLetter(lir, stack[0]);
        }
        stack.erase(0, stack.find_first_of(lir));
    }
    return hits;
}

COOP_TEST("policies", LirsIsThatOfItsPaper)
{
    for (uint64_t seed = 0; seed < 40; ++seed)
    {
        const std::string letters = DrawLetters(seed, 400, 25);
        COOP_EQUAL(Replay(letters, 2 + seed % 10, "lirs"),
                   ReplayLirsAsPrinted(letters, 2 + seed % 10));
    }
}

/// Figure 5 of Einziger, Friedman and Manes, with a window of one copy.
std::string
ReplayWindowTinyLfuAsDrawn(const std::string& letters, size_t capacity)
{
    std::string seen; // gives each letter the id that it has in the catalogue
    FrequencySketch sketch(capacity);
    std::string window;
    std::string probation;
    std::string protection;
    std::string hits;
    for (const char x : letters)
    {
        seen += seen.find(x) == std::string::npos ? std::string(1, x) : "";
        sketch.Add(seen.find(x));
        const bool isInMain = TakeLetter(probation, x) || TakeLetter(protection, x);
        hits += isInMain || TakeLetter(window, x) ? x : '.';
        (isInMain ? protection : window) += x;
        if (protection.size() > 0.8 * (capacity - 1))
        {
            probation += protection[0];
            protection.erase(0, 1);
        }
        if (window.size() > 1)
        {
            const char candidate = window[0];
            window.erase(0, 1);
            probation += candidate;
            if (probation.size() + protection.size() == capacity)
            {
                const bool wins = sketch.Estimate(seen.find(candidate)) >
                                  sketch.Estimate(seen.find(probation[0]));
                TakeLetter(probation, wins ? probation[0] : candidate);
            }
        }
    }
    return hits;
}

COOP_TEST("policies", WindowTinyLfuIsThatOfItsPaper)
{
    for (uint64_t seed = 0; seed < 40; ++seed)
    {
        const std::string letters = DrawLetters(seed, 600, 25);
        COOP_EQUAL(Replay(letters, 2 + seed % 10, "w-tinylfu"),
                   ReplayWindowTinyLfuAsDrawn(letters, 2 + seed % 10));
    }
}

COOP_TEST("policies", ClockAndTwoQueuesGiveSecondChances)
{
    // The hit on a saves it from c, but the hand has cleared its bit when d and e come.
    COOP_EQUAL(Replay("abaca", 2, "clock"), "..a.a");
    COOP_EQUAL(Replay("abacda", 2, "clock"), "..a...");
    // In 2Q a hit does not save a new copy. One that returns as a ghost then outlasts a scan.
    COOP_EQUAL(Replay("aabcdeafghija", 4, "2q"), ".a..........a");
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

    // These were counted with libCacheSim at commit aa0fc40, for 256, 512, 768 and 1024 MiB.
    for (const auto& [policy, misses] :
         {std::pair("clock", std::array{89775U, 81328U, 72283U, 64456U}),
          std::pair("2q", std::array{83567U, 77039U, 72136U, 72074U})})
    {
        for (size_t index = 0; index < misses.size(); ++index)
        {
            test::SetContext(Concat(policy, ' ', index));
            scenario.caches[0].capacity = {(index + 1) << 28, true};
            const Metrics metrics = RunRequests(scenario, {{}, {"lce", policy}});
            COOP_EQUAL(metrics.requests - metrics.cacheHits, misses[index]);
        }
    }
}

} // namespace

} // namespace ns3::coopcache
