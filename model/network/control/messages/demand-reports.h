// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DEMAND_REPORTS_H
#define COOP_DEMAND_REPORTS_H

#include "model/network/applications/application-context.h"
#include "model/network/support/scoped-timer.h"
#include "model/online/forecast/request-counts.h"

namespace ns3::coopcache
{

class Adaptive;
class Replanner;

/// Each node counts its clients' requests, and reports them to the control node by packet. From
/// there they go on to the caches, if their strategy forecasts.
class DemandReports
{
  public:
    /**
     * Starts to count. The context and the two listeners must outlive this.
     *
     * \param context has the channel and the caches
     * \param controller the node to which the reports go
     * \param period the time between reports
     * \param replanner gets each report as it arrives; may be null
     * \param adaptive gets the reports of an interval once all caches have them; may be null
     */
    DemandReports(ApplicationContext& context,
                  NodeId controller,
                  Time period,
                  Replanner* replanner,
                  Adaptive* adaptive);

    /// Sends no more reports.
    void Stop()
    {
        m_timer.Cancel();
        m_relay.Cancel();
    }

  private:
    /// Sends each node's counts.
    void Report();

    /// Sends each cache the reports that have arrived.
    void Relay();

    ApplicationContext& m_context;       //!< Has the channel
    NodeId m_controller;                 //!< The node to which the reports go
    Time m_period;                       //!< The time between reports
    Replanner* m_replanner;              //!< Plans from the reports, or is null
    Adaptive* m_adaptive;                //!< Caches by the reports, or is null
    ScopedTimer m_timer;                 //!< Sends the reports at each period
    ScopedTimer m_relay;                 //!< Passes them on to the caches
    RequestCounts m_counts;              //!< What each node has counted since its last report
    std::vector<DemandReport> m_arrived; //!< The reports that are still to be passed on
};

} // namespace ns3::coopcache

#endif // COOP_DEMAND_REPORTS_H
