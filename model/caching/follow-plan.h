// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FOLLOW_PLAN_H
#define COOP_FOLLOW_PLAN_H

#include "content-locator.h"

#include "ns3/coop-strategy.h"

namespace ns3::coopcache
{

/**
 * The strategy of caches that only hold a plan. A client asks the server that the plan assigns to
 * it, or else the cache on its own node. The source is otherwise left open, so that whoever asks
 * last finds the nearest copy. No cache keeps anything.
 */
class FollowPlan : public RequestStrategy
{
  public:
    /// What differs from one client to another.
    struct Client
    {
        std::function<double()> draw; //!< Picks among the shares of an assignment
        ContentLocator::Filter avoids =
            nullptr;                   //!< Names servers that have failed this client lately
        bool usesNearestCache = false; //!< Whether to ask another node's cache, for lack of its own
    };

    /// The locator must outlive this.
    FollowPlan(const ContentLocator& locator, Client client)
        : m_locator(locator),
          m_client(std::move(client))
    {
    }

    void Route(RequestRoute& route) override
    {
        const NodeId node = route.request.node;
        const std::optional<ServerId> assigned =
            m_locator.FindAssigned(route.request, m_client.draw);
        if (assigned && !(m_client.avoids && m_client.avoids(*assigned)))
        {
            SetSource(route, *assigned);
        }
        else if (m_locator.IsRunning({node}) && m_locator.Allows(node, node, route.request.object))
        {
            route.stops.push_back(node);
        }
        // Only caches receive summaries, so a client cannot go by them itself.
        else if (!assigned && (m_client.usesNearestCache || m_locator.UsesSummaries()))
        {
            if (const std::optional<ServerId> cache =
                    m_locator.FindNearestCache(node, route.request.object))
            {
                route.stops.push_back(cache->node);
            }
        }
    }

    bool Keeps(const RequestRoute& /* route */, size_t /* stop */, size_t /* server */) override
    {
        return false;
    }

  private:
    const ContentLocator& m_locator; //!< Knows the assignments, and which caches run
    Client m_client;                 //!< The client whose requests are routed
};

} // namespace ns3::coopcache

#endif // COOP_FOLLOW_PLAN_H
