// SPDX-License-Identifier: GPL-2.0-only

// Runs what experiment.cc has built.

#include "change-player.h"
#include "coop-experiment.h"
#include "model/network/directory.h"
#include "model/network/parallel/processes.h"
#include "model/network/parallel/sharing.h"
#include "model/network/support/events.h"
#include "model/network/support/request-player.h"
#include "model/network/topology/yielding-queue.h"
#include "model/placement/hierarchy/epochs.h"
#include "model/scenario/run-length.h"

#include "ns3/point-to-point-net-device.h"
#include "ns3/simulator.h"

#include <array>

namespace ns3::coopcache
{

/// Plays the requests, and stops the simulator when nothing is left to wait for.
class Experiment::Runner
{
  public:
    Runner(Experiment& experiment, const RunLimits& limits)
        : m_experiment(experiment),
          m_controller(*experiment.m_controller),
          m_limits(limits)
    {
        const uint64_t seed = GetRequestSeed();
        m_controller.m_openFuture = [&experiment, seed, limits] {
            return OpenRequests(experiment.m_scenario, seed, limits);
        };
        m_source = m_controller.m_openFuture();
        m_withoutPackets = limits.warmup - CountPacketWarmup(limits);
        m_controller.GetDeployment().horizon = GetHorizon(experiment.m_scenario, limits);
        m_changes.emplace(experiment.m_scenario, experiment, seed);
        m_controller.ResetMetrics(limits.warmup);
        m_controller.TraceConnectWithoutContext("RequestDone",
                                                MakeCallback(&Runner::OnRequestDone, this));
        m_controller.TraceConnectWithoutContext("Filled", MakeCallback(&Runner::StopIfDone, this));
        // Requests are scheduled from an event, so that those at time 0 find everything started.
        m_begin = Simulator::ScheduleNow(&Runner::Begin, this);
        if (limits.duration)
        {
            m_deadline = Simulator::Schedule(ToTime(*limits.duration) + TimeStep(1),
                                             &Runner::OnDeadline,
                                             this);
        }
    }

    ~Runner()
    {
        Abandon(m_begin);
        Abandon(m_deadline);
        m_controller.TraceDisconnectWithoutContext("RequestDone",
                                                   MakeCallback(&Runner::OnRequestDone, this));
        m_controller.TraceDisconnectWithoutContext("Filled",
                                                   MakeCallback(&Runner::StopIfDone, this));
    }

    Runner(const Runner&) = delete;
    Runner& operator=(const Runner&) = delete;

    Metrics GetMetrics() const
    {
        Metrics metrics = m_controller.GetMetrics();
        Traffic traffic = CountTraffic();
        for (size_t device = 0; device < traffic.size(); ++device)
        {
            traffic[device][0] -= m_warmupTraffic[device][0];
            traffic[device][1] -= m_warmupTraffic[device][1];
        }
        metrics.linkSeconds = GetSecondsNow() - m_warmupEnd;
        metrics.linkBytes.resize(traffic.size());
        for (const std::string& ofRank : GatherAll(PackAll(traffic)))
        {
            UnpackAll(ofRank, traffic);
            for (size_t device = 0; device < traffic.size(); ++device)
            {
                metrics.packetHops += traffic[device][0];
                metrics.linkBytes[device] += traffic[device][1];
            }
        }
        return metrics;
    }

  private:
    /// By device, the packets and the bytes that it has sent.
    using Traffic = std::vector<std::array<uint64_t, 2>>;

    Traffic CountTraffic() const
    {
        Traffic traffic;
        for (auto device = m_experiment.m_devices.Begin(); device != m_experiment.m_devices.End();
             ++device)
        {
            const auto queue = DynamicCast<PointToPointNetDevice>(*device)->GetQueue();
            const auto own = DynamicCast<YieldingQueue>(queue); // unless the user has replaced it
            traffic.push_back({own ? own->GetSentPackets() : queue->GetTotalReceivedPackets(),
                               own ? own->GetSentBytes() : queue->GetTotalReceivedBytes()});
        }
        return traffic;
    }

    void EndWarmup()
    {
        m_warmupTraffic = CountTraffic();
        m_warmupEnd = GetSecondsNow();
    }

    void Begin()
    {
        m_player.emplace(RequestPlayer::Script{std::move(m_source),
                                               UINT64_MAX,
                                               [this](const Request& request) { Play(request); },
                                               [this] { End(); }});
    }

    void Play(const Request& request)
    {
        m_controller.m_directory->GetRanks().CatchUp();
        if (m_limits.warmup > 0 && m_played == m_limits.warmup)
        {
            EndWarmup();
        }
        if (m_played++ < m_withoutPackets && m_controller.WarmUp(request.node, request.object))
        {
            return;
        }
        m_experiment.m_clients[request.node]->Fetch(request.object);
    }

    void End()
    {
        if (m_limits.warmup > 0 && m_played <= m_limits.warmup)
        {
            EndWarmup();
        }
        // A duration alone keeps the world going, also without requests.
        if (m_limits.requests || !m_limits.duration)
        {
            Finish();
        }
    }

    void OnDeadline()
    {
        m_controller.m_directory->GetRanks().CatchUp();
        m_controller.StopPushes();
        Finish();
    }

    void Finish()
    {
        m_changes.reset();
        m_controller.StopPlanning();
        m_controller.m_directory->GetRanks().AwaitEnd();
        m_ended = true;
        StopIfDone();
    }

    void OnRequestDone(const RequestRecord& /* record */)
    {
        StopIfDone();
    }

    void StopIfDone()
    {
        if (m_ended && m_controller.CountPending() == 0 && m_controller.IsFilled())
        {
            Simulator::Stop();
        }
    }

    Experiment& m_experiment;
    Controller& m_controller;
    RunLimits m_limits;
    std::unique_ptr<RequestSource> m_source;
    std::optional<RequestPlayer> m_player;
    std::optional<ChangePlayer> m_changes;
    EventId m_begin;
    EventId m_deadline;
    uint64_t m_played = 0;
    uint64_t m_withoutPackets = 0;
    Traffic m_warmupTraffic = Traffic(m_experiment.m_devices.GetN());
    double m_warmupEnd = 0;
    bool m_ended = false;
};

Metrics
Experiment::Run(const RunLimits& limits)
{
    NS_ABORT_MSG_IF(m_hasRun, "coop-cache: an Experiment runs once");
    CheckRanks(m_scenario,
               m_controller->GetCachingOptions(),
               m_controller->m_keepsReads ||
                   (m_controller->m_algorithm == DOUBLING_EPOCH && !m_controller->m_givenPlan),
               m_controller->m_summaryPeriod.IsStrictlyPositive());
    Runner runner(*this, limits);
    m_hasRun = true;
    Simulator::Run();
    m_controller->m_directory->GetRanks().Exchange();
    m_controller->EndSample();
    return runner.GetMetrics();
}

} // namespace ns3::coopcache
