// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FAILURES_H
#define COOP_FAILURES_H

#include "helper/description/options.h"

namespace ns3::coopcache
{

/// Tries the failure of each cache, link and node, and ranks them. \throws Error on bad input
RunResult TryFailures(Options& options);

} // namespace ns3::coopcache

#endif // COOP_FAILURES_H
