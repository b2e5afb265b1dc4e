// SPDX-License-Identifier: GPL-2.0-only

// The betweenness strategy asks each cache on the route to the origin. Of the caches that missed,
// only the one that lies on the most routes keeps a copy, because the most requests pass it. If
// several tie, each keeps one. It is from Chai, He, Psaras and Pavlou, "Cache 'less for more' in
// information-centric networks".

#include "model/scenario/shortest-paths.h"
#include "on-path-strategy.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

class Betweenness : public OnPath
{
  public:
    Betweenness(CacheNetwork& network, const CachingOptions& options)
        : OnPath(network, options),
          m_routes(CountRoutesThrough(network.GetProblem().nodes.size(),
                                      [&](NodeId root) { return network.GetRoutes(root); }))
    {
    }

    bool Keeps(const RequestRoute& route, size_t stop, size_t server) override
    {
        return std::none_of(route.stops.begin(), route.stops.begin() + server, [&](NodeId node) {
            return m_routes[node] > m_routes[route.stops[stop]];
        });
    }

  private:
    std::vector<double> m_routes; //!< For each node, the number of routes that pass through it
};

const bool g_registered =
    Registry<Strategy>::Add({"betweenness",
                             "Asks each cache on the route to the origin; of those that missed, "
                             "the one that lies on the most routes keeps a copy",
                             Strategy::Make<Betweenness>});

} // namespace

} // namespace ns3::coopcache
