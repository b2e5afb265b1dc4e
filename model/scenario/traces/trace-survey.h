// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TRACE_SURVEY_H
#define COOP_TRACE_SURVEY_H

#include "recording.h"
#include "trace-parser.h"

namespace ns3::coopcache
{

/// What one pass over a trace has found: its objects, and a recording from which it is replayed.
struct TraceSurvey
{
    /// Reads the scenario's trace through. \throws Error on bad input
    explicit TraceSurvey(const Scenario& scenario);

    /// \return whether a survey of a scenario that is being loaded would find the same as this one
    bool Fits(const Scenario& scenario) const;

    /// Adds the objects, the counts and the notices to a scenario that this fits. An object that
    /// has no size or no time to live yet takes the largest that the trace gives.
    void Apply(Scenario& scenario) const;

    /// \return whether the scenario still has what the recording depends on; a script may change
    /// that
    bool CanReplay(const Scenario& scenario) const;

    uint64_t sourceHash;  //!< A hash of the names of the files, their options and the clients
    uint64_t contextHash; //!< A hash of the nodes, and of the objects listed before
    TraceLayout layout;   //!< How the files are read, with the notices about them
    std::shared_ptr<NameIndex> names; //!< The listed objects, and after them those of the trace
    LargeVector<uint64_t> sizes;      //!< The size of each object; 0 if it is unknown
    std::vector<double> ttls; //!< The largest time to live of each object, as far as any has
    /// The entries for replaying; not set if the disk had no space for them.
    std::optional<Recording> recording;
    uint64_t reads = 0;    //!< The number of requests that are replayed
    uint64_t allReads = 0; //!< The number of requests, including those that a sample leaves out.
    uint64_t writes = 0;   //!< The number of writes and deletes that are replayed
    uint64_t ranges = 0;   //!< The number of requests that name a range of bytes
    bool hasTimes = true;  //!< Whether the files have times
    double shift = 0;      //!< The seconds that are taken off each time in the files
};

} // namespace ns3::coopcache

#endif // COOP_TRACE_SURVEY_H
