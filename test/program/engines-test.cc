// SPDX-License-Identifier: GPL-2.0-only

// The three engines take the same decisions, and each counts every byte.

#include "model/base/text.h"
#include "test/harness.h"
#include "test/placement/instances.h"
#include "test/program/program.h"

#include "ns3/coop-admission.h"
#include "ns3/coop-strategy.h"

namespace ns3::coopcache
{

namespace
{

using test::RunForJson;

template <typename Entry>
std::string
DrawName(test::Dice& dice)
{
    const std::vector<const Entry*> all = Registry<Entry>::GetAll();
    return all[dice.Between(0, all.size() - 1)]->name;
}

/// \return the text, or with the remaining chance nothing
std::string
Maybe(test::Dice& dice, double chance, const std::string& text)
{
    return dice.Real() < chance ? text : "";
}

/// \return the options of a small run with reads, writes and deletes that are far apart in time
std::string
DrawQuietRun(test::Dice& dice)
{
    std::string trace = "time,object,client,size,op\n";
    for (int line = 0; line < 120; ++line)
    {
        const uint32_t object = dice.Between(0, dice.Between(0, 11));
        const double kind = line < 119 ? dice.Real() : 1; // a run ends with its last read
        trace += Concat(2 * line + 1,
                        ",o",
                        object,
                        ",c",
                        dice.Between(0, 9),
                        ',',
                        1000 * (1 + object % 5),
                        ',',
                        kind < 0.08   ? "set"
                        : kind < 0.11 ? "delete"
                                      : "get",
                        '\n');
    }
    std::string options = " --trace=" + test::WriteFile("trace.csv", trace);
    options += dice.Real() < 0.5 ? " --topology=tree:3,2" : " --topology=abilene";
    options += Concat(" --capacity=", dice.Between(5, 14), "kB --origins=", dice.Between(1, 2));
    options += Concat(" --warmup=", 20 * dice.Between(0, 1));
    const std::string strategy = DrawName<Strategy>(dice);
    const std::string policy = DrawName<Policy>(dice);
    // The manual says why these differ with chunks.
    const bool takesChunks = strategy != "adaptive" && !Registry<Policy>::Get(policy).cooperates;
    options += Maybe(dice, takesChunks ? 0.3 : 0, " --chunkSize=2kB");
    options += Maybe(dice, 0.6, dice.Real() < 0.5 ? " --updates=refresh" : " --updates=invalidate");
    if (dice.Real() < 0.25)
    {
        return options + " --algorithm=greedy";
    }
    options += " --strategy=" + strategy;
    options += " --policy=" + policy;
    options += Maybe(dice, 0.3, " --admission=" + DrawName<Admission>(dice));
    options += Maybe(dice, 0.3, " --ttl=31s");
    return options + Maybe(dice, 0.4, " --algorithm=greedy --pinned=0.4");
}

COOP_LONG_TEST("engines", AgreeOnRandomCombinationsOfOptions)
{
    for (uint64_t seed = 1; seed <= 60; ++seed)
    {
        test::Dice dice(seed);
        const std::string options = DrawQuietRun(dice);
        const nlohmann::json first = RunForJson("simulate --engine=request" + options);
        for (const char* engine : {"flow", "packet"})
        {
            const nlohmann::json other = RunForJson(Concat("simulate --engine=", engine, options));
            for (const char* key : {"completed",
                                    "cacheHits",
                                    "hitBytes",
                                    "staleReads",
                                    "originBytes",
                                    "originPushBytes",
                                    "knowledge"})
            {
                test::SetContext(Concat("seed ", seed, ": ", key, " with ", engine, options));
                // Now and then, two chunks arrive in another order, which changes an eviction.
                if (test::Contains(options, "--chunkSize") && first.at(key).is_number())
                {
                    COOP_WITHIN(other.at(key).get<double>(), first.at(key).get<double>(), 0.05);
                    continue;
                }
                COOP_EQUAL(other.at(key), first.at(key));
            }
        }
    }
}

COOP_TEST("engines", APinnedCopyReturnsWithTheNextMiss)
{
    for (const std::string& engine : test::ENGINES)
    {
        test::SetContext(engine);
        // Of the nine reads, the first of a after the write misses, and the first of b.
        const nlohmann::json run =
            RunForJson("simulate --topology=path:1 --capacity=2 --strategy=lce --engine=" + engine +
                       " --trace=" + test::GetCase("pin.csv") +
                       " --placement=" + test::GetCase("pin-plan.csv"));
        COOP_CHECK(run["completed"] == 9 && run["cacheHits"] == 7 && run["staleReads"] == 0);
    }
}

COOP_TEST("engines", AgreeOnTheByteHitsOfChunks)
{
    std::set<uint64_t> hitBytes;
    for (const std::string& engine : test::ENGINES)
    {
        hitBytes.insert(RunForJson("simulate --capacity=80kB --strategy=lcd --policy=lfu "
                                   "--chunkSize=8kB --origins=3 --engine=" +
                                   engine + " --trace=" + test::GetCase("chunks.csv"))["hitBytes"]
                            .get<uint64_t>());
    }
    COOP_EQUAL(*hitBytes.begin(), *hitBytes.rbegin());
}

/// \return the sum of a column over the rows of a result, or over those with a value in another
double
SumColumn(const std::string& table,
          const std::string& column,
          const std::string& key = "",
          const std::string& value = "")
{
    double sum = 0;
    for (const auto& row : test::ReadRows("run/" + table))
    {
        sum += key.empty() || StartsWith(row.at(key), value) ? std::stod(row.at(column)) : 0;
    }
    return sum;
}

COOP_LONG_TEST("engines", TheBytesOfSummaryServersAndLinksAddUp)
{
    std::map<std::string, int> reached;
    for (uint64_t seed = 1; seed <= 60; ++seed)
    {
        test::Dice dice(seed);
        const std::string& engine = test::ENGINES[seed % 3];
        std::string options = Concat("simulate --out=run --topology=tree:3,2 --objects=30 "
                                     "--objectSize=100kB --sizes=uniform --capacity=500kB "
                                     "--requests=150 --rate=0.2 --shotNoise=20 --RngRun=",
                                     seed,
                                     " --engine=",
                                     engine);
        options += Concat(" --warmup=", 50 * dice.Between(0, 1));
        options += Maybe(dice, 0.5, " --updateRate=0.02 --updates=refresh");
        const bool isReactive = dice.Real() < 0.3;
        options += isReactive ? " --strategy=" + DrawName<Strategy>(dice) : " --algorithm=greedy";
        options += Maybe(dice, isReactive ? 0 : 0.7, " --estimate=10s");
        options += Maybe(dice, isReactive || engine == "request" ? 0 : 0.5, " --fill=push");
        test::SetContext(options);
        const nlohmann::json run = RunForJson(options);
        const double sent = run["originBytes"];
        COOP_EQUAL(SumColumn("loads.csv", "pushBytes", "role", "origin"), run["originPushBytes"]);
        COOP_EQUAL(SumColumn("loads.csv", "hitBytes", "role", "origin") +
                       run["originPushBytes"].get<double>(),
                   sent);
        COOP_EQUAL(SumColumn("links.csv", "bytes"), run["linkBytes"]);
        COOP_EQUAL(SumColumn("nodes.csv", "requests"), run["requests"]);
        COOP_NEAR(run["byteOffload"].get<double>(), 1 - sent / run["bytes"].get<double>());
        COOP_AT_MOST(run["movedBytes"].get<double>(), SumColumn("loads.csv", "pushBytes"));
        // Headers add 3.7% on the wire, and a transfer may be under way as the warm-up ends.
        const double onLink = SumColumn("links.csv", "bytes", "from", "origin");
        const double slack = engine == "request" ? 0 : 0.02 * sent + 3e5;
        COOP_AT_MOST(std::abs(onLink - (engine == "request" ? 1 : 1.037) * sent), slack);
        reached[engine + " with unasked bytes"] += run["originPushBytes"] > 2 * slack ? 1 : 0;
        reached["copies placed at once"] += run["movedBytes"] > 0 && run["pushes"] == 0 ? 1 : 0;
    }
    test::RequireReached(reached, 4);
}

} // namespace

} // namespace ns3::coopcache
