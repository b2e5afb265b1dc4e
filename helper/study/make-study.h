// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_MAKE_STUDY_H
#define COOP_MAKE_STUDY_H

#include "shared-trace.h"

namespace ns3::coopcache
{

/// \return the study that the options describe, with its runs in that folder. The choice of
/// baselines may have to read the trace.
/// \throws Error on bad input
Study MakeStudy(Options& options, const std::filesystem::path& folder, SharedTrace& trace);

} // namespace ns3::coopcache

#endif // COOP_MAKE_STUDY_H
