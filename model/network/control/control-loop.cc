// SPDX-License-Identifier: GPL-2.0-only

#include "control-loop.h"

#include "model/caching/reactive-strategy.h"
#include "model/network/support/abort-on-error.h"
#include "model/online/adaptive.h"
#include "model/results/cache-layout.h"
#include "model/results/chunk-sources.h"
#include "model/scenario/chunks.h"
#include "set-up-warnings.h"

#include "ns3/log.h"

#include <iostream>

namespace ns3::coopcache
{

NS_LOG_COMPONENT_DEFINE("CoopControlLoop");

ControlLoop::ControlLoop(ControllerState& state)
    : m_state(state),
      m_context(*state.context),
      m_settings(state.settings),
      m_keepsReads(m_settings.keepsReads || state.IsOnline()),
      m_node(state.FindControlNode()),
      m_target(m_context.caches.GetTarget()),
      m_notifier(
          m_context.caches,
          m_context.scenario,
          m_settings.updates == Controller::AUTOMATIC
              ? !InvalidatesByDefault(m_settings.GetCachingOptions().strategy, state.IsOnline())
              : m_settings.updates == Controller::REFRESH,
          MakeUpdateSender(m_context),
          [this](ObjectId object) { m_mode ? m_mode->OnChange({object}) : void(); }),
      m_detector(m_settings.detectionTime,
                 [this](const std::vector<NodeId>& caches) { OnNoticed(caches); }),
      m_watcher(
          state,
          [this](bool hasChanged) { OnChecked(hasChanged); },
          [this] { UpdateDelays(false); }),
      m_replanner(m_settings.GetReplanOptions(GetClockAtStart(m_context.scenario)),
                  [this](const Problem& problem, const PlanOptions& options) {
                      return m_context.ranks->SolveOnce(problem,
                                                        [&] { return Solve(problem, options); });
                  }),
      m_follower(state, m_node, m_notifier, m_watcher),
      m_replanSoon([this] { Replan(); }),
      m_replan([this] {
          AwaitNextPlan();
          m_context.network.Look(m_context.network.watchesLinks);
          Replan();
      }),
      m_reachTimer([this] { AbortOnError([this] { OnReachChanged(); }); })
{
    NS_ABORT_MSG_IF(
        m_keepsReads && !m_settings.GetCachingOptions().strategy.empty(),
        "coop-cache: the controller's Strategy cannot be combined with KeepReads or an online "
        "Algorithm, because each decides which copies a miss leaves; unset one of them");
    const bool holdsPlan = HoldsPlan(m_settings.GetCachingOptions());
    m_context.caches.GetEngine().knowsDemand = IsDemandKnownAhead(m_context.scenario);
    m_context.caches.SetFreshness(m_settings.GetCachingOptions());
    AddSites();
    for (const Copy& copy : m_context.scenario.initial.GetCopies())
    {
        NS_ABORT_MSG_UNLESS(state.caches.count(copy.node) > 0,
                            "coop-cache: an initial copy is at index "
                                << copy.node
                                << ", which has no cache; install a cache on that node, or remove "
                                   "the copy from GetDeployment().initial");
        if (holdsPlan)
        {
            m_target.Insert(copy, m_context.caches.GetLatest(copy.object));
        }
    }
    m_context.ranks->Start(m_settings.sampleInterval, [this] {
        return !m_follower.installer.IsDone() || m_context.channel.IsBusy();
    });

    Connect();
    UpdateReach();
    if (m_settings.summaryPeriod.IsStrictlyPositive())
    {
        m_context.locator.UseSummaries([this](NodeId node, ObjectId object) {
            return m_summaries ? m_summaries->FindHolders(node, object) : std::vector<NodeId>();
        });
    }
    if (!m_settings.GetCachingOptions().strategy.empty())
    {
        m_context.caches.SetStrategy(state.GetWholeProblem(), m_settings.GetCachingOptions());
    }
    if (Adaptive* adaptive = Adaptive::Find(m_context.caches);
        m_settings.GetReportPeriod().IsStrictlyPositive() && (holdsPlan || adaptive))
    {
        m_reports.emplace(m_context,
                          m_node,
                          m_settings.GetReportPeriod(),
                          holdsPlan ? &m_replanner : nullptr,
                          adaptive);
    }
}

void
ControlLoop::Connect()
{
    ApplicationTraces& traces = m_context.traces;
    Listen(traces.copyAdded, [this](const Copy& copy) { m_notifier.OnArrival(copy); });
    Listen(traces.relayed,
           [this](const Copy& copy, const Stamp& stamp) { OnRelayed(copy, stamp); });
    // A request may come before the timer at the very time of a change.
    Listen(traces.requested, [this](NodeId /* node */, ObjectId /* object */) {
        if (std::isfinite(m_nextReach) && ToTime(m_nextReach) <= Simulator::Now())
        {
            OnReachChanged();
        }
    });
    Listen(traces.planOutdated, [this] { OnPlanOutdated(); });
    Listen(traces.serverRecovered, [this] {
        if (m_mode && !m_isStopped && GetSolution())
        {
            m_follower.Reinstall();
        }
    });
    Listen(traces.resized, [this](NodeId node) { AbortOnError([&] { OnResized(node); }); });
    Listen(traces.cacheFailed, [this](NodeId node, bool isFailed) {
        if (!isFailed)
        {
            Empty(node);
        }
        m_detector.Report(node);
    });
    Listen(traces.requestDone, [this](const RequestRecord& record) {
        if (ReactiveStrategy* reactive = m_context.caches.GetReactive())
        {
            reactive->OnDone(record);
        }
    });
    Listen(m_state.traces.planned, []([[maybe_unused]] const Solution& solution) {
        NS_LOG_INFO("the plan has " << solution.plan.placement.GetNCopies() << " copies and costs "
                                    << solution.evaluation.cost);
    });
    m_context.caches.GetEngine().sendControl = [this](NodeId from, NodeId to, uint64_t bytes) {
        // A warm-up without packets sends nothing.
        if (!m_context.copySender.isInstant)
        {
            m_context.channel.Send({ControlMessage::PERIODIC, from, to, bytes, [] {}});
        }
    };
}

void
ControlLoop::Start()
{
    NetworkView& network = m_context.network;
    if (Simulator::Now().IsStrictlyPositive())
    {
        network.ForgetRoutes(); // early requests may have probed routes that were still forming
    }
    WarnOfSetUp(m_state, m_watcher);
    ReactiveStrategy* reactive = m_context.caches.GetReactive();
    if (m_settings.summaryPeriod.IsStrictlyPositive())
    {
        std::vector<NodeId> caches;
        for (const auto& [node, cache] : m_state.caches)
        {
            caches.push_back(node);
        }
        m_summaries.emplace(
            m_context,
            caches,
            m_settings.summaryPeriod,
            m_settings.summaryBits,
            reactive &&
                Registry<Strategy>::Get(m_settings.GetCachingOptions().strategy).findsCopies);
    }
    UpdateDelays(true);
    UpdateReach();
    m_replanner.Start(GetSecondsNow());
    m_mode = MakeControlMode(m_state, m_follower, m_replanner);
    m_mode->Start();
    if (HoldsPlan(m_settings.GetCachingOptions()))
    {
        AwaitNextPlan();
    }
}

void
ControlLoop::AwaitNextPlan()
{
    if (const double time = m_replanner.GetNextTime(GetSecondsNow()); std::isfinite(time))
    {
        m_replan.Set(ToTime(time) - Simulator::Now());
    }
}

bool
ControlLoop::WarmUp(const Request& request, ByteRange range)
{
    if (m_keepsReads)
    {
        return false;
    }
    ++m_context.requests;
    uint64_t routeId = m_context.routes;
    for (const Piece& piece : ListPieces(m_context.scenario.catalog, request.object, range))
    {
        ++m_context.routes;
        m_context.traces.requested(request.node, piece.chunk);
    }
    m_context.copySender.isInstant = true;
    const std::shared_ptr<RequestStrategy> strategy =
        m_context.caches.GetStrategy({[] { return 0.5; }});
    RequestRecord record{m_context.requests - 1, GetSecondsNow(), request.node, request.object};
    for (const ServedPiece& served :
         m_context.caches.Serve({record.time, request.node, request.object},
                                range,
                                *strategy,
                                routeId))
    {
        const ServerId server = served.GetServer(served.server);
        record.bytes += served.piece.bytes;
        AddChunkSource(record,
                       server.node,
                       server.role == ServerId::CACHE,
                       2 * m_context.caches.GetDistance(served));
    }
    record.latencyMs = record.roundTripMs;
    strategy->OnDone(record);
    m_context.copySender.isInstant = false;
    return true;
}

void
ControlLoop::Replan()
{
    m_context.ranks->CatchUp();
    if (m_isStopped || !m_mode)
    {
        return;
    }
    // When all clients or all caches have stopped, the last plan stays for the script to read.
    if (!m_context.stopped.empty() || !m_context.exhausted.empty())
    {
        const auto hasStopped = [this](const auto& entry) {
            return m_context.stopped.count(PeekPointer(entry.second)) > 0;
        };
        if (std::all_of(m_state.caches.begin(), m_state.caches.end(), hasStopped) ||
            m_state.GetProblem(true).demand.GetTotal() == 0)
        {
            return;
        }
    }
    m_mode->Replan();
}

void
ControlLoop::OnRelayed(const Copy& copy, const Stamp& stamp)
{
    if (m_keepsReads && GetSolution() && m_target.Admits(copy))
    {
        m_target.Insert(copy, stamp);
        m_mode->OnChange({});
    }
    else
    {
        m_context.caches.Restore(copy, stamp);
    }
}

void
ControlLoop::OnDemandChanged(const std::vector<ObjectId>& objects)
{
    if (m_mode && !m_reports && !objects.empty())
    {
        m_mode->OnChange(objects);
    }
}

void
ControlLoop::OnRoutesChanged()
{
    NS_LOG_INFO("the routes have changed");
    OnChecked(false);
    if (m_context.network.givenPaths)
    {
        m_watcher.Wake(); // the function may give other paths later on
    }
    m_detector.Report(NO_NODE);
}

void
ControlLoop::UpdateReach()
{
    const ReachRules& rules = m_state.GetReachRules();
    if (!rules.RestrictsClients())
    {
        return;
    }
    std::vector<CacheSite> sites;
    for (const auto& [node, cache] : m_state.caches)
    {
        sites.push_back({node});
    }
    m_context.caches.SetReach(m_state.GetReach(sites));
    const double next = rules.GetNextChange(GetSecondsNow() + 5e-10);
    // A change that is due at this instant is still to be acted on.
    m_nextReach = m_reachTimer.IsSet() ? std::min(m_nextReach, next) : next;
    if (std::isfinite(m_nextReach))
    {
        m_reachTimer.Set(std::max(ToTime(m_nextReach) - Simulator::Now(), Time()));
    }
}

void
ControlLoop::OnReachChanged()
{
    m_reachTimer.Cancel();
    UpdateReach();
    m_watcher.OnHandover();
}

void
ControlLoop::OnReachAdded()
{
    m_nextReach = GetSecondsNow();
    m_reachTimer.Set(Time());
}

void
ControlLoop::UpdateDelays(bool hasNewRoutes)
{
    if (ReactiveStrategy* reactive = m_context.caches.GetReactive())
    {
        const auto links = std::make_shared<LinkNetwork>(*m_context.network.GetReading().links);
        links->wire = reactive->GetProblem().network->wire;
        reactive->Retime(m_context.network.GetDelays(), links);
        if (hasNewRoutes)
        {
            reactive->SetDelays(m_context.network.GetDelays());
        }
    }
}

void
ControlLoop::OnChecked(bool hasChanged)
{
    m_follower.installer.OnRoutesChanged();
    m_context.channel.OnRoutesChanged();
    if (ReactiveStrategy* reactive = m_context.caches.GetReactive())
    {
        // A node may have been made known without an application.
        if (hasChanged || reactive->GetProblem().nodes.size() < m_context.network.GetNodes().size())
        {
            m_context.caches.UpdateStrategy(m_state.GetWholeProblem());
        }
        else
        {
            UpdateDelays(true);
        }
    }
    UpdateReach();
    if (hasChanged && m_mode && !m_isStopped)
    {
        // A described run has given the first plan only so that a refusal is an Error.
        const bool isDescribed = m_settings.replanning && m_settings.FindAlgorithm();
        if (!m_mode->FollowsChanges() && !isDescribed)
        {
            m_mode->OnNewRoutes();
        }
        // While all clients are out of range, the caches keep their copies for their return.
        else if (m_watcher.IsWhole() || !m_settings.GetReportPeriod().IsZero() ||
                 m_follower.reachable.GetProblem({}).demand.GetTotal() > 0)
        {
            Replan();
        }
        m_follower.InstallDeferred();
    }
}

void
ControlLoop::AddSites()
{
    const std::vector<CacheSite>& listed = m_context.scenario.caches;
    if (std::any_of(listed.begin(), listed.end(), [](const CacheSite& cache) {
            return HasParts(cache) || cache.memory.share > 0;
        }))
    {
        m_context.caches.AddSites(m_state.GetWholeProblem().caches);
    }
}

void
ControlLoop::OnJoined()
{
    AddSites();
    if (m_context.caches.GetReactive())
    {
        m_context.caches.UpdateStrategy(m_state.GetWholeProblem());
    }
    UpdateReach();
    m_watcher.Wake();
    OnPlanOutdated();
}

void
ControlLoop::OnPlanOutdated()
{
    if (m_mode && m_mode->FollowsChanges())
    {
        m_replanSoon.Set(Time());
    }
}

void
ControlLoop::OnResized(NodeId node)
{
    for (CacheSite& site : m_context.scenario.caches)
    {
        site.capacity = site.node == node ? m_state.caches.at(node)->GetCapacity() : site.capacity;
    }
    if (m_context.caches.GetReactive())
    {
        m_context.caches.UpdateStrategy(m_state.GetWholeProblem());
    }
    if (m_mode)
    {
        m_replanSoon.Set(Time());
    }
}

void
ControlLoop::OnNoticed(const std::vector<NodeId>& caches)
{
    for (const NodeId node : caches)
    {
        const bool isFailed = m_context.failedCaches.count(node) > 0;
        NS_LOG_INFO("the controller learns that cache " << node
                                                        << (isFailed ? " is down" : " is up"));
        m_follower.reachable.SetFailed(node, isFailed);
        if (isFailed)
        {
            m_context.locator.SetRunning({node}, false);
            Empty(node);
        }
    }
    Replan();
}

void
ControlLoop::Empty(NodeId node)
{
    m_context.caches.Empty(node);
    if (m_summaries)
    {
        m_summaries->Forget(node);
    }
}

void
ControlLoop::StopPlanning()
{
    m_replan.Cancel();
    m_watcher.Stop();
    m_follower.StopWaiting();
    if (m_reports)
    {
        m_reports->Stop();
    }
    if (m_summaries)
    {
        m_summaries->Stop();
    }
    if (m_mode)
    {
        m_mode->Stop();
    }
}

void
ControlLoop::StopPushes()
{
    const bool wasFilled = IsFilled();
    StopPlanning();
    m_isStopped = true;
    m_follower.installer.Stop();
    if (!wasFilled && IsFilled())
    {
        m_state.traces.filled();
    }
}

} // namespace ns3::coopcache
