// SPDX-License-Identifier: GPL-2.0-only

#include "plan-follower.h"

#include "model/base/text.h"
#include "model/placement/evaluation/load-warnings.h"

namespace ns3::coopcache
{

PlanFollower::PlanFollower(ControllerState& state,
                           NodeId controlNode,
                           UpdateNotifier& notifier,
                           const NetworkWatcher& watcher)
    : installer(state, state.context->caches.GetTarget()),
      reachable(state, controlNode, m_solution),
      m_state(state),
      m_context(*state.context),
      m_notifier(notifier),
      m_watcher(watcher),
      m_pushes(state.settings.fill == Controller::PUSH || state.IsOnline())
{
}

bool
PlanFollower::SurviveFailure(const Error& error)
{
    // Many algorithms need routes between all nodes, which may still be forming.
    const bool isEarly =
        m_context.network.changesUnannounced && !m_state.givenPlan && !m_watcher.IsWhole();
    // An event at the very start is a change like any other, and no mistake in the problem.
    const std::vector<Event>& events = m_context.scenario.events;
    const bool hasChanged = !events.empty() && events[0].time <= GetSecondsNow();
    if (!m_solution && !((isEarly || hasChanged) && m_state.settings.CanPlanAgain()))
    {
        return false;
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
    return true;
}

void
PlanFollower::Follow(const Planner& planner, const Placement& initial, const Schedule* schedule)
{
    const Problem problem = reachable.GetProblem(initial);
    const std::set<NodeId> unavailable = reachable.FindUnavailable();
    TargetPlacement& target = m_context.caches.GetTarget();
    try
    {
        m_solution = planner(problem);
    }
    catch (const Error& error)
    {
        if (!SurviveFailure(error))
        {
            throw;
        }
        if (!m_solution)
        {
            m_solution = Solution();
            target.SetGoal(problem, {}, unavailable);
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
    WarnOfLoad();
    m_context.locator.SetAssignments(plan.assignments);
    m_notifier.SetTrees(plan.trees);
    target.SetGoal(problem, plan.placement, unavailable);
    m_state.traces.planned(*m_solution);
    installer.SetOrder(plan.pushOrder);
    if (plan.messages.empty())
    {
        Install(problem, unavailable, schedule);
        return;
    }
    installer.Exchange(plan.messages,
                       [this, problem, unavailable, schedule, start = GetSecondsNow()] {
                           m_solution->plan.details["messageSeconds"] = GetSecondsNow() - start;
                           Install(problem, unavailable, schedule);
                       });
}

void
PlanFollower::FollowNothing()
{
    m_solution = Solution();
    installer.Install(m_state.GetProblem(), {});
}

void
PlanFollower::Reinstall()
{
    Install(m_state.GetProblem(), reachable.FindUnavailable(), nullptr);
}

void
PlanFollower::Install(const Problem& problem,
                      const std::set<NodeId>& unavailable,
                      const Schedule* schedule)
{
    m_isDeferred = m_watcher.AwaitsProbes() && !schedule && m_pushes;
    if (m_isDeferred)
    {
        return;
    }
    // A first plan that is placed at once was there before the run, and a given schedule has its
    // times.
    if (const double now = GetSecondsNow(); m_window && !schedule && (m_pushes || m_hasInstalled))
    {
        if (const double opening = m_window->GetOpening(now); opening > now)
        {
            m_isWaiting ? m_opening.Set(ToTime(opening - now)) : void();
            return;
        }
        m_opening.Cancel();
        m_closing.Set(ToTime(m_window->GetClosing(now) - now));
    }
    m_hasInstalled = true;
    installer.Install(problem, unavailable, schedule);
}

void
PlanFollower::CloseWindow()
{
    if (!installer.IsDone())
    {
        installer.Stop();
        m_isWaiting ? m_opening.Set(ToTime(m_window->GetOpening(GetSecondsNow()) - GetSecondsNow()))
                    : m_state.traces.filled();
    }
}

void
PlanFollower::StopWaiting()
{
    m_isWaiting = false;
    m_opening.Cancel();
    InstallDeferred();
    if (installer.IsDone())
    {
        m_closing.Cancel();
    }
}

void
PlanFollower::WarnOfLoad()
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

} // namespace ns3::coopcache
