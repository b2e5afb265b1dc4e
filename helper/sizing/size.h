// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SIZE_H
#define COOP_SIZE_H

#include "helper/description/options.h"

namespace ns3::coopcache
{

/// Finds the least storage or money that meets targets.
/// \throws Error on bad input, and if none does
RunResult SizeStorage(Options& options);

} // namespace ns3::coopcache

#endif // COOP_SIZE_H
