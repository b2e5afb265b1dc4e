// SPDX-License-Identifier: GPL-2.0-only

#include "plan-installer.h"

#include "model/schedule/scheduler.h"

#include "ns3/log.h"

namespace ns3::coopcache
{

NS_LOG_COMPONENT_DEFINE("CoopPlanInstaller");

namespace
{

constexpr int MAX_ATTEMPTS = 5;

/// Bytes in an order: for each push, and for each object of a cache that is filled at once.
constexpr uint64_t PUSH_BYTES = 32;
constexpr uint64_t OBJECT_BYTES = 4;

} // namespace

PlanInstaller::PlanInstaller(ControllerState& state, TargetPlacement& target)
    : m_state(state),
      m_context(*state.context),
      m_target(target),
      m_pushes(state.settings.fill == Controller::PUSH || state.IsOnline()),
      m_orderer(state.settings.sendsOrders ? state.FindControlNode() : NO_NODE),
      m_retry([this] { Reschedule(); })
{
}

void
PlanInstaller::Install(const Problem& problem,
                       const std::set<NodeId>& untouched,
                       const Schedule* schedule)
{
    const size_t nodes = m_problem.nodes.size();
    const size_t caches = m_problem.caches.size();
    m_problem = problem;
    m_untouched = untouched;
    m_attempts.clear();
    m_suspects.clear();
    ++m_plans;
    if (!m_pushes)
    {
        FillAtOnce();
        return;
    }
    if (!m_runner)
    {
        const auto onArrival = [this](const PushRecord& push, const Stamp& stamp) {
            m_target.Insert({push.node, push.object}, stamp);
            m_state.traces.pushDone(push);
            CheckDone();
        };
        m_runner.emplace(m_context,
                         m_state.traces,
                         m_state.GetPushLimits(problem),
                         PushRunner::Handlers{onArrival, [this](const Copy& copy, NodeId source) {
                                                  OnBroken(copy, source);
                                              }});
        Listen(m_context.traces.serverStarted, [this] { m_runner->WakeWaiting(); });
    }
    else if (m_problem.nodes.size() != nodes || m_problem.caches.size() != caches)
    {
        OnRoutesChanged();
    }
    if (schedule)
    {
        Dispatch(*schedule);
    }
    else
    {
        Reschedule();
    }
}

void
PlanInstaller::FillAtOnce()
{
    ++m_round;
    m_orders = 1;                   // so that nothing is done before all are given
    std::map<NodeId, size_t> sizes; // of the caches' orders, which list all that they are to hold
    for (const Copy& copy : m_target.GetGoal().GetCopies())
    {
        ++sizes[copy.node];
    }
    const bool isFirst = m_plans == 1;
    std::map<NodeId, std::vector<Move>> moves;
    for (const Move& move : m_target.ListMoves(m_context.network.GetDelays(), m_untouched))
    {
        if (isFirst || move.source.node != NO_NODE)
        {
            moves[move.copy.node].push_back(move);
        }
    }
    for (const auto& [node, size] : sizes)
    {
        if (m_untouched.count(node) == 0)
        {
            Order(node, OBJECT_BYTES * size, [this, isFirst, own = std::move(moves[node])] {
                Place(own, isFirst);
            });
        }
    }
    --m_orders;
    CheckDone();
}

void
PlanInstaller::Place(const std::vector<Move>& moves, bool isFirst)
{
    std::vector<Move> made;
    for (const Move& move : moves)
    {
        if (!m_context.caches.GetPlanned().Has(move.copy.node, move.copy.object) &&
            m_target.Insert(move.copy, m_context.caches.GetStamp(move.source, move.copy.object)) &&
            !isFirst)
        {
            made.push_back(move);
        }
    }
    if (!made.empty())
    {
        m_state.traces.placedAtOnce(made);
    }
}

Placement
PlanInstaller::CancelUnstarted()
{
    m_retry.Cancel();
    ++m_round;
    m_orders = 0;
    if (m_runner)
    {
        m_runner->Cancel([&](const Copy& copy, bool hasStarted) {
            return !hasStarted || !m_target.GetGoal().Has(copy.node, copy.object);
        });
    }
    return GetExpected();
}

Placement
PlanInstaller::GetExpected() const
{
    Placement expected = m_context.caches.GetPlanned();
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
    m_context.ranks->CatchUp();
    const Placement committed = CancelUnstarted();
    m_problem.delays = m_context.network.GetDelays();
    Placement present;
    for (const Copy& copy : m_context.caches.GetPlanned().GetCopies())
    {
        const bool isShunned =
            m_suspects.count(copy.node) > 0 && m_problem.catalog[copy.object].origin != NO_NODE;
        if (!isShunned && (m_context.locator.IsRunning({copy.node}) ||
                           !m_context.locator.HasStarted({copy.node})))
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
    const Schedule schedule = ScheduleGoal(m_problem,
                                           present,
                                           m_target.GetGoal(),
                                           m_order,
                                           isWanted,
                                           m_schedules.empty(),
                                           m_runner->GetLimits());

    for (const ScheduledPush& push : schedule)
    {
        missing.Remove(push.node, push.object);
    }
    for (const Copy& copy : missing.GetCopies())
    {
        m_attempts[{copy.node, copy.object}] = MAX_ATTEMPTS;
        m_state.traces.pushFailed(true);
    }
    Dispatch(schedule);
}

void
PlanInstaller::Dispatch(const Schedule& schedule)
{
    if (m_schedules.size() < m_plans)
    {
        m_schedules.push_back({GetSecondsNow(), schedule});
    }
    NS_LOG_INFO("the schedule has " << schedule.size() << " pushes");
    std::map<NodeId, Schedule> parts;
    double lead = 0;
    m_scheduledEnd = 0;
    for (const ScheduledPush& push : schedule)
    {
        if (push.source == push.node)
        {
            m_target.Insert({push.node, push.object}, m_context.caches.GetLatest(push.object));
            continue;
        }
        parts[push.node].push_back(push);
        m_scheduledEnd = std::max(m_scheduledEnd, push.end);
        // An order on a new connection takes one and a half round trips.
        const double delay = m_orderer == NO_NODE ? 0 : m_problem.delays(m_orderer, push.node);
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
    if (m_orderer == NO_NODE)
    {
        act();
        return;
    }
    Send(m_orderer, node, bytes, act);
}

struct PlanInstaller::Steps
{
    std::multimap<uint32_t, PlanMessage> messages; //!< The messages, by the step that sends them
    /// For each step, the number of messages that it still waits for; a step that waits for none is
    /// left out
    std::map<uint32_t, size_t> awaited;
    std::function<void()> act; //!< Called when all messages have arrived
};

void
PlanInstaller::Exchange(const std::vector<PlanMessage>& messages, const std::function<void()>& act)
{
    CancelUnstarted();
    const auto steps = std::make_shared<Steps>(Steps{{}, {}, act});
    std::set<uint32_t> senders;
    for (const PlanMessage& message : messages)
    {
        steps->messages.emplace(message.fromStep, message);
        ++steps->awaited[message.toStep];
        senders.insert(message.fromStep);
    }
    for (const uint32_t step : senders)
    {
        if (steps->awaited.count(step) == 0)
        {
            RunStep(steps, step);
        }
    }
}

void
PlanInstaller::RunStep(const std::shared_ptr<Steps>& steps, uint32_t step)
{
    for (auto [entry, last] = steps->messages.equal_range(step); entry != last; ++entry)
    {
        const PlanMessage& message = entry->second;
        Send(message.from, message.to, message.bytes, [this, steps, next = message.toStep] {
            if (--steps->awaited[next] == 0)
            {
                steps->awaited.erase(next);
                if (steps->awaited.empty())
                {
                    steps->act();
                }
                else
                {
                    RunStep(steps, next);
                }
            }
        });
    }
}

void
PlanInstaller::Send(NodeId from, NodeId to, uint64_t bytes, const std::function<void()>& act)
{
    ++m_orders;
    const auto end = [this, round = m_round](const std::function<void()>& last) {
        if (round == m_round)
        {
            --m_orders;
            last();
            CheckDone();
        }
    };
    const auto giveUp = [this] { m_state.traces.pushFailed(true); };
    m_context.channel.Send({ControlMessage::RELIABLE,
                            from,
                            to,
                            bytes,
                            [end, act] { end(act); },
                            [end, giveUp] { end(giveUp); }});
}

void
PlanInstaller::OnBroken(const Copy& copy, NodeId source)
{
    m_suspects.insert(source);
    const bool isLast = ++m_attempts[{copy.node, copy.object}] == MAX_ATTEMPTS;
    NS_LOG_INFO("the push of object " << copy.object << " to cache " << copy.node
                                      << (isLast ? " is given up" : " will be made again"));
    m_state.traces.pushFailed(isLast);
    if (!isLast && !m_retry.IsSet())
    {
        m_retry.Set(Seconds(1));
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
        m_target.Trim(cache.node, true);
    }
    m_state.traces.filled();
}

void
PlanInstaller::Stop()
{
    CancelUnstarted();
    if (m_runner)
    {
        m_runner->Cancel([](const Copy&, bool) { return true; });
    }
}

void
PlanInstaller::OnRoutesChanged()
{
    if (m_runner)
    {
        m_runner->GetLimits() = m_state.GetPushLimits(m_problem);
    }
}

bool
PlanInstaller::IsDone() const
{
    return m_orders == 0 && !m_retry.IsSet() &&
           (!m_runner || m_runner->GetPending().GetNCopies() == 0);
}

} // namespace ns3::coopcache
