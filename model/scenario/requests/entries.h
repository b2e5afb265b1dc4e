// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ENTRIES_H
#define COOP_ENTRIES_H

// The requests of a run in batches, together with the writes and deletes of its trace.

#include "ns3/coop-requests.h"
#include "ns3/coop-trace-format.h"

namespace ns3::coopcache
{

/// A read, a write or a delete of an object in the catalogue.
struct TraceEntry
{
    Request request;                                      //!< A write or a delete has no node
    TraceRecord::Operation operation = TraceRecord::READ; //!< What is done with the object
    ByteRange range{};                                    //!< The bytes that a read asks for
};

/// Replaces its argument by the next entries, of which there may be none. It returns false at the
/// end.
using EntryReader = std::function<bool(std::vector<TraceEntry>&)>;

/// \return the entries of a run, whose reads are the requests of OpenRequests(). The scenario must
/// outlive the reader. \throws Error if there is neither a limit nor a trace
EntryReader OpenEntries(const Scenario& scenario, uint64_t seed, const RunLimits& limits);

/// Is told of a write or a delete, before the request that follows it is given.
using WriteHandler = std::function<void(const TraceEntry&)>;

/// \return the reads among the entries, one at a time. The others go to the handler, if there is
/// one.
std::unique_ptr<RequestSource> ToRequests(EntryReader read, WriteHandler onWrite = {});

} // namespace ns3::coopcache

#endif // COOP_ENTRIES_H
