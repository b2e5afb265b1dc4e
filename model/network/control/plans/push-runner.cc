// SPDX-License-Identifier: GPL-2.0-only

#include "push-runner.h"

#include "model/network/support/events.h"

#include "ns3/log.h"

namespace ns3::coopcache
{

NS_LOG_COMPONENT_DEFINE("CoopPushRunner");

namespace
{

/// Seconds that transmission and a delayed acknowledgement may add to a round trip.
constexpr double ACK_DELAY = 0.05;

ServerId
GetPushSource(const Catalog& catalog, const ScheduledPush& push)
{
    return {push.source,
            push.source == catalog[push.object].origin ? ServerId::ORIGIN : ServerId::CACHE};
}

} // namespace

PushRunner::PushRunner(ApplicationContext& context,
                       ControlTraces& traces,
                       PushLimits limits,
                       Handlers handlers)
    : m_context(context),
      m_traces(traces),
      m_limits(std::move(limits)),
      m_governor(m_limits),
      m_handlers(std::move(handlers)),
      m_announceStart(context.ranks->MakeBroadcast<Beginning>(
          [this](const Beginning& beginning) { OnBeginning(beginning); })),
      m_announceEnd(
          context.ranks->MakeBroadcast<Ending>([this](const Ending& ending) { OnEnding(ending); })),
      m_cancelTicket(context.ranks->MakeBroadcast<uint64_t>(
          [this](uint64_t ticket) { m_context.pushPacer.Cancel(ticket); }))
{
}

PushRunner::~PushRunner()
{
    for (const auto& [node, queue] : m_queues)
    {
        Abandon(queue.wake);
    }
}

void
PushRunner::Add(const Schedule& pushes, double begin)
{
    for (const ScheduledPush& push : pushes)
    {
        Queue& queue = m_queues[push.node];
        if (m_context.ranks->IsOwn(push.node))
        {
            queue.pushes.emplace(begin + push.start, push);
        }
        queue.transfers.try_emplace(push.object,
                                    Transfer{{0, 0, push.node, push.object, push.source}});
        queue.lag = 0;
        m_pending.Add(push.node, push.object);
    }
    if (!pushes.empty())
    {
        Wake(pushes[0].node);
        m_context.ranks->Hurry();
    }
}

void
PushRunner::Cancel(const std::function<bool(const Copy&, bool)>& isCancelled)
{
    for (const Copy& copy : m_pending.GetCopies())
    {
        if (isCancelled(copy, m_queues[copy.node].transfers.at(copy.object).hasStarted))
        {
            Drop(copy);
        }
    }
    // The pushes of copies that were dropped earlier go too, so that none is taken for a new one.
    for (auto& [node, queue] : m_queues)
    {
        for (auto push = queue.pushes.begin(); push != queue.pushes.end();)
        {
            push = m_pending.Has(node, push->second.object) ? std::next(push)
                                                            : queue.pushes.erase(push);
        }
        Wake(node);
    }
}

void
PushRunner::WakeWaiting()
{
    for (const NodeId node : std::exchange(m_waiting, {}))
    {
        Wake(node);
    }
}

void
PushRunner::Wake(NodeId node)
{
    Queue& queue = m_queues.at(node);
    Abandon(queue.wake);
    if (!queue.pushes.empty())
    {
        const Time wait = ToTime(queue.pushes.begin()->first + queue.lag) - Simulator::Now();
        queue.wake = Simulator::Schedule(std::max(wait, Time()), &PushRunner::StartDue, this, node);
    }
}

bool
PushRunner::MustWait(const ScheduledPush& push) const
{
    const ServerId source = GetPushSource(m_context.scenario.catalog, push);
    return !m_context.locator.HasStarted({push.node}) || !m_context.locator.HasStarted(source) ||
           (source.role == ServerId::CACHE && m_pending.Has(push.source, push.object) &&
            !m_context.caches.GetPlanned().Has(push.source, push.object));
}

void
PushRunner::StartDue(NodeId node)
{
    Queue& queue = m_queues.at(node);
    const double now = GetSecondsNow();
    while (!queue.pushes.empty() &&
           ToTime(queue.pushes.begin()->first + queue.lag) <= Simulator::Now())
    {
        const auto [time, push] = *queue.pushes.begin();
        if (!queue.overdue.empty() && *queue.overdue.begin() < now)
        {
            queue.isStalled = true;
            return;
        }
        const bool isPending = m_pending.Has(node, push.object);
        if (isPending && MustWait(push))
        {
            m_waiting.insert(node);
            return;
        }
        // After a long wait, the pushes that are due by now do not all start at once.
        queue.lag = std::exchange(queue.isStalled, false) || now - time - queue.lag > 1 ? now - time
                                                                                        : queue.lag;
        queue.pushes.erase(queue.pushes.begin());
        if (isPending)
        {
            Start(push);
        }
    }
    Wake(node);
}

std::optional<PushPace>
PushRunner::AddPace(uint64_t ticket, const ScheduledPush& push)
{
    const auto& uses = m_limits.GetUses(push.source, push.node);
    if (!uses)
    {
        return std::nullopt;
    }
    double topRate = INFINITY;
    for (const auto& [limit, isAck] : *uses)
    {
        if (!isAck)
        {
            topRate = std::min(topRate, m_limits.GetRates()[limit]);
        }
    }
    const double delayMs = m_context.network.GetDelays()(push.node, push.source);
    const PushPace pace{push.bytes,
                        m_limits.GetWire().GetFrameBody(),
                        push.end - push.start,
                        topRate,
                        (std::isinf(delayMs) ? 0 : 2e-3 * delayMs) + ACK_DELAY,
                        [this, uses = *uses](uint64_t body) {
                            const double due = GetSecondsNow();
                            return m_governor.Book(uses, body, due) - due;
                        }};
    m_context.pushPacer.Add(ticket, pace);
    return pace;
}

void
PushRunner::OnBeginning(const Beginning& beginning)
{
    const auto& [ticket, push] = beginning;
    if (m_pending.Has(push.node, push.object))
    {
        m_queues.at(push.node).transfers.at(push.object).hasStarted = true;
    }
    if (const Ranks& ranks = *m_context.ranks; ranks.IsOwn(push.source) && !ranks.IsOwn(push.node))
    {
        AddPace(ticket, push);
    }
}

void
PushRunner::OnEnding(const Ending& ending)
{
    const Copy copy{ending.record.node, ending.record.object};
    if (m_pending.Has(copy.node, copy.object))
    {
        Drop(copy);
        if (ending.isBroken)
        {
            m_handlers.broken(copy, ending.record.source);
        }
        else
        {
            m_handlers.arrived(ending.record, ending.stamp);
        }
    }
}

void
PushRunner::Start(const ScheduledPush& push)
{
    const Copy copy{push.node, push.object};
    const ServerId source = GetPushSource(m_context.scenario.catalog, push);
    const uint64_t ticket = ++m_tickets * m_context.ranks->GetCount() + m_context.ranks->GetRank();
    const bool canAsk =
        m_context.failedCaches.count(push.node) == 0 && m_context.locator.IsRunning({push.node});
    const std::optional<PushPace> pace =
        canAsk && m_context.locator.IsRunning(source) ? AddPace(ticket, push) : std::nullopt;
    NS_LOG_INFO("cache " << push.node << (pace ? " asks " : " cannot ask ") << source
                         << " to push object " << push.object);
    if (!pace)
    {
        m_announceEnd({{0, 0, push.node, push.object, push.source}, {}, true});
        return;
    }
    m_announceStart({ticket, push});

    const double now = GetSecondsNow();
    Queue& queue = m_queues.at(push.node);
    Transfer& transfer = queue.transfers.at(push.object);
    if (!std::exchange(transfer.isAsked, true))
    {
        transfer.record.start = now;
    }
    transfer.tickets[ticket] = queue.overdue.insert(now + pace->seconds + 1 + 4 * pace->roundTrip);

    // The source is silent between frames, and for longer if others have booked its links.
    const Time patience =
        ToTime(10 + 4 * pace->seconds * std::min(1.0 * pace->frameBody / pace->bytes, 1.0));
    m_context.cacheRequesters.at(push.node)->Send(
        source,
        {Query::PUSH, push.object, ticket},
        [this, copy, source, ticket](const AnswerPart& part) {
            m_traces.pushReceived(source, part.bytes);
            Receive(copy, ticket, part);
        },
        patience);
}

void
PushRunner::Receive(const Copy& copy, uint64_t ticket, const AnswerPart& part)
{
    Queue& queue = m_queues.at(copy.node);
    const auto entry = queue.transfers.find(copy.object);
    if (entry == queue.transfers.end() || entry->second.tickets.count(ticket) == 0)
    {
        return;
    }
    Transfer& transfer = entry->second;
    transfer.record.bytes += part.bytes;
    transfer.stamp = transfer.stamp.value_or(part.GetStamp());
    if (!part.last)
    {
        return;
    }
    queue.overdue.erase(transfer.tickets.extract(ticket).mapped());
    m_cancelTicket(ticket);
    if (queue.isStalled)
    {
        Wake(copy.node);
    }

    if (const bool isBroken = part.outcome != Outcome::COMPLETED;
        isBroken || transfer.record.bytes == m_context.scenario.catalog[copy.object].size)
    {
        transfer.record.end = GetSecondsNow();
        m_announceEnd({transfer.record, *transfer.stamp, isBroken});
    }
}

void
PushRunner::Drop(const Copy& copy)
{
    Queue& queue = m_queues.at(copy.node);
    for (const auto& [ticket, place] : queue.transfers.at(copy.object).tickets)
    {
        queue.overdue.erase(place);
        m_cancelTicket(ticket);
    }
    queue.transfers.erase(copy.object);
    m_pending.Remove(copy.node, copy.object);
    WakeWaiting();
}

} // namespace ns3::coopcache
