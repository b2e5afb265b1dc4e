// SPDX-License-Identifier: GPL-2.0-only

// Hash routing gives each object to one cache, by consistent hashing, and every client asks that
// cache, so that no object is cached twice. The three strategies differ after a miss: the origin's
// answer returns through the cache (symmetric), goes straight to the client (asymmetric), or goes
// to both (multicast). They are from Saino, Psaras and Pavlou, "Hash-routing schemes for
// information centric networking".

#include "model/base/hash.h"
#include "on-path-strategy.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// The number of points that the largest cache has on the hash ring. A cache's share of the objects
/// varies by about 1 / sqrt(points).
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

    bool HasFixedRoutes() const override
    {
        return false; // each object has a cache of its own, and so a route of its own
    }

  private:
    /// \return the cache that the object belongs to: the first on the ring, from the object's hash
    /// on, that works and that the client can reach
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

    std::vector<std::pair<uint64_t, NodeId>> m_ring; //!< The caches' points, sorted by hash
};

const bool g_symmetric =
    Registry<Strategy>::Add({"hash-symmetric",
                             "Asks the one cache that a hash gives the object to; after a miss, "
                             "the origin's answer returns through that cache",
                             Strategy::Make<HashRouting<RequestRoute::BACK>>,
                             {},
                             false,
                             true});

const bool g_asymmetric = Registry<Strategy>::Add(
    {"hash-asymmetric",
     "Asks the one cache that a hash gives the object to; after a miss, the origin answers "
     "directly, and the cache keeps a copy only if it is on that route",
     Strategy::Make<HashRouting<RequestRoute::DIRECT>>,
     {},
     false,
     true,
     true});

const bool g_multicast =
    Registry<Strategy>::Add({"hash-multicast",
                             "Asks the one cache that a hash gives the object to; after a miss, "
                             "the origin answers directly, and also sends the cache a copy",
                             Strategy::Make<HashRouting<RequestRoute::DIRECT_AND_COPY>>,
                             {},
                             false,
                             true,
                             true});

} // namespace

} // namespace ns3::coopcache
