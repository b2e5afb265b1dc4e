// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FLOW_WINDOW_H
#define COOP_FLOW_WINDOW_H

#include <algorithm>
#include <cstdint>
#include <vector>

namespace ns3::coopcache
{

/**
 * The congestion window of a flow. It grows by what is acknowledged, as in slow start, up to a
 * limit, and never shrinks. A burst counts as acknowledged one round trip after its first byte,
 * because its other acknowledgements follow as fast as the path can take new data.
 */
class FlowWindow
{
  public:
    /**
     * A window of that many segments, with nothing under way. The receiver acknowledges the first
     * segment alone and then every second one, so the last of an even number waits for the next
     * burst. The window therefore grows from 10 segments to 18, and doubles from there.
     */
    FlowWindow(uint64_t segments, uint64_t segmentSize)
        : m_size(segments * segmentSize),
          m_heldBack(segments % 2 == 0 ? 2 * segmentSize : 0)
    {
    }

    /// \return the bytes that may be sent at a time in seconds, under a limit on the window
    uint64_t GetRoom(double now, uint64_t limit)
    {
        auto burst = m_bursts.begin();
        for (; burst != m_bursts.end() && burst->acknowledged <= now; ++burst)
        {
            m_underWay -= burst->bytes;
            const uint64_t held = std::min(m_heldBack, burst->bytes);
            m_heldBack -= held;
            m_size += burst->bytes - held;
        }
        m_bursts.erase(m_bursts.begin(), burst);
        m_size = std::min(m_size, limit);
        return m_size - std::min(m_underWay, m_size);
    }

    /// \return the bytes that may be under way at once
    uint64_t GetSize() const
    {
        return m_size;
    }

    /// Notes a burst, which will be acknowledged at that time.
    void Send(uint64_t bytes, double acknowledged)
    {
        m_bursts.push_back({bytes, acknowledged});
        m_underWay += bytes;
    }

    /// \return when the oldest burst is acknowledged. There must be one.
    double GetNextAcknowledgement() const
    {
        return m_bursts.front().acknowledged;
    }

  private:
    /// Bytes that were sent together.
    struct Burst
    {
        uint64_t bytes;      //!< The data that the burst holds
        double acknowledged; //!< The time in seconds at which the burst is acknowledged
    };

    uint64_t m_size;             //!< The bytes that may be under way at once
    uint64_t m_heldBack;         //!< The growth that the delayed acknowledgement has yet to cost
    uint64_t m_underWay = 0;     //!< The bytes sent and not yet acknowledged
    std::vector<Burst> m_bursts; //!< The unacknowledged bursts, oldest first
};

} // namespace ns3::coopcache

#endif // COOP_FLOW_WINDOW_H
