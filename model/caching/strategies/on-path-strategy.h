// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ON_PATH_STRATEGY_H
#define COOP_ON_PATH_STRATEGY_H

#include "ns3/coop-strategy.h"

namespace ns3::coopcache
{

/// Asks every cache on the way to the source, and leaves a copy in each that missed.
class OnPath : public RequestStrategy
{
  public:
    /// The network must outlive this.
    OnPath(CacheNetwork& network, const CachingOptions& /* options */)
        : m_network(network)
    {
    }

    void Route(RequestRoute& route) override
    {
        m_network.AddCachesOnRoute(route, route.source);
    }

    bool Keeps(const RequestRoute& /* route */, size_t /* stop */, size_t /* server */) override
    {
        return true;
    }

  protected:
    CacheNetwork& m_network; //!< Has the routes
};

} // namespace ns3::coopcache

#endif // COOP_ON_PATH_STRATEGY_H
