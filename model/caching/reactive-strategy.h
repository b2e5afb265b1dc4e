// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_REACTIVE_STRATEGY_H
#define COOP_REACTIVE_STRATEGY_H

#include "cache-system.h"

namespace ns3::coopcache
{

/**
 * Runs a registered strategy. It chooses each request's source, which is the origin unless a plan
 * has pinned a nearer copy, and gives the strategy and the policies their view of the network.
 */
class ReactiveStrategy final : public RequestStrategy, public CacheNetwork
{
  public:
    /// The system must outlive this. The problem has the capacities that a plan leaves, and the
    /// options are complete.
    ReactiveStrategy(CacheSystem& system, Problem problem, const CachingOptions& options);

    /// Says whether a cache is known to have failed, so that requests avoid it.
    void SetFailed(NodeId node, bool isFailed);

    /// Takes the problem after nodes, caches or capacities have changed.
    void SetProblem(Problem problem);

    /// Takes the delays after a change of routes.
    void SetDelays(const DelayMatrix& delays);

    /// Takes new delays and rates. If the routes have changed too, call SetDelays() next.
    void Retime(const DelayMatrix& delays, std::shared_ptr<const LinkNetwork> links);

    /// Takes the rule on which caches each client may use.
    void SetReach(const MayUse& mayUse);

    /// \return the node at which the answer to a request and the copy for its last stop part, when
    /// the source sends them as one multicast
    NodeId FindFork(const RequestRoute& route);

    /// \return the registered strategy
    RequestStrategy& GetRegistered() const
    {
        return *m_strategy;
    }

    /// \return the stores and the locator, for the module's own strategies
    CacheSystem& GetSystem() const
    {
        return m_system;
    }

    /// \return the caches without clients that no route has passed, if the strategy follows routes
    std::vector<NodeId> ListBypassed() const;

    NodeId chosenShield =
        NO_NODE; //!< The cache that the strategy has made the parent of all others

    void OnDone(const RequestRecord& record) override;
    void Route(RequestRoute& route) override;
    bool Keeps(const RequestRoute& route, size_t stop, size_t server) override;
    bool HasFixedRoutes() const override;

    const Problem& GetProblem() const override;
    const CacheSite* FindCache(NodeId node) const override;
    const std::vector<NodeId>& GetRoutes(NodeId root) override;
    void AddCachesOnRoute(RequestRoute& route, NodeId to) override;
    NodeId FindNearestCopy(const RequestRoute& route) override;
    bool Holds(NodeId node, ObjectId object) const override;
    bool HasRoom(NodeId node, ObjectId object) const override;
    bool WouldAsk(NodeId client, ObjectId object, NodeId cache) override;
    std::unique_ptr<RequestSource> OpenFuture() const override;

  private:
    /// Removes the stops from index `first` on that the route's client may not use.
    void DropUnusable(RequestRoute& route, size_t first) const;

    /// Adds the nearest cache that the route's client may use, if that is nearer than the node
    /// `to`.
    void AddNearestUsable(RequestRoute& route, NodeId to) const;

    CacheSystem& m_system; //!< Holds the stores of the caches
    Problem m_problem; //!< The delays, and the caches with the capacity that the strategy may fill.
    CachingOptions m_options;  //!< The strategy's name and parameters
    std::set<NodeId> m_failed; //!< The caches that are known to have failed
    /// Finds the caches beside a route; not set if there can be none.
    std::optional<SideCaches> m_sideCaches;
    /// The seed for choosing a server where a plan assigns a client to several, in shares.
    uint64_t m_seed;
    bool m_hasOtherSources; //!< Whether a pinned copy or a summary can replace the origin
    std::vector<const CacheStore*> m_stores; //!< By node, for a quick search of all caches
    /// Each node's cache; null if it has none, or the cache is known to have failed.
    std::vector<const CacheSite*> m_working;
    std::vector<std::vector<NodeId>> m_routes; //!< The next hops towards each root, once needed
    /// For each client, the caches from the nearest to the farthest. It is filled on first use.
    std::vector<std::vector<NodeId>> m_byDelay;
    /// By node, whether a route has passed its cache; empty until the strategy asks for a route.
    std::vector<uint8_t> m_isPassed;
    RequestRoute m_trial; //!< Scratch space for WouldAsk()
    bool m_keepsStrategy =
        false; //!< Whether the strategy has agreed to go on after the last change
    std::unique_ptr<RequestStrategy> m_strategy; //!< The registered strategy
};

} // namespace ns3::coopcache

#endif // COOP_REACTIVE_STRATEGY_H
