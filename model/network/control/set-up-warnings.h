// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SET_UP_WARNINGS_H
#define COOP_SET_UP_WARNINGS_H

#include "controller-state.h"
#include "network-watcher.h"

namespace ns3::coopcache
{

/// Tells the user what is wrong with the network or the demand when the controller starts.
void WarnOfSetUp(ControllerState& state, NetworkWatcher& watcher);

} // namespace ns3::coopcache

#endif // COOP_SET_UP_WARNINGS_H
