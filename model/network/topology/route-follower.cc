// SPDX-License-Identifier: GPL-2.0-only

#include "route-follower.h"

#include "model/network/topology/routing/routing-kinds.h"

#include "ns3/boolean.h"
#include "ns3/node-list.h"
#include "ns3/uinteger.h"

#include <deque>

namespace ns3::coopcache
{

namespace
{

constexpr uint8_t TCP_PROTOCOL = 6;

template <typename Header, typename Detail>
void
IgnorePacket(Ptr<const Packet> /* packet */, const Header& /* header */, Detail /* detail */)
{
}

/// \return whether a stack follows the strong end system model of RFC 1122
bool
IsStrict(const Object& stack)
{
    BooleanValue value;
    return stack.GetAttributeFailSafe("StrongEndSystemModel", value)
               ? value.Get()
               : stack.GetAttributeFailSafe("WeakEsModel", value) && !value.Get();
}

/// \return by node id, the first hop of a path to the root that has the fewest hops
std::map<uint32_t, HopEnds>
FindFewestHops(const std::vector<HopEnds>& hops, uint32_t root)
{
    std::multimap<uint32_t, HopEnds> byEnd;
    for (const HopEnds& hop : hops)
    {
        byEnd.emplace(hop.second->GetNode()->GetId(), hop);
    }
    std::map<uint32_t, HopEnds> first;
    for (std::deque<uint32_t> reached{root}; !reached.empty(); reached.pop_front())
    {
        for (auto [entry, last] = byEnd.equal_range(reached.front()); entry != last; ++entry)
        {
            const uint32_t node = entry->second.first->GetNode()->GetId();
            if (node != root && first.emplace(node, entry->second).second)
            {
                reached.push_back(node);
            }
        }
    }
    return first;
}

} // namespace

template <typename Ip>
RouteFollower<Ip>::RouteFollower(RouteBuilder& builder)
    : m_builder(builder),
      m_routers(NodeList::GetNNodes()),
      m_known(m_routers.size()),
      m_deliver(MakeCallback(&IgnorePacket<typename Ip::Header, uint32_t>)),
      m_fail(MakeCallback(&IgnorePacket<typename Ip::Header, Socket::SocketErrno>))
{
    if constexpr (std::is_same_v<Ip, IpV4>)
    {
        m_forward = MakeCallback(&RouteFollower::NoteRoute, this);
        m_header.SetProtocol(TCP_PROTOCOL);
    }
    else
    {
        m_forward = MakeCallback(&RouteFollower::NoteRouteFrom, this);
        m_header.SetNextHeader(TCP_PROTOCOL);
    }
    for (uint32_t id = 0; id < m_routers.size(); ++id)
    {
        const Ptr<Node> node = NodeList::GetNode(id);
        Router& router = m_routers[id];
        if (router.stack = node->GetObject<typename Ip::Stack>(); !router.stack)
        {
            continue;
        }
        for (const auto& [address, device, isUp] : ListAddresses<Ip>(node, true))
        {
            m_owners[address] = device;
        }
        for (uint32_t interface = 1; interface < router.stack->GetNInterfaces(); ++interface)
        {
            if (router.stack->IsUp(interface))
            {
                m_receivers.insert(PeekPointer(router.stack->GetNetDevice(interface)));
            }
        }
        for (const auto& protocol : ListRoutingProtocols<Ip>(node))
        {
            const bool isOnDemand = IsOnDemandRouting(*protocol);
            router.isOnDemand = router.isOnDemand || isOnDemand;
            router.asked = router.asked || isOnDemand ? router.asked : protocol;
        }
        router.asked = router.isOnDemand ? router.asked : router.stack->GetRoutingProtocol();
        router.isStrict = IsStrict(*router.stack);
        UintegerValue timeToLive(255);
        router.stack->GetAttributeFailSafe("DefaultTtl", timeToLive);
        router.timeToLive = timeToLive.Get();
    }
}

template <typename Ip>
void
RouteFollower<Ip>::SetDestination(Address address)
{
    m_header.SetDestination(address);
    const auto owner = m_owners.find(address);
    m_destination = owner == m_owners.end() ? nullptr : owner->second;
    std::fill(m_known.begin(), m_known.end(), std::nullopt);
    m_onDemandHops.reset();
}

template <typename Ip>
std::pair<Way, typename Ip::Address>
RouteFollower<Ip>::Follow(uint32_t node)
{
    const Router& router = m_routers[node];
    if (const auto found = FollowOnDemand(node, 0))
    {
        return *found;
    }
    if (m_packet->GetNixVector())
    {
        m_packet = Create<Packet>();
    }
    Socket::SocketErrno error{};
    const auto route = router.asked && m_destination
                           ? router.asked->RouteOutput(m_packet, m_header, nullptr, error)
                           : nullptr;
    if (!route || !Ip::IsGlobal(route->GetSource()))
    {
        return {};
    }
    m_header.SetSource(route->GetSource());
    const Way way = Cross(route, 0);
    return {way.hops <= router.timeToLive ? way : Way(), route->GetSource()};
}

template <typename Ip>
std::optional<std::pair<Way, typename Ip::Address>>
RouteFollower<Ip>::FollowOnDemand(uint32_t node, uint32_t depth)
{
    if (!m_routers[node].isOnDemand || !m_destination)
    {
        return std::nullopt;
    }
    const auto addresses = ListAddresses<Ip>(NodeList::GetNode(node));
    const uint32_t root = m_destination->GetNode()->GetId();
    const auto& neighbours = m_builder.GetMeasurements().neighbours;
    if (!m_onDemandHops)
    {
        m_onDemandHops = FindFewestHops(neighbours.value_or(std::vector<HopEnds>()), root);
    }
    const auto hop = m_onDemandHops->find(node);
    for (const auto& [address, device, isUp] : addresses)
    {
        // Before any beacon, each of these routers is taken for a neighbour of all the others.
        if (isUp && (neighbours ? hop != m_onDemandHops->end() && hop->second.first == device
                                : m_routers[root].isOnDemand))
        {
            return std::pair(
                Cross(neighbours ? hop->second : HopEnds{device, m_destination}, depth),
                address);
        }
    }
    return std::nullopt;
}

template <typename Ip>
Way
RouteFollower<Ip>::Cross(const Ptr<typename Ip::Route>& route, uint32_t depth)
{
    const auto owner = m_owners.find(route->GetGateway().IsAny() ? m_header.GetDestination()
                                                                 : route->GetGateway());
    const Ptr<NetDevice> next =
        m_builder.GetFinder().FindReceiver(route->GetOutputDevice(),
                                           owner == m_owners.end() ? nullptr : owner->second);
    return next ? Cross({route->GetOutputDevice(), next}, depth) : Way();
}

template <typename Ip>
Way
RouteFollower<Ip>::Cross(const HopEnds& ends, uint32_t depth)
{
    const Way rest = depth > m_routers.size() ? Way() : Arrive(ends.second, depth);
    if (rest.first == RouteStore::NO_STEP && std::isinf(rest.nanoseconds))
    {
        return {};
    }
    const auto [step, nanoseconds] = m_builder.Prepend(ends, rest.first);
    return {nanoseconds + rest.nanoseconds, rest.hops + 1, step};
}

template <typename Ip>
Way
RouteFollower<Ip>::Arrive(const Ptr<NetDevice>& device, uint32_t depth)
{
    const uint32_t node = device->GetNode()->GetId();
    const Router& router = m_routers[node];
    if (m_receivers.count(PeekPointer(device)) == 0)
    {
        return {};
    }
    if (device->GetNode() == m_destination->GetNode())
    {
        return device == m_destination || !router.isStrict ? Way{0} : Way();
    }
    // A packet with a nix vector carries its own route, which says nothing about other packets.
    std::optional<Way>& known = m_known[node];
    if (known && !m_packet->GetNixVector())
    {
        return *known;
    }
    if (const auto found = FollowOnDemand(node, depth + 1))
    {
        return *(known = found->first);
    }
    m_route = nullptr;
    if (router.asked)
    {
        router.asked->RouteInput(m_packet, m_header, device, m_forward, {}, m_deliver, m_fail);
    }
    const Ptr<typename Ip::Route> route = m_route;
    return *(known = route ? Cross(route, depth + 1) : Way());
}

template <typename Ip>
void
RouteFollower<Ip>::NoteRoute(Ptr<typename Ip::Route> route,
                             Ptr<const Packet> /* packet */,
                             const typename Ip::Header& /* header */)
{
    m_route = route;
}

template <typename Ip>
void
RouteFollower<Ip>::NoteRouteFrom(Ptr<const NetDevice> /* device */,
                                 Ptr<typename Ip::Route> route,
                                 Ptr<const Packet> /* packet */,
                                 const typename Ip::Header& /* header */)
{
    m_route = route;
}

template class RouteFollower<IpV4>;
template class RouteFollower<IpV6>;

} // namespace ns3::coopcache
