// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TCP_VARIANTS_H
#define COOP_TCP_VARIANTS_H

#include "ns3/node.h"

#include <string>
#include <vector>

namespace ns3::coopcache
{

// What the module knows of the congestion controls that ns-3's attribute SocketType can choose.

/// \return whether any of the nodes has a variant that measures one-way delays. Both ends of a
/// connection must then send timestamps.
bool NeedsTimestamps(const std::vector<Ptr<Node>>& nodes);

/// \return a warning for each variant on these nodes that may not behave as a user expects
std::vector<std::string> ListVariantCaveats(const std::vector<Ptr<Node>>& nodes);

} // namespace ns3::coopcache

#endif // COOP_TCP_VARIANTS_H
