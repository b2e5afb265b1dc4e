// SPDX-License-Identifier: GPL-2.0-only

#include "plan-installer.h"

#include "model/network/directory.h"
#include "model/network/support/events.h"
#include "model/schedule/scheduler.h"

namespace ns3::coopcache
{

namespace
{

constexpr int MAX_ATTEMPTS = 5;

/// Bytes in an order: for each push, and for each object of a cache that is filled at once.
constexpr uint64_t PUSH_BYTES = 32;
constexpr uint64_t OBJECT_BYTES = 4;

} // namespace

PlanInstaller::PlanInstaller(Directory& directory,
                             TargetPlacement& stores,
                             ControlChannel& channel,
                             const Settings& settings,
                             Handlers handlers)
    : m_directory(directory),
      m_stores(stores),
      m_channel(channel),
      m_settings(settings),
      m_handlers(std::move(handlers))
{
}

PlanInstaller::~PlanInstaller()
{
    Abandon(m_retry);
}

void
PlanInstaller::Fill(const Problem& problem,
                    const std::set<NodeId>& untouched,
                    const Schedule* schedule)
{
    m_problem = problem;
    m_untouched = untouched;
    m_attempts.clear();
    m_suspects.clear();
    if (m_settings.pushes && !m_runner)
    {
        m_limits.emplace(problem,
                         m_directory.SurveyLinks(),
                         m_settings.pushShare,
                         m_settings.pushRate);
        m_runner.emplace(m_directory,
                         m_stores,
                         *m_limits,
                         PushRunner::Handlers{
                             [this](const PushRecord& push, uint32_t version) {
                                 m_handlers.pushed(push, version);
                                 CheckDone();
                             },
                             [this](const Copy& copy, NodeId source) { OnBroken(copy, source); }});
    }
    if (m_settings.pushes)
    {
        if (schedule)
        {
            Dispatch(*schedule);
        }
        else
        {
            Reschedule();
        }
        return;
    }

    ++m_round;
    m_orders = 1; // so that nothing is done before all are given
    std::map<NodeId, std::vector<ObjectId>> contents;
    for (const auto& [node, object] : m_stores.GetGoal().GetCopies())
    {
        const bool hasSource = m_round == 1 || problem.catalog[object].origin != NO_NODE ||
                               !m_directory.GetCopies().GetHolders(object).empty();
        if (untouched.count(node) == 0 && hasSource)
        {
            contents[node].push_back(object);
        }
    }
    for (const auto& [node, objects] : contents)
    {
        Order(node, OBJECT_BYTES * objects.size(), [this, node = node, objects = objects] {
            for (const ObjectId object : objects)
            {
                if (!m_directory.GetCopies().Has(node, object))
                {
                    m_stores.Insert({node, object}, m_directory.GetVersion(object));
                }
            }
        });
    }
    --m_orders;
    CheckDone();
}

Placement
PlanInstaller::Settle()
{
    Abandon(std::exchange(m_retry, {}));
    ++m_round;
    m_orders = 0;
    if (m_runner)
    {
        m_runner->Cancel([&](const Copy& copy, bool hasStarted) {
            return !hasStarted || !m_stores.GetGoal().Has(copy.node, copy.object);
        });
    }
    return GetExpected();
}

Placement
PlanInstaller::GetExpected() const
{
    Placement expected = m_directory.GetCopies();
    for (const auto& [node, object] :
         m_runner ? m_runner->GetPending().GetCopies() : std::vector<Copy>())
    {
        expected.Add(node, object);
    }
    return expected;
}

void
PlanInstaller::Reschedule()
{
    m_directory.GetRanks().CatchUp();
    const Placement committed = Settle();
    m_problem.delays = m_directory.GetDelays();
    Placement present;
    for (const Copy& copy : m_directory.GetCopies().GetCopies())
    {
        const bool isShunned =
            m_suspects.count(copy.node) > 0 && m_problem.catalog[copy.object].origin != NO_NODE;
        if (!isShunned &&
            (m_directory.IsRunning({copy.node}) || !m_directory.HasStarted({copy.node})))
        {
            present.Add(copy.node, copy.object);
        }
    }
    Placement missing;
    const auto isWanted = [&](const Copy& copy) {
        const auto attempts = m_attempts.find({copy.node, copy.object});
        return !committed.Has(copy.node, copy.object) && m_untouched.count(copy.node) == 0 &&
               (attempts == m_attempts.end() || attempts->second < MAX_ATTEMPTS) &&
               missing.Add(copy.node, copy.object);
    };
    const Schedule schedule =
        ScheduleGoal(m_problem, present, m_stores.GetGoal(), isWanted, !m_first, *m_limits);

    for (const ScheduledPush& push : schedule)
    {
        missing.Remove(push.node, push.object);
    }
    for (const Copy& copy : missing.GetCopies())
    {
        m_attempts[{copy.node, copy.object}] = MAX_ATTEMPTS;
        m_directory.GetLedger().Count(&Metrics::failedPushes);
    }
    Dispatch(schedule);
}

void
PlanInstaller::Dispatch(const Schedule& schedule)
{
    if (!m_first)
    {
        m_first = schedule;
    }
    std::map<NodeId, Schedule> parts;
    double lead = 0;
    m_scheduledEnd = 0;
    for (const ScheduledPush& push : schedule)
    {
        if (push.source == push.node)
        {
            m_stores.Insert({push.node, push.object}, m_directory.GetVersion(push.object));
            continue;
        }
        parts[push.node].push_back(push);
        m_scheduledEnd = std::max(m_scheduledEnd, push.end);
        // An order on a new connection takes one and a half round trips.
        const double delay =
            m_settings.orderer == NO_NODE ? 0 : m_problem.delays(m_settings.orderer, push.node);
        if (std::isfinite(delay))
        {
            lead = std::max(lead, 4e-3 * delay);
        }
    }
    const double begin = GetSecondsNow() + lead;
    m_scheduledEnd += begin;
    ++m_orders; // so that nothing is done before all are given
    for (const auto& [node, pushes] : parts)
    {
        Order(node, PUSH_BYTES * pushes.size(), [this, pushes = pushes, begin] {
            m_runner->Add(pushes, begin);
        });
    }
    --m_orders;
    CheckDone();
}

void
PlanInstaller::Order(NodeId node, uint64_t bytes, const std::function<void()>& act)
{
    if (m_settings.orderer == NO_NODE)
    {
        act();
        return;
    }
    ++m_orders;
    const auto end = [this, round = m_round](const std::function<void()>& last) {
        if (round == m_round)
        {
            --m_orders;
            last();
            CheckDone();
        }
    };
    const auto giveUp = [this] { m_directory.GetLedger().Count(&Metrics::failedPushes); };
    m_channel.Post({m_settings.orderer,
                    node,
                    bytes,
                    [end, act] { end(act); },
                    0,
                    true,
                    [end, giveUp] { end(giveUp); }});
}

void
PlanInstaller::OnBroken(const Copy& copy, NodeId source)
{
    m_suspects.insert(source);
    const bool isLast = ++m_attempts[{copy.node, copy.object}] == MAX_ATTEMPTS;
    m_directory.GetLedger().Count(isLast ? &Metrics::failedPushes : &Metrics::brokenPushes);
    if (!isLast && m_retry.IsExpired())
    {
        m_retry = Simulator::Schedule(Seconds(1), &PlanInstaller::Reschedule, this);
    }
    CheckDone();
}

void
PlanInstaller::CheckDone()
{
    if (!IsDone())
    {
        return;
    }
    for (const CacheSite& cache : m_problem.caches)
    {
        m_stores.Trim(cache.node, true);
    }
    m_handlers.done();
}

void
PlanInstaller::Stop()
{
    Settle();
    if (m_runner)
    {
        m_runner->Cancel([](const Copy&, bool) { return true; });
    }
}

void
PlanInstaller::OnRoutesChanged()
{
    if (m_limits)
    {
        m_limits->ForgetRoutes();
    }
}

void
PlanInstaller::OnServerStarted()
{
    if (m_runner)
    {
        m_runner->WakeWaiting();
    }
}

bool
PlanInstaller::IsDone() const
{
    return m_orders == 0 && m_retry.IsExpired() &&
           (!m_runner || m_runner->GetPending().GetNCopies() == 0);
}

const Schedule&
PlanInstaller::GetFirstSchedule() const
{
    static const Schedule none;
    return m_first ? *m_first : none;
}

double
PlanInstaller::GetScheduledEnd() const
{
    return m_scheduledEnd;
}

} // namespace ns3::coopcache
