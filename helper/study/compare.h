// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_COMPARE_H
#define COOP_COMPARE_H

#include "helper/description/options.h"

namespace ns3::coopcache
{

/// Runs several algorithms and strategies, over lists of values and replications.
/// \throws Error on bad input
RunResult Compare(Options& options);

} // namespace ns3::coopcache

#endif // COOP_COMPARE_H
