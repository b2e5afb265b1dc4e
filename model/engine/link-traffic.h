// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LINK_TRAFFIC_H
#define COOP_LINK_TRAFFIC_H

#include "model/results/peak-rate.h"
#include "model/scenario/shortest-paths.h"

#include "ns3/coop-scenario.h"
#include "ns3/coop-topology.h"

#include <cmath>

namespace ns3::coopcache
{

/// Adds up the bytes that go from node to node, and lays them on the links at the end.
class LinkTraffic
{
  public:
    /// The route from one node to another.
    struct Leg
    {
        double delayMs = NAN; //!< The one-way delay; NaN until the route is first used
        double msPerByte = 0; //!< The time to send a byte over the route's slowest link
        uint64_t bytes = 0;   //!< The bytes that have been sent along the route
        uint32_t hops = 0;    //!< The number of its links
    };

    /// The topology, which must be connected, must outlive this.
    explicit LinkTraffic(const Topology& topology);

    /// Gives a link the new delay or rates of an event. The routes stay as they are.
    void Change(const Event& event);

    /// Takes the routes of least delay over the links as they are now. \return that network
    Topology Reroute();

    /// \return by node, the next node on its route to the root
    const std::vector<NodeId>& GetRoutes(NodeId root) const;

    /// \return the route from one node to another, with its count of bytes
    Leg& GetLeg(NodeId from, NodeId to)
    {
        std::vector<Leg>& legs = m_legs[to];
        return legs.empty() || std::isnan(legs[from].delayMs) ? Survey(from, to) : legs[from];
    }

    /// Sends bytes from one node to another.
    void Add(NodeId from, NodeId to, uint64_t bytes)
    {
        GetLeg(from, to).bytes += bytes;
        if (!m_peaks.empty())
        {
            ForEachLink(from, to, [&](size_t link) { m_peaks[link].Add(m_time - m_start, bytes); });
        }
    }

    /// Sets the time at which the next bytes are sent.
    void SetTime(double time)
    {
        m_time = time;
    }

    /// \return that time
    double GetTime() const
    {
        return m_time;
    }

    /// Has the peak rates measured from that time on.
    void MeasurePeaks(double start);

    /// \return each link's PeakRate over that many seconds, in the order of GetLinkBytes(); nothing
    /// unless they are measured
    std::vector<double> GetPeakRates(double seconds) const;

    /// \return the bytes on each link k: at 2k those from its end a, and at 2k + 1 those from b
    std::vector<uint64_t> GetLinkBytes() const;

  private:
    /// Lays the bytes of all legs on their links, and has the legs surveyed again.
    void Settle();

    /// Follows a route that is used for the first time, to find its delay and its slowest link.
    /// \return the route
    Leg& Survey(NodeId from, NodeId to);

    /// Calls a function with each link of a route that has been surveyed, by its index in
    /// GetLinkBytes().
    template <typename Action>
    void ForEachLink(NodeId from, NodeId to, const Action& act) const
    {
        for (NodeId node = from; node != to; node = m_routes[to][node])
        {
            act(m_nextLinks[to][node]);
        }
    }

    const Topology& m_topology; //!< The network whose links carry the bytes
    std::vector<Link> m_links;  //!< Its links, with their present delays and rates
    RouteFinder m_findRoutes;   //!< Computes the routes to a node
    mutable std::vector<std::vector<NodeId>> m_routes; //!< The routes to each root, once needed
    /// The routes, by their last node and then their first. A row is empty until it is needed.
    std::vector<std::vector<Leg>> m_legs;
    /// For each root, the link by which each node of a surveyed route sends towards it.
    std::vector<std::vector<uint32_t>> m_nextLinks;
    /// The first and the last node of each surveyed leg.
    std::vector<std::pair<NodeId, NodeId>> m_surveyed;
    std::vector<uint64_t> m_settled; //!< By link, the bytes from before the latest change
    std::vector<PeakRate> m_peaks;   //!< By link; empty unless peaks are measured
    double m_start = 0;              //!< When the measurement of the peaks starts
    double m_time = 0;               //!< The time of the bytes that are added
};

} // namespace ns3::coopcache

#endif // COOP_LINK_TRAFFIC_H
