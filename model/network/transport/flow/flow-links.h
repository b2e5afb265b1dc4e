// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FLOW_LINKS_H
#define COOP_FLOW_LINKS_H

#include "model/network/topology/network-view.h"
#include "model/network/topology/traffic-meter.h"
#include "model/transfer/link-sharing.h"

#include <unordered_map>

namespace ns3::coopcache
{

/// The route from one node to another, as far as it matters to a flow.
struct FlowPath
{
    std::vector<uint32_t>
        links; //!< The links that a packet keeps busy, by their index in the LinkSharing
    std::vector<TrafficMeter::Counter*>
        counts;       //!< The byte counters of the devices that send along the path
    double rate = 0;  //!< Bytes a second that the path carries when it is idle
    double delay = 0; //!< Seconds of propagation
    /// The seconds that the links other than the slowest take to send a byte, in total
    double forwardingPerByte = 0;

    /// Adds to the bytes that each of its devices has sent.
    void Count(uint64_t bytes) const
    {
        for (TrafficMeter::Counter* count : counts)
        {
            count->Add(bytes);
        }
    }

    /// \return the seconds from a packet's first bit at the sender to its last at the receiver
    double GetPacketTime(double bytes) const
    {
        return delay + bytes * (forwardingPerByte + 1 / rate);
    }
};

/// The links of the simulated network, their division among flows, and the paths over them.
class FlowLinks
{
  public:
    /// The arguments are those of FlowTransport.
    FlowLinks(NetworkView& network,
              TrafficMeter& meter,
              std::function<WireFormat()> findWire,
              const double& loss);

    /// Reads the links and their rates again. No flow may be on them.
    void Survey();

    /// \return the path as it was at the last survey, or null if there is none
    std::shared_ptr<const FlowPath> FindPath(NodeId from, NodeId to);

    /// \return the view of the network
    NetworkView& GetView() const
    {
        return m_network;
    }

    /// \return the settings of TCP that flows imitate, as they are now
    WireFormat FindWire() const
    {
        return m_findWire();
    }

    /// \return the settings of TCP as they were at the last survey
    const WireFormat& GetWire() const
    {
        return m_links.wire;
    }

    /// \return the bytes that a connection on the path may have under way at most
    uint64_t GetWindowLimit(const FlowPath& path) const;

    LinkSharing sharing; //!< Gives the flows their rates, in bytes a second

  private:
    NetworkView& m_network;                 //!< Gives the routes, and the rates of their links
    TrafficMeter& m_meter;                  //!< Counts the bytes that flows send over each device
    std::function<WireFormat()> m_findWire; //!< Gives the settings of TCP
    const double& m_loss;                   //!< The probability that a link loses a packet
    LinkNetwork m_links;                    //!< The links and routes at the last survey
    /// The byte counter of each link's device; null for a link without a device
    std::vector<TrafficMeter::Counter*> m_counts;

    /// The paths that have been looked up since the last survey, by their two ends.
    std::unordered_map<uint64_t, std::shared_ptr<const FlowPath>> m_paths;
};

} // namespace ns3::coopcache

#endif // COOP_FLOW_LINKS_H
