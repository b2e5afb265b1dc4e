// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_REACHABILITY_H
#define COOP_REACHABILITY_H

#include "controller-state.h"

namespace ns3::coopcache
{

/// \return by node, a warning for each cache that no client can reach at present, and for each
/// client that can reach no origin. It gives the reason, as far as that can be told.
std::map<NodeId, std::string> ListUnreachable(const ControllerState& state);

} // namespace ns3::coopcache

#endif // COOP_REACHABILITY_H
