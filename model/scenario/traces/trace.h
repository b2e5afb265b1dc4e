// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TRACE_H
#define COOP_TRACE_H

// A trace is read in one pass. A TraceReader for the file's format gives records, and TraceParser
// turns them into batches with simulated times and nodes. ReadAhead runs those two on a second
// thread. TraceSurvey looks the names up in a NameIndex, and writes a Recording, from which every
// engine then takes its requests. The pass begins again only if the lines turn out to be out of
// order, to be for several sites, or to have both paths and URLs.
//
// The replay starts only when the survey has ended, because an object has the largest size that any
// line gives it. Under a strategy whose routes never change, FixedRoutes then lets the main thread
// do only the caches' work, and has the metrics added up on a second thread. A run with callbacks
// stays on one thread, so that they hear of each request before the next is served.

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
