// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ADAPTIVE_H
#define COOP_ADAPTIVE_H

#include "fetch-costs.h"
#include "model/caching/evicting-strategy.h"
#include "model/caching/reactive-strategy.h"
#include "model/online/forecast/mixture.h"
#include "ranked-copies.h"

namespace ns3::coopcache
{

/**
 * The strategy `adaptive`. A request goes to the copy that is cheapest to fetch. A cache that the
 * answer passes keeps the object if a copy there would save more than those that it must evict. A
 * copy saves each node the difference to its next best copy, weighted by the forecast of that
 * node's requests.
 */
class Adaptive : public EvictingStrategy
{
  public:
    /// The network must be a ReactiveStrategy, and outlive this.
    Adaptive(CacheNetwork& network, const CachingOptions& options);

    /// \return the strategy of these caches, if it is this one
    static Adaptive* Find(const CacheSystem& caches)
    {
        return caches.GetReactive()
                   ? dynamic_cast<Adaptive*>(&caches.GetReactive()->GetRegistered())
                   : nullptr;
    }

    /// From now on, a cache hears of the requests that do not reach it only through Learn().
    void AwaitReports()
    {
        m_awaitsReports = true;
    }

    /// Tells the caches the reports of one interval.
    void Learn(const std::vector<DemandReport>& reports);

    void Route(RequestRoute& route) override;
    bool Keeps(const RequestRoute& route, size_t stop, size_t server) override;
    bool OnNetworkChanged() override;
    std::unique_ptr<EvictionPolicy> MakePolicy(const CacheSite& cache, uint32_t server) override;

  private:
    class StorePolicy;

    /// What the strategy knows of one cache.
    struct Cache
    {
        std::deque<RankedCopies> servers{}; //!< What each of its servers holds
        /// With reports, how often each object has been asked of this cache since the last.
        std::unordered_map<ObjectId, uint32_t> unreported{};
    };

    /// Where a copy is.
    struct Holder
    {
        NodeId node;     //!< The cache
        uint32_t server; //!< Its server
        Slot slot;       //!< The place in that server's store
    };

    /// \return the forecast of an object's share of the requests, as a cache knows it
    float GetShare(const Cache& cache, ObjectId object) const;

    /// \return what a cache's copy is expected to save the next request
    float GetValue(NodeId node, RankedCopies::Held& copy);

    /// Calls a function with each cache that holds an object, as far as a node knows, and then
    /// with its origin. The second argument says whether the holder can be a route's source.
    template <typename Action>
    void ForEachHolder(NodeId viewer, ObjectId object, const Action& act);

    /// Sets m_nodeShares, and the costs of each node's two best sources, from the copies that a
    /// node knows of and its own.
    void Survey(NodeId viewer, ObjectId object);

    /// \return by node, what it costs to fetch the object from a server; valid until the next call
    const float* GetCosts(NodeId server, ObjectId object)
    {
        return m_costs.GetRow(server, m_system.GetOrigin(object), m_system.GetSize(object));
    }

    /// Adds a source to the costs of that survey.
    void AddSource(NodeId server, ObjectId object);

    /// Computes anew what an object's copies save, as far as their caches know what a node knows.
    void Revalue(NodeId viewer, ObjectId object);

    /// \return the copies among which a new one of the object would be at a cache; null if none
    /// could
    RankedCopies* FindCopies(NodeId node, ObjectId object);

    /// Sets m_keepers to the stops up to that one which are to keep the object.
    void ChooseKeepers(const RequestRoute& route, size_t last, NodeId server);

    ReactiveStrategy& m_network;                  //!< Gives the routes, and the caches on them
    CacheSystem& m_system;                        //!< Has the stores and the summaries
    bool m_expires;                               //!< Whether any copy can expire
    bool m_hasServers = false;                    //!< Whether any cache has several servers
    bool m_awaitsReports = false;                 //!< Whether the counts come as reports
    FetchCosts m_costs;                           //!< The costs on the present network
    Mixture m_forecast;                           //!< The demand
    std::vector<std::unique_ptr<Cache>> m_caches; //!< By node; null without a cache
    std::vector<std::vector<Holder>> m_holders;   //!< By object, the copies that requests have left
    std::vector<ObjectId>
        m_outdated;           //!< The objects whose copies have changed since the last decision
    uint64_t m_copies = 0;    //!< The number of copies in all caches
    uint64_t m_requests = 0;  //!< The number of requests so far
    uint64_t m_validFrom = 0; //!< Savings from before this request are out of date
    std::vector<float> m_nodeShares; //!< By node, its share of the surveyed object's requests
    std::vector<float> m_best;       //!< By node, the cost of its best source for that object
    std::vector<float> m_second;     //!< By node, the cost of its second best source
    std::vector<std::pair<float, NodeId>>
        m_offers;                      //!< Scratch: the caches on a route, with their prices
    std::vector<NodeId> m_keepers;     //!< The caches that are to keep the latest answer
    std::optional<uint64_t> m_decided; //!< The route of that answer
};

} // namespace ns3::coopcache

#endif // COOP_ADAPTIVE_H
