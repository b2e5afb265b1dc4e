// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_STRATEGY_H
#define COOP_STRATEGY_H

#include "ns3/coop-cache-network.h"
#include "ns3/coop-records.h"

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * Decides which caches a request asks, and which of them keep the object. It serves all caches of a
 * run, and may keep state. With packets or flows the steps of different requests interleave, so
 * state that belongs to one request must be kept by RequestRoute::id.
 */
class RequestStrategy
{
  public:
    /// Allows a strategy to be deleted through this interface.
    virtual ~RequestStrategy() = default;

    /// Chooses the caches that a request asks, by filling RequestRoute::stops, which is empty at
    /// the call. If the object is not to return through the stops, it also sets RequestRoute::way.
    virtual void Route(RequestRoute& route) = 0;

    /**
     * Decides whether a cache that has missed keeps the object.
     *
     * \param route the request, with the stops that Route() chose
     * \param stop the index of the stop in question, which the object passes as it returns
     * \param server the index of the stop that had the object, or the number of stops if the source
     * served it
     * \return whether the cache keeps a copy
     */
    virtual bool Keeps(const RequestRoute& route, size_t stop, size_t server) = 0;

    /// \return whether Route() depends only on the client's node and the source, and the answer
    /// always comes back through the stops. The request engine then calls it once for each pair.
    virtual bool HasFixedRoutes() const
    {
        return false;
    }

    /// Hears how a request has ended, in the warm-up too. The request engine leaves this out if the
    /// strategy has fixed routes.
    virtual void OnDone(const RequestRecord& /* record */)
    {
    }

    /// Is called when the nodes, the caches or the routes have changed.
    /// \return whether the strategy can go on, and keep its state. If not, it is made anew.
    virtual bool OnNetworkChanged()
    {
        return false;
    }
};

/**
 * \ingroup coop-cache
 * A strategy by name. To add one, call Registry<Strategy>::Add() before a run.
 */
struct Strategy
{
    static constexpr const char* KIND = "strategy"; //!< What messages call an entry

    /// A ready-made value for `make`, for a class that is constructed from a CacheNetwork and
    /// CachingOptions.
    template <typename Class>
    static std::unique_ptr<RequestStrategy> Make(CacheNetwork& network,
                                                 const CachingOptions& options)
    {
        return std::make_unique<Class>(network, options);
    }

    std::string name;    //!< The value of --strategy and CachingOptions::strategy that chooses it
    std::string summary; //!< The line that describes it in `coopcache list`
    /// Makes the strategy for one run. The network outlives the strategy.
    std::function<std::unique_ptr<RequestStrategy>(CacheNetwork&, const CachingOptions&)> make;
    std::vector<Parameter> parameters{}; //!< The settings that the strategy reads from the options
    bool findsCopies = false; //!< Whether the strategy calls CacheNetwork::FindNearestCopy()
    /// Whether the strategy compares capacities, which must then be all in objects or all in bytes.
    bool comparesRoom = false;
    /// Whether the strategy can send an answer straight to the client, past the stops.
    bool answersDirectly = false;
    /// Whether the strategy also chooses what the caches evict, so that no policy or admission rule
    /// applies. Only the module's own strategies set this.
    bool evicts = false;
};

} // namespace ns3::coopcache

#endif // COOP_STRATEGY_H
