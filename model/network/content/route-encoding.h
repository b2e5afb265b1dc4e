// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ROUTE_ENCODING_H
#define COOP_ROUTE_ENCODING_H

#include "model/network/support/packing.h"

#include "ns3/coop-cache-network.h"

#include <algorithm>

namespace ns3::coopcache
{

/// \return a route as the data of a query, which tells each cache whom to ask next
inline std::string
EncodeRoute(const RequestRoute& route)
{
    return PackAll(route.id, route.request, route.source, route.isPinned, route.way, route.stops);
}

/// \return the route in a query's data. Without data, it has neither stops nor a source.
inline RequestRoute
DecodeRoute(const std::string& data)
{
    RequestRoute route;
    if (!data.empty())
    {
        UnpackAll(data,
                  route.id,
                  route.request,
                  route.source,
                  route.isPinned,
                  route.way,
                  route.stops);
    }
    return route;
}

/// \return the node's index among the stops, or their number if it is none of them
inline size_t
FindStop(const RequestRoute& route, NodeId node)
{
    return std::find(route.stops.begin(), route.stops.end(), node) - route.stops.begin();
}

} // namespace ns3::coopcache

#endif // COOP_ROUTE_ENCODING_H
