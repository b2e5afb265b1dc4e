// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SCHEDULER_H
#define COOP_SCHEDULER_H

#include "push-limits.h"

#include "ns3/coop-schedule.h"

namespace ns3::coopcache
{

/**
 * Whenever bandwidth is free, it goes to the most valuable copy that can use it. A copy comes from
 * the holder that can send fastest, and of those from the nearest.
 *
 * \param problem has the delays and the origins
 * \param sources the copies that are there, and stay
 * \param copies what to deliver, most valuable first. One that no source can reach is left out.
 * \param limits what to keep to
 */
Schedule MakeSchedule(const Problem& problem,
                      const Placement& sources,
                      const std::vector<Copy>& copies,
                      PushLimits& limits);

/**
 * Orders the missing copies of a goal, and schedules them.
 *
 * \param problem what was planned
 * \param present the copies that are there
 * \param goal those that are to be
 * \param order in which to push the copies. Those that it lacks follow, in the order of
 * OrderByValue(). \param isWanted says whether a missing copy is to be pushed \param seeds whether
 * an object without an origin or a copy gets one from nowhere \param limits what to keep to \return
 * a schedule that has been validated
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
