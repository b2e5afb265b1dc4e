// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TIMELINE_H
#define COOP_TIMELINE_H

#include "ns3/coop-metrics.h"

#include <nlohmann/json.hpp>

namespace ns3::coopcache
{

/**
 * A run's samples, merged into few enough bins to draw. A bin's width is the sample interval times
 * a power of two, and it starts at a multiple of that width. The bins of one run therefore fit
 * exactly into those of any longer run with the same sample interval.
 */
class Timeline
{
  public:
    /// Adds a sample, which must not be earlier than the last one.
    void Add(const Sample& sample);

    /**
     * \return a row for each bin, with its middle in seconds, the mean latency, the mean of its
     * samples' p99 latencies, the pushed Mbit/s, the completed requests, and its width in seconds.
     * The latencies are null if no request completed.
     */
    nlohmann::json Describe() const;

    /**
     * Gives several runs the same bins, so that one plot smooths them all alike.
     *
     * \param timelines the result of Describe() for each run. The first release stored only the
     * first four columns, so each of its bins counts alike, whatever its number of requests.
     * \param leastRequests the mean of few requests is mostly noise, so the bins are doubled until
     * they have this many on average, or until a run has only 40 bins or fewer
     * \return the timelines, in bins at least as wide as the widest that any of them had
     */
    static std::vector<nlohmann::json> ShareBins(const std::vector<nlohmann::json>& timelines,
                                                 double leastRequests = 0);

  private:
    /// The sums over one bin.
    struct Bin
    {
        double completed = 0;    //!< The requests that completed
        double latencyMs = 0;    //!< The sum of their latencies
        double p99LatencyMs = 0; //!< Each sample's p99 latency, times its completed requests
        double pushedBytes = 0;  //!< The bytes that arrived by push

        /// Adds that fraction of another bin's sums.
        void Add(const Bin& other, double fraction = 1);
    };

    /// Adds a row of another timeline, whose bins have that width, to the bins that it overlaps.
    void AddRow(const nlohmann::json& row, double seconds);

    double m_seconds = 0;          //!< The width of each bin
    std::map<int64_t, Bin> m_bins; //!< Bin k starts at k times the width; empty bins are left out
};

} // namespace ns3::coopcache

#endif // COOP_TIMELINE_H
