// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SCHEDULE_H
#define COOP_SCHEDULE_H

#include "ns3/coop-problem.h"

#include <ostream>
#include <string>
#include <vector>

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * The transfer of an object, or of a part of it, to a cache at a constant rate. A copy whose rate
 * changes during its transfer is described by several pushes.
 */
struct ScheduledPush
{
    double start = 0;      //!< When the push begins, in seconds from the start of the schedule
    double end = 0;        //!< When the last byte leaves the source, on the same clock as `start`
    NodeId node = NO_NODE; //!< The node of the cache that receives the bytes
    ObjectId object = 0;   //!< The object that is sent
    /// The node that sends the bytes: the object's origin, or a cache that holds a copy. It equals
    /// `node` if the copy does not cross the network.
    NodeId source = NO_NODE;
    uint64_t bytes = 0; //!< How many of the object's bytes this push carries
};

/// The pushes that fill the caches, in the order of their start times.
using Schedule = std::vector<ScheduledPush>;

/**
 * \ingroup coop-cache
 * Writes a schedule as a table with the columns start, end, node, object, source and bytes.
 *
 * \param out the stream to write to
 * \param problem gives the names of the nodes and objects
 * \param schedule the pushes to write
 */
void WriteSchedule(std::ostream& out, const Problem& problem, const Schedule& schedule);

/**
 * \ingroup coop-cache
 * Reads a schedule from a table with the columns start, end, node, object, source and bytes, as
 * WriteSchedule() writes it. If the column bytes is absent, each push carries a whole object.
 *
 * \param path the file to read
 * \param problem gives the names of the nodes and objects, and the objects' sizes
 * \return the pushes, in the order of their start times
 * \throws Error if the file cannot be read, or a row is not valid
 */
Schedule ReadSchedule(const std::string& path, const Problem& problem);

} // namespace ns3::coopcache

#endif // COOP_SCHEDULE_H
