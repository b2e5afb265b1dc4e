// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DEMAND_REPORTS_H
#define COOP_DEMAND_REPORTS_H

#include "model/network/support/scoped-timer.h"
#include "model/network/transport/control-channel.h"

#include "ns3/coop-demand.h"

namespace ns3::coopcache
{

/// Each node counts its clients' requests and reports them by packet; the controller's estimate is
/// their moving average.
class DemandReports
{
  public:
    /// Starts to count. The channel must outlive this.
    DemandReports(ControlChannel& channel, NodeId controller, Time period);

    /// Counts a request.
    void Count(NodeId node, ObjectId object)
    {
        ++m_counts[node][object];
    }

    /// \return the rates, from the reports that have arrived
    Demand GetEstimate() const;

    /// Sends no more reports.
    void Stop()
    {
        m_timer.Cancel();
    }

  private:
    /// A number of requests, or a request rate, for each object.
    using Counts = std::map<ObjectId, double>;

    /// Sends each node's counts.
    void Report();

    /// Takes a node's counts.
    void Receive(NodeId node, const Counts& counts);

    ControlChannel& m_channel;         //!< Carries the reports
    NodeId m_controller;               //!< The node to which the reports go
    Time m_period;                     //!< The time between reports
    ScopedTimer m_timer;               //!< Sends the reports at each period
    std::map<NodeId, Counts> m_counts; //!< What each node has counted since its last report
    std::map<NodeId, Counts> m_rates;  //!< The controller's estimate for each node
};

} // namespace ns3::coopcache

#endif // COOP_DEMAND_REPORTS_H
