// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_INSTANT_CONTROL_H
#define COOP_INSTANT_CONTROL_H

#include "model/online/forecast/request-counts.h"
#include "model/scenario/requests/changes.h"
#include "replanning.h"
#include "request-meter.h"

namespace ns3::coopcache
{

class Adaptive;

/// Does in the request engine what the controller does with packets: it gathers the nodes' reports,
/// and puts plans in force. Nothing takes any time.
class InstantControl
{
  public:
    /// Puts the first plan in force, if the caches hold one. The references must outlive this.
    InstantControl(const Scenario& scenario,
                   const RequestRun& run,
                   const Replanning& replanning,
                   CacheSystem& caches,
                   UpdateNotifier& notifier,
                   RequestMeter& meter);

    /// Has the strategy learn from the reports, if it forecasts. Call it once the strategy is set.
    void ConnectStrategy();

    /// \return the delays between all nodes; empty unless the caches hold a plan
    const DelayMatrix& GetDelays() const
    {
        return m_problem.delays;
    }

    /// Counts a request for a chunk, if the nodes send reports.
    void Count(NodeId node, ObjectId chunk)
    {
        if (m_nextReport < INFINITY)
        {
            m_counts.Add(node, chunk);
        }
    }

    /// \return when there is next something to do
    double GetNextTime() const
    {
        return std::min({m_nextReport, m_nextRelay, m_nextPlan});
    }

    /// Does what is due at that time.
    void Act();

    /// Takes the delays, the links and the reach of a problem, for later requests and plans.
    void TakeNetwork(const Problem& present);

    /// Has a plan made because the network has changed, if the run has an algorithm for that.
    void FollowNetwork(double time);

    /// Has a cache or one of its servers fail or recover. Requests avoid a failed cache at once.
    void SetFailed(const Event& event);

  private:
    /// Brings in the copies of the plan in force that the caches lack.
    void PlaceMissing();

    /// Sends the nodes' reports to the control node.
    void Report();

    /// Passes the latest reports on to the caches.
    void Relay();

    /// Makes a later plan, and puts it in force.
    void Replan();

    /// Puts m_solution in force. The first plan's copies count as having been there before the run.
    void Install(double time, bool isFirst);

    const Scenario& m_scenario;     //!< Has the caches and the true demand
    const RequestRun& m_run;        //!< Has the seed and the strategy
    const Replanning& m_replanning; //!< Has the options and the callbacks
    CacheSystem& m_caches;          //!< Has the stores
    UpdateNotifier& m_notifier;     //!< Needs the plan's trees
    RequestMeter& m_meter;          //!< Counts the moves and the messages
    Replanner m_replanner;          //!< Decides when to plan, and what
    NodeId m_node;                  //!< Where the reports go
    Problem m_problem;              //!< The plan's part of the caches; empty if they hold no plan
    Solution m_solution;            //!< The plan in force
    std::optional<ChangingDemand> m_demand; //!< The true demand, once a later plan has needed it
    RequestCounts m_counts;                 //!< The requests since the last reports
    std::vector<DemandReport> m_reports;    //!< The reports that the caches have yet to get
    Adaptive* m_adaptive = nullptr;         //!< The strategy, if it learns from reports
    bool m_followsNetwork = false;          //!< Whether changes of the network bring new plans
    uint64_t m_intervals = 0;               //!< The number of intervals that have been reported
    double m_nextReport = INFINITY;         //!< When the present interval ends
    double m_nextRelay = INFINITY;          //!< When the caches get m_reports
    double m_nextPlan = INFINITY;           //!< When the next plan is due
};

} // namespace ns3::coopcache

#endif // COOP_INSTANT_CONTROL_H
