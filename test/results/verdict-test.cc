// SPDX-License-Identifier: GPL-2.0-only

// The sentences that open a report. With two degrees of freedom, Student's 97.5% quantile is 4.303,
// so three values with the standard deviation s have the interval 4.303 s / sqrt(3) = 2.484 s.

#include "model/base/text.h"
#include "model/results/report/readable-units.h"
#include "model/results/report/verdict.h"
#include "test/harness.h"

namespace ns3::coopcache
{

namespace
{

Contender
Measured(const std::string& name, const std::vector<double>& latenciesMs)
{
    Contender contender{name, {}, 0.5};
    for (size_t replication = 0; replication < latenciesMs.size(); ++replication)
    {
        contender.latenciesMs[replication] = latenciesMs[replication];
    }
    return contender;
}

std::string
Judge(const std::vector<Contender>& contenders)
{
    return Join(StateComparison({{"", contenders}}), " ");
}

COOP_TEST("report", ALeadIsJudgedByPairedDifferences)
{
    // Each method's own interval is about 25 ms, but the differences are 2, 2.5 and 3.
    const std::string clear = Judge({Measured("b", {12, 22.5, 33}), Measured("a", {10, 20, 30})});
    COOP_CONTAINS(clear, "The fastest method was a, with a mean latency of 20.00 ms.");
    COOP_CONTAINS(clear, "2.50 ms (11.1%) less than b");
    COOP_CONTAINS(clear, "exceeds its 95% confidence interval of +/- 1.24 ms.");

    // The differences 1, 2 and 3 vary twice as much.
    const std::string unclear = Judge(
        {Measured("a", {10, 20, 30}), Measured("b", {11, 22, 33}), Measured("c", {40, 40, 40})});
    COOP_CONTAINS(unclear, "is within its 95% confidence interval of +/- 2.48 ms");
    COOP_CONTAINS(unclear, "50% less than the slowest, c.");
}

COOP_TEST("report", WithoutVariationNoIntervalIsClaimed)
{
    const std::string once = Judge({Measured("a", {1}), Measured("b", {2})});
    COOP_CONTAINS(once, "With one replication there is no confidence interval");
    const std::string replayed = Judge({Measured("a", {1, 1, 1}), Measured("b", {2, 2, 2})});
    COOP_CONTAINS(replayed, "All 3 replications gave the same latencies");
    COOP_CHECK(!test::Contains(once + replayed, "+/-"));
}

COOP_TEST("report", TiesAndSingleMethodsHaveNoWinner)
{
    COOP_EQUAL(Judge({Measured("a", {1, 3}), Measured("b", {1, 3})}),
               "The methods a and b tied, with a mean latency of 2.00 ms.");
    COOP_CONTAINS(
        Judge({Measured("a", {1}), Measured("c", {4}), Measured("b", {1})}),
        "a and b tied, with a mean latency of 1.00 ms. That is 3.00 ms (75%) less than c.");
    const std::string alone = Judge({Measured("a", {1, 2, 3})});
    COOP_CONTAINS(alone, "a had a mean latency of 2.00 ms");
    COOP_CONTAINS(alone, "+/- 2.48 ms");
    COOP_CHECK(!test::Contains(alone, "fastest"));
}

COOP_TEST("report", AMethodGainsNothingByFailingAHardReplication)
{
    const std::string text =
        Judge({Measured("a", {10, 20, 900}), Measured("b", {11, 21}), Measured("c", {})});
    COOP_CONTAINS(text, "The fastest method was a, with a mean latency of 15.00 ms.");
    COOP_CONTAINS(Judge({{"a", {{0, 1}}}, {"b", {{1, 2}}}}),
                  "No replication was finished by every");
    COOP_CONTAINS(Judge({Measured("a", {})}), "No run completed a request");
}

COOP_TEST("report", ALongSweepIsSummedUpByItsExtremes)
{
    std::vector<Contest> contests;
    for (const double ms : {2, 4, 6, 8, 11})
    {
        contests.push_back({Concat("x=", ms), {Measured("a", {ms}), Measured("b", {10})}});
    }
    const std::vector<std::string> text = StateComparison(contests);
    COOP_CONTAINS(text.at(0), "Of the 5 settings, a was fastest in 4 and b in 1.");
    COOP_CONTAINS(text.at(1), "With x=11, the fastest method was b");
    COOP_CONTAINS(text.at(2), "8.00 ms (80%) less than b");
    for (Contest& contest : contests)
    {
        contest.contenders.pop_back();
    }
    COOP_CONTAINS(StateComparison(contests).at(0), "lowest with x=2 and highest with x=11.");
}

COOP_TEST("report", AMethodThatDropsRequestsNeverWins)
{
    Contender dropping = Measured("a", {1});
    dropping.failed = 3;
    COOP_CONTAINS(Judge({dropping, Measured("b", {2}), Measured("c", {4})}),
                  "The fastest method was b");
    Contender worse = Measured("b", {0.5});
    worse.failed = 40;
    COOP_EQUAL(Judge({worse, dropping}),
               "Requests failed under every method, so none is named the fastest. The fewest "
               "failed under a (3 in a run).");
}

COOP_TEST("report", TheVerdictSaysWhereTheWinnerCostsMore)
{
    std::vector<Contest> contests;
    for (const double ms : {8, 11})
    {
        Contest& contest = contests.emplace_back(
            Contest{Concat("x=", ms),
                    {Measured("a", {ms}), Measured("b", {10}), Measured("c", {20})}});
        for (Contender& contender : contest.contenders)
        {
            contender.isChosen = contender.name == "a";
            contender.isBaseline = !contender.isChosen;
            contender.originBytes = contender.isChosen ? 56.6e9 : 31.6e9;
        }
    }
    const std::string text = Join(StateComparison(contests), " ");
    COOP_CONTAINS(
        text,
        "Against the best baseline of each setting, a had from 10% more to 20% less latency.");
    COOP_CONTAINS(text,
                  "not the lightest on the origin with x=8: the origins sent 56.6 GB under a, and "
                  "31.6 GB under b.");
}

COOP_TEST("report", AxesHaveUnitsThatPeopleRead)
{
    const Chart chart =
        ToReadableUnits({"Time (s)", "Traffic (bytes)", {{"a", {{0, 1e9}, {259'200, 3e10, 2e9}}}}},
                        false);
    COOP_CHECK(chart.x == "Time (days)" && chart.y == "Traffic (GB)");
    const Series::Point& last = chart.series[0].points[1];
    COOP_CHECK(last.x == 3 && last.y == 30 && last.error == 2);
    COOP_EQUAL(ToReadableUnits({"requests", "", {{"a", {{0, 2e6}}}}}, true).x,
               "requests (millions)");
}

COOP_TEST("report", ASingleRunStatesItsOwnResult)
{
    Metrics metrics;
    COOP_CONTAINS(StateRun("a", metrics, Knowledge::PAST, {}).at(0), "No request was measured");
    for (int ms = 1; ms <= 101; ++ms)
    {
        RequestRecord request;
        request.latencyMs = ms;
        request.fromCache = ms <= 25;
        request.outcome = ms <= 100 ? Outcome::COMPLETED : Outcome::TIMEOUT;
        metrics.Add(request);
    }
    const std::string text = StateRun("a", metrics, Knowledge::PAST, 48).at(0);
    for (const char* part : {"100 requests was 50.50 ms",
                             "at most 95.00 ms",
                             "answered 25%",
                             "1 request that failed",
                             "48.00 ms"})
    {
        COOP_CONTAINS(text, part);
    }
}

} // namespace

} // namespace ns3::coopcache
