// SPDX-License-Identifier: GPL-2.0-only

#include "link-network.h"

#include "model/base/text.h"
#include "model/scenario/shortest-paths.h"

#include <cmath>
#include <mutex>

namespace ns3::coopcache
{

namespace
{

constexpr uint32_t NO_LINK = UINT32_MAX;

/// Finds the routes to a node when they are first needed, which any thread may do.
class LeastDelayRoutes
{
  public:
    explicit LeastDelayRoutes(const Topology& topology)
        : m_topology(topology),
          m_paths(topology.GetNNodes(), topology.GetLinks()),
          m_isKnown(topology.GetNNodes()),
          m_firstLinks(topology.GetNNodes())
    {
    }

    /// Appends the links from one node to another. \return whether there is a route
    bool Follow(NodeId from, NodeId to, std::vector<uint32_t>& links)
    {
        std::call_once(m_isKnown[to], [&] { Survey(to); });
        while (from != to && m_firstLinks[to][from] != NO_LINK)
        {
            const uint32_t index = links.emplace_back(m_firstLinks[to][from]);
            const Link& link = m_topology.GetLinks()[index / 2];
            from = index % 2 == 0 ? link.b : link.a;
        }
        return from == to;
    }

  private:
    void Survey(NodeId to)
    {
        const std::vector<NodeId> next = m_paths.To(to).parent;
        std::vector<uint32_t>& first = m_firstLinks[to];
        first.assign(next.size(), NO_LINK);
        uint32_t index = 0;
        for (const Link& link : m_topology.GetLinks())
        {
            first[link.a] = next[link.a] == link.b ? index : first[link.a];
            first[link.b] = next[link.b] == link.a ? index + 1 : first[link.b];
            index += 2;
        }
    }

    Topology m_topology;
    ShortestPaths m_paths;
    /// By destination, makes sure that its routes are computed once.
    std::vector<std::once_flag> m_isKnown;
    /// By destination and starting node, the first link of the route.
    std::vector<std::vector<uint32_t>> m_firstLinks;
};

} // namespace

std::string
LinkNetwork::Link::Describe() const
{
    return "the link from " + Quote(from) + (to.empty() ? "" : " to " + Quote(to));
}

std::shared_ptr<const LinkNetwork>
MakeLinkNetwork(const Topology& topology)
{
    const auto network = std::make_shared<LinkNetwork>();
    const std::vector<std::string>& names = topology.GetNames();
    network->nodes = names.size();
    for (const Link& link : topology.GetLinks())
    {
        const double rate = link.rate > 0 ? link.rate : INFINITY;
        network->links.push_back({rate, names[link.a], names[link.b]});
        network->links.push_back(
            {link.backRate > 0 ? link.backRate : rate, names[link.b], names[link.a]});
    }
    network->findRoute = [routes = std::make_shared<LeastDelayRoutes>(topology)](NodeId server,
                                                                                 NodeId client) {
        LinkNetwork::Route route;
        return routes->Follow(server, client, route.data) &&
                       routes->Follow(client, server, route.acks)
                   ? std::optional(std::move(route))
                   : std::nullopt;
    };
    return network;
}

} // namespace ns3::coopcache
