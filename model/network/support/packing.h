// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PACKING_H
#define COOP_PACKING_H

#include "ns3/abort.h"

#include <cstring>
#include <string>
#include <vector>

// Values as bytes, for queries and for other ranks. They keep the machine's byte order, which all
// of a simulation shares.

namespace ns3::coopcache
{

/// Appends plain values, and vectors of them.
template <typename Value>
void
Pack(std::string& data, const Value& value)
{
    static_assert(std::is_trivially_copyable_v<Value>);
    data.append(reinterpret_cast<const char*>(&value), sizeof(Value));
}

/// \copydoc Pack
template <typename Value>
void
Pack(std::string& data, const std::vector<Value>& values)
{
    Pack(data, static_cast<uint32_t>(values.size()));
    for (const Value& value : values)
    {
        Pack(data, value);
    }
}

/// \return the values one after the other
template <typename... Values>
std::string
PackAll(const Values&... values)
{
    std::string data;
    (Pack(data, values), ...);
    return data;
}

/// Takes what Pack() has appended off the front.
template <typename Value>
void
Unpack(std::string_view& data, Value& value)
{
    NS_ABORT_MSG_IF(data.size() < sizeof(Value),
                    "coop-cache: an internal message is shorter than its contents need; this is a "
                    "bug in coop-cache, so please report it");
    std::memcpy(&value, data.data(), sizeof(Value));
    data.remove_prefix(sizeof(Value));
}

/// \copydoc Unpack
template <typename Value>
void
Unpack(std::string_view& data, std::vector<Value>& values)
{
    uint32_t count = 0;
    Unpack(data, count);
    for (values.clear(); values.size() < count;)
    {
        Unpack(data, values.emplace_back());
    }
}

/// Sets the values from what PackAll() has made.
template <typename... Values>
void
UnpackAll(std::string_view data, Values&... values)
{
    (Unpack(data, values), ...);
}

} // namespace ns3::coopcache

#endif // COOP_PACKING_H
