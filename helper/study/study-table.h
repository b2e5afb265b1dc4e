// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_STUDY_TABLE_H
#define COOP_STUDY_TABLE_H

#include "results.h"

namespace ns3::coopcache
{

/// \return the main results, with a header and a row for each point
Rows TabulateStudy(const Study& study, const Results& results);

/// \return sentences that say what the columns of TabulateStudy() mean
std::string ExplainTable(const Results& results);

} // namespace ns3::coopcache

#endif // COOP_STUDY_TABLE_H
