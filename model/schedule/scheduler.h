// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SCHEDULER_H
#define COOP_SCHEDULER_H

#include "push-limits.h"

#include "ns3/coop-schedule.h"

namespace ns3::coopcache
{

/**
 * Schedules the pushes of a list of copies. Whenever bandwidth is free, it goes to the most
 * valuable copy that can use it. A copy comes from the holder that can send fastest, and among
 * equally fast holders from the nearest.
 *
 * \param problem has the delays and the origins
 * \param sources the copies that exist and will stay, from which others can be pushed
 * \param copies the copies to deliver, most valuable first. One that no source can reach is left
 * out.
 * \param limits the rates that the pushes must keep to
 * \return the pushes, in the order of their start times
 */
Schedule MakeSchedule(const Problem& problem,
                      const Placement& sources,
                      const std::vector<Copy>& copies,
                      PushLimits& limits);

/**
 * Finds the copies that a placement still lacks, puts them in order, and schedules their pushes.
 *
 * \param problem what was planned
 * \param present the copies that exist
 * \param goal the copies that the caches should hold in the end
 * \param order the order in which to push the copies. Copies that it does not list follow, in the
 * order of OrderByValue().
 * \param isWanted says whether a missing copy is to be pushed
 * \param seeds whether an object that has neither an origin nor a copy gets its first copy without
 * a transfer
 * \param limits the rates that the pushes must keep to
 * \return a schedule that has been validated
 */
Schedule ScheduleGoal(const Problem& problem,
                      const Placement& present,
                      const Placement& goal,
                      const std::vector<Copy>& order,
                      const std::function<bool(const Copy&)>& isWanted,
                      bool seeds,
                      PushLimits& limits);

} // namespace ns3::coopcache

#endif // COOP_SCHEDULER_H
