// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_METRICS_H
#define COOP_METRICS_H

#include "ns3/coop-records.h"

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
 * A running mean, which does not keep its values.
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
    uint64_t m_count = 0; //!< How many values were added
    double m_sum = 0;     //!< The sum of the values
};

/**
 * \ingroup coop-cache
 * The mean and the percentiles of non-negative values, kept in bounded memory. Percentiles are
 * exact for up to 2^18 values, and within 0.05% beyond.
 */
class Distribution : private Mean
{
  public:
    /// \return a distribution that is exact only for up to 2^13 values, for when there are many
    static Distribution MakeSmall()
    {
        Distribution small;
        small.m_mostExact = 1 << 13;
        return small;
    }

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
    /// A value's bin is its bit pattern with this many low bits rounded away, which leaves 10 bits
    /// of the mantissa.
    static constexpr int SHIFT = 42;

    /// \return the value's bin
    static uint32_t GetBin(double value)
    {
        uint64_t bits = 0;
        std::memcpy(&bits, &value, sizeof(bits));
        return (bits + (uint64_t{1} << (SHIFT - 1))) >> SHIFT;
    }

    /// Keeps the value itself while there are few values. Otherwise extends the bins to count it.
    void AddOutsideBins(double value);

    std::vector<double> m_values;   //!< Every value, until there are too many to keep
    std::vector<uint64_t> m_bins;   //!< After that, the count of zeros, and then of each bin
    uint32_t m_mostExact = 1 << 18; //!< The most values that m_values keeps
    uint32_t m_firstBin = 0;        //!< The bin that m_bins[1] counts
};

/**
 * \ingroup coop-cache
 * What was measured of the clients' requests. The warm-up is left out.
 */
struct RequestMetrics
{
    uint64_t requests = 0;                //!< The requests that clients made
    uint64_t completed = 0;               //!< The requests whose last byte arrived
    uint64_t failed = 0;                  //!< The requests that ended without the last byte
    std::map<Outcome, uint64_t> failures; //!< The failed requests, by reason
    uint64_t cacheHits = 0;               //!< The completed requests that a cache answered
    uint64_t staleReads = 0;              //!< The requests that received an outdated version
    uint64_t falseHits = 0;               //!< How often a cache was wrongly expected to hold a copy
    uint64_t timeouts = 0;         //!< How often a server fell silent or its connection was lost
    Distribution latencyMs;        //!< The latencies of the completed requests
    Mean roundTripMs;              //!< The round trips of the completed requests
    Mean stretch;                  //!< Each request's round trip, divided by the one to its origin
    uint64_t bytes = 0;            //!< The bytes that the completed requests received
    uint64_t hitBytes = 0;         //!< The received bytes that came from caches
    uint64_t sharedFetches = 0;    //!< The misses that joined a fetch already under way
    uint64_t passedBytes = 0;      //!< The bytes of copies sent to caches off their request's route
    std::map<NodeId, Load> caches; //!< The load of each cache that was used; empty in a Sample
    std::map<NodeId, Load> origins;  //!< The load of each origin that was used; empty in a Sample
    std::vector<uint64_t> hopCounts; //!< At index k, the completed requests that crossed k links

    /// Counts the end of a request. It does not raise `requests`, which counts them when they are
    /// made.
    void Add(const RequestRecord& record);
};

/**
 * \ingroup coop-cache
 * Everything that a run measured: the requests, the pushes, and the control and link traffic.
 */
struct Metrics : RequestMetrics
{
    uint64_t pushes = 0;          //!< The copies that arrived by push
    uint64_t pushedBytes = 0;     //!< The bytes that arrived by push
    uint64_t brokenPushes = 0;    //!< The attempts to push that failed and were repeated
    uint64_t failedPushes = 0;    //!< The copies whose push was given up
    uint64_t plans = 0;           //!< The plans that were put in force
    uint64_t failedPlans = 0;     //!< How often planning failed, so that the old plan stayed
    uint64_t updates = 0;         //!< How often an object got a new version
    uint64_t refreshedBytes = 0;  //!< The bytes of new versions that were sent to caches
    uint64_t controlMessages = 0; //!< The reports, orders, summaries and notices of updates
    uint64_t controlBytes = 0;    //!< The bytes of control messages, without packet headers
    uint64_t packetHops = 0;      //!< The packets that devices sent; counted only by an Experiment
    /// The bytes that each link carried. For the topology's link k, index 2k counts the direction
    /// from its end a to its end b, and index 2k + 1 the reverse. An Experiment counts all bytes on
    /// the wire, whereas the request engine counts only the bytes of objects.
    std::vector<uint64_t> linkBytes;
    double linkSeconds = 0; //!< The simulated time over which `linkBytes` were counted
    /// For each entry of `linkBytes`, the 95th percentile of its rates in intervals of five
    /// minutes, in bits a second. The request engine needs RequestRun::measuresPeaks for this.
    std::vector<double> linkPeakRates;
    /// The bytes of the copies that plans brought in after the warm-up, by push or at once.
    uint64_t movedBytes = 0;
    uint64_t instantBytes = 0; //!< The part of `movedBytes` that was placed at once, in no time
    bool sawFuture = false;    //!< Whether a policy or a strategy read the requests in advance
    NodeId shield =
        NO_NODE; //!< The parent that the strategy `tiered` has chosen for all other caches
    /// The caches that no request's route has passed, under a strategy that follows the routes.
    std::vector<NodeId> bypassedCaches;
};

/**
 * \ingroup coop-cache
 * What was measured in one interval. Requests count when they end, and pushed bytes as they arrive.
 */
struct Sample
{
    double time = 0;    //!< When the interval starts, in seconds
    double seconds = 0; //!< The length of the interval
    Metrics metrics;    //!< What happened during the interval
};

} // namespace ns3::coopcache

#endif // COOP_METRICS_H
