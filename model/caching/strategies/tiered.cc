// SPDX-License-Identifier: GPL-2.0-only

// Tiered caching, as CDNs run it. A request goes to an edge cache, and after each miss to that
// cache's parent, wherever that is. The last cache before the origin is called the shield.

#include "model/caching/reactive-strategy.h"
#include "on-path-strategy.h"
#include "shield-choice.h"

#include <cmath>

namespace ns3::coopcache
{

namespace
{

class Tiered : public OnPath
{
  public:
    using OnPath::OnPath;

    void Route(RequestRoute& route) override
    {
        if (m_tiers.empty())
        {
            FindTiers();
        }
        for (NodeId node = FindEdge(route.request); node != NO_NODE; node = FindNext(node, node))
        {
            route.stops.push_back(node);
            if (route.isPinned && node == route.source)
            {
                break;
            }
        }
    }

    bool OnNetworkChanged() override
    {
        m_tiers.clear();
        return true;
    }

  private:
    /// A cache's place among the tiers.
    struct Tier
    {
        NodeId parent = NO_NODE;
        NodeId backup = NO_NODE;
        bool isEdge = true; //!< Whether clients at other nodes come to it
    };

    void FindTiers()
    {
        const Problem& problem = m_network.GetProblem();
        auto& network = dynamic_cast<ReactiveStrategy&>(m_network);
        const auto hasParent = [](const CacheSite& cache) { return cache.parent.has_value(); };
        const auto isShield = [&](const CacheSite& cache) {
            return cache.node == network.chosenShield;
        };
        if (std::none_of(problem.caches.begin(), problem.caches.end(), hasParent) &&
            std::none_of(problem.caches.begin(), problem.caches.end(), isShield))
        {
            network.chosenShield =
                ChooseShield(problem, network.GetSystem().GetEngine().knowsDemand);
        }
        m_tiers.resize(problem.nodes.size());
        for (const CacheSite& cache : problem.caches)
        {
            m_tiers[cache.node].parent =
                cache.parent.value_or(isShield(cache) ? NO_NODE : network.chosenShield);
            m_tiers[cache.node].backup = cache.backup;
        }
        for (const Tier& tier : m_tiers)
        {
            if (tier.parent != NO_NODE)
            {
                m_tiers[tier.parent].isEdge = false;
            }
            // A backup without a parent is a second shield, and one with a parent is a sibling.
            if (tier.backup != NO_NODE && m_tiers[tier.backup].parent == NO_NODE)
            {
                m_tiers[tier.backup].isEdge = false;
            }
        }
    }

    /// \return the client's own cache, or else the nearest edge, or else the nearest cache
    NodeId FindEdge(const Request& request) const
    {
        const Problem& problem = m_network.GetProblem();
        const NodeId client = request.node;
        const auto isUsable = [&](NodeId cache) {
            return Works(client, cache) &&
                   (!problem.mayUse ||
                    problem.mayUse(client, cache, problem.catalog[request.object].origin));
        };
        if (isUsable(client))
        {
            return client;
        }
        const auto getRank = [&](NodeId cache) {
            return std::pair(!m_tiers[cache].isEdge, problem.delays(client, cache));
        };
        NodeId nearest = NO_NODE;
        for (const CacheSite& cache : problem.caches)
        {
            if ((nearest == NO_NODE || getRank(cache.node) < getRank(nearest)) &&
                isUsable(cache.node))
            {
                nearest = cache.node;
            }
        }
        return nearest;
    }

    /// \return the parent of a cache, or its backup, or else what that parent would ask, whichever
    /// first works for the asker
    NodeId FindNext(NodeId asker, NodeId cache) const
    {
        const Tier& tier = m_tiers[cache];
        return tier.parent == NO_NODE || Works(asker, tier.parent)   ? tier.parent
               : tier.backup != NO_NODE && Works(asker, tier.backup) ? tier.backup
                                                                     : FindNext(asker, tier.parent);
    }

    /// \return whether the node has a cache that is up, as far as is known, and that the asker can
    /// reach
    bool Works(NodeId asker, NodeId node) const
    {
        return m_network.FindCache(node) &&
               std::isfinite(m_network.GetProblem().delays(asker, node));
    }

    std::vector<Tier> m_tiers; //!< By node; empty until the first request after a change
};

const bool g_tiered = Registry<Strategy>::Add(
    {"tiered",
     "Asks the nearest edge cache, and then each parent from the list of caches, or else a shield "
     "that it chooses; leaves a copy in all that missed",
     Strategy::Make<Tiered>});

} // namespace

} // namespace ns3::coopcache
