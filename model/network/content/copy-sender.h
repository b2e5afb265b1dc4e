// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_COPY_SENDER_H
#define COOP_COPY_SENDER_H

#include "model/caching/cache-system.h"
#include "model/network/transport/control-channel.h"

namespace ns3::coopcache
{

/// Sends copies to caches that are off a request's route, for the strategies and eviction policies
/// that place copies there.
class CopySender
{
  public:
    /// The references must outlive this.
    CopySender(CacheSystem& caches, ControlChannel& channel)
        : m_caches(caches),
          m_channel(channel)
    {
    }

    /// Sends a copy, and calls `onArrival` when it arrives or `onLoss` if it is lost.
    void Send(NodeId from,
              const Copy& copy,
              std::function<void()> onArrival,
              std::function<void()> onLoss = nullptr)
    {
        const uint64_t bytes = m_caches.GetSize(copy.object);
        sent(bytes);
        m_channel.Send({ControlMessage::DATA,
                        from,
                        copy.node,
                        bytes,
                        std::move(onArrival),
                        std::move(onLoss)});
    }

    /**
     * Sends an evicted copy that an eviction policy moves to another cache. The copy uses capacity
     * there at once, but serves requests only after it has arrived.
     * \return the stamp that will arrive
     */
    Stamp HandOver(NodeId from, const Copy& copy)
    {
        if (isInstant)
        {
            return m_caches.GetStamp({from}, copy.object);
        }
        m_underWay.Add(copy.node, copy.object);
        const auto end = [this, copy] { m_underWay.Remove(copy.node, copy.object); };
        Send(from, copy, end, [this, copy, end] {
            m_caches.GetStore(copy.node).Remove(copy.object);
            end();
        });
        return m_caches.GetStore(from).GetStamp(copy.object);
    }

    /// \return whether a copy that HandOver() has sent has yet to arrive
    bool IsUnderWay(const Copy& copy) const
    {
        return m_underWay.Has(copy.node, copy.object);
    }

    /// Whether moved copies arrive at once, in the latest version, as they do in a warm-up
    bool isInstant = false;
    TracedCallback<uint64_t> sent; //!< Fires with the bytes of each copy that is sent

  private:
    CacheSystem& m_caches;     //!< Has the stores
    ControlChannel& m_channel; //!< Carries the copies
    Placement m_underWay;      //!< The moved copies that have yet to arrive
};

} // namespace ns3::coopcache

#endif // COOP_COPY_SENDER_H
