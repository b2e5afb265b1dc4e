// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_STRATEGY_H
#define COOP_STRATEGY_H

#include "ns3/coop-cache-network.h"

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * Decides which caches a request asks, and which of them keep the object. It serves all caches of a
 * run, and keeps no state between requests, whose steps interleave at packet level.
 */
class RequestStrategy
{
  public:
    virtual ~RequestStrategy() = default;

    /// Sets the route's stops, which are empty, and its way back if that is not through them.
    virtual void Route(RequestRoute& route) = 0;

    /**
     * \param route the request
     * \param stop the index of a stop that the object passes on its way back
     * \param server that of the later stop that had it; the number of stops for the source
     * \return whether the cache keeps a copy
     */
    virtual bool Keeps(const RequestRoute& route, size_t stop, size_t server) = 0;
};

/**
 * \ingroup coop-cache
 * A strategy by name. To add one, call Registry<Strategy>::Add() before a run.
 */
struct Strategy
{
    static constexpr const char* KIND = "strategy"; //!< For messages

    /// A `make` for a class that is constructed from the same arguments.
    template <typename Class>
    static std::unique_ptr<RequestStrategy> Make(CacheNetwork& network,
                                                 const CachingOptions& options)
    {
        return std::make_unique<Class>(network, options);
    }

    std::string name;    //!< For CachingOptions::strategy
    std::string summary; //!< One line
    /// Makes it for one run. The network outlives it.
    std::function<std::unique_ptr<RequestStrategy>(CacheNetwork&, const CachingOptions&)> make;
    std::vector<Parameter> parameters{}; //!< Its own settings
    bool findsCopies = false;            //!< Whether it calls CacheNetwork::FindNearestCopy()
    bool comparesRoom = false;           //!< Whether it needs all capacities in one unit
    bool answersDirectly = false;        //!< Whether a route can have another way than BACK
};

} // namespace ns3::coopcache

#endif // COOP_STRATEGY_H
