// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SCHEDULE_FILE_H
#define COOP_SCHEDULE_FILE_H

#include "ns3/coop-schedule.h"

namespace ns3::coopcache
{

/// The pushes of one of a run's plans.
struct TimedSchedule
{
    double start;    //!< The simulated time in seconds from which the pushes' times count
    Schedule pushes; //!< The pushes
};

/// Writes the schedules of several plans as one table, in simulated time. Its last column, plan,
/// numbers them from 1.
void WriteSchedules(std::ostream& out,
                    const Problem& problem,
                    const std::vector<TimedSchedule>& schedules);

/// Reads a schedule as ReadSchedule() does, and adds remarks on how the table was read to the
/// notices. Of a table with several plans, it reads the first.
Schedule ReadPushes(const std::string& path,
                    const Problem& problem,
                    std::vector<std::string>& notices);

} // namespace ns3::coopcache

#endif // COOP_SCHEDULE_FILE_H
