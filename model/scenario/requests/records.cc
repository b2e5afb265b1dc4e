// SPDX-License-Identifier: GPL-2.0-only

#include "coop-records.h"

#include <array>

namespace ns3::coopcache
{

std::string
ToString(Outcome outcome)
{
    constexpr std::array names{"completed",
                               "no-copy",
                               "no-route",
                               "connection-lost",
                               "timeout",
                               "stopped"};
    return names.at(static_cast<size_t>(outcome));
}

} // namespace ns3::coopcache
