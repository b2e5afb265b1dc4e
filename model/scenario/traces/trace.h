// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TRACE_H
#define COOP_TRACE_H

#include "ns3/coop-requests.h"

namespace ns3::coopcache
{

/**
 * Reads the scenario's trace through, and counts its requests. Its objects join the catalogue, and
 * one that has no size yet takes the largest that the trace gives.
 *
 * \param training the share of the requests, from the first on, that the demand is taken from
 * \param scenario has the trace
 * \return the mean rates between the first of those requests and the last
 * \throws Error on bad input
 */
Demand SurveyTrace(std::optional<double> training, Scenario& scenario);

/// \return the mean rates of the first requests of a trace that was surveyed, chunk by chunk
Demand MeasureDemand(uint64_t requests, const Scenario& scenario);

/// Moves the events as the trace was moved, if their times are near enough to be on its clock.
void AlignEvents(Scenario& scenario);

/// \return the requests of a trace that was surveyed. The scenario must outlive the source.
std::unique_ptr<RequestSource> OpenTrace(const Scenario& scenario);

} // namespace ns3::coopcache

#endif // COOP_TRACE_H
