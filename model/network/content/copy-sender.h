// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_COPY_SENDER_H
#define COOP_COPY_SENDER_H

#include "model/caching/cache-system.h"
#include "model/network/transport/control-channel.h"
#include "object-versions.h"

namespace ns3::coopcache
{

/// Sends copies to caches that are off the way of a request, for strategies and policies that ask
/// for that.
class CopySender
{
  public:
    /// The references must outlive this.
    CopySender(CacheSystem& caches, const ObjectVersions& versions, ControlChannel& channel)
        : m_caches(caches),
          m_versions(versions),
          m_channel(channel)
    {
    }

    /// Sends a copy, and calls one of the two functions.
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

    /// Sends a victim that a policy passes on. It takes its space at once, and serves when it has
    /// arrived.
    /// \return the version that arrives
    uint32_t HandOver(NodeId from, const Copy& copy)
    {
        if (isInstant)
        {
            return m_versions.Get(copy.object);
        }
        m_underWay.Add(copy.node, copy.object);
        const auto end = [this, copy] { m_underWay.Remove(copy.node, copy.object); };
        Send(from, copy, end, [this, copy, end] {
            m_caches.GetStore(copy.node).Remove(copy.object);
            end();
        });
        return m_caches.GetStore(from).GetVersion(copy.object);
    }

    /// \return whether such a victim has yet to arrive
    bool IsUnderWay(const Copy& copy) const
    {
        return m_underWay.Has(copy.node, copy.object);
    }

    bool isInstant =
        false; //!< Whether victims arrive up to date and without packets, as in a warm-up
    TracedCallback<uint64_t> sent; //!< Fires with the bytes of each copy that is sent

  private:
    CacheSystem& m_caches;            //!< Has the stores
    const ObjectVersions& m_versions; //!< Has the latest version of each object
    ControlChannel& m_channel;        //!< Carries the copies
    Placement m_underWay;             //!< The victims that have not arrived
};

} // namespace ns3::coopcache

#endif // COOP_COPY_SENDER_H
