// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_IDLE_LATENCY_H
#define COOP_IDLE_LATENCY_H

#include "ns3/coop-planner.h"

namespace ns3::coopcache
{

/**
 * Lets an algorithm that knows only delays plan for latency. The algorithm receives the transfer
 * times of an idle network in place of the delays, and each client is assigned to the copy with the
 * shortest such time.
 *
 * \return a plan of TimeMeasure::IDLE_LATENCY
 * \throws Error as Solve() does
 */
Plan PlanForIdleLatency(const Problem& problem, PlanOptions options);

} // namespace ns3::coopcache

#endif // COOP_IDLE_LATENCY_H
