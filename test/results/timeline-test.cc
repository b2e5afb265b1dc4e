// SPDX-License-Identifier: GPL-2.0-only

// The bins of the report's plot of latency over time.

#include "model/results/report/timeline.h"
#include "test/harness.h"

namespace ns3::coopcache
{

namespace
{

/// \return the timeline of samples of 0.1 s from one index to another. An even sample has one
/// request of 10 ms, an odd one has three of 30 ms, and each pushes data at 1 Mbit/s.
nlohmann::json
RecordSamples(int first, int end)
{
    Timeline timeline;
    for (int index = first; index < end; ++index)
    {
        Sample sample{index / 10.0, 0.1, {}};
        RequestRecord request;
        request.latencyMs = index % 2 == 0 ? 10 : 30;
        for (int count = index % 2 == 0 ? 1 : 3; count > 0; --count)
        {
            sample.metrics.Add(request);
        }
        sample.metrics.pushedBytes = 12'500;
        timeline.Add(sample);
    }
    return timeline.Describe();
}

COOP_TEST("report", RunsOfDifferentLengthsShareTheirBins)
{
    // 700 samples need bins of four to stay within 200 bins, whereas 40 samples need no merging.
    const auto shared =
        Timeline::ShareBins({RecordSamples(3, 703), RecordSamples(8, 48), RecordSamples(0, 0)});
    COOP_EQUAL(shared[0].size(), 176U);
    COOP_EQUAL(shared[1].size(), 10U);
    COOP_CHECK(shared[2].empty());
    for (size_t bin = 0; bin < 10; ++bin)
    {
        for (const nlohmann::json& row : {shared[0][bin + 2], shared[1][bin]})
        {
            COOP_NEAR(row[0].get<double>(), 1.0 + 0.4 * bin);
            COOP_NEAR(row[1].get<double>(), (10 + 3 * 30) / 4.0);
            COOP_NEAR(row[3].get<double>(), 1);
            COOP_NEAR(row[4].get<double>(), 8);
        }
    }
}

COOP_TEST("report", BinsWithFewRequestsAreWidened)
{
    // A sample has two requests on average, so 7 requests need four samples.
    COOP_EQUAL(Timeline::ShareBins({RecordSamples(0, 192)}, 7)[0].size(), 48U);
    COOP_EQUAL(Timeline::ShareBins({RecordSamples(0, 192)}, 1000)[0].size(), 24U);
}

COOP_TEST("report", TimelinesOfTheFirstReleaseShareBinsToo)
{
    // The second has the bins from 1 to 3 s and from 3 to 5 s, which straddle the shared bins.
    const auto shared = Timeline::ShareBins(
        {nlohmann::json::parse("[[0.5,10,10,4],[1.5,20,20,0],[2.5,null,null,0],[3.5,7,7,0]]"),
         nlohmann::json::parse("[[2,10,10,0],[4,30,30,0]]")});
    COOP_EQUAL(shared[0].size(), 2U);
    COOP_NEAR(shared[0][0][1].get<double>(), 15);
    COOP_NEAR(shared[0][0][3].get<double>(), 2);
    COOP_NEAR(shared[0][1][1].get<double>(), 7);
    COOP_EQUAL(shared[1].size(), 3U);
    COOP_EQUAL(shared[1][1][0], shared[0][1][0]);
    COOP_NEAR(shared[1][1][1].get<double>(), 20);
}

} // namespace

} // namespace ns3::coopcache
