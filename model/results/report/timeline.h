// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TIMELINE_H
#define COOP_TIMELINE_H

#include "ns3/coop-metrics.h"

#include <nlohmann/json.hpp>

namespace ns3::coopcache
{

/// A run's samples, merged into few enough intervals to draw.
class Timeline
{
  public:
    /// Adds the next.
    void Add(const Sample& sample);

    /// \return for each interval: its middle, the mean latency, the samples' mean p99 latency, and
    /// the pushed Mbit/s
    nlohmann::json Describe() const;

  private:
    /// Sums over one interval.
    struct Bin
    {
        double completed = 0;    //!< Requests
        double latencyMs = 0;    //!< Over those
        double p99LatencyMs = 0; //!< Likewise, of their samples
        double pushedBytes = 0;  //!< That arrived

        /// Adds another's.
        void Add(const Bin& other);
    };

    double m_start = 0;      //!< Of the first bin
    double m_seconds = 0;    //!< Of each interval
    std::vector<Bin> m_bins; //!< From time 0
};

} // namespace ns3::coopcache

#endif // COOP_TIMELINE_H
