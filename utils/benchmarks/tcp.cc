// SPDX-License-Identifier: GPL-2.0-only

// Each of the module's TCP settings under load, against ns-3's own value and a plain ns-3 script.

#include "benchmark.h"
#include "plain-script.h"

#include "ns3/config.h"
#include "ns3/coop-experiment.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <cstdio>

namespace ns3::coopcache
{

namespace
{

constexpr uint64_t RUNS = 4;

/// Defaults of attributes, by their full names.
using Settings = std::map<std::string, std::string>;

void
Keep(std::vector<RequestRecord>* requests, const RequestRecord& request)
{
    requests->push_back(request);
}

/// \return the requests of a run, with their latencies
std::vector<RequestRecord>
Simulate(const Scenario& scenario, const Settings& settings, uint64_t run)
{
    Config::Reset();
    Config::SetGlobal("RngRun", StringValue(std::to_string(run)));
    for (const auto& [name, value] : settings)
    {
        Config::SetDefault(name, StringValue(value));
    }
    std::vector<RequestRecord> requests;
    Experiment experiment(scenario);
    experiment.GetController()->SetPlan({});
    experiment.GetController()->TraceConnectWithoutContext("RequestDone",
                                                           MakeBoundCallback(Keep, &requests));
    experiment.Run({600});
    Simulator::Destroy();
    Config::Reset();
    return requests;
}

void
PrintRow(const char* name, const std::function<double(uint64_t run)>& measure)
{
    std::printf("%-44s", name);
    for (uint64_t run = 1; run <= RUNS; ++run)
    {
        std::printf(" %8.1f", measure(run));
    }
    std::puts("");
}

void
Run(const std::vector<std::string>& arguments)
{
    if (arguments.size() != 1)
    {
        throw Error("give the folder examples/networks");
    }
    ScenarioOptions options{arguments[0] + "/one-link.txt"};
    options.demandFile = arguments[0] + "/one-link-demand.csv";
    options.origin = "core";
    options.objectSize = 200'000;
    const Scenario scenario = LoadScenario(options);

    const Settings bursts{{"ns3::coopcache::ServerApplication::Pacing", "false"},
                          {"ns3::coopcache::YieldingQueue<Packet>::MaxSize", "416p"}};
    Settings impatient = bursts;
    impatient["ns3::TcpSocketBase::MinRto"] = "200ms";
    const std::vector<std::pair<const char*, Settings>> variants{
        {"the module's settings", {}},
        {"SegmentSize 536", {{"ns3::TcpSocket::SegmentSize", "536"}}},
        {"SndBufSize and RcvBufSize 128 KiB",
         {{"ns3::TcpSocket::SndBufSize", "131072"}, {"ns3::TcpSocket::RcvBufSize", "131072"}}},
        {"DelAckTimeout 200 ms", {{"ns3::TcpSocket::DelAckTimeout", "200ms"}}},
        {"ConnTimeout 3 s", {{"ns3::TcpSocket::ConnTimeout", "3s"}}},
        {"ClockGranularity 1 ms", {{"ns3::TcpSocketBase::ClockGranularity", "1ms"}}},
        {"Timestamp true", {{"ns3::TcpSocketBase::Timestamp", "true"}}},
        {"no pacing", {*bursts.begin()}},
        {"no pacing, queues of 25 ms", bursts},
        {"no pacing, queues of 25 ms, MinRto 200 ms", impatient}};
    std::puts(
        "Mean latency in ms of 600 requests for 200 kB, on a link at 13% load, for RngRun 1 to 4");
    for (const auto& variant : variants)
    {
        PrintRow(variant.first, [&](uint64_t run) {
            Mean latency;
            for (const RequestRecord& request : Simulate(scenario, variant.second, run))
            {
                latency.Add(request.latencyMs);
            }
            return latency.GetMean().value();
        });
    }
    PrintRow("plain ns-3, a connection for each transfer", [&](uint64_t run) {
        return RunPlainScript(scenario.topology, Simulate(scenario, {}, run)).meanLatencyMs;
    });
}

const bool g_registered = Registry<Benchmark>::Add(
    {"tcp",
     "FOLDER: latency on a loaded link, with each TCP setting put back to ns-3's default",
     Run});

} // namespace

} // namespace ns3::coopcache
