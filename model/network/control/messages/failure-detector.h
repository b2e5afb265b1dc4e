// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FAILURE_DETECTOR_H
#define COOP_FAILURE_DETECTOR_H

#include "model/network/support/scoped-timer.h"

#include "ns3/coop-topology.h"

#include <map>

namespace ns3::coopcache
{

/// Lets the controller notice each failure and recovery only after the detection time.
class FailureDetector
{
  public:
    /// `onNoticed` is called with the caches whose failures or recoveries are noticed at one
    /// instant. The list is empty if only links have changed.
    FailureDetector(Time detectionTime, std::function<void(const std::vector<NodeId>&)> onNoticed)
        : m_detectionTime(detectionTime),
          m_onNoticed(std::move(onNoticed))
    {
    }

    /// Notes that a cache has failed or recovered, or with NO_NODE that a link has.
    void Report(NodeId cache)
    {
        m_changes.emplace(Simulator::Now() + m_detectionTime, cache);
        m_timer.Set(m_changes.begin()->first - Simulator::Now());
    }

  private:
    /// Hands over the changes that are due.
    void Notice()
    {
        std::vector<NodeId> caches;
        while (!m_changes.empty() && m_changes.begin()->first <= Simulator::Now())
        {
            if (const NodeId cache = m_changes.extract(m_changes.begin()).mapped();
                cache != NO_NODE)
            {
                caches.push_back(cache);
            }
        }
        if (!m_changes.empty())
        {
            m_timer.Set(m_changes.begin()->first - Simulator::Now());
        }
        m_onNoticed(caches);
    }

    Time m_detectionTime; //!< The time from a change until it is noticed
    std::function<void(const std::vector<NodeId>&)> m_onNoticed; //!< Acts on the changes
    /// The changes that are not yet noticed, by the time at which they will be
    std::multimap<Time, NodeId> m_changes;
    ScopedTimer m_timer{[this] { Notice(); }}; //!< Waits until the next change is noticed
};

} // namespace ns3::coopcache

#endif // COOP_FAILURE_DETECTOR_H
