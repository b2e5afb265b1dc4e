// SPDX-License-Identifier: GPL-2.0-only

#include "control-loop.h"

#include "model/network/directory.h"
#include "model/network/parallel/sharing.h"
#include "model/placement/evaluation/load-warnings.h"
#include "model/placement/room.h"

#include "ns3/log.h"

#include <iostream>

namespace ns3::coopcache
{

NS_LOG_COMPONENT_DEFINE("CoopControlLoop");

ControlLoop::ControlLoop(Directory& directory,
                         const CacheMap& caches,
                         Settings settings,
                         Handlers handlers)
    : m_directory(directory),
      m_caches(caches),
      m_settings(std::move(settings)),
      m_handlers(std::move(handlers)),
      m_stores(directory, caches),
      m_channel(directory),
      m_installer(directory,
                  m_stores,
                  m_channel,
                  m_settings.fill,
                  {[this](const PushRecord& push, uint32_t version) {
                       Keep({push.node, push.object}, version);
                       m_handlers.pushed(push);
                   },
                   m_handlers.filled}),
      m_notifier(directory,
                 m_stores,
                 m_channel,
                 m_settings.refreshes,
                 [this](ObjectId object) {
                     if (m_epochs)
                     {
                         m_epochs->OnChange({object});
                     }
                 }),
      m_replan([this] { Replan(); }),
      m_detection([this] { Detect(); })
{
    for (const Copy& copy : directory.GetDeployment().initial.GetCopies())
    {
        NS_ABORT_MSG_UNLESS(caches.count(copy.node) > 0,
                            "coop-cache: an initial copy is at index " << copy.node
                                                                       << ", which has no cache");
        if (!IsOnlyReactive())
        {
            m_stores.Insert(copy, 0);
        }
    }
    directory.GetRanks().Start(m_settings.sampleInterval,
                               [this] { return !m_installer.IsDone() || m_channel.IsBusy(); });
    Directory::Hooks& hooks = directory.GetHooks();
    hooks.published = [this] { m_installer.OnServerStarted(); };
    hooks.cacheState = [this](NodeId node, bool isFailed) { OnCacheState(node, isFailed); };
    hooks.read = [this](const Copy& copy, uint32_t version) {
        // A planned copy that has not come yet is left to its push, unless any read may leave one.
        const bool isLost = IsOlder(0, m_directory.GetVersion(copy.object)) && m_installer.IsDone();
        if (m_solution && (m_settings.keepsReads || isLost) &&
            m_stores.Admits(copy, m_settings.keepsReads))
        {
            Keep(copy, version);
            if (m_epochs)
            {
                m_epochs->OnChange({});
            }
        }
    };
    if (m_settings.reportPeriod.IsStrictlyPositive())
    {
        m_reports.emplace(m_channel, m_settings.node, m_settings.reportPeriod);
        hooks.requested = [this](NodeId node, ObjectId object) { m_reports->Count(node, object); };
    }
    if (m_settings.summaryPeriod.IsStrictlyPositive())
    {
        hooks.findHolders = [this](NodeId node, ObjectId object) {
            return m_summaries ? m_summaries->FindHolders(node, object) : std::vector<NodeId>();
        };
    }
    if (!m_settings.caching.strategy.empty())
    {
        hooks.reactive = &m_reactive.emplace(
            directory,
            caches,
            m_channel,
            m_handlers.getWholeProblem(),
            m_settings.caching,
            ReactiveCaches::Handlers{m_handlers.openFuture,
                                     [this](const Copy& copy) { m_notifier.OnArrival(copy); }});
    }
}

bool
ControlLoop::IsOnlyReactive() const
{
    return !m_settings.caching.strategy.empty() && m_settings.caching.pinned == 0;
}

bool
ControlLoop::WarmUp(NodeId client, ObjectId object)
{
    if (m_settings.keepsReads)
    {
        return false;
    }
    const uint64_t id = m_directory.NoteRequest(client, object);
    if (m_reactive)
    {
        m_reactive->WarmUp(id, client, object);
    }
    return true;
}

ControlLoop::~ControlLoop()
{
    m_directory.GetHooks() = {};
}

void
ControlLoop::Start(const std::optional<Plan>& plan, const std::optional<Schedule>& schedule)
{
    if (m_settings.summaryPeriod.IsStrictlyPositive())
    {
        m_summaries.emplace(m_directory,
                            m_caches,
                            m_channel,
                            m_settings.summaryPeriod,
                            m_settings.summaryBits);
    }
    if (m_reactive)
    {
        m_reactive->OnRoutesChanged();
    }
    if (IsOnlyReactive())
    {
        m_solution = Solution();
        m_installer.Fill(m_handlers.getProblem(), {});
        return;
    }
    if (m_settings.options.algorithm == DOUBLING_EPOCH && !plan)
    {
        m_epochs.emplace(
            m_settings.options,
            m_installer,
            EpochDriver::Handlers{
                [this](const Placement& initial) { return GetReachableProblem(initial); },
                [this](const Planner& planner, const Placement& initial) {
                    Follow(planner, initial);
                }});
        m_epochs->Reset();
    }
    else
    {
        const auto planFirst = [&](const Problem& problem) {
            return plan ? Solution{"", *plan, Evaluate(problem, *plan)}
                        : SolveOnce(problem, [&] { return Solve(problem, m_settings.options); });
        };
        Follow(planFirst, m_directory.GetCopies(), schedule ? &*schedule : nullptr);
    }
    if (const Time period = m_settings.replanPeriod; period.IsStrictlyPositive())
    {
        // The reports that are sent at the same time get a tenth of their period to arrive.
        m_replan.Set(period + m_settings.reportPeriod / 10, period);
    }
}

std::set<NodeId>
ControlLoop::FindUnavailable()
{
    std::set<NodeId> unavailable = m_failed;
    for (const auto& [node, cache] : m_solution ? m_caches : CacheMap())
    {
        if (std::isinf(m_directory.GetDelays()(m_settings.node, node)))
        {
            unavailable.insert(node);
        }
    }
    return unavailable;
}

Problem
ControlLoop::GetReachableProblem(const Placement& initial)
{
    Problem problem = m_handlers.getProblem();
    problem.initial = initial;
    const std::set<NodeId> unavailable = FindUnavailable();
    for (CacheSite& cache : problem.caches)
    {
        if (unavailable.count(cache.node) > 0)
        {
            cache.capacity = Capacity{0};
        }
    }
    for (const Copy& copy : unavailable.empty() ? std::vector<Copy>() : initial.GetCopies())
    {
        if (unavailable.count(copy.node) > 0)
        {
            problem.initial.Remove(copy.node, copy.object);
        }
    }

    const auto isCutOff = [&](NodeId node) {
        return std::isinf(problem.delays(m_settings.node, node));
    };
    bool isWhole = true;
    for (NodeId node = 0; m_solution && node < problem.nodes.size(); ++node)
    {
        isWhole = isWhole && !isCutOff(node);
    }
    if (!isWhole)
    {
        const Demand all = std::exchange(problem.demand, {});
        for (ObjectId object = 0; object < all.GetNObjects(); ++object)
        {
            for (const auto& [node, rate] : all.GetRates(object))
            {
                problem.demand.Add(node, object, isCutOff(node) ? 0 : rate);
            }
        }
    }
    return problem;
}

void
ControlLoop::Follow(const Planner& planner, const Placement& initial, const Schedule* schedule)
{
    const Problem problem = GetReachableProblem(initial);
    const std::set<NodeId> unavailable = FindUnavailable();
    try
    {
        m_solution = planner(problem);
        m_directory.GetLedger().Count(&Metrics::plans);
    }
    catch (const Error& error)
    {
        if (!m_solution)
        {
            throw;
        }
        // Not NS_LOG_WARN, which release builds drop.
        if (m_directory.GetLedger().GetTotal().failedPlans == 0)
        {
            std::clog << "coop-cache: warning: at " << GetSecondsNow()
                      << " s the old plan stays: " << error.what() << '\n';
        }
        m_directory.GetLedger().Count(&Metrics::failedPlans);
        m_installer.Fill(problem, unavailable);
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
    m_directory.SetAssignments(plan.assignments);
    m_notifier.SetTrees(plan.trees);
    m_stores.SetGoal(problem, plan.placement, unavailable);
    m_handlers.planned(*m_solution);
    m_installer.Fill(problem, unavailable, schedule);
}

void
ControlLoop::WarnOfLoad()
{
    // Whoever gives a plan has its evaluation. Not NS_LOG_WARN, which release builds drop.
    if (m_hasWarned || m_solution->algorithm.empty())
    {
        return;
    }
    for (const std::string& warning :
         ListLoadWarnings(*m_solution,
                          {"Algorithm=auto", "Objective=latency", "MaxUtilization=0.7"}))
    {
        std::clog << "coop-cache: warning: " << warning << '\n';
        m_hasWarned = true;
    }
}

void
ControlLoop::Replan()
{
    m_directory.GetRanks().CatchUp();
    if (m_isStopped || !m_solution || IsOnlyReactive())
    {
        return;
    }
    if (m_epochs)
    {
        m_epochs->Reset();
        return;
    }
    // Some algorithms keep their initial copies, so those are given only where moves have a price.
    const bool paysForMoves = m_directory.GetDeployment().moveCost > 0;
    Follow(
        [this](const Problem& problem) {
            return m_settings.options.algorithm.empty()
                       ? *m_solution
                       : SolveOnce(problem, [&] { return Solve(problem, m_settings.options); });
        },
        paysForMoves ? m_directory.GetCopies() : Placement());
}

void
ControlLoop::Keep(const Copy& copy, uint32_t version)
{
    if (m_stores.Insert(copy, version))
    {
        m_notifier.OnArrival(copy);
    }
}

void
ControlLoop::Update(ObjectId object, bool expires)
{
    m_notifier.Update(object, expires);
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
    m_directory.ForgetDelays();
    m_installer.OnRoutesChanged();
    m_channel.OnRoutesChanged();
    if (m_reactive)
    {
        m_reactive->OnRoutesChanged();
    }
    OnCacheState(NO_NODE, false);
}

void
ControlLoop::OnCacheState(NodeId node, bool isFailed)
{
    if (node != NO_NODE && !isFailed)
    {
        Empty(node);
    }
    m_noticed.emplace(Simulator::Now() + m_settings.detectionTime, node);
    m_detection.Set(m_noticed.begin()->first - Simulator::Now());
}

void
ControlLoop::Empty(NodeId node)
{
    for (const Copy& copy : m_directory.GetCopies().GetCopies())
    {
        if (copy.node == node)
        {
            m_stores.Evict(copy);
        }
    }
    if (m_summaries)
    {
        m_summaries->Forget(node);
    }
    if (m_reactive)
    {
        m_reactive->Empty(node, m_caches.at(node)->IsFailed() && m_failed.count(node) > 0);
    }
}

void
ControlLoop::Detect()
{
    while (!m_noticed.empty() && m_noticed.begin()->first <= Simulator::Now())
    {
        const NodeId node = m_noticed.extract(m_noticed.begin()).mapped();
        if (node != NO_NODE && m_caches.at(node)->IsFailed())
        {
            m_failed.insert(node);
            m_directory.Withdraw({node});
            Empty(node);
        }
        else
        {
            m_failed.erase(node);
        }
    }
    if (!m_noticed.empty())
    {
        m_detection.Set(m_noticed.begin()->first - Simulator::Now());
    }
    Replan();
}

void
ControlLoop::StopPlanning()
{
    m_replan.Cancel();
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
    StopPlanning();
    m_isStopped = true;
    m_installer.Stop();
}

const std::optional<Solution>&
ControlLoop::GetSolution() const
{
    return m_solution;
}

Demand
ControlLoop::GetEstimate() const
{
    return m_reports ? m_reports->GetEstimate() : Demand();
}

const PlanInstaller&
ControlLoop::GetFiller() const
{
    return m_installer;
}

} // namespace ns3::coopcache
