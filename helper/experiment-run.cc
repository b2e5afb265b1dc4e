// SPDX-License-Identifier: GPL-2.0-only

// Runs what experiment.cc has built.

#include "change-player.h"
#include "coop-experiment.h"
#include "model/network/control/control-loop.h"
#include "model/scenario/chunks.h"
#include "model/scenario/requests/run-length.h"
#include "write-player.h"

namespace ns3::coopcache
{

namespace
{

/// Plays the requests, and stops the simulator when nothing is left to wait for.
class Runner
{
  public:
    Runner(const Experiment& experiment, const Scenario& scenario, const RunLimits& limits)
        : m_controller(*experiment.GetController()),
          m_state(m_controller.GetState()),
          m_ranks(*m_state.context->ranks),
          m_limits(limits)
    {
        const uint64_t seed = Experiment::GetRequestSeed();
        m_state.context->caches.GetEngine().openFuture = [&scenario, seed, limits] {
            return SplitRequests(scenario.catalog, OpenRequests(scenario, seed, limits));
        };
        m_source = ToRequests(OpenEntries(scenario, seed, limits), MakeWritePlayer(&m_controller));
        m_controller.GetDeployment().horizon = GetHorizon(scenario, limits);
        m_changes.emplace(scenario, experiment, seed);
        m_state.metrics.meter.Start();
        m_state.metrics.Reset(limits.warmup);
        m_controller.TraceConnectWithoutContext("RequestDone",
                                                MakeCallback(&Runner::OnRequestDone, this));
        m_controller.TraceConnectWithoutContext("Filled", MakeCallback(&Runner::StopIfDone, this));
        // Requests are scheduled from an event, so that those at time 0 find everything started.
        m_begin.Set(Time());
        if (limits.duration)
        {
            m_deadline.Set(ToTime(*limits.duration) + TimeStep(1));
        }
    }

    ~Runner()
    {
        m_state.player.reset();
        m_controller.TraceDisconnectWithoutContext("RequestDone",
                                                   MakeCallback(&Runner::OnRequestDone, this));
        m_controller.TraceDisconnectWithoutContext("Filled",
                                                   MakeCallback(&Runner::StopIfDone, this));
    }

    Runner(const Runner&) = delete;
    Runner& operator=(const Runner&) = delete;

  private:
    void Begin()
    {
        m_state.player.emplace(RequestPlayer::Script{
            std::move(m_source),
            UINT64_MAX,
            [this](const Request& request, ByteRange range) { Play(request, range); },
            [this] { End(); }});
    }

    void Play(const Request& request, ByteRange range)
    {
        m_ranks.CatchUp();
        if (m_played++ >= m_limits.warmup - CountPacketWarmup(m_limits) ||
            !m_state.loop->WarmUp(request, range))
        {
            m_state.clients[request.node]->StartRequest(request.object, nullptr, range);
        }
    }

    void End()
    {
        if (m_limits.warmup > 0 && m_played <= m_limits.warmup)
        {
            m_state.metrics.meter.Reset();
        }
        // A duration alone keeps the world going, also without requests.
        if (m_limits.requests || !m_limits.duration)
        {
            Finish();
        }
    }

    void OnDeadline()
    {
        m_ranks.CatchUp();
        m_state.loop->StopPushes();
        Finish();
    }

    void Finish()
    {
        m_changes.reset();
        m_controller.StopPlanning();
        m_ranks.AwaitEnd();
        m_ended = true;
        StopIfDone();
    }

    void OnRequestDone(const RequestRecord& /* record */)
    {
        StopIfDone();
    }

    void StopIfDone()
    {
        if (m_ended && m_state.metrics.CountPending() == 0 && m_state.loop->IsFilled())
        {
            Simulator::Stop();
        }
    }

    Controller& m_controller;
    ControllerState& m_state;
    Ranks& m_ranks;
    RunLimits m_limits;
    std::unique_ptr<RequestSource> m_source;
    std::optional<ChangePlayer> m_changes;
    ScopedTimer m_begin{[this] { Begin(); }};
    ScopedTimer m_deadline{[this] { OnDeadline(); }};
    uint64_t m_played = 0;
    bool m_ended = false;
};

} // namespace

Metrics
Experiment::Run(const RunLimits& limits)
{
    NS_ABORT_MSG_IF(m_hasRun,
                    "coop-cache: Experiment::Run() was called twice; call Simulator::Destroy(), "
                    "and create a new Experiment for each run");
    ControllerState& state = m_controller->GetState();
    state.CheckRanks();
    Runner runner(*this, m_scenario, limits);
    m_hasRun = true;
    Simulator::Run();
    state.context->ranks->Exchange();
    m_controller->EndSample();
    state.WarnOfFlows();
    return state.metrics.GetWithTraffic(state.devices);
}

} // namespace ns3::coopcache
