// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TRAFFIC_METER_H
#define COOP_TRAFFIC_METER_H

#include "model/results/peak-rate.h"

#include "ns3/net-device.h"

#include <map>
#include <set>

namespace ns3::coopcache
{

/// Counts what each device of the simulation sends. It must live for as long as the simulation
/// runs.
class TrafficMeter
{
  public:
    /// What one device has sent.
    struct Count
    {
        uint64_t packets = 0; //!< The packets sent, including acknowledgements
        /// The bytes sent: as on the wire for point-to-point and CSMA devices, and from the IP
        /// header on for other devices
        uint64_t bytes = 0;
        double peakRate = 0; //!< The PeakRate of those bytes, in bits a second
    };

    /// Adds up what one device sends.
    class Counter
    {
      public:
        /// Counts bytes that are sent now, and the packets that they fill, if there are packets.
        void Add(uint64_t bytes, uint64_t packets = 0);

      private:
        friend TrafficMeter;
        Count m_count;      //!< The totals, without the peak rate
        PeakRate m_peak;    //!< The bytes of each interval
        double m_start = 0; //!< When the counts start, in seconds
    };

    /// Starts to count at all devices that exist, unless it has started.
    void Start();

    /// Sets all counts to zero.
    void Reset();

    /// \return what a device has sent; nothing for a null pointer
    Count Get(Ptr<const NetDevice> device) const;

    /// \return the counter of a device, to which flows add their bytes because they make no packets
    Counter& GetCounter(const NetDevice* device);

    /// \return the simulated seconds that the counts cover
    double GetSeconds() const;

  private:
    std::map<const NetDevice*, Counter> m_counters; //!< What each device has sent
    std::set<const NetDevice*> m_watched;           //!< The devices whose packets are counted
    double m_start = 0;                             //!< The time of the last Reset(), in seconds
};

} // namespace ns3::coopcache

#endif // COOP_TRAFFIC_METER_H
