// SPDX-License-Identifier: GPL-2.0-only

// Runs on several ranks. They need ns-3 with MPI; how a topology is split does not.

#include "helper/partition.h"
#include "test/harness.h"
#include "test/program/program.h"

namespace ns3::coopcache
{

namespace
{

COOP_TEST("ranks", ADumbbellIsCutAtItsLongLink)
{
    // a, b and c are near each other, and so are x, y and z.
    ScenarioOptions options{
        test::WriteFile("net.txt", "a b 1\nb c 1\nc a 1\nc x 20\nx y 1\ny z 1\nz x 1\n")};
    options.origin = "none";
    options.capacity = Capacity{};
    const Scenario scenario = LoadScenario(options);
    const Partition partition = SplitTopology(scenario, 2);
    COOP_EQUAL(partition.lookaheadMs, 20);
    for (const Link& link : scenario.topology.GetLinks())
    {
        COOP_EQUAL(partition.ranks[link.a] != partition.ranks[link.b], link.delayMs == 20);
    }
    COOP_REFUSES(SplitTopology(scenario, 7), "cannot be split among 7 ranks");
}

#ifdef NS3_MPI

const std::string MPIRUN = "timeout 300 mpirun --allow-run-as-root --oversubscribe -np ";
const std::string SHARED_RUN =
    "simulate --capacity=20 --objects=200 --objectSize=3kB --requests=1500 "
    "--warmup=500 --rate=5 --json ";

/// \return the summary on several ranks, once it agrees with that of one process
nlohmann::json
Compare(const std::string& arguments, const std::string& ranks = "2")
{
    const nlohmann::json alone = test::RunForJson(SHARED_RUN + arguments);
    const test::Output output = test::RunProgram(SHARED_RUN + arguments, MPIRUN + ranks);
    test::SetContext(arguments + ": " + output.err);
    COOP_EQUAL(output.status, 0);
    nlohmann::json split = nlohmann::json::parse(output.out);
    for (const char* key :
         {"requests", "completed", "cacheHits", "pushes", "plans", "originRequests"})
    {
        test::SetContext(arguments + ": " + key);
        COOP_EQUAL(split.at(key), alone.at(key));
    }
    for (const char* key : {"meanLatencyMs", "p95LatencyMs", "meanRoundTripMs"})
    {
        test::SetContext(arguments + ": " + key);
        COOP_WITHIN(split.at(key).get<double>(), alone.at(key).get<double>(), 0.001);
    }
    return split;
}

COOP_TEST("ranks", PlansAndPushes)
{
    COOP_CHECK(Compare("--out=r")["cacheHits"] > 0);
    const std::string requests = test::ReadTempFile("r/requests.csv");
    COOP_EQUAL(std::count(requests.begin(), requests.end(), '\n'), 1501);
    COOP_EQUAL(Compare("--fill=push --pushRate=50kbps")["pushes"], 220);
    Compare("--fill=push", "3");
}

COOP_TEST("ranks", OnPathStrategies)
{
    for (const char* strategy : {"lce", "lcd", "edge --policy=sieve"})
    {
        COOP_CHECK(Compare(std::string("--strategy=") + strategy)["cacheHits"] > 0);
    }
}

COOP_TEST("ranks", BloomSummaries)
{
    COOP_CHECK(Compare("--directory=bloom --summaryPeriod=2s --summaryBits=2")["falseHits"] > 0);
    COOP_CHECK(
        Compare("--strategy=nearest-replica --directory=bloom --summaryPeriod=2s")["controlBytes"] >
        0);
}

COOP_TEST("ranks", Failures)
{
    test::WriteFile(
        "events.csv",
        "time,event,node,peer\n12,cache-down,Denver\n16,link-down,Chicago,Indianapolis\n"
        "22,cache-up,Denver\n26,link-up,Chicago,Indianapolis\n");
    const nlohmann::json run = Compare("--events=events.csv");
    COOP_CHECK(run["timeouts"] > 0 && run["plans"] > 1);
}

COOP_TEST("ranks", InstantKnowledgeIsRefusedWithTheReason)
{
    for (const char* arguments :
         {"--strategy=nearest-replica", "--updateRate=1", "--algorithm=doubling-epoch"})
    {
        const test::Output output = test::RunProgram(SHARED_RUN + arguments, MPIRUN + "2");
        COOP_EQUAL(output.status, 2);
        COOP_CONTAINS(output.err, "cannot run on several ranks, because");
    }
    const test::Output output =
        test::RunProgram(SHARED_RUN + "--ns3::TcpSocket::SegmentSize=1900 "
                                      "--ns3::PointToPointNetDevice::Mtu=9000",
                         MPIRUN + "2");
    COOP_EQUAL(output.status, 2);
    COOP_CONTAINS(output.err, "TCP segments of 1900 bytes cannot run");
}

#else

COOP_TEST("ranks", WithoutMpiTheyAreRefused)
{
    const test::Output output =
        test::RunProgram("simulate --capacity=1", "env OMPI_COMM_WORLD_SIZE=2");
    COOP_EQUAL(output.status, 2);
    COOP_CONTAINS(output.err, "--enable-mpi");
}

#endif

} // namespace

} // namespace ns3::coopcache
