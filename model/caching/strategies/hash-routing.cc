// SPDX-License-Identifier: GPL-2.0-only

// Hash routing gives each object to one cache, by consistent hashing, and every client asks that
// cache, so that no object is cached twice. The three strategies differ after a miss: the origin's
// answer returns through the cache (symmetric), goes straight to the client (asymmetric), or goes
// to both (multicast). They are from Saino, Psaras and Pavlou, "Hash-routing schemes for
// information centric networking". With clusters, a client hashes only over the caches of its own.

#include "model/base/hash.h"
#include "model/base/text.h"
#include "model/placement/hierarchy/cluster-file.h"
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
        FindClusters(options.parameters.count("clusters") > 0 ? options.parameters.at("clusters")
                                                              : "");
        double largest = 0;
        for (const CacheSite& cache : problem.caches)
        {
            largest = std::max<double>(largest, cache.capacity.amount);
        }
        for (const CacheSite& cache : problem.caches)
        {
            Ring& ring = m_rings[m_clusters[cache.node]];
            for (int point = std::ceil(POINTS * cache.capacity.amount / largest); point > 0;
                 --point)
            {
                ring.emplace_back(Hash(problem.nodes[cache.node], point), cache.node);
            }
        }
        for (Ring& ring : m_rings)
        {
            std::sort(ring.begin(), ring.end());
        }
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
    /// The points of a cluster's caches, sorted by hash.
    using Ring = std::vector<std::pair<uint64_t, NodeId>>;

    /// Gives each node its cluster from the table, if one is named. A node whose cluster has no
    /// cache, or that has none, joins that of the nearest cache.
    void FindClusters(const std::string& path)
    {
        const Problem& problem = m_network.GetProblem();
        m_clusters.resize(problem.nodes.size());
        m_rings.resize(path.empty() ? 1 : problem.nodes.size());
        if (path.empty())
        {
            return;
        }
        const std::vector<std::optional<uint32_t>> listed = ReadClusterOfNodes(path, problem);
        for (NodeId node = 0; node < listed.size(); ++node)
        {
            std::pair<bool, double> best{true, NAN};
            for (const CacheSite& cache : problem.caches)
            {
                if (!listed[cache.node])
                {
                    throw Error(path + ": the cache at " + Quote(problem.nodes[cache.node]) +
                                " is in no cluster; add a row with its name and its cluster");
                }
                if (const std::pair rank(listed[cache.node] != listed[node],
                                         problem.delays(node, cache.node));
                    std::isnan(best.second) || rank < best)
                {
                    best = rank;
                    m_clusters[node] = *listed[cache.node];
                }
            }
        }
    }

    /// \return the cache that the object belongs to: the first on the ring, from the object's hash
    /// on, that works and that the client can reach
    NodeId FindOwner(const Request& request) const
    {
        const Ring& ring = m_rings[m_clusters[request.node]];
        const size_t first =
            std::lower_bound(ring.begin(), ring.end(), std::pair(Hash(request.object), NodeId{0})) -
            ring.begin();
        for (size_t step = 0; step < ring.size(); ++step)
        {
            const NodeId node = ring[(first + step) % ring.size()].second;
            if (m_network.FindCache(node) &&
                std::isfinite(m_network.GetProblem().delays(request.node, node)))
            {
                return node;
            }
        }
        return NO_NODE;
    }

    std::vector<uint32_t> m_clusters; //!< The cluster of each node
    std::vector<Ring> m_rings;        //!< The ring of each cluster
};

const bool g_symmetric = Registry<Strategy>::Add(
    {"hash-symmetric",
     "Asks the one cache that consistent hashing gives the object to, in proportion to the "
     "capacities; after a miss, the origin's answer returns through that cache",
     Strategy::Make<HashRouting<RequestRoute::BACK>>,
     {GetClustersParameter()},
     false,
     true});

const bool g_asymmetric = Registry<Strategy>::Add(
    {"hash-asymmetric",
     "Asks the one cache that a hash gives the object to; after a miss, the origin answers "
     "directly, and the cache keeps a copy only if it is on that route",
     Strategy::Make<HashRouting<RequestRoute::DIRECT>>,
     {GetClustersParameter()},
     false,
     true,
     true});

const bool g_multicast = Registry<Strategy>::Add(
    {"hash-multicast",
     "Asks the one cache that a hash gives the object to; after a miss, the origin answers "
     "directly, and a copy goes on to the cache from where the two routes part",
     Strategy::Make<HashRouting<RequestRoute::DIRECT_AND_COPY>>,
     {GetClustersParameter()},
     false,
     true,
     true});

} // namespace

} // namespace ns3::coopcache
