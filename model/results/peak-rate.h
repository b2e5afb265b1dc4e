// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PEAK_RATE_H
#define COOP_PEAK_RATE_H

#include "ns3/coop-metrics.h"

namespace ns3::coopcache
{

/// The 95th percentile of a link's rates in intervals of five minutes, by which transit is billed.
/// Times count from the start of the measurement, and idle intervals count too.
class PeakRate
{
  public:
    /// Adds bytes that are sent at that time, which must not be in an earlier interval than the
    /// last.
    void Add(double seconds, uint64_t bytes)
    {
        if (seconds >= m_end)
        {
            StartInterval(seconds);
        }
        m_bytes += bytes;
    }

    /// \return the percentile in bits a second, for a measurement of that length. One that is
    /// shorter than an interval has its mean rate.
    double Get(double seconds) const;

  private:
    static constexpr double INTERVAL = 300; //!< The seconds of an interval

    /// Ends the present interval, and starts the one that holds that time.
    void StartInterval(double seconds);

    double m_end = INTERVAL; //!< When the present interval ends
    uint64_t m_bytes = 0;    //!< The bytes in the present interval
    uint64_t m_busy = 0;     //!< The number of the earlier intervals that had any bytes
    Distribution m_earlier = Distribution::MakeSmall(); //!< The bytes of each of those
};

} // namespace ns3::coopcache

#endif // COOP_PEAK_RATE_H
