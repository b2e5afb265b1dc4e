// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TRACE_H
#define COOP_TRACE_H

#include "recording.h"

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

/// Replaces its argument by the next entries of a trace, of which there may be none. It returns
/// false at the end.
using EntryReader = std::function<bool(std::vector<TraceEntry>&)>;

/// \return the entries of a trace that was surveyed. The scenario must outlive the reader.
EntryReader OpenEntries(const Scenario& scenario);

/// Is told of a write or a delete in a trace, before the request that follows it is given.
using WriteHandler = std::function<void(const TraceEntry&)>;

/// \return the requests of a trace that was surveyed. The scenario must outlive the source.
std::unique_ptr<RequestSource> OpenTrace(const Scenario& scenario, WriteHandler onWrite = {});

/// \return the requests of a run, as the public OpenRequests() does. The handler is told of the
/// trace's writes and deletes within the limits.
std::unique_ptr<RequestSource> OpenRequests(const Scenario& scenario,
                                            uint64_t seed,
                                            const RunLimits& limits,
                                            const WriteHandler& onWrite);

} // namespace ns3::coopcache

#endif // COOP_TRACE_H
