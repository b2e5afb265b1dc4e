// SPDX-License-Identifier: GPL-2.0-only

#include "instant-control.h"

#include "model/online/adaptive.h"
#include "model/scenario/loading/capacities.h"
#include "model/scenario/loading/origins.h"

namespace ns3::coopcache
{

InstantControl::InstantControl(const Scenario& scenario,
                               const RequestRun& run,
                               const Replanning& replanning,
                               CacheSystem& caches,
                               UpdateNotifier& notifier,
                               RequestMeter& meter)
    : m_scenario(scenario),
      m_run(run),
      m_replanning(replanning),
      m_caches(caches),
      m_notifier(notifier),
      m_meter(meter),
      m_replanner(replanning.options),
      m_node(replanning.controlNode != NO_NODE ? replanning.controlNode
                                               : FindFirstOrigin(scenario.catalog))
{
    caches.SetFreshness(run.caching);
    Deployment sites{};
    if (std::any_of(scenario.caches.begin(), scenario.caches.end(), HasParts))
    {
        sites = scenario;
        ResolveShares(sites, scenario.sample);
    }
    caches.AddSites(sites.caches);
    if (!HoldsPlan(run.caching))
    {
        return;
    }
    m_problem = MakeProblem(scenario);
    KeepPinnedPart(run.caching, m_problem);
    caches.SetReach(m_problem.mayUse);
    m_followsNetwork = replanning.followsNetwork && replanning.options.changes.empty() &&
                       !replanning.options.plan.algorithm.empty();
    m_solution = replanning.options.changes.empty()
                     ? Solution{"", run.plan, {}}
                     : m_replanner.PlanFirst(m_problem, std::nullopt);
    m_nextPlan = m_replanner.GetNextTime(0);
    m_nextReport = replanning.options.reportPeriod > 0 ? replanning.options.reportPeriod : INFINITY;
    Install(0, true);
}

void
InstantControl::ConnectStrategy()
{
    const double period = m_replanning.options.reportPeriod;
    m_adaptive = period > 0 ? Adaptive::Find(m_caches) : nullptr;
    if (m_adaptive)
    {
        m_adaptive->AwaitReports();
        m_nextReport = period;
    }
}

void
InstantControl::Act()
{
    const double time = GetNextTime();
    if (time == m_nextReport)
    {
        Report();
    }
    else if (time == m_nextRelay)
    {
        Relay();
    }
    else
    {
        Replan();
    }
}

void
InstantControl::TakeNetwork(const Problem& present)
{
    if (HoldsPlan(m_run.caching))
    {
        m_problem.delays = present.delays;
        m_problem.network = present.network;
        m_problem.mayUse = present.mayUse;
    }
}

void
InstantControl::FollowNetwork(double time)
{
    if (!m_followsNetwork)
    {
        return;
    }
    // Copies move only within the hours of a window.
    const std::optional<PushWindow>& window = m_replanning.options.window;
    m_nextPlan = std::min(m_nextPlan, window ? window->GetOpening(time) : time);
}

void
InstantControl::SetFailed(const Event& event)
{
    const bool isFailed = event.kind == Event::CACHE_DOWN;
    std::set<NodeId>& failed = m_caches.GetFailed();
    if (event.server)
    {
        m_caches.SetServerFailed(event.node, *event.server, isFailed);
    }
    else if (isFailed ? failed.insert(event.node).second : failed.erase(event.node) > 0)
    {
        m_caches.GetLocator().SetRunning({event.node}, !isFailed);
        m_caches.Empty(event.node);
        FollowNetwork(event.time + m_replanning.detectionTime);
    }
    if (!isFailed && HoldsPlan(m_run.caching) && (event.server || !m_followsNetwork))
    {
        PlaceMissing();
    }
}

void
InstantControl::Report()
{
    const double period = m_replanning.options.reportPeriod;
    m_reports = m_counts.TakeReports(m_intervals * period, m_nextReport);
    for (const DemandReport& report : m_reports)
    {
        m_meter.AddControl(report.node, m_node, GetBytes(report));
        if (HoldsPlan(m_run.caching))
        {
            m_replanner.Observe(report);
        }
    }
    m_nextRelay = m_adaptive ? m_nextReport + REPORT_GRACE * period : INFINITY;
    m_nextReport = (++m_intervals + 1) * period;
}

void
InstantControl::Relay()
{
    m_nextRelay = INFINITY;
    if (const uint64_t bytes = GetBytes(m_reports); bytes > 0)
    {
        for (const CacheSite& cache : m_scenario.caches)
        {
            m_meter.AddControl(m_node, cache.node, bytes);
        }
        m_adaptive->Learn(m_reports);
    }
}

void
InstantControl::Replan()
{
    const double time = std::exchange(m_nextPlan, m_replanner.GetNextTime(m_nextPlan));
    if (!m_demand)
    {
        m_demand.emplace(m_scenario, m_run.seed);
    }
    while (m_demand->GetNextTime() <= time)
    {
        m_demand->Advance();
    }
    Problem problem = m_problem;
    problem.demand = m_demand->GetByChunk();
    problem.initial = m_caches.GetPlanned();
    for (CacheSite& cache : problem.caches)
    {
        cache.capacity = m_caches.GetFailed().count(cache.node) > 0 ? Capacity{0} : cache.capacity;
    }
    m_replanner.Estimate(problem, m_node);
    try
    {
        m_solution = m_replanner.PlanAgain(std::move(problem), m_solution, time);
    }
    catch (const Error& error)
    {
        m_meter.AddPlan(true);
        if (m_replanning.onFailure)
        {
            m_replanning.onFailure(time, error.what());
        }
        return;
    }
    Install(time, false);
}

void
InstantControl::PlaceMissing()
{
    TargetPlacement& target = m_caches.GetTarget();
    for (const auto& [copy, source] : target.ListMoves(m_problem.delays, m_caches.GetFailed()))
    {
        if (source.node != NO_NODE && target.Insert(copy, m_caches.GetStamp(source, copy.object)))
        {
            m_meter.AddMove({copy, source});
        }
    }
}

void
InstantControl::Install(double time, bool isFirst)
{
    const Plan& plan = m_solution.plan;
    TargetPlacement& target = m_caches.GetTarget();
    m_caches.GetLocator().SetAssignments(plan.assignments);
    m_notifier.SetTrees(plan.trees);
    target.SetGoal(m_problem, plan.placement, {});
    if (isFirst)
    {
        for (const Copy& copy : plan.placement.GetCopies())
        {
            target.Insert(copy, {});
        }
    }
    PlaceMissing();
    for (const CacheSite& cache : m_problem.caches)
    {
        target.Trim(cache.node, true);
    }
    // A run that cannot plan again counts no plans.
    if (!isFirst || m_nextPlan < INFINITY || m_followsNetwork)
    {
        m_meter.AddPlan(false);
    }
    if (m_replanning.onPlan)
    {
        m_replanning.onPlan(time, m_solution);
    }
}

} // namespace ns3::coopcache
