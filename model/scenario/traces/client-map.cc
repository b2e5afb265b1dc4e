// SPDX-License-Identifier: GPL-2.0-only

#include "client-map.h"

#include "model/base/text.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <arpa/inet.h>
#include <boost/endian/conversion.hpp>

namespace ns3::coopcache
{

namespace
{

/// \return the address with all but its first bits cleared
IpAddress
KeepFirstBits(IpAddress address, int length)
{
    const auto mask = [](int bits) { return bits >= 64 ? UINT64_MAX : ~(UINT64_MAX >> bits); };
    return {address.first & mask(length), address.second & mask(std::max(length - 64, 0))};
}

} // namespace

std::optional<IpAddress>
ParseAddress(std::string_view text)
{
    const std::string whole(StartsWith(text, "[") ? text.substr(1, text.find(']') - 1) : text);
    if (in_addr four{}; inet_pton(AF_INET, whole.substr(0, whole.find(':')).c_str(), &four) == 1)
    {
        return IpAddress{0, uint64_t{0xffff} << 32 | ntohl(four.s_addr)};
    }
    if (in6_addr six{}; inet_pton(AF_INET6, whole.c_str(), &six) == 1)
    {
        return IpAddress{boost::endian::load_big_u64(six.s6_addr),
                         boost::endian::load_big_u64(six.s6_addr + 8)};
    }
    return std::nullopt;
}

std::string_view
StripPort(std::string_view client)
{
    if (std::none_of(client.begin(), client.end(), [](char c) { return c == ':' || c == ','; }))
    {
        return client;
    }
    if (client.find('.') == std::string_view::npos && client.find("::") == std::string_view::npos &&
        std::count(client.begin(), client.end(), ':') < 7)
    {
        return client; // a name such as user:17 is no address
    }
    if (const size_t comma = client.find(',');
        comma != std::string_view::npos && ParseAddress(client.substr(0, comma)))
    {
        client = client.substr(0, comma);
    }
    if (StartsWith(client, "["))
    {
        return client.substr(1, client.find(']') - 1);
    }
    // Without brackets, only its five digits tell a port from the last group of an IPv6 address.
    const size_t colon = client.rfind(':');
    const bool hasPort = colon != std::string_view::npos && IsDigits(client.substr(colon + 1)) &&
                         (client.find(':') == colon || client.size() - colon > 5);
    return hasPort ? client.substr(0, colon) : client;
}

std::optional<AddressPrefix>
ParsePrefix(std::string_view text)
{
    const size_t slash = text.find('/');
    if (slash == std::string_view::npos)
    {
        return std::nullopt;
    }
    const std::optional<IpAddress> address = ParseAddress(text.substr(0, slash));
    if (!address && text.find_first_not_of("0123456789.:/") != std::string_view::npos)
    {
        return std::nullopt; // a name that has a slash in it
    }
    const uint64_t bits = text.find(':') < slash ? 128 : 32;
    const uint64_t length = TryDigits(text.substr(slash + 1)).value_or(UINT64_MAX);
    if (!address || length > bits)
    {
        throw Error(Concat(Quote(text),
                           " is no prefix such as 10.1.0.0/16 or 2001:db8::/32; write the whole "
                           "address, and a length from 0 to ",
                           bits));
    }
    const int common = 128 - bits + length;
    return AddressPrefix{KeepFirstBits(*address, common), common};
}

ClientMap::ClientMap(const Table& table)
    : m_table(table)
{
    for (const auto& [client, node] : table)
    {
        if (const std::optional<AddressPrefix> prefix = ParsePrefix(client))
        {
            m_prefixes[prefix->length].emplace(prefix->address, node);
        }
        else if (const std::optional<IpAddress> address = ParseAddress(client))
        {
            m_prefixes[128].emplace(*address, node); // a log may add a port, or spell it otherwise
        }
    }
}

NodeId
ClientMap::Find(std::string_view client) const
{
    for (const std::string_view name : {client, StripPort(client)})
    {
        if (const auto listed = m_table.find(name); listed != m_table.end())
        {
            return listed->second;
        }
    }
    if (const auto address = m_prefixes.empty() ? std::nullopt : ParseAddress(StripPort(client)))
    {
        for (const auto& [length, nodes] : m_prefixes)
        {
            if (const auto found = nodes.find(KeepFirstBits(*address, length));
                found != nodes.end())
            {
                return found->second;
            }
        }
    }
    return NO_NODE;
}

} // namespace ns3::coopcache
