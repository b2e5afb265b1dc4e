// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ROUTE_FOLLOWER_H
#define COOP_ROUTE_FOLLOWER_H

#include "ip-versions.h"
#include "route-store.h"

#include "ns3/packet.h"

#include <unordered_map>
#include <unordered_set>

namespace ns3::coopcache
{

/// The rest of a route, from some node to the destination.
struct Way
{
    double nanoseconds = INFINITY;        //!< Its delay; infinite if a packet would not arrive
    uint32_t hops = 0;                    //!< Its length, which the time to live limits
    uint32_t first = RouteStore::NO_STEP; //!< Its first step in the store
};

/**
 * Follows the routes of one version of IP, by asking the routing protocol at each hop as a packet
 * would. No packet is sent. It takes one destination at a time, and remembers the rest of the route
 * from each router.
 */
template <typename Ip>
class RouteFollower
{
  public:
    /// The type of the addresses.
    using Address = typename Ip::Address;

    /// Adds the routes to the store, which must outlive this.
    explicit RouteFollower(RouteBuilder& builder);

    /// Sets where the routes lead that are followed from now on.
    void SetDestination(Address address);

    /// \return the route from the node with that id, and the address that its packets come from
    std::pair<Way, Address> Follow(uint32_t node);

  private:
    /// What is known of one node.
    struct Router
    {
        Ptr<typename Ip::Stack> stack;    //!< Its IP layer; null if it has none
        Ptr<typename Ip::Protocol> asked; //!< The protocol whose routes can be read; may be null
        bool isOnDemand = false;          //!< Whether it also finds routes on demand
        bool isStrict = false;   //!< Whether it takes a packet only at the interface that it names
        uint32_t timeToLive = 0; //!< The most hops that its packets can make
    };

    /// \return the route from a node that finds routes on demand, which is taken to be one of the
    /// fewest hops; nothing if it would find none
    std::optional<std::pair<Way, Address>> FollowOnDemand(uint32_t node, uint32_t depth);

    /// \return the route over the hop that a routing protocol has chosen, and onward
    Way Cross(const Ptr<typename Ip::Route>& route, uint32_t depth);

    /// \return the route over a hop, and onward
    Way Cross(const HopEnds& ends, uint32_t depth);

    /// \return the onward route for a packet that arrives at the device
    Way Arrive(const Ptr<NetDevice>& device, uint32_t depth);

    /// Takes the route that a routing protocol gives for a packet in transit.
    void NoteRoute(Ptr<typename Ip::Route> route, Ptr<const Packet>, const typename Ip::Header&);

    /// Takes the route for a packet in transit, with the signature of IPv6's forwarding callback.
    void NoteRouteFrom(Ptr<const NetDevice>,
                       Ptr<typename Ip::Route> route,
                       Ptr<const Packet>,
                       const typename Ip::Header&);

    RouteBuilder& m_builder;                 //!< Records the hops, and knows their delays
    std::vector<Router> m_routers;           //!< What is known of each node, by node id
    std::vector<std::optional<Way>> m_known; //!< By node id, the route to the present destination
    std::unordered_map<Address, Ptr<NetDevice>, Ip> m_owners; //!< The device of each address

    std::unordered_set<const NetDevice*> m_receivers; //!< The devices whose interfaces are up
    /// By node id, the first hop towards the present destination under on-demand routing.
    std::optional<std::map<uint32_t, HopEnds>> m_onDemandHops;

    /// The forwarding callback, which records the chosen route
    typename Ip::Protocol::UnicastForwardCallback m_forward;
    /// The callback for local delivery, which does nothing
    typename Ip::Protocol::LocalDeliverCallback m_deliver;
    typename Ip::Protocol::ErrorCallback m_fail; //!< The error callback, which does nothing
    Ptr<Packet> m_packet = Create<Packet>(); //!< A dummy packet for the routing protocols to route
    typename Ip::Header m_header;            //!< The IP header of the dummy packet
    Ptr<NetDevice> m_destination;            //!< The device with the destination address, or null
    Ptr<typename Ip::Route> m_route;         //!< What NoteRoute() was last given
};

} // namespace ns3::coopcache

#endif // COOP_ROUTE_FOLLOWER_H
