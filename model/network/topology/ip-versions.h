// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_IP_VERSIONS_H
#define COOP_IP_VERSIONS_H

// Lets one template serve both versions of IP, whose classes in ns-3 are alike but unrelated.

#include "ns3/ipv4-list-routing.h"
#include "ns3/ipv4-route.h"
#include "ns3/ipv4.h"
#include "ns3/ipv6-list-routing.h"
#include "ns3/ipv6-route.h"
#include "ns3/ipv6.h"
#include "ns3/node.h"

#include <array>
#include <string_view>
#include <vector>

namespace ns3::coopcache
{

/// The classes of IPv4.
struct IpV4
{
    using Stack = Ipv4;                   //!< A node's IP layer
    using Address = Ipv4Address;          //!< An interface's address
    using Header = Ipv4Header;            //!< A packet's header
    using Route = Ipv4Route;              //!< The next hop that routing chooses
    using Protocol = Ipv4RoutingProtocol; //!< A routing protocol
    using List = Ipv4ListRouting;         //!< Several routing protocols, in order of priority

    /// \return one of an interface's addresses
    static Address GetAddress(const Stack& stack, uint32_t interface, uint32_t index)
    {
        return stack.GetAddress(interface, index).GetLocal();
    }

    /// \return whether routers forward packets to the address
    static bool IsGlobal(Address /* address */)
    {
        return true;
    }

    /// \return a hash of the address
    size_t operator()(Address address) const
    {
        return address.Get();
    }
};

/// The classes of IPv6. The members are those of IpV4.
struct IpV6
{
    using Stack = Ipv6;                   //!< A node's IP layer
    using Address = Ipv6Address;          //!< An interface's address
    using Header = Ipv6Header;            //!< A packet's header
    using Route = Ipv6Route;              //!< The next hop that routing chooses
    using Protocol = Ipv6RoutingProtocol; //!< A routing protocol
    using List = Ipv6ListRouting;         //!< Several routing protocols, in order of priority

    /// \copydoc IpV4::GetAddress
    static Address GetAddress(const Stack& stack, uint32_t interface, uint32_t index)
    {
        return stack.GetAddress(interface, index).GetAddress();
    }

    /// \copydoc IpV4::IsGlobal
    static bool IsGlobal(Address address)
    {
        return !address.IsLinkLocal();
    }

    /// \return a hash of the address
    size_t operator()(Address address) const
    {
        std::array<char, 16> bytes{};
        address.GetBytes(reinterpret_cast<uint8_t*>(bytes.data()));
        return std::hash<std::string_view>()({bytes.data(), bytes.size()});
    }
};

/// An address of a node, and the interface that has it.
template <typename Ip>
struct InterfaceAddress
{
    typename Ip::Address address; //!< The address itself
    Ptr<NetDevice> device;        //!< The interface's device
    bool isUp;                    //!< Whether the interface is up
};

/// \return a node's addresses in the order of its interfaces, without the loopback address. Those
/// that are valid on one link only are included on request.
template <typename Ip>
std::vector<InterfaceAddress<Ip>>
ListAddresses(Ptr<const Node> node, bool includesLinkLocal = false)
{
    std::vector<InterfaceAddress<Ip>> addresses;
    const auto stack = node->GetObject<typename Ip::Stack>();
    for (uint32_t interface = 1; stack && interface < stack->GetNInterfaces(); ++interface)
    {
        for (uint32_t index = 0; index < stack->GetNAddresses(interface); ++index)
        {
            if (const auto address = Ip::GetAddress(*stack, interface, index);
                includesLinkLocal || Ip::IsGlobal(address))
            {
                addresses.push_back(
                    {address, stack->GetNetDevice(interface), stack->IsUp(interface)});
            }
        }
    }
    return addresses;
}

/// \return a node's routing protocols, in the order in which its stack asks them
template <typename Ip>
std::vector<Ptr<typename Ip::Protocol>>
ListRoutingProtocols(Ptr<const Node> node)
{
    const auto stack = node->GetObject<typename Ip::Stack>();
    const Ptr<typename Ip::Protocol> top = stack ? stack->GetRoutingProtocol() : nullptr;
    const auto list = DynamicCast<typename Ip::List>(top);
    std::vector<Ptr<typename Ip::Protocol>> protocols(top && !list ? 1 : 0, top);
    for (uint32_t index = 0; list && index < list->GetNRoutingProtocols(); ++index)
    {
        int16_t priority = 0;
        protocols.push_back(list->GetRoutingProtocol(index, priority));
    }
    return protocols;
}

} // namespace ns3::coopcache

#endif // COOP_IP_VERSIONS_H
