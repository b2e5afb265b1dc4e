// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_METRICS_H
#define COOP_METRICS_H

#include "ns3/coop-catalog.h"

#include <cstdint>
#include <cstring>
#include <map>
#include <optional>
#include <string>
#include <vector>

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
    TIMEOUT,         //!< The server fell silent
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
    uint64_t id = 0;                      //!< Counts requests in the order that they were made
    double time = 0;                      //!< When it was made, in seconds
    NodeId node = NO_NODE;                //!< Of the client
    ObjectId object = 0;                  //!< What it asked for
    Outcome outcome = Outcome::COMPLETED; //!< How it ended
    NodeId servedBy = NO_NODE;            //!< Whose copy it got
    bool fromCache = false;               //!< Whether that is a cache, and not the origin
    double latencyMs = 0;                 //!< From the request to the last byte
    double roundTripMs = 0;               //!< Propagation alone, to that copy and back
    bool isStale = false; //!< Whether the object had a newer version when the request was made
    uint64_t bytes = 0;   //!< The size of the object, or of the range that it asked for
    double directRoundTripMs = 0; //!< To its origin by the route there; 0 without one
    uint64_t cachedBytes = 0; //!< The bytes that came from caches, if the rest came from the origin
    uint32_t hops = 0; //!< The links that it crossed on its way from the client's node to the copy
};

/**
 * \ingroup coop-cache
 * A copy that has arrived at a cache.
 */
struct PushRecord
{
    double start = 0;        //!< When the cache asked for it, in seconds
    double end = 0;          //!< When the last byte arrived
    NodeId node = NO_NODE;   //!< Of the cache
    ObjectId object = 0;     //!< What it got
    NodeId source = NO_NODE; //!< Whose copy that was
    uint64_t bytes = 0;      //!< The object's size
};

/**
 * \ingroup coop-cache
 * The mean of values.
 */
class Mean
{
  public:
    /// Adds a value.
    void Add(double value)
    {
        m_sum += value;
        ++m_count;
    }

    /// \return the mean, if there are values
    std::optional<double> GetMean() const;

  protected:
    uint64_t m_count = 0; //!< Of all values
    double m_sum = 0;     //!< Of all values
};

/**
 * \ingroup coop-cache
 * Values that are not negative, in bounded memory. Percentiles are exact for up to 2^18 values, and
 * within 0.05% beyond.
 */
class Distribution : private Mean
{
  public:
    /// Adds a value.
    void Add(double value)
    {
        Mean::Add(value);
        const uint64_t bin = (uint64_t{GetBin(value) - m_firstBin} + 1) * (value > 0 ? 1 : 0);
        if (bin < m_bins.size())
        {
            ++m_bins[bin];
        }
        else
        {
            AddOutsideBins(value);
        }
    }

    using Mean::GetMean;

    /// \return the least value that at least that percentage of the values do not exceed, if any
    std::optional<double> GetPercentile(double percent) const;

  private:
    /// Of a double's bits, this many are rounded away, which leaves 10 of the mantissa.
    static constexpr int SHIFT = 42;

    /// \return the value's bin
    static uint32_t GetBin(double value)
    {
        uint64_t bits = 0;
        std::memcpy(&bits, &value, sizeof(bits));
        return (bits + (uint64_t{1} << (SHIFT - 1))) >> SHIFT;
    }

    /// Keeps a value while they are few, and else widens the bins for it.
    void AddOutsideBins(double value);

    std::vector<double> m_values; //!< While they are few
    std::vector<uint64_t> m_bins; //!< Afterwards, the count of zeros, and then one for each bin
    uint32_t m_firstBin = 0;      //!< That of the second count
};

/**
 * \ingroup coop-cache
 * The requests that have reached one cache or origin.
 */
struct Load
{
    uint64_t requests = 0;   //!< All of them
    uint64_t hits = 0;       //!< Those that it had the object for
    uint64_t bytes = 0;      //!< That they asked for
    uint64_t hitBytes = 0;   //!< That it served from its own copies
    uint64_t insertions = 0; //!< The copies that a cache has kept under a strategy
    uint64_t evictions = 0;  //!< The copies that its policy has removed to make room for others

    /// Counts a request for that many bytes.
    void Add(uint64_t size, bool isHit)
    {
        ++requests;
        bytes += size;
        hits += isHit ? 1 : 0;
        hitBytes += isHit ? size : 0;
    }
};

/**
 * \ingroup coop-cache
 * What was measured of the clients' requests. The warm-up is left out.
 */
struct RequestMetrics
{
    uint64_t requests = 0;                //!< Made by clients
    uint64_t completed = 0;               //!< Whose last byte arrived
    uint64_t failed = 0;                  //!< The others
    std::map<Outcome, uint64_t> failures; //!< The failed ones, by reason
    uint64_t cacheHits = 0;               //!< Completed from a copy in any cache
    uint64_t staleReads = 0;              //!< Completed with an outdated version
    uint64_t falseHits = 0;        //!< Times that a cache was asked for a copy that it did not have
    uint64_t timeouts = 0;         //!< Times that a server fell silent, or its connection was lost
    Distribution latencyMs;        //!< Of completed requests
    Mean roundTripMs;              //!< Of completed requests
    Mean stretch;                  //!< Their round trips / the direct ones to their origins
    uint64_t bytes = 0;            //!< Of completed requests
    uint64_t hitBytes = 0;         //!< Those of them that came from caches
    uint64_t sharedFetches = 0;    //!< Misses that joined another's fetch
    uint64_t passedBytes = 0;      //!< Of copies that went to a cache off their request's way
    std::map<NodeId, Load> caches; //!< Of those that were asked; not in a Sample
    std::map<NodeId, Load> origins;  //!< Likewise
    std::vector<uint64_t> hopCounts; //!< At index k, the completed requests that crossed k links

    /// Counts the end of a request, which `requests` has counted already.
    void Add(const RequestRecord& record);
};

/**
 * \ingroup coop-cache
 * What a run measured.
 */
struct Metrics : RequestMetrics
{
    uint64_t pushes = 0;          //!< Copies that arrived by push
    uint64_t pushedBytes = 0;     //!< Their size
    uint64_t brokenPushes = 0;    //!< Attempts that failed, and were made again
    uint64_t failedPushes = 0;    //!< Copies that were given up
    uint64_t plans = 0;           //!< That were put in force
    uint64_t failedPlans = 0;     //!< Times that the old one had to stay
    uint64_t updates = 0;         //!< Of objects
    uint64_t refreshedBytes = 0;  //!< Of new versions that were sent to caches
    uint64_t controlMessages = 0; //!< Reports, orders, summaries and notices of updates
    uint64_t controlBytes = 0;    //!< Their size, without the headers of TCP and below
    uint64_t packetHops = 0;      //!< Transmissions by devices; only an Experiment counts them
    /// On the topology's link k: at 2k from its end a, and at 2k + 1 from b. An Experiment counts
    /// all bytes on the wire, and the request engine those of objects.
    std::vector<uint64_t> linkBytes;
    double linkSeconds = 0; //!< The simulated time over which `linkBytes` were counted
};

/**
 * \ingroup coop-cache
 * What was measured in one interval. Requests count when they end, and pushed bytes as they arrive.
 */
struct Sample
{
    double time = 0;    //!< Its start, in seconds
    double seconds = 0; //!< Its length
    Metrics metrics;    //!< What happened
};

} // namespace ns3::coopcache

#endif // COOP_METRICS_H
