// SPDX-License-Identifier: GPL-2.0-only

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
};

const bool g_none = Registry<Strategy>::Add({"none", "Asks no cache", Strategy::Make<NoCaching>});

const bool g_edge = Registry<Strategy>::Add(
    {"edge", "Asks and fills only the first cache on the way to the origin", Strategy::Make<Edge>});

const bool g_lce = Registry<Strategy>::Add(
    {"lce",
     "Asks each cache on the way to the origin, and leaves a copy in all that missed",
     Strategy::Make<OnPath>});

const bool g_lcd =
    Registry<Strategy>::Add({"lcd",
                             "Like lce, but leaves a copy only in the first cache below the hit",
                             Strategy::Make<LeaveCopyDown>});

const bool g_nearest = Registry<Strategy>::Add(
    {"nearest-replica",
     "Goes to the nearest copy, and leaves one in each cache on the way back",
     Strategy::Make<NearestReplica>,
     {},
     true});

} // namespace

} // namespace ns3::coopcache
