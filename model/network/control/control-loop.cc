// SPDX-License-Identifier: GPL-2.0-only

#include "control-loop.h"

#include "model/caching/reactive-strategy.h"
#include "model/network/support/abort-on-error.h"
#include "model/placement/evaluation/load-warnings.h"
#include "model/placement/room.h"
#include "model/scenario/chunks.h"
#include "model/scenario/text.h"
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
      m_holdsPlan(HoldsPlan(m_settings.GetCachingOptions())),
      m_isOnline(state.IsOnline()),
      m_node(state.FindControlNode()),
      m_target(m_context.caches.GetTarget()),
      m_installer(state, m_target),
      m_notifier(m_context.caches,
                 m_context.scenario,
                 m_settings.updates == Controller::AUTOMATIC
                     ? !m_isOnline && m_settings.strategy.empty()
                     : m_settings.updates == Controller::REFRESH,
                 MakeUpdateSender(m_context),
                 [this](ObjectId object) {
                     if (m_epochs)
                     {
                         m_epochs->OnChange({object});
                     }
                 }),
      m_detector(m_settings.detectionTime,
                 [this](const std::vector<NodeId>& caches) { OnNoticed(caches); }),
      m_watcher(state, [this](bool hasChanged) { OnChecked(hasChanged); }),
      m_replanSoon([this] { Replan(); }),
      m_replan([this] { Replan(); }),
      m_reachable(state, m_node, m_solution)
{
    NS_ABORT_MSG_IF(
        (m_settings.keepsReads || m_isOnline) && !m_settings.strategy.empty(),
        "coop-cache: the controller's Strategy cannot be combined with KeepReads or an online "
        "Algorithm, because each decides which copies a miss leaves; unset one of them");
    for (const Copy& copy : m_context.scenario.initial.GetCopies())
    {
        NS_ABORT_MSG_UNLESS(state.caches.count(copy.node) > 0,
                            "coop-cache: an initial copy is at index "
                                << copy.node
                                << ", which has no cache; install a cache on that node, or remove "
                                   "the copy from GetDeployment().initial");
        if (m_holdsPlan)
        {
            m_target.Insert(copy, 0);
        }
    }
    m_context.ranks->Start(m_settings.sampleInterval,
                           [this] { return !m_installer.IsDone() || m_context.channel.IsBusy(); });

    ApplicationTraces& traces = m_context.traces;
    Listen(traces.copyAdded, [this](const Copy& copy) { m_notifier.OnArrival(copy); });
    Listen(traces.relayed,
           [this](const Copy& copy, uint32_t version) { OnRelayed(copy, version); });
    Listen(traces.planOutdated, [this] { OnPlanOutdated(); });
    Listen(traces.resized, [this](NodeId node) { AbortOnError([&] { OnResized(node); }); });
    Listen(traces.cacheFailed, [this](NodeId node, bool isFailed) {
        if (!isFailed)
        {
            Empty(node);
        }
        m_detector.Report(node);
    });
    if (m_holdsPlan && m_settings.reportPeriod.IsStrictlyPositive())
    {
        m_reports.emplace(m_context.channel, m_node, m_settings.reportPeriod);
        Listen(traces.requested,
               [this](NodeId node, ObjectId object) { m_reports->Count(node, object); });
    }
    if (m_settings.summaryPeriod.IsStrictlyPositive())
    {
        m_context.locator.UseSummaries([this](NodeId node, ObjectId object) {
            return m_summaries ? m_summaries->FindHolders(node, object) : std::vector<NodeId>();
        });
    }
    if (!m_settings.strategy.empty())
    {
        m_context.caches.SetStrategy(state.GetWholeProblem(), m_settings.GetCachingOptions());
    }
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
        m_summaries.emplace(m_context,
                            caches,
                            m_settings.summaryPeriod,
                            m_settings.summaryBits,
                            reactive && Registry<Strategy>::Get(m_settings.strategy).findsCopies);
    }
    if (reactive)
    {
        reactive->SetDelays(network.GetDelays());
    }
    if (!m_holdsPlan)
    {
        m_solution = Solution();
        m_installer.Install(m_state.GetProblem(), {});
        return;
    }

    const std::optional<Plan>& given = m_state.givenPlan;
    if (m_isOnline && !given)
    {
        m_epochs.emplace(
            m_settings.GetPlanOptions(),
            m_context.transport->GetWireFormat(),
            m_installer,
            EpochDriver::Handlers{
                [this](const Placement& initial) { return m_reachable.GetProblem(initial); },
                [this](const Planner& planner, const Placement& initial) {
                    Follow(planner, initial);
                }});
        m_epochs->Reset();
    }
    else
    {
        const auto planFirst = [&](const Problem& problem) {
            return given ? Solution{"", *given, Evaluate(problem, *given)} : RunAlgorithm(problem);
        };
        Follow(planFirst,
               m_context.caches.GetPlanned(),
               m_state.givenSchedule ? &*m_state.givenSchedule : nullptr);
    }
    if (const Time period = m_settings.replanPeriod; period.IsStrictlyPositive())
    {
        // The reports that are sent at the same time get a tenth of their period to arrive.
        m_replan.Set(period + m_settings.reportPeriod / 10, period);
    }
}

bool
ControlLoop::WarmUp(const Request& request, ByteRange range)
{
    if (m_settings.keepsReads || m_isOnline)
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
    m_context.caches.Serve({GetSecondsNow(), request.node, request.object},
                           range,
                           *m_context.caches.GetStrategy({[] { return 0.5; }}),
                           routeId);
    m_context.copySender.isInstant = false;
    return true;
}

Solution
ControlLoop::RunAlgorithm(const Problem& problem) const
{
    return m_context.ranks->SolveOnce(problem,
                                      [&] { return Solve(problem, m_settings.GetPlanOptions()); });
}

void
ControlLoop::Follow(const Planner& planner, const Placement& initial, const Schedule* schedule)
{
    const Problem problem = m_reachable.GetProblem(initial);
    const std::set<NodeId> unavailable = m_reachable.FindUnavailable();
    try
    {
        m_solution = planner(problem);
    }
    catch (const Error& error)
    {
        // Many algorithms need routes between all nodes, which may still be forming.
        const bool isEarly = m_context.network.changesUnannounced && !m_state.givenPlan &&
                             Registry<Algorithm>::Find(m_settings.algorithm) &&
                             !m_watcher.IsWhole();
        // An event at the very start is a change like any other, and no mistake in the problem.
        const std::vector<Event>& events = m_context.scenario.events;
        const bool hasChanged = !events.empty() && events[0].time <= GetSecondsNow() &&
                                Registry<Algorithm>::Find(m_settings.algorithm);
        if (!m_solution && !isEarly && !hasChanged)
        {
            throw;
        }
        if (!std::exchange(m_hasFailedToPlan, true))
        {
            m_state.Tell("warning",
                         Concat("at ",
                                GetSecondsNow(),
                                " s ",
                                m_solution ? "the old plan stays: " : "there is no plan yet: ",
                                error.what()));
        }
        if (!m_solution)
        {
            m_solution = Solution();
            m_target.SetGoal(problem, {}, unavailable);
        }
        m_state.traces.planFailed();
        Install(problem, unavailable, nullptr);
        return;
    }
    for (const Violation& violation : m_solution->evaluation.violations)
    {
        if (violation.kind == Violation::MALFORMED)
        {
            throw Error(violation.message);
        }
    }
    const Plan& plan = m_solution->plan;
    NS_LOG_INFO("the plan has " << plan.placement.GetNCopies() << " copies and costs "
                                << m_solution->evaluation.cost);
    WarnOfLoad();
    m_context.locator.SetAssignments(plan.assignments);
    m_notifier.SetTrees(plan.trees);
    m_target.SetGoal(problem, plan.placement, unavailable);
    m_state.traces.planned(*m_solution);
    m_installer.SetOrder(plan.pushOrder);
    if (plan.messages.empty())
    {
        Install(problem, unavailable, schedule);
        return;
    }
    m_installer.Exchange(plan.messages,
                         [this, problem, unavailable, schedule, start = GetSecondsNow()] {
                             m_solution->plan.details["messageSeconds"] = GetSecondsNow() - start;
                             Install(problem, unavailable, schedule);
                         });
}

void
ControlLoop::Install(const Problem& problem,
                     const std::set<NodeId>& unavailable,
                     const Schedule* schedule)
{
    m_isDeferred = m_watcher.AwaitsProbes() && !schedule &&
                   (m_settings.fill == Controller::PUSH || m_isOnline);
    if (!m_isDeferred)
    {
        m_installer.Install(problem, unavailable, schedule);
    }
}

void
ControlLoop::WarnOfLoad()
{
    // Whoever gives a plan has its evaluation. Not NS_LOG_WARN, which release builds drop.
    if (m_hasWarned || m_solution->algorithm.empty())
    {
        return;
    }
    for (const std::string& warning : ListLoadWarnings(*m_solution, ATTRIBUTE_NAMES))
    {
        std::clog << "coop-cache: warning: " << ToOneLine(warning) << '\n';
        m_hasWarned = true;
    }
}

void
ControlLoop::Replan()
{
    m_context.ranks->CatchUp();
    if (m_isStopped || !m_solution || !m_holdsPlan)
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
    if (m_epochs)
    {
        m_epochs->Reset();
        return;
    }
    m_hasReplaced = m_hasReplaced || !m_settings.algorithm.empty();
    // Some algorithms keep their initial copies, so those are given only where moves have a price.
    Follow(
        [this](const Problem& problem) {
            return m_settings.algorithm.empty() ? *m_solution : RunAlgorithm(problem);
        },
        m_context.scenario.moveCost > 0 ? m_context.caches.GetPlanned() : Placement());
}

void
ControlLoop::OnRelayed(const Copy& copy, uint32_t version)
{
    if ((m_settings.keepsReads || m_isOnline) && m_solution && m_target.Admits(copy))
    {
        m_target.Insert(copy, version);
        if (m_epochs)
        {
            m_epochs->OnChange({});
        }
    }
    else
    {
        m_context.caches.Restore(copy, version);
    }
}

void
ControlLoop::OnDemandChanged(const std::vector<ObjectId>& objects)
{
    if (m_epochs && !m_reports && !objects.empty())
    {
        m_epochs->OnChange(objects);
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
ControlLoop::OnChecked(bool hasChanged)
{
    m_installer.OnRoutesChanged();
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
            reactive->SetDelays(m_context.network.GetDelays());
        }
    }
    if (hasChanged && m_solution && m_holdsPlan && !m_isStopped)
    {
        if (!m_state.givenPlan || m_hasReplaced)
        {
            Replan();
        }
        // A given plan stays, but its copies may be able to reach more caches than before.
        if (m_isDeferred || (m_state.givenPlan && !m_hasReplaced && !m_state.givenSchedule))
        {
            Install(m_state.GetProblem(), m_reachable.FindUnavailable(), nullptr);
        }
    }
}

void
ControlLoop::OnJoined()
{
    if (m_context.caches.GetReactive())
    {
        m_context.caches.UpdateStrategy(m_state.GetWholeProblem());
    }
    m_watcher.Wake();
    OnPlanOutdated();
}

void
ControlLoop::OnPlanOutdated()
{
    if (m_solution && (!m_state.givenPlan || m_hasReplaced))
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
    if (m_solution)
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
        m_reachable.SetFailed(node, isFailed);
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
    for (const Copy& copy : m_context.caches.GetPlanned().GetCopies())
    {
        if (copy.node == node)
        {
            m_target.Evict(copy);
        }
    }
    CacheStore& store = m_context.caches.GetStore(node);
    for (const ObjectId object : store.ListCached())
    {
        store.Remove(object);
    }
    if (m_summaries)
    {
        m_summaries->Forget(node);
    }
    if (ReactiveStrategy* reactive = m_context.caches.GetReactive())
    {
        reactive->SetFailed(node, m_context.failedCaches.count(node) > 0);
    }
}

void
ControlLoop::StopPlanning()
{
    m_replan.Cancel();
    m_watcher.Stop();
    if (m_isDeferred)
    {
        Install(m_state.GetProblem(), m_reachable.FindUnavailable(), nullptr);
    }
    if (m_reports)
    {
        m_reports->Stop();
    }
    if (m_summaries)
    {
        m_summaries->Stop();
    }
    if (m_epochs)
    {
        m_epochs->Stop();
    }
}

void
ControlLoop::StopPushes()
{
    const bool wasFilled = IsFilled();
    StopPlanning();
    m_isStopped = true;
    m_installer.Stop();
    if (!wasFilled && IsFilled())
    {
        m_state.traces.filled();
    }
}

} // namespace ns3::coopcache
