// SPDX-License-Identifier: GPL-2.0-only

// Runs a scenario in the network that was built from it.

#include "model/base/interruption.h"
#include "model/network/control/control-loop.h"
#include "model/network/support/scoped-timer.h"
#include "model/scenario/chunks.h"
#include "model/scenario/requests/changes.h"
#include "model/scenario/requests/run-length.h"
#include "runs.h"
#include "write-player.h"

namespace ns3::coopcache
{

namespace
{

/// Plays the requests, and stops the simulator when nothing is left to wait for.
class Runner
{
  public:
    Runner(Controller& controller,
           const Scenario& scenario,
           const RunLimits& limits,
           uint64_t seed,
           std::function<void(bool)> setChanges)
        : m_controller(controller),
          m_state(controller.GetState()),
          m_ranks(*m_state.context->ranks),
          m_limits(limits),
          m_setChanges(std::move(setChanges))
    {
        m_state.context->caches.GetEngine().openFuture = [&scenario, seed, limits] {
            return SplitRequests(scenario.catalog, OpenRequests(scenario, seed, limits));
        };
        m_source = ToRequests(OpenEntries(scenario, seed, limits), MakeWritePlayer(&m_controller));
        m_controller.GetDeployment().horizon = GetHorizon(scenario, limits);
        m_setChanges(true);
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

    void Play(Request request, ByteRange range)
    {
        if (const auto refuge = m_state.refuges.find(request.node); refuge != m_state.refuges.end())
        {
            request.node = refuge->second;
        }
        EndIfInterrupted();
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
        m_setChanges(false);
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
    std::function<void(bool)> m_setChanges;
    std::unique_ptr<RequestSource> m_source;
    ScopedTimer m_begin{[this] { Begin(); }};
    ScopedTimer m_deadline{[this] { OnDeadline(); }};
    uint64_t m_played = 0;
    bool m_ended = false;
};

} // namespace

void
AdoptScenario(Controller& controller,
              const Scenario& scenario,
              const NetDeviceContainer& devices,
              const std::vector<uint32_t>& ranks,
              Time lookahead)
{
    ControllerState& state = controller.GetState();
    state.devices = devices;
    state.context->ranks->Split(ranks, lookahead);
    state.context->scenario = scenario;
    state.context->scenario.demand = ChangingDemand(scenario, 0).GetByChunk();
}

const NetDeviceContainer&
GetScenarioDevices(const Controller& controller)
{
    return controller.GetState().devices;
}

void
AdoptMethod(Controller& controller, const CachingOptions& caching, const ReplanOptions& replanning)
{
    controller.GetState().settings.caching = caching;
    controller.GetState().settings.replanning = replanning;
    controller.GetState().CheckRanks();
}

void
DivertNotices(Controller& controller, std::function<void(const std::string&)> onNotice)
{
    controller.GetState().onNotice = std::move(onNotice);
}

void
NotifyPlanOutdated(Controller& controller)
{
    if (const auto& loop = controller.GetState().loop)
    {
        loop->OnPlanOutdated();
    }
}

void
NotifyLinksChanged(Controller& controller)
{
    ControllerState& state = controller.GetState();
    state.hasLinkEvents = true;
    state.context->ranks->CatchUp();
    state.context->network.Look(true);
}

void
MoveUsers(Ptr<Controller> controller, const std::map<NodeId, NodeId>& refuges)
{
    controller->GetState().refuges = refuges;
}

Metrics
GetMetricsWithTraffic(const Controller& controller)
{
    return controller.GetState().metrics.GetWithTraffic(controller.GetState().devices);
}

Metrics
PlayScenario(Controller& controller,
             const Scenario& scenario,
             const RunLimits& limits,
             uint64_t seed,
             std::function<void(bool)> setChanges)
{
    ControllerState& state = controller.GetState();
    state.CheckRanks();
    Runner runner(controller, scenario, limits, seed, std::move(setChanges));
    Simulator::Run();
    state.context->ranks->Exchange();
    controller.EndSample();
    state.WarnOfRun();
    return GetMetricsWithTraffic(controller);
}

} // namespace ns3::coopcache
