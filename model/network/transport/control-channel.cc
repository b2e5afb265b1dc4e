// SPDX-License-Identifier: GPL-2.0-only

#include "control-channel.h"

#include "model/network/directory.h"
#include "model/network/support/events.h"

namespace ns3::coopcache
{

namespace
{

constexpr uint16_t PORT = 8082;
constexpr int MAX_SEND_ATTEMPTS = 8;

/// The receiver answers each chunk of a long message, so that the sender does not take it for
/// silent.
constexpr uint64_t CHUNK = 64 * 1024;

} // namespace

ControlChannel::ControlChannel(Directory& directory)
    : m_directory(directory),
      m_fates(directory.GetRanks(), [this](const Fate& fate) { Settle(fate); })
{
}

ControlChannel::~ControlChannel()
{
    for (const auto& [ticket, posted] : m_posted)
    {
        Abandon(posted.retry);
    }
}

void
ControlChannel::Post(Letter letter)
{
    const uint64_t ticket = ++m_tickets;
    const bool isLocal = letter.from == letter.to;
    Posted& posted = m_posted.emplace(ticket, Posted{std::move(letter)}).first->second;
    if (isLocal)
    {
        posted.retry = Simulator::ScheduleNow(&ControlChannel::Settle, this, Fate{ticket, true});
        return;
    }
    if (const NodeId to = posted.letter.to; m_agents.count(to) == 0)
    {
        const Service service = [this](const Query& query, const Reply& reply) {
            reply({});
            m_fates.Tell({query.amount, true});
        };
        m_agents.try_emplace(to, m_directory.GetNode(to), PORT, false, service);
        m_directory.Publish({to, ServerId::AGENT}, PORT, service);
    }
    m_directory.GetRanks().Hurry();
    if (m_directory.GetRanks().IsOwn(posted.letter.from))
    {
        Send(ticket);
    }
}

void
ControlChannel::Send(uint64_t ticket)
{
    const Letter& letter = m_posted.at(ticket).letter;
    if (std::isinf(m_directory.GetDelays()(letter.from, letter.to)))
    {
        OnFailure(ticket, Outcome::NO_ROUTE);
        return;
    }
    const uint64_t bytes = letter.bytes + letter.content;
    const uint64_t chunks = std::max<uint64_t>((bytes + CHUNK - 1) / CHUNK, 1);
    if (letter.isControl)
    {
        MetricsCollector& ledger = m_directory.GetLedger();
        ledger.Report(&Metrics::controlMessages);
        ledger.Report(&Metrics::controlBytes, letter.bytes + 2 * chunks * FrameHeader::SIZE);
        ledger.Report(&Metrics::refreshedBytes, letter.content);
    }

    const ServerId agent{letter.to, ServerId::AGENT};
    TcpRequester& fetcher =
        m_senders.try_emplace(letter.from, m_directory, letter.from, Seconds(10)).first->second;
    for (uint64_t chunk = 1; chunk < chunks; ++chunk)
    {
        fetcher.Fetch(agent, {Query::MESSAGE, 0, 0, CHUNK}, [](const AnswerPart&) {});
    }
    // A whole chunk goes last, so that it takes the same connection as the others.
    const auto last = static_cast<uint32_t>(
        chunks == 1 ? bytes
                    : std::max<uint64_t>(bytes - (chunks - 1) * CHUNK, FrameHeader::MAX_BODY + 1));
    fetcher.Fetch(agent, {Query::MESSAGE, 0, ticket, last}, [this, ticket](const AnswerPart& part) {
        if (part.outcome != Outcome::COMPLETED && m_posted.count(ticket) > 0)
        {
            OnFailure(ticket, part.outcome);
        }
    });
}

void
ControlChannel::OnFailure(uint64_t ticket, Outcome outcome)
{
    Posted& posted = m_posted.at(ticket);
    if (posted.letter.isRepeated && outcome == Outcome::NO_ROUTE)
    {
        posted.isParked = true;
    }
    else if (posted.letter.isRepeated && ++posted.attempts < MAX_SEND_ATTEMPTS)
    {
        posted.retry = Simulator::Schedule(Seconds(1), &ControlChannel::Send, this, ticket);
    }
    else
    {
        m_fates.Tell({ticket, false});
    }
}

void
ControlChannel::Settle(Fate fate)
{
    if (const auto posted = m_posted.extract(fate.ticket))
    {
        Abandon(posted.mapped().retry);
        const Letter& letter = posted.mapped().letter;
        if (const auto& act = fate.hasArrived ? letter.arrived : letter.abandoned)
        {
            act();
        }
    }
}

bool
ControlChannel::IsBusy() const
{
    return !m_posted.empty();
}

void
ControlChannel::OnRoutesChanged()
{
    for (auto& [ticket, posted] : m_posted)
    {
        if (std::exchange(posted.isParked, false))
        {
            posted.retry = Simulator::ScheduleNow(&ControlChannel::Send, this, ticket);
        }
    }
}

} // namespace ns3::coopcache
