// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_STUDY_REPORT_H
#define COOP_STUDY_REPORT_H

#include "results.h"

namespace ns3::coopcache
{

/// Adds a chart of each of these summary keys over each swept option, and the figures of the runs.
/// Of the baselines, they show only the fastest in each setting.
void AddStudyFigures(Study study,
                     Results results,
                     const std::vector<std::string>& keys,
                     Page& page);

} // namespace ns3::coopcache

#endif // COOP_STUDY_REPORT_H
