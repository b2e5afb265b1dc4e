// SPDX-License-Identifier: GPL-2.0-only

#include "test/harness.h"
#include "test/network/recorder.h"

#include "ns3/boolean.h"
#include "ns3/config.h"
#include "ns3/coop-cache-application.h"
#include "ns3/error-model.h"
#include "ns3/object-vector.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/tcp-l4-protocol.h"
#include "ns3/uinteger.h"

namespace ns3::coopcache
{

namespace
{

/// n0 --3 ms-- n1 --3 ms-- n2 --10 ms-- origin, with an empty cache at n1, replaying a trace.
class Line
{
  public:
    Line(double linkRate, const std::string& rows)
        : experiment(Load(linkRate, rows)),
          seen(experiment.GetController())
    {
        experiment.GetController()->SetPlan({});
    }

    Experiment experiment;
    test::Recorder seen;

  private:
    static Scenario Load(double linkRate, const std::string& rows)
    {
        ScenarioOptions options{"path:3", linkRate, 3, "n2", 10};
        options.cachesFile = test::WriteFile("caches.csv", "node,capacity\nn1,5\n");
        options.traceFile = test::WriteFile("trace.csv", "time,node,object,size\n" + rows);
        return LoadScenario(options);
    }
};

COOP_TEST("transfer", LatencyIsRoundTripPlusTransmission)
{
    // PPP, IP, TCP, and the frame's header.
    constexpr double overhead = 2 + 20 + 20 + 20;
    for (const double rate : {1e6, 1e7, 1e9})
    {
        for (const int size : {1, 1400})
        {
            const std::string object = ",n0,a," + std::to_string(size) + "\n";
            Line line(rate, "0" + object + "1" + object + "2" + object);
            line.experiment.Run({});
            // Each of the three links stores and forwards the query, and then the answer.
            const double expected = 2 * 16 + 3 * (overhead + overhead + size) * 8e3 / rate;
            COOP_WITHIN(line.seen.requests.at(1).latencyMs, expected, 0.02);
            COOP_WITHIN(line.seen.requests.at(2).latencyMs, expected, 0.02);
            COOP_NEAR(line.seen.requests.at(2).roundTripMs, 32);
            COOP_AT_MOST(expected + 32, line.seen.requests.at(0).latencyMs); // the handshake
            Simulator::Destroy();
        }
    }
}

COOP_TEST("transfer", ReusesConnections)
{
    std::string rows;
    for (int i = 0; i < 300; ++i)
    {
        rows += std::to_string(i * 0.01) + ",n0,a,500\n";
    }
    Line line(1e9, rows);
    COOP_EQUAL(line.experiment.Run({}).completed, 300U);
    ObjectVectorValue sockets;
    line.experiment.GetNodes().Get(0)->GetObject<TcpL4Protocol>()->GetAttribute("SocketList",
                                                                                sockets);
    COOP_EQUAL(sockets.GetN(), 1U);
}

COOP_TEST("transfer", ASmallObjectOvertakesALargeOne)
{
    Line line(1e8, "0,n0,small,1000\n1,n0,large,50MB\n1.5,n0,medium,200kB\n3,n0,small,1000\n");
    line.experiment.Run({});
    COOP_AT_MOST(4000, line.seen.requests.at(1).latencyMs);
    COOP_AT_MOST(line.seen.requests.at(2).latencyMs, 1000);
    COOP_AT_MOST(line.seen.requests.at(3).latencyMs, 32 + 3 * 25); // at worst, three full queues
}

COOP_TEST("transfer", ACacheStreamsAMissOnward)
{
    Config::SetDefault("ns3::coopcache::ClientApplication::UseNearestCache", BooleanValue(true));
    Line line(1e7, "0,n0,a,10MB\n");
    line.experiment.Run({});
    // One pass over a link takes 8 s, so to store and then forward would take 16 s.
    const RequestRecord& request = line.seen.requests.at(0);
    COOP_WITHIN(request.latencyMs, 9000, 0.11);
    COOP_CHECK(request.servedBy == 3 && !request.fromCache);
    COOP_NEAR(request.roundTripMs, 32);
}

COOP_LONG_TEST("transfer", CarriesMoreThanFourGigabytes)
{
    // Segments as large as IP allows keep the test short.
    Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(64000));
    Config::SetDefault("ns3::PointToPointNetDevice::Mtu", UintegerValue(65000));
    Line line(1e9, "0,n2,a,4.4GB\n");
    COOP_EQUAL(line.experiment.Run({}).completed, 1U);
    COOP_WITHIN(line.seen.requests.at(0).latencyMs, 4.4 * 8000, 0.1);
}

COOP_TEST("transfer", SurvivesPacketLoss)
{
    Line line(1e8, "0,n0,a,1MB\n0,n1,b,1\n1,n0,c,20kB\n");
    const auto loss = CreateObject<RateErrorModel>();
    loss->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
    loss->SetRate(0.03);
    loss->AssignStreams(1000);
    for (const uint32_t device : {2, 3})
    {
        line.experiment.GetDevices().Get(device)->SetAttribute("ReceiveErrorModel",
                                                               PointerValue(loss));
    }
    COOP_EQUAL(line.experiment.Run({}).completed, 3U);
}

COOP_TEST("transfer", FailsWhenTheServerFallsSilent)
{
    Line line(1e6, "0,n0,a,10MB\n0,n1,a,10MB\n");
    const auto loss = CreateObject<RateErrorModel>();
    line.experiment.GetDevices().Get(4)->SetAttribute("ReceiveErrorModel", PointerValue(loss));
    Simulator::Schedule(Seconds(1), &RateErrorModel::SetRate, loss, 1);
    Metrics metrics = line.experiment.Run({});
    COOP_CHECK(metrics.requests == 2 && metrics.failed == 2 && metrics.completed == 0);
    COOP_EQUAL(metrics.failures[Outcome::TIMEOUT] + metrics.failures[Outcome::CONNECTION_LOST], 2U);
    COOP_EQUAL(metrics.timeouts, 2 * 5U); // each tries the origin five times
}

COOP_TEST("transfer", FailsWhenTheOriginStops)
{
    Line line(1e6, "0,n0,a,10MB\n5,n1,b,1\n");
    line.experiment.GetNodes().Get(3)->GetApplication(0)->SetStopTime(Seconds(1));
    Metrics metrics = line.experiment.Run({});
    COOP_CHECK(metrics.requests == 2 && metrics.failed == 2);
    COOP_EQUAL(metrics.failures[Outcome::NO_COPY], 1U);
}

COOP_TEST("transfer", WaitsForTheServiceTime)
{
    Config::SetDefault("ns3::coopcache::ServerApplication::ServiceTime",
                       StringValue("ns3::ConstantRandomVariable[Constant=0.007]"));
    Line line(1e9, "0,n1,a,1\n1,n1,a,1\n");
    line.experiment.Run({});
    COOP_WITHIN(line.seen.requests.at(1).latencyMs,
                26 + 2 * 7,
                0.001); // the cache's and the origin's
}

} // namespace

} // namespace ns3::coopcache
