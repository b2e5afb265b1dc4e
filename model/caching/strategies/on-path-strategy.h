// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ON_PATH_STRATEGY_H
#define COOP_ON_PATH_STRATEGY_H

#include "ns3/coop-strategy.h"

namespace ns3::coopcache
{

/// The strategy lce, which asks every cache on the route to the source, and leaves a copy in each
/// that missed. The other strategies derive from it, and override one of the two decisions.
class OnPath : public RequestStrategy
{
  public:
    /// The network must outlive the strategy.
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

    /// A subclass whose routes depend on the object or on the copies must override this.
    bool HasFixedRoutes() const override
    {
        return true;
    }

  protected:
    CacheNetwork& m_network; //!< Gives the routes and the caches on them
};

} // namespace ns3::coopcache

#endif // COOP_ON_PATH_STRATEGY_H
