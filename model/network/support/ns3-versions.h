// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_NS3_VERSIONS_H
#define COOP_NS3_VERSIONS_H

#include "ns3/enum.h"
#include "ns3/ipv4-route.h"
#include "ns3/ipv4-routing-protocol.h"
#include "ns3/node.h"
#include "ns3/queue.h"

#include <type_traits>

// What differs between releases of ns-3.

namespace ns3::coopcache
{

/// \return whether RouteInput takes its callbacks by reference, as it does from 3.39
template <typename P, typename H, typename D, typename Forward, typename... Others>
constexpr bool
TakesReferences(bool (Ipv4RoutingProtocol::*)(P, H, D, Forward, Others...))
{
    return std::is_reference_v<Forward>;
}

/// The type of a callback parameter of Ipv4RoutingProtocol::RouteInput.
template <typename Callback>
using RouteCallback = std::
    conditional_t<TakesReferences(&Ipv4RoutingProtocol::RouteInput), const Callback&, Callback>;

/// Used only within decltype, to name the EnumValue or EnumChecker of an enumeration. These classes
/// are templates from ns-3.41 on, and plain classes before.
template <template <typename> class Class, typename Enum>
Class<Enum> ForEnum();

/// \copydoc ForEnum
template <typename Class, typename Enum>
Class ForEnum();

/// \return whether the node takes part in global routing, whose router is a template in 3.48
inline bool
HasGlobalRouter(Ptr<Node> node)
{
    TypeId type;
    return (TypeId::LookupByNameFailSafe("ns3::Ipv4GlobalRouter", &type) ||
            TypeId::LookupByNameFailSafe("ns3::GlobalRouter", &type)) &&
           node->GetObject<Object>(type);
}

/**
 * Tells the congestion control that the window is full if it has no room for another segment, as
 * ns-3.43 and later do. ns-3.42 counts a window as full only if not one byte is free. That is rare
 * once a short segment is in flight, and the window then stops growing.
 *
 * \param state a TcpSocketState, whose socket has just sent a segment
 */
template <typename State>
auto
MarkWindowLimited(State& state, int /* preferred */) -> decltype(void(state.m_isCwndLimited))
{
    state.m_isCwndLimited = state.m_cWnd.Get() < state.m_bytesInFlight.Get() + state.m_segmentSize;
}

/// Does nothing in releases before ns-3.42, where the window grows whether it is full or not.
template <typename State>
void
MarkWindowLimited(State& /* state */, long /* otherwise */)
{
}

/// A queue that can reach its packets: by GetContainer() from 3.37, and before that by begin() and
/// end().
class PacketQueue : public Queue<Packet>
{
  protected:
    /// \return the place of the first packet
    ConstIterator Begin() const
    {
        return GetPackets(*this, 0).begin();
    }

    /// \return the place behind the last
    ConstIterator End() const
    {
        return GetPackets(*this, 0).end();
    }

  private:
    /// \return the container, if the queue shows it
    template <typename Self>
    static auto GetPackets(const Self& self, int /* preferred */) -> decltype(self.GetContainer())
    {
        return self.GetContainer();
    }

    /// \return the queue itself
    template <typename Self>
    static const Self& GetPackets(const Self& self, long /* otherwise */)
    {
        return self;
    }
};

/// Whether this release's BBR is told when its connection has nothing to send, as it is from
/// ns-3.45. Without that, it can stall. The argument is TcpCongestionOps.
template <typename Ops, typename = void>
inline constexpr bool BBR_KNOWS_OF_PAUSES = false;

/// \copydoc BBR_KNOWS_OF_PAUSES
template <typename Ops>
inline constexpr bool BBR_KNOWS_OF_PAUSES<Ops, std::void_t<decltype(&Ops::SetRateOps)>> = true;

} // namespace ns3::coopcache

#endif // COOP_NS3_VERSIONS_H
