// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_REACH_RULES_H
#define COOP_REACH_RULES_H

#include "model/scenario/shortest-paths.h"

#include "ns3/coop-scenario.h"

#include <memory>
#include <set>

namespace ns3::coopcache
{

/// Says whether a client may ask a cache for the objects of an origin. An empty function allows
/// all.
using MayUse = std::function<bool(NodeId client, NodeId cache, NodeId origin)>;

/// Knows which caches each client may use at any time, by a scenario's reach and its rule on paths.
class ReachRules
{
  public:
    /// What has to be known of the network, if clients keep to their paths.
    struct Network
    {
        const std::vector<CacheSite>& caches; //!< The caches
        RouteFinder findRoutes;               //!< Gives the routes
    };

    /// Takes the scenario's rules and origins, and keeps no reference to it.
    explicit ReachRules(const Scenario& scenario);

    /// \return whether any client may be kept from any cache
    bool RestrictsClients() const
    {
        return m_spans || m_servesOnPath;
    }

    /// \return the first time after that one at which a span starts or ends; infinite if none does
    double GetNextChange(double time) const;

    /// \return the rule that holds at that time on this network. It keeps no reference to either.
    MayUse GetRule(double time, const Network& network) const;

  private:
    /// For each client, its spans in the order of cache and start. None of them overlap.
    std::shared_ptr<const std::vector<std::vector<Reach>>> m_spans;
    std::vector<double> m_changes; //!< The times at which spans start and end, in order
    bool m_servesOnPath;           //!< Whether clients keep to their routes to the origins
    std::set<NodeId> m_origins;    //!< The ends of those routes
};

} // namespace ns3::coopcache

#endif // COOP_REACH_RULES_H
