// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SCHEDULE_FILE_H
#define COOP_SCHEDULE_FILE_H

#include "ns3/coop-schedule.h"

namespace ns3::coopcache
{

/// Reads a schedule as ReadSchedule() does, and adds remarks on how the table was read to the
/// notices.
Schedule ReadPushes(const std::string& path,
                    const Problem& problem,
                    std::vector<std::string>& notices);

} // namespace ns3::coopcache

#endif // COOP_SCHEDULE_FILE_H
