// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SERVER_ID_H
#define COOP_SERVER_ID_H

#include "ns3/coop-topology.h"

#include <ostream>
#include <utility>

namespace ns3::coopcache
{

/// Something that answers queries. A node can have one server of each role.
struct ServerId
{
    /// The kinds of server.
    enum Role
    {
        CACHE,
        ORIGIN,
        AGENT, //!< Receives the control messages for its node
    };

    NodeId node = NO_NODE; //!< Where the server runs
    Role role = CACHE;     //!< Which of that node's servers it is

    /// \return an order for maps
    bool operator<(const ServerId& other) const
    {
        return std::pair(node, role) < std::pair(other.node, other.role);
    }
};

/// Prints a server for the log, as in "cache 3".
inline std::ostream&
operator<<(std::ostream& out, ServerId server)
{
    return out << (server.role == ServerId::CACHE    ? "cache "
                   : server.role == ServerId::ORIGIN ? "origin "
                                                     : "agent ")
               << server.node;
}

} // namespace ns3::coopcache

#endif // COOP_SERVER_ID_H
