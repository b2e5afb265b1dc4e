// SPDX-License-Identifier: GPL-2.0-only

// Failures of nodes, the command failures, and plans that survive.

#include "model/base/hash.h"
#include "model/base/text.h"
#include "program.h"
#include "test/harness.h"

#include "ns3/coop-run.h"

#include <array>
#include <filesystem>

namespace ns3::coopcache
{

namespace
{

/// \return the options for a triangle with a tail, whose caches hold the only object:
///
///   a --2-- b --3-- c --4-- d, with 10 ms from a to c, and the origin 20 ms behind a
std::string
WriteKite()
{
    test::WriteFile("map.txt", "a b 2\nb c 3\nc d 4\na c 10\n");
    test::WriteFile("caches.csv", "node,capacity\nb,1\n");
    return " --topology=map.txt --origin=a --caches=caches.csv --objects=1 --objectSize=100B "
           "--rate=25 ";
}

COOP_TEST("single-failures", TheUsersOfANodeThatIsDownMoveToTheNearest)
{
    test::WriteFile("events.csv", "time,event,node\n10,node-down,b\n30,node-up,b\n");
    test::WriteFile("trace.csv", "time,node,object\n5,b,o0\n20,b,o0\n21,c,o0\n40,b,o0\n");
    for (const char* engine : {"flow", "packet"})
    {
        test::SetContext(engine);
        const nlohmann::json run =
            test::RunForJson("simulate" + WriteKite() +
                             "--trace=trace.csv --events=events.csv --out=run --engine=" + engine);
        std::vector<std::string> requests;
        for (const auto& row : test::ReadRows("run/requests.csv"))
        {
            requests.push_back(row.at("node") + '>' + row.at("servedBy"));
        }
        COOP_EQUAL(Join(requests, ", "), "b>b, a>origin, c>origin, b>b");
        COOP_NEAR(run["meanRoundTripMs"].get<double>(), (0 + 40 + 60 + 0) / 4.0);
    }
}

COOP_TEST("single-failures", UsersDoNotMoveToANodeThatTheFailureCutsOff)
{
    test::WriteFile("map.txt", "a b 9\nb c 1\n");
    test::WriteFile("events.csv", "time,event,node\n10,node-down,b\n");
    test::WriteFile("trace.csv", "time,node,object\n5,b,x\n20,b,y\n");
    const nlohmann::json run =
        test::RunForJson("simulate --topology=map.txt --origin=a --strategy=none --trace=trace.csv "
                         "--events=events.csv --engine=flow --out=run");
    COOP_EQUAL(run["completed"], 2);
    COOP_EQUAL(test::ReadRows("run/requests.csv").at(1).at("node"), "a");
}

COOP_LONG_TEST("single-failures", EachIsMeasuredAndRanked)
{
    const nlohmann::json summary =
        test::RunForJson("failures" + WriteKite() + "--window=100s --out=all");
    std::map<std::string, std::map<std::string, std::string>> rows;
    for (const auto& row : test::ReadRows("all/failures.csv"))
    {
        rows[row.at("failure")] = row;
    }
    const auto get = [&](const std::string& failure, const char* column) {
        return std::stod(rows.at(failure).at(column));
    };
    COOP_EQUAL(rows.size(), 9U);
    COOP_EQUAL(summary["normal"]["failed"], 0);
    COOP_WITHIN(summary["normal"]["meanLatencyMs"].get<double>(), 2 * (2 + 0 + 3 + 7) / 4.0, 0.04);

    // Without the link to d, its quarter of the requests fails. Without the node c, so does d's,
    // and c's users move to b.
    COOP_WITHIN(get("link:c:d", "recoveredFailed"), get("link:c:d", "recoveredRequests") / 4, 0.06);
    COOP_WITHIN(get("node:c", "recoveredMeanLatencyMs"), 2 * 2 / 3.0, 0.06);
    COOP_AT_MOST(get("link:c:d", "rank"), 2);
    COOP_AT_MOST(get("node:c", "rank"), 2);
    COOP_EQUAL(rows.at(summary["worstFailure"]).at("rank"), "1");

    // The others have detours, or the origin, which sends 100 requests a second of 800 bits.
    COOP_WITHIN(get("link:b:c", "recoveredMeanLatencyMs"), 2 * (2 + 0 + 12 + 16) / 4.0, 0.04);
    COOP_WITHIN(get("cache:b", "recoveredMeanLatencyMs"), 2 * (20 + 22 + 25 + 29) / 4.0, 0.04);
    COOP_WITHIN(get("cache:b", "recoveredOriginRate"), 80'000, 0.04);
    COOP_CHECK(get("cache:b", "meanLatencyMs") > 1.1 * get("cache:b", "recoveredMeanLatencyMs"));
    COOP_EQUAL(get("link:a:c", "recoveredMeanLatencyMs"),
               summary["normal"]["recoveredMeanLatencyMs"]);
    COOP_EQUAL(get("node:b", "latencyRank") + get("cache:b", "latencyRank"), 3);

    const std::string report = test::ReadTempFile("all/report.html");
    COOP_CONTAINS(report, "The worst single failure is that of the");
    COOP_CONTAINS(report, "c: 100% of the worst");
}

COOP_LONG_TEST("single-failures", RunsResumeAndCanBePrinted)
{
    const std::string command = "failures" + WriteKite() + "--strategy=lce --warmup=100 ";
    COOP_EQUAL(test::RunForJson(command + "--out=here")["newRuns"], 10);
    const std::filesystem::directory_iterator runs(test::GetTempPath("here/runs"));
    std::filesystem::remove_all(*std::find_if(begin(runs), end(runs), [](const auto& entry) {
        return entry.is_directory();
    }));
    COOP_EQUAL(test::RunForJson(command + "--out=here")["newRuns"], 1);

    COOP_CONTAINS(test::RunForError(command + "--gather --out=there"), "it has not been run");
    COOP_EQUAL(test::RunProgram(command + "--print --out=there | sh").status, 0);
    const nlohmann::json gathered = test::RunForJson(command + "--gather --out=there");
    COOP_EQUAL(gathered["failedRuns"], 0);
    COOP_EQUAL(test::ReadTempFile("there/failures.csv"), test::ReadTempFile("here/failures.csv"));
    COOP_CONTAINS(test::RunForError(command + "--failure=cache:bb"), "did you mean 'cache:b'");
    COOP_CONTAINS(test::RunForError(command + "--engine=request"), "--engine=flow");
}

COOP_TEST("single-failures", TheyHappenAtTheBusiestTime)
{
    std::string trace = "time,node,object\n";
    for (int second = 0; second < 1000; ++second)
    {
        const int requests = second >= 600 && second < 630 ? 5 : 1;
        for (int request = 0; request < requests; ++request)
        {
            trace += Concat(second + 0.1 * request, ",c,o0\n");
        }
    }
    test::WriteFile("trace.csv", trace);
    const nlohmann::json run =
        test::RunForJson("failures" + WriteKite() +
                         "--trace=trace.csv --window=10s --recovery=20s --failure=cache:b");
    COOP_EQUAL(run["failureTime"], 600);
    COOP_EQUAL(run["requests"], 50);
    COOP_EQUAL(run["recoveredRequests"], 50);
}

/// Four caches for one of three objects each, on a path whose hops take 5 ms, with the origin 20 ms
/// behind the first.
struct SmallPath
{
    std::array<std::array<double, 3>, 4> rates{};

    /// \return the cost if each cache holds the object of that index, or with 3 nothing
    double GetCost(const std::array<size_t, 4>& held) const
    {
        double cost = 0;
        for (size_t client = 0; client < 4; ++client)
        {
            for (size_t object = 0; object < 3; ++object)
            {
                double delay = 20 + 5.0 * client;
                for (size_t cache = 0; cache < 4; ++cache)
                {
                    delay = held[cache] == object
                                ? std::min(delay, 5 * std::abs(1.0 * cache - client))
                                : delay;
                }
                cost += rates[client][object] * delay;
            }
        }
        return cost;
    }

    /// \return the least cost after the worst failure, and the least with two copies of each cached
    /// object
    std::pair<double, double> Enumerate() const
    {
        std::pair<double, double> least{INFINITY, INFINITY};
        for (size_t code = 0; code < 256; ++code)
        {
            const std::array<size_t, 4> held{code % 4, code / 4 % 4, code / 16 % 4, code / 64};
            double worst = 0;
            bool hasPairs = true;
            for (size_t failed = 0; failed < 4; ++failed)
            {
                std::array<size_t, 4> left = held;
                left[failed] = 3;
                worst = std::max(worst, GetCost(left));
                hasPairs = hasPairs && (held[failed] == 3 ||
                                        std::count(held.begin(), held.end(), held[failed]) > 1);
            }
            least = {std::min(least.first, worst),
                     hasPairs ? std::min(least.second, GetCost(held)) : least.second};
        }
        return least;
    }
};

COOP_TEST("single-failures", PlansThatSurviveAgreeWithEnumeration)
{
    for (uint64_t seed = 0; seed < 10; ++seed)
    {
        test::SetContext(Concat(seed));
        SmallPath path;
        std::string demand = "node,object,rate\n";
        for (size_t cell = 0; cell < 12; ++cell)
        {
            const double rate = path.rates[cell / 3][cell % 3] =
                1.0 + Hash(seed, cell) % (30 >> (cell % 3));
            demand += Concat('n', cell / 3, ",o", cell % 3, ',', rate, '\n');
        }
        const RunDescription run{{"topology", "path:4"},
                                 {"origin", "n0"},
                                 {"capacity", "1"},
                                 {"demand", test::WriteFile("demand.csv", demand)}};
        const auto [surviving, paired] = path.Enumerate();
        const RunResult plan = RunPlan(RunDescription(run).Set("survive", "true"));
        COOP_NEAR(plan.GetNumber("cost").value(), surviving);
        COOP_AT_MOST(plan.GetNumber("lowerBound").value(), surviving);
        COOP_NEAR(RunPlan(RunDescription(run).Set("minCopies", "2")).GetNumber("cost").value(),
                  paired);
    }
}

} // namespace

} // namespace ns3::coopcache
