// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CLIENT_MAP_H
#define COOP_CLIENT_MAP_H

#include "ns3/coop-scenario.h"

#include <boost/container_hash/hash.hpp>
#include <unordered_map>

namespace ns3::coopcache
{

/// An IPv6 address as two halves. An IPv4 address has the form ::ffff:a.b.c.d.
using IpAddress = std::pair<uint64_t, uint64_t>;

/// \return the IPv4 or IPv6 address that the text is, with or without a port
std::optional<IpAddress> ParseAddress(std::string_view text);

/// \return a client without its port, and without the proxies that may follow it in a list
std::string_view StripPort(std::string_view client);

/// A range of addresses such as 10.1.0.0/16.
struct AddressPrefix
{
    IpAddress address; //!< The first address of the range
    int length;        //!< How many of the 128 bits all its addresses have in common
};

/// \return the prefix, or nothing if the text is not an address with a slash after it
/// \throws Error if the length after the slash is bad
std::optional<AddressPrefix> ParsePrefix(std::string_view text);

/// Finds a client's node in a table of names, addresses and prefixes.
class ClientMap
{
  public:
    /// The type of Scenario::clientNodes.
    using Table = decltype(Scenario::clientNodes);

    /// The table must outlive this. \throws Error for a bad prefix
    explicit ClientMap(const Table& table);

    /// \return the node of the client itself, or else of its longest prefix; NO_NODE without one
    NodeId Find(std::string_view client) const;

  private:
    /// The nodes of the prefixes that have one length, by their first addresses.
    using Prefixes = std::unordered_map<IpAddress, NodeId, boost::hash<IpAddress>>;

    const Table& m_table;                               //!< The nodes by the text of the clients
    std::map<int, Prefixes, std::greater<>> m_prefixes; //!< The prefixes, from the longest on
};

} // namespace ns3::coopcache

#endif // COOP_CLIENT_MAP_H
