// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TRACE_H
#define COOP_TRACE_H

#include "model/scenario/requests/entries.h"

namespace ns3::coopcache
{

/**
 * Reads the scenario's trace through, unless the scenario has a survey that fits it. The trace's
 * objects join the catalogue, and the scenario gets its counts and notices.
 *
 * \param scenario names the trace
 * \throws Error on bad input
 */
void SurveyTrace(Scenario& scenario);

/// \return the mean rates of the first requests of a trace that was surveyed, chunk by chunk
Demand MeasureDemand(uint64_t requests, const Scenario& scenario);

/// Moves the events as the trace was moved, if their times are near enough to be on its clock.
void AlignEvents(Scenario& scenario);

/// \return all entries of a trace that was surveyed. The scenario must outlive the reader.
EntryReader OpenTrace(const Scenario& scenario);

/// Does for the spans of the scenario's reach what AlignEvents() does for its events.
void AlignReach(Scenario& scenario);

} // namespace ns3::coopcache

#endif // COOP_TRACE_H
