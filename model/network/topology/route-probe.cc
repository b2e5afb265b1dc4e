// SPDX-License-Identifier: GPL-2.0-only

#include "route-probe.h"

#include "channels.h"
#include "least-delay-routing.h"

#include "ns3/node-list.h"
#include "ns3/tcp-l4-protocol.h"
#include "ns3/uinteger.h"

#include <cmath>
#include <map>

namespace ns3::coopcache
{

namespace
{

constexpr uint32_t NO_HOP = UINT32_MAX;

/// A step of a route. Routes that have met share their further hops.
struct Hop
{
    uint32_t link;
    uint32_t next;
};

/// The routes of all connections.
struct Routes
{
    uint32_t nodes;
    std::vector<Hop> hops{};
    std::vector<uint32_t> firstData =
        std::vector(size_t{nodes} * nodes, NO_HOP); //!< By server and client
    std::vector<uint32_t> firstAcks = firstData;

    std::optional<LinkNetwork::Route> Find(NodeId server, NodeId client) const
    {
        LinkNetwork::Route route;
        const size_t pair = size_t{server} * nodes + client;
        for (auto [hop, links] :
             {std::pair(firstData[pair], &route.data), std::pair(firstAcks[pair], &route.acks)})
        {
            for (; hop != NO_HOP; hop = hops[hop].next)
            {
                links->push_back(hops[hop].link);
            }
        }
        return server == client || !route.data.empty() ? std::optional(std::move(route))
                                                       : std::nullopt;
    }
};

/// The rest of a route.
struct Way
{
    double nanoseconds = INFINITY;
    uint32_t hops = 0;
    NodeId next = NO_NODE;   //!< The first marked node
    uint32_t first = NO_HOP; //!< If hops are recorded
};

/// Follows routes to one destination at a time, and remembers the rest of the way from each router.
class Prober
{
  public:
    Prober()
        : m_stacks(NodeList::GetNNodes()),
          m_ttls(m_stacks.size()),
          m_known(m_stacks.size()),
          m_marks(m_stacks.size(), NO_NODE),
          m_forward(MakeCallback(&Prober::NoteRoute, this)),
          m_fail(MakeCallback(&Prober::IgnoreError))
    {
        for (uint32_t id = 0; id < m_stacks.size(); ++id)
        {
            const Ptr<Ipv4> ipv4 = m_stacks[id] = NodeList::GetNode(id)->GetObject<Ipv4>();
            for (uint32_t interface = 1; ipv4 && interface < ipv4->GetNInterfaces(); ++interface)
            {
                for (uint32_t i = 0; i < ipv4->GetNAddresses(interface); ++i)
                {
                    m_interfaces[ipv4->GetAddress(interface, i).GetLocal().Get()] = {
                        id,
                        ipv4->GetNetDevice(interface)};
                }
            }
            UintegerValue ttl(255);
            m_ttls[id] = ipv4 && ipv4->GetAttributeFailSafe("DefaultTtl", ttl) ? ttl.Get() : 255;
        }
        m_header.SetProtocol(TcpL4Protocol::PROT_NUMBER);
    }

    void SetDestination(Ipv4Address address)
    {
        m_header.SetDestination(address);
        const auto owner = m_interfaces.find(address.Get());
        m_destination = owner == m_interfaces.end() ? NO_NODE : owner->second.node;
        std::fill(m_known.begin(), m_known.end(), std::nullopt);
    }

    /// Has the hops of the routes that are followed from now on added to a list.
    void Record(const LinkSurvey& survey, std::vector<Hop>& hops)
    {
        m_survey = &survey;
        m_hops = &hops;
    }

    void Mark(uint32_t node, NodeId mark)
    {
        m_marks[node] = mark;
    }

    /// \return the mark of the next marked node on the route to the destination
    NodeId FindNext(uint32_t node)
    {
        return Follow(node).first.next;
    }

    /// \return the way from a node to the destination, and the address that the packets
    /// come from
    std::pair<Way, Ipv4Address> Follow(uint32_t node)
    {
        if (m_packet->GetNixVector())
        {
            m_packet = Create<Packet>();
        }
        Socket::SocketErrno error{};
        const auto route =
            m_stacks[node]->GetRoutingProtocol()->RouteOutput(m_packet, m_header, nullptr, error);
        if (!route)
        {
            return {};
        }
        m_header.SetSource(route->GetSource());
        const Way way = Cross(route, 0);
        return {way.hops <= m_ttls[node] && std::isfinite(way.nanoseconds) ? way : Way(),
                route->GetSource()};
    }

  private:
    struct Interface
    {
        uint32_t node;
        Ptr<NetDevice> device;
    };

    /// A link to a neighbour.
    struct Crossing
    {
        double nanoseconds = 0;
        uint32_t latestHop = NO_HOP;
    };

    void NoteRoute(Ptr<Ipv4Route> route,
                   Ptr<const Packet> /* packet */,
                   const Ipv4Header& /* header */)
    {
        m_route = route;
    }

    static void IgnoreError(Ptr<const Packet> /* packet */,
                            const Ipv4Header& /* header */,
                            Socket::SocketErrno /* error */)
    {
    }

    /// \return the way over the route's link and onward
    Way Cross(const Ptr<Ipv4Route>& route, uint32_t depth)
    {
        const Ipv4Address next =
            route->GetGateway().IsAny() ? m_header.GetDestination() : route->GetGateway();
        const auto entry = m_interfaces.find(next.Get());
        if (entry == m_interfaces.end() || depth > m_stacks.size())
        {
            return {};
        }
        const auto [link, isNew] =
            m_crossings.try_emplace({PeekPointer(route->GetOutputDevice()), next.Get()});
        if (isNew)
        {
            link->second.nanoseconds =
                GetLinkDelay(route->GetOutputDevice(), entry->second.device).GetNanoSeconds();
        }
        const Way rest = Arrive(entry->second, depth);
        uint32_t& hop = link->second.latestHop;
        if (m_hops && (hop == NO_HOP || (*m_hops)[hop].next != rest.first))
        {
            hop = m_hops->size();
            m_hops->push_back({m_survey->GetIndex(route->GetOutputDevice()), rest.first});
        }
        const NodeId mark = m_marks[entry->second.node];
        return {link->second.nanoseconds + rest.nanoseconds,
                rest.hops + 1,
                mark == NO_NODE ? rest.next : mark,
                hop};
    }

    /// \return the way onward for a packet that arrives at the interface
    Way Arrive(const Interface& at, uint32_t depth)
    {
        if (at.node == m_destination)
        {
            return {0, 0};
        }
        // A packet with a nix vector carries its own route, which says nothing about other packets.
        std::optional<Way>& known = m_known[at.node];
        if (!known || m_packet->GetNixVector())
        {
            m_route = nullptr;
            m_stacks[at.node]
                ->GetRoutingProtocol()
                ->RouteInput(m_packet, m_header, at.device, m_forward, {}, {}, m_fail);
            const Ptr<Ipv4Route> route = m_route;
            known = route ? Cross(route, depth + 1) : Way{};
        }
        return *known;
    }

    std::vector<Ptr<Ipv4>> m_stacks;         //!< By ns-3's node id
    std::vector<uint32_t> m_ttls;            //!< Likewise
    std::vector<std::optional<Way>> m_known; //!< Likewise
    std::vector<NodeId> m_marks;             //!< Likewise
    std::unordered_map<uint32_t, Interface> m_interfaces;
    std::map<std::pair<const NetDevice*, uint32_t>, Crossing> m_crossings;
    Ipv4RoutingProtocol::UnicastForwardCallback m_forward;
    Ipv4RoutingProtocol::ErrorCallback m_fail;
    Ptr<Packet> m_packet = Create<Packet>();
    Ipv4Header m_header;
    uint32_t m_destination = NO_NODE;
    Ptr<Ipv4Route> m_route;
    const LinkSurvey* m_survey = nullptr;
    std::vector<Hop>* m_hops = nullptr;
};

bool
HasLeastDelayRouting(const Ptr<Node>& node)
{
    return DynamicCast<LeastDelayRouting>(node->GetObject<Ipv4>()->GetRoutingProtocol()) != nullptr;
}

} // namespace

Ipv4Address
GetServerAddress(Ptr<Node> node)
{
    const Ptr<Ipv4> ipv4 = node->GetObject<Ipv4>();
    NS_ABORT_MSG_UNLESS(ipv4, "coop-cache: node " << node->GetId() << " has no internet stack");
    for (const bool isUp : {true, false})
    {
        for (uint32_t interface = 1; interface < ipv4->GetNInterfaces(); ++interface)
        {
            if (ipv4->IsUp(interface) == isUp && ipv4->GetNAddresses(interface) > 0)
            {
                return ipv4->GetAddress(interface, 0).GetLocal();
            }
        }
    }
    return Ipv4Address::GetLoopback();
}

ProbedNetwork
ProbeNetwork(const std::vector<Ptr<Node>>& nodes, const LinkSurvey& survey)
{
    const auto count = static_cast<uint32_t>(nodes.size());
    std::vector<Ipv4Address> addresses(count);
    std::transform(nodes.begin(), nodes.end(), addresses.begin(), GetServerAddress);

    // The way there, in nanoseconds for now. Replies go to the address that a request came from.
    DelayMatrix delays(count);
    const auto routes = std::make_shared<Routes>(Routes{count});
    Prober prober;
    prober.Record(survey, routes->hops);
    std::vector<std::map<Ipv4Address, std::vector<NodeId>>> serversBySource(count);
    bool complete = true;
    for (NodeId server = 0; server < count; ++server)
    {
        prober.SetDestination(addresses[server]);
        for (NodeId client = 0; client < count; ++client)
        {
            if (client != server)
            {
                const auto [there, source] = prober.Follow(nodes[client]->GetId());
                delays.Set(client, server, there.nanoseconds);
                routes->firstAcks[size_t{server} * count + client] = there.first;
                serversBySource[client][source].push_back(server);
            }
        }
    }
    for (NodeId client = 0; client < count; ++client)
    {
        for (const auto& [source, servers] : serversBySource[client])
        {
            prober.SetDestination(source);
            for (const NodeId server : servers)
            {
                const double there = delays(client, server);
                const Way back =
                    std::isinf(there) ? Way() : prober.Follow(nodes[server]->GetId()).first;
                const double both = there + back.nanoseconds;
                routes->firstData[size_t{server} * count + client] = back.first;
                delays.Set(client, server, both / 2 / 1e6);
                complete = complete && std::isfinite(both);
            }
        }
    }
    if (complete && std::all_of(nodes.begin(), nodes.end(), HasLeastDelayRouting))
    {
        delays.AssumeMetric();
    }
    const auto findRoute = [routes](NodeId server, NodeId client) {
        return routes->Find(server, client);
    };
    return {std::move(delays),
            std::make_shared<LinkNetwork>(LinkNetwork{count, survey.GetLinks(), findRoute, {}})};
}

std::vector<NodeId>
ProbeRoutes(const std::vector<Ptr<Node>>& nodes, NodeId root)
{
    Prober prober;
    prober.SetDestination(GetServerAddress(nodes[root]));
    for (NodeId node = 0; node < nodes.size(); ++node)
    {
        prober.Mark(nodes[node]->GetId(), node);
    }
    std::vector<NodeId> next;
    for (NodeId node = 0; node < nodes.size(); ++node)
    {
        next.push_back(node == root ? NO_NODE : prober.FindNext(nodes[node]->GetId()));
    }
    return next;
}

} // namespace ns3::coopcache
