// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_STUDY_VERDICT_H
#define COOP_STUDY_VERDICT_H

#include "model/results/report/ranking.h"
#include "results.h"

namespace ns3::coopcache
{

/// \return the study's points, grouped by their settings
std::vector<Contest> ListContests(const Study& study, const Results& results);

/// \return paragraphs that say which method of a study was fastest, and what limits that result
std::vector<std::string> StateStudy(const Study& study, const Results& results);

} // namespace ns3::coopcache

#endif // COOP_STUDY_VERDICT_H
