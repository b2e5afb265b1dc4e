// SPDX-License-Identifier: GPL-2.0-only

// Saino, Psaras and Pavlou, "Hash-routing schemes for information centric networking".

#include "model/scenario/hash.h"
#include "on-path-strategy.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// Points on the ring of the largest cache. A cache's share of the objects varies by 1 /
/// sqrt(points).
constexpr double POINTS = 400;

template <RequestRoute::Return WAY>
class HashRouting : public OnPath
{
  public:
    HashRouting(CacheNetwork& network, const CachingOptions& options)
        : OnPath(network, options)
    {
        const Problem& problem = network.GetProblem();
        double largest = 0;
        for (const CacheSite& cache : problem.caches)
        {
            largest = std::max<double>(largest, cache.capacity.amount);
        }
        for (const CacheSite& cache : problem.caches)
        {
            for (int point = std::ceil(POINTS * cache.capacity.amount / largest); point > 0;
                 --point)
            {
                m_ring.emplace_back(Hash(problem.nodes[cache.node], point), cache.node);
            }
        }
        std::sort(m_ring.begin(), m_ring.end());
    }

    void Route(RequestRoute& route) override
    {
        const NodeId owner = route.isPinned ? NO_NODE : FindOwner(route.request);
        if (owner == NO_NODE)
        {
            return;
        }
        if (WAY != RequestRoute::BACK)
        {
            // A cache beside the route does not count, because the answer does not pass it.
            NodeId node = route.request.node;
            while (route.source != NO_NODE && node != owner && node != NO_NODE)
            {
                node = m_network.GetRoutes(route.source)[node];
            }
            route.way = node == owner ? RequestRoute::BACK : WAY;
        }
        route.stops.assign(1, owner);
    }

  private:
    /// \return the first cache on the ring from the object's point on, of those that the client can
    /// use
    NodeId FindOwner(const Request& request) const
    {
        const size_t first = std::lower_bound(m_ring.begin(),
                                              m_ring.end(),
                                              std::pair(Hash(request.object), NodeId{0})) -
                             m_ring.begin();
        for (size_t step = 0; step < m_ring.size(); ++step)
        {
            const NodeId node = m_ring[(first + step) % m_ring.size()].second;
            if (m_network.FindCache(node) &&
                std::isfinite(m_network.GetProblem().delays(request.node, node)))
            {
                return node;
            }
        }
        return NO_NODE;
    }

    std::vector<std::pair<uint64_t, NodeId>> m_ring;
};

const bool g_symmetric = Registry<Strategy>::Add(
    {"hash-symmetric",
     "Each object belongs to one cache, and requests and answers go through it",
     Strategy::Make<HashRouting<RequestRoute::BACK>>,
     {},
     false,
     true});

const bool g_asymmetric = Registry<Strategy>::Add(
    {"hash-asymmetric",
     "The origin answers straight to the client, and the cache keeps a copy if it is on that way",
     Strategy::Make<HashRouting<RequestRoute::DIRECT>>,
     {},
     false,
     true,
     true});

const bool g_multicast = Registry<Strategy>::Add(
    {"hash-multicast",
     "The origin answers straight to the client, and sends a copy to the cache",
     Strategy::Make<HashRouting<RequestRoute::DIRECT_AND_COPY>>,
     {},
     false,
     true,
     true});

} // namespace

} // namespace ns3::coopcache
