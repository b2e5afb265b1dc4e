// SPDX-License-Identifier: GPL-2.0-only

#include "flow-pipe.h"

#include "model/network/support/events.h"

namespace ns3::coopcache
{

namespace
{

/// A burst lasts no longer than this, so that little has been announced when a server or link
/// fails.
constexpr double BURST_SECONDS = 0.1;

/// A burst that is longer than a stream's share, as GetLeastBurst() makes it, lasts at most this
/// long.
constexpr double LONG_BURST_SECONDS = 4;

/// A push is booked against its limits in pieces that last this long at its pace.
constexpr double PUSH_SECONDS = 0.01;

/// TCP's share of a link goes by its round trip, which on a contended link includes a queue. This
/// is typical of the 250 ms that an Experiment's links can hold.
constexpr double QUEUE_SECONDS = 0.1;

/// Times are rounded to nanoseconds, so what is due within this many seconds is due now.
constexpr double TICK = 1e-9;

constexpr uint64_t FRAME = WireFormat::MAX_BODY;

/// \return the fewest bytes in a burst of an answer of that size, where that many share a window.
/// Bursts of one frame each would make the work grow with the square of their number.
uint64_t
GetLeastBurst(uint64_t size, size_t streams, uint64_t window)
{
    return std::min(size / std::clamp<size_t>(1024 / streams, 4, 16), window / 8);
}

/// \return the bytes of a push's next piece, which are whole frames unless the push ends there
uint64_t
GetNextPiece(const PushPace& pace, uint64_t unsent)
{
    const double frames = PUSH_SECONDS * pace.bytes / std::max(pace.seconds, TICK) / pace.frameBody;
    return std::min(unsent, pace.frameBody * static_cast<uint64_t>(std::clamp(frames, 1.0, 1e6)));
}

} // namespace

FlowPipe::FlowPipe(std::shared_ptr<FlowLinks> network,
                   NodeId from,
                   NodeId to,
                   Kind kind,
                   Receiver receiver)
    : m_network(std::move(network)),
      m_from(from),
      m_to(to),
      m_kind(kind),
      m_receiver(std::move(receiver)),
      m_window(kind == PUSHES ? m_network->GetWire().window
                              : std::max(m_network->GetWire().initialWindow, 1U),
               m_network->GetWire().segmentSize)
{
    yields = kind == PUSHES;
}

FlowPipe::~FlowPipe()
{
    Abandon(m_timer);
    if (m_isActive)
    {
        m_network->sharing.Forget(*this);
    }
}

void
FlowPipe::Send(const StreamPtr& stream, const AnswerPart& part)
{
    const uint64_t bytes =
        part.outcome == Outcome::COMPLETED ? stream->unsent.bytes + part.bytes : 0;
    stream->unsent = part;
    stream->unsent.bytes = bytes;
    if (!m_isMute && (bytes > 0 || part.last) && !std::exchange(stream->isBusy, true))
    {
        Queue(stream);
        Update();
    }
}

void
FlowPipe::Queue(const StreamPtr& stream)
{
    if (TakesTurns(*stream) && m_turn != stream.get())
    {
        m_inLine.push_back(stream);
        PassTurn(nullptr);
        return;
    }
    const PushPace* pace = stream->unsent.pace.get();
    if (!pace || stream->unsent.bytes == 0 || stream->booked > stream->sent)
    {
        m_waiting.push_back(stream);
        return;
    }
    // The piece leaves so that its last byte is on time if nothing holds it up.
    const uint64_t bytes = GetNextPiece(*pace, stream->unsent.bytes);
    const double due = stream->start + pace->seconds * (stream->sent + bytes) / pace->bytes -
                       (m_path ? bytes / m_path->rate : 0);
    Defer(std::max(due - GetSecondsNow(), 0.0), &FlowPipe::Book, stream);
}

bool
FlowPipe::TakesTurns(const FlowStream& stream) const
{
    // A server hands TCP two frames at a time, so answers of that size do not interleave.
    return m_kind == QUERIES ||
           (m_kind == ANSWERS && stream.sent + stream.unsent.bytes <= 2 * FRAME);
}

void
FlowPipe::PassTurn(const FlowStream* holder)
{
    if (m_turn != holder)
    {
        return;
    }
    m_turn = m_inLine.empty() ? nullptr : m_inLine.front().get();
    if (m_turn)
    {
        m_waiting.push_back(std::move(m_inLine.front()));
        m_inLine.pop_front();
    }
}

void
FlowPipe::Book(const StreamPtr& stream)
{
    const std::shared_ptr<PushPace> pace = stream->unsent.pace;
    if (!pace || pace->isCancelled)
    {
        stream->unsent = AnswerPart::Fail(Outcome::STOPPED);
        Release(stream);
        return;
    }
    const uint64_t bytes = GetNextPiece(*pace, stream->unsent.bytes);
    stream->booked += bytes;
    const double wait = pace->book(bytes);
    wait > 0 ? Defer(wait, &FlowPipe::Release, stream) : Release(stream);
}

void
FlowPipe::Defer(double seconds, void (FlowPipe::*action)(const StreamPtr&), const StreamPtr& stream)
{
    ScheduleCall(ToTime(seconds), [pipe = weak_from_this(), action, stream] {
        if (const auto self = pipe.lock(); self && !self->m_isMute)
        {
            (*self.*action)(stream);
        }
    });
}

void
FlowPipe::Release(const StreamPtr& stream)
{
    m_waiting.push_back(stream);
    Update();
}

void
FlowPipe::Suspend()
{
    Advance(GetSecondsNow());
    if (std::exchange(m_isActive, false))
    {
        m_network->sharing.Forget(*this);
    }
    m_rate = 0;
    m_path = m_back = nullptr;
}

void
FlowPipe::Mute()
{
    m_isMute = true;
    m_isBlocked = false;
    m_inLine.clear();
    m_turn = nullptr;
    m_waiting.clear();
    m_bursts.clear();
    SetActive(false, GetSecondsNow());
}

void
FlowPipe::Update()
{
    if (m_waiting.empty() && m_bursts.empty())
    {
        return;
    }
    if (!m_path)
    {
        m_back = m_network->FindPath(m_to, m_from);
        if (!(m_path = m_back ? m_network->FindPath(m_from, m_to) : nullptr))
        {
            return;
        }
        const double packet = m_network->GetWire().segmentSize + WireFormat::PACKET_HEADERS;
        m_roundTrip =
            m_path->GetPacketTime(packet) + m_back->GetPacketTime(WireFormat::PACKET_HEADERS);
        m_windowLimit = m_network->GetWindowLimit(*m_path);
        links = &m_path->links;
        weight = 1 / (m_roundTrip + QUEUE_SECONDS);
        // Every second packet needs an acknowledgement, which a slow way back may not carry.
        maxRate = std::min(m_path->rate, m_back->rate * 2 * packet / WireFormat::PACKET_HEADERS);
    }
    const double now = GetSecondsNow();
    Advance(now);
    while (!m_bursts.empty() && m_bursts.front().end <= m_served + TICK * m_rate)
    {
        std::pop_heap(m_bursts.begin(), m_bursts.end());
        const Burst burst = std::move(m_bursts.back());
        m_bursts.pop_back();
        EndBurst(burst, now);
    }
    StartBursts(now);
    SetActive(!m_bursts.empty(), now);
    SetTimer(now);
}

void
FlowPipe::StartBursts(double now)
{
    const WireFormat& wire = m_network->GetWire();
    m_isBlocked = false;
    size_t turn = 0;
    for (; turn < m_waiting.size(); ++turn)
    {
        FlowStream& stream = *m_waiting[turn];
        const uint64_t wanted =
            stream.unsent.pace ? stream.booked - stream.sent : stream.unsent.bytes;
        const uint64_t room = m_window.GetRoom(now + TICK, m_windowLimit);
        if (wanted == 0)
        {
            m_path->Count(wire.GetFramedBytes(0));
            Announce(stream,
                     stream.sent,
                     true,
                     now + m_path->GetPacketTime(wire.GetFramedBytes(0)));
            PassTurn(&stream);
            continue;
        }
        if (room == 0)
        {
            m_isBlocked = true;
            break;
        }
        SetActive(true, now);
        const size_t rivals = m_waiting.size() - turn;
        const double ownRate = m_rate / (m_bursts.size() + rivals);
        const auto share =
            std::min(room / rivals, static_cast<uint64_t>(yields ? room : ownRate * BURST_SECONDS));
        const uint64_t least =
            m_kind != ANSWERS
                ? 0
                : std::min(
                      {wanted,
                       GetLeastBurst(stream.size, m_bursts.size() + rivals, m_window.GetSize()),
                       static_cast<uint64_t>(ownRate * LONG_BURST_SECONDS)});
        // Such a burst is rounded to the room, so that on average the window is just full.
        const bool isLong = least > std::max(std::min(share, room), FRAME);
        if (isLong && 2 * room < least)
        {
            m_isBlocked = true;
            break;
        }
        const uint64_t bytes = isLong ? least : std::min({wanted, room, std::max(share, FRAME)});
        if (isLong)
        {
            stream.flowsUntil = now + bytes / ownRate;
        }
        stream.unsent.bytes -= bytes;
        stream.sent += bytes;
        m_window.Send(bytes, now + m_roundTrip);
        m_bursts.push_back({m_served + wire.GetFramedBytes(bytes), m_waiting[turn], bytes});
        std::push_heap(m_bursts.begin(), m_bursts.end());

        const bool endsStream = stream.unsent.last && stream.unsent.bytes == 0;
        if (const uint64_t frames = (stream.sent - (endsStream ? 1 : 0)) / FRAME * FRAME;
            frames > stream.announced && m_kind == ANSWERS && ownRate > 0)
        {
            const uint64_t first = stream.announced + FRAME - (stream.sent - bytes);
            Announce(stream,
                     frames,
                     false,
                     now + wire.GetFramedBytes(first) / ownRate + m_path->delay +
                         wire.segmentSize * m_path->forwardingPerByte);
        }
    }
    m_waiting.erase(m_waiting.begin(), m_waiting.begin() + turn);
}

void
FlowPipe::EndBurst(const Burst& burst, double now)
{
    const WireFormat& wire = m_network->GetWire();
    const double bytes = wire.GetFramedBytes(burst.bytes);
    const double packet = wire.segmentSize + WireFormat::PACKET_HEADERS;
    m_path->Count(bytes);
    m_back->Count(std::ceil(bytes / packet / 2) * WireFormat::PACKET_HEADERS);

    FlowStream& stream = *burst.stream;
    const bool isLast = stream.unsent.last && stream.unsent.bytes == 0;
    if (isLast || yields)
    {
        Announce(stream,
                 stream.sent,
                 isLast,
                 now + m_path->delay + std::min(bytes, packet) * m_path->forwardingPerByte);
    }
    if (stream.unsent.bytes == 0 || !TakesTurns(stream))
    {
        PassTurn(&stream);
    }
    if (stream.unsent.bytes == 0)
    {
        stream.isBusy = false;
    }
    else
    {
        Queue(burst.stream);
    }
}

void
FlowPipe::Announce(FlowStream& stream, uint64_t offset, bool isLast, double time)
{
    AnswerPart part = stream.unsent;
    part.bytes = part.outcome == Outcome::COMPLETED ? offset - stream.announced : 0;
    part.last = isLast;
    part.pace = nullptr;
    part.flowsUntil = std::max(part.flowsUntil, stream.flowsUntil);
    stream.announced = offset;
    stream.arrival = std::max(stream.arrival, time);
    ScheduleCall(std::max(ToTime(stream.arrival) - Simulator::Now(), Time()),
                 [pipe = weak_from_this(), id = stream.id, part] {
                     if (const auto self = pipe.lock())
                     {
                         self->m_receiver(id, part);
                     }
                 });
}

void
FlowPipe::SetActive(bool isActive, double now)
{
    if (std::exchange(m_isActive, isActive) == isActive)
    {
        return;
    }
    m_rate = 0;
    m_served = m_bursts.empty() ? 0 : m_served;
    for (Flow* flow : isActive ? m_network->sharing.Add(*this) : m_network->sharing.Remove(*this))
    {
        if (auto& pipe = *static_cast<FlowPipe*>(flow); pipe.rate != pipe.m_rate)
        {
            pipe.Advance(now);
            pipe.m_rate = pipe.rate;
            if (&pipe != this)
            {
                pipe.SetTimer(now);
            }
        }
    }
}

void
FlowPipe::Advance(double now)
{
    m_served += m_bursts.empty() ? 0 : (now - m_updated) * m_rate / m_bursts.size();
    m_updated = now;
}

void
FlowPipe::SetTimer(double now)
{
    double time = m_isBlocked ? m_window.GetNextAcknowledgement() : INFINITY;
    if (!m_bursts.empty() && m_rate > 0)
    {
        time = std::min(time, now + (m_bursts.front().end - m_served) * m_bursts.size() / m_rate);
    }
    // A script may change a link at any time, which only a look at it can tell.
    if (!m_bursts.empty() && m_network->GetView().watchesLinks)
    {
        time = std::min(time, now + BURST_SECONDS);
    }
    // A timer that expires too early only sets itself again, which costs less than to move it.
    if (time < m_alarm - TICK)
    {
        Abandon(m_timer);
        m_alarm = time;
        m_timer = ScheduleCall(std::max(ToTime(time - now), NanoSeconds(1)), [this] {
            m_alarm = INFINITY;
            m_network->GetView().Look();
            Update();
        });
    }
}

} // namespace ns3::coopcache
