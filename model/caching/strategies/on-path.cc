// SPDX-License-Identifier: GPL-2.0-only

// The strategies that need no random choice and no hash. With none, every request goes to the
// origin. Leave copy everywhere (lce) and leave copy down (lcd) ask each cache on the route to the
// origin, and leave a copy in all that missed, or only in the last of them. They are from
// Laoutaris, Syntila and Stavrakakis, "Meta algorithms for hierarchical web caches".
//
// With edge, a request asks only the first cache on its route. With nearest-replica, it goes to the
// nearest copy in any cache. Fayazbakhsh and others compare these two in "Less pain, most of the
// gain: incrementally deployable ICN".

#include "on-path-strategy.h"

namespace ns3::coopcache
{

namespace
{

class NoCaching : public OnPath
{
  public:
    using OnPath::OnPath;

    void Route(RequestRoute& /* route */) override
    {
    }
};

class Edge : public OnPath
{
  public:
    using OnPath::OnPath;

    void Route(RequestRoute& route) override
    {
        OnPath::Route(route);
        route.stops.resize(std::min<size_t>(route.stops.size(), 1));
    }
};

class LeaveCopyDown : public OnPath
{
  public:
    using OnPath::OnPath;

    bool Keeps(const RequestRoute& /* route */, size_t stop, size_t server) override
    {
        return stop + 1 == server;
    }
};

class NearestReplica : public OnPath
{
  public:
    using OnPath::OnPath;

    void Route(RequestRoute& route) override
    {
        m_network.AddCachesOnRoute(route, m_network.FindNearestCopy(route));
    }

    bool HasFixedRoutes() const override
    {
        return false;
    }
};

const bool g_none = Registry<Strategy>::Add(
    {"none", "Asks no cache, so that every request goes to the origin", Strategy::Make<NoCaching>});

const bool g_edge = Registry<Strategy>::Add(
    {"edge",
     "Asks only the first cache on the route to the origin, and leaves a copy there after a miss",
     Strategy::Make<Edge>});

const bool g_lce = Registry<Strategy>::Add({"lce",
                                            "Leave copy everywhere: asks each cache on the route "
                                            "to the origin, and leaves a copy in all that missed",
                                            Strategy::Make<OnPath>});

const bool g_lcd =
    Registry<Strategy>::Add({"lcd",
                             "Leave copy down: asks each cache on the route to the origin, and "
                             "leaves a copy only in the last that missed",
                             Strategy::Make<LeaveCopyDown>});

const bool g_nearest = Registry<Strategy>::Add(
    {"nearest-replica",
     "Fetches the nearest copy in any cache, and leaves a copy in each cache on the route back",
     Strategy::Make<NearestReplica>,
     {},
     true});

} // namespace

} // namespace ns3::coopcache
