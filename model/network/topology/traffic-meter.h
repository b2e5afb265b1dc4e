// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TRAFFIC_METER_H
#define COOP_TRAFFIC_METER_H

#include "ns3/net-device.h"

#include <map>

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
    };

    /// Starts to count at all devices that exist, unless it has started.
    void Start();

    /// Sets all counts to zero.
    void Reset();

    /// \return what a device has sent; nothing for a null pointer
    Count Get(Ptr<const NetDevice> device) const;

    /// \return where to add the bytes that a device sends in flows, which make no packets
    uint64_t& GetFlowBytes(const NetDevice* device)
    {
        return m_flowBytes[device];
    }

    /// \return the simulated seconds that the counts cover
    double GetSeconds() const;

  private:
    /// The packets and bytes that each watched device has sent
    std::map<const NetDevice*, Count> m_counts;
    /// The bytes that each device has sent as flows
    std::map<const NetDevice*, uint64_t> m_flowBytes;
    double m_start = 0; //!< The time of the last Reset(), in seconds
};

} // namespace ns3::coopcache

#endif // COOP_TRAFFIC_METER_H
