// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RECORDS_H
#define COOP_RECORDS_H

#include "ns3/coop-catalog.h"

#include <cstdint>
#include <string>

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * How a transfer ended.
 */
enum class Outcome : uint8_t
{
    COMPLETED,       //!< The last byte arrived
    NO_COPY,         //!< No running server had the object
    NO_ROUTE,        //!< The server could not be reached
    CONNECTION_LOST, //!< The connection was refused, reset or closed
    TIMEOUT,         //!< The server sent nothing for longer than the timeout
    STOPPED,         //!< An application or the simulation stopped first
};

/// \return the outcome's name in results, such as "no-copy"
std::string ToString(Outcome outcome);

/**
 * \ingroup coop-cache
 * A request that has ended. The members after the outcome mean something only if it completed.
 */
struct RequestRecord
{
    uint64_t id = 0;                      //!< Numbers the requests in the order that they were made
    double time = 0;                      //!< When it was made, in seconds
    NodeId node = NO_NODE;                //!< The node of the client that made it
    ObjectId object = 0;                  //!< The object that it asked for
    Outcome outcome = Outcome::COMPLETED; //!< How it ended
    NodeId servedBy = NO_NODE;            //!< The node whose copy answered it
    bool fromCache = false;               //!< Whether a cache answered it, and not the origin
    double latencyMs = 0;                 //!< The time from the request to the last byte
    double roundTripMs = 0;               //!< The propagation delay to the copy and back
    bool isStale = false; //!< Whether the object had a newer version when the request was made
    uint64_t bytes = 0;   //!< The size of the object, or of the range that it asked for
    double directRoundTripMs = 0; //!< The round trip to the origin; 0 if there is no origin
    uint64_t cachedBytes = 0;     //!< The bytes from caches, if the origin sent the other chunks
    uint32_t hops = 0;            //!< The links that it crossed from the client's node to the copy
};

/**
 * \ingroup coop-cache
 * A copy that has arrived at a cache.
 */
struct PushRecord
{
    double start = 0;        //!< When the cache asked for it, in seconds
    double end = 0;          //!< When the last byte arrived
    NodeId node = NO_NODE;   //!< The node of the cache
    ObjectId object = 0;     //!< The object that the cache received
    NodeId source = NO_NODE; //!< The node that sent the copy
    uint64_t bytes = 0;      //!< The object's size
};

/**
 * \ingroup coop-cache
 * The requests that have reached one cache or origin.
 */
struct Load
{
    uint64_t requests = 0;   //!< The requests that reached the server
    uint64_t hits = 0;       //!< The requests for which it held the object
    uint64_t bytes = 0;      //!< The bytes that all its requests asked for
    uint64_t hitBytes = 0;   //!< The bytes that it served from its own copies
    uint64_t insertions = 0; //!< The copies that a cache has kept under a strategy
    uint64_t evictions = 0;  //!< The copies that its eviction policy has removed
    /// The bytes that it sent although no request asked for them: a plan's copies, and new versions
    uint64_t pushBytes = 0;
    uint64_t revalidations = 0;    //!< The conditional requests that it answered without a body
    uint64_t memoryHits = 0;       //!< The copies that a cache with disks has sent from memory
    uint64_t diskHits = 0;         //!< The copies that it has read from disk
    uint64_t diskWrittenBytes = 0; //!< The bytes that it has written to disk
    uint64_t spills = 0;           //!< The hits that a busy server of the cache has left to another
    uint64_t busiestServerHits = 0; //!< The most hits that one of several servers has sent

    /// Counts a request for that many bytes, or several that ask for so many together.
    void Add(uint64_t size, bool isHit, uint64_t count = 1)
    {
        requests += count;
        bytes += size;
        hits += isHit ? count : 0;
        hitBytes += isHit ? size : 0;
    }
};

} // namespace ns3::coopcache

#endif // COOP_RECORDS_H
