// SPDX-License-Identifier: GPL-2.0-only

// Greedy-Dual evicts the copy that is cheapest to fetch again for each byte, and lets priorities
// age. It is Young's rule, with sizes as in Cao and Irani, "Cost-aware WWW proxy caching
// algorithms". The hierarchical form passes victims on to other caches, and is from Korupolu and
// Dahlin, "Coordinated placement and replacement for large-scale distributed caches".

#include "model/placement/hierarchy/cluster-tree.h"
#include "ranked-policy.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

class GreedyDual : public RankedPolicy
{
  public:
    /// The copy that a cache would evict next.
    struct Weakest
    {
        double value;
        uint64_t lastUse;
    };

    void OnHit(Slot slot, const Access& access) override
    {
        Access& kept = m_accesses[slot];
        kept.request = access.request;
        m_ranking.Set(slot, m_floor + kept.fetchMs / kept.weight);
    }

    void OnInsert(Slot slot, const Access& access) override
    {
        GrowTo(m_accesses, slot) = access;
        OnHit(slot, access);
    }

    std::optional<Weakest> FindWeakest() const
    {
        if (m_ranking.IsEmpty())
        {
            return std::nullopt;
        }
        const Slot slot = m_ranking.GetLowest();
        return Weakest{m_ranking.GetPriority(slot) - m_floor, m_accesses[slot].request};
    }

  protected:
    std::vector<Access> m_accesses; //!< For each slot, the copy and its latest request
};

/// The nested clusters of caches, which take each other's victims.
class Clusters
{
  public:
    explicit Clusters(CacheNetwork& network)
        : m_network(network),
          m_policies(network.GetProblem().nodes.size()),
          m_leaves(m_policies.size())
    {
        std::vector<NodeId> nodes;
        for (const CacheSite& cache : network.GetProblem().caches)
        {
            nodes.push_back(cache.node);
        }
        // Caches that have no route between them yet are merely far apart.
        Problem problem = network.GetProblem();
        for (NodeId a = 0; a < problem.nodes.size(); ++a)
        {
            for (NodeId b = 0; b < problem.nodes.size(); ++b)
            {
                if (std::isinf(problem.delays(a, b)))
                {
                    problem.delays.Set(a, b, 1e6);
                }
            }
        }
        m_clusters =
            nodes.empty() ? m_clusters : MergeEqualLevels(DeriveHierarchy(problem, nodes)).clusters;
        m_members.resize(m_clusters.size());
        for (uint32_t index = 0; index < m_clusters.size(); ++index)
        {
            if (const NodeId node = m_clusters[index].node; node != NO_NODE)
            {
                m_members[index] = {node};
                m_leaves[node] = index;
            }
            if (index + 1 < m_clusters.size())
            {
                std::vector<NodeId>& above = m_members[m_clusters[index].parent];
                above.insert(above.end(), m_members[index].begin(), m_members[index].end());
            }
        }
    }

    void Join(NodeId node, const GreedyDual& policy)
    {
        m_policies[node].push_back(&policy);
    }

    void Leave(NodeId node, const GreedyDual& policy)
    {
        m_policies[node].erase(
            std::find(m_policies[node].begin(), m_policies[node].end(), &policy));
    }

    /**
     * Offers a victim to ever larger clusters, until one has another copy or takes it.
     * \param from its cache
     * \param victim the copy
     * \param level 1 more than the cluster in which another took its place; 0 if a request did
     */
    std::optional<Handover> Offer(NodeId from, Access victim, uint32_t level) const
    {
        for (uint32_t index = level > 0 ? level - 1 : m_leaves[from];
             index + 1 < m_clusters.size();)
        {
            index = m_clusters[index].parent;
            const std::vector<NodeId>& members = m_members[index];
            if (std::any_of(members.begin(), members.end(), [&](NodeId node) {
                    return node != from && m_network.Holds(node, victim.object);
                }))
            {
                break;
            }
            if (const NodeId to = FindTaker(members, from, victim); to != NO_NODE)
            {
                victim.level = index + 1;
                victim.fetchMs = GetFetchDelay(to, from, victim.object);
                return Handover{to, victim};
            }
        }
        return std::nullopt;
    }

  private:
    /// \return a member with free space; or that with the least valuable copy, if that was used
    /// before the victim
    NodeId FindTaker(const std::vector<NodeId>& members, NodeId from, const Access& victim) const
    {
        NodeId taker = NO_NODE;
        GreedyDual::Weakest least{INFINITY, 0};
        for (const NodeId node : members)
        {
            const CacheSite* cache = node == from ? nullptr : m_network.FindCache(node);
            if (!cache ||
                cache->capacity.GetWeight(m_network.GetProblem().catalog[victim.object].size) >
                    cache->capacity.amount)
            {
                continue;
            }
            if (m_network.HasRoom(node, victim.object))
            {
                return node;
            }
            for (const GreedyDual* policy : m_policies[node])
            {
                if (const auto weakest = policy->FindWeakest();
                    weakest && weakest->value < least.value)
                {
                    least = *weakest;
                    taker = node;
                }
            }
        }
        return least.lastUse < victim.request ? taker : NO_NODE;
    }

    /// \return the delay from a cache to the nearest copy but the victim
    double GetFetchDelay(NodeId to, NodeId from, ObjectId object) const
    {
        const Problem& problem = m_network.GetProblem();
        const NodeId origin = problem.catalog[object].origin;
        double least = problem.delays(to, origin == NO_NODE ? from : origin);
        for (const CacheSite& cache : problem.caches)
        {
            if (cache.node != from && problem.delays(to, cache.node) < least &&
                m_network.Holds(cache.node, object))
            {
                least = problem.delays(to, cache.node);
            }
        }
        return std::isinf(least) ? 0 : least;
    }

    CacheNetwork& m_network;
    std::vector<std::vector<const GreedyDual*>> m_policies; //!< By node, the policy of each server
    std::vector<uint32_t> m_leaves; //!< For each node, the smallest cluster that it is in
    std::vector<Hierarchy::Cluster> m_clusters;
    std::vector<std::vector<NodeId>> m_members; //!< The nodes in each cluster
};

class HierarchicalGreedyDual : public GreedyDual
{
  public:
    HierarchicalGreedyDual(std::shared_ptr<Clusters> clusters, NodeId node)
        : m_clusters(std::move(clusters)),
          m_node(node)
    {
        m_clusters->Join(node, *this);
    }

    ~HierarchicalGreedyDual() override
    {
        m_clusters->Leave(m_node, *this);
    }

    HierarchicalGreedyDual(const HierarchicalGreedyDual&) = delete;
    HierarchicalGreedyDual& operator=(const HierarchicalGreedyDual&) = delete;

    std::optional<Handover> PassOn(Slot victim, const Access& newcomer) override
    {
        return m_clusters->Offer(m_node, m_accesses[victim], newcomer.level);
    }

  private:
    std::shared_ptr<Clusters> m_clusters;
    NodeId m_node;
};

Policy::Factory
PrepareCooperation(CacheNetwork& network, const CachingOptions& /* options */)
{
    return [clusters = std::make_shared<Clusters>(network)](const CacheSite& site) {
        return std::make_unique<HierarchicalGreedyDual>(clusters, site.node);
    };
}

const bool g_local = Registry<Policy>::Add(
    {"greedy-dual",
     "Evicts the copy with the least delay to fetch it again, for its size, and ages unused copies",
     Policy::ForEachCache<GreedyDual>});

const bool g_hierarchical =
    Registry<Policy>::Add({"hierarchical-greedy-dual",
                           "Evicts by Greedy-Dual, and offers each evicted copy to ever larger "
                           "clusters of caches; meant for the strategy nearest-replica",
                           PrepareCooperation,
                           {},
                           true});

} // namespace

} // namespace ns3::coopcache
