// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CHANGING_NETWORK_H
#define COOP_CHANGING_NETWORK_H

#include "instant-control.h"
#include "link-traffic.h"
#include "model/online/plan-trigger.h"

namespace ns3::coopcache
{

/// Does in the request engine what the controller's watcher does with packets: it makes the routes,
/// the strategy and the plans follow a scenario's links and its reach.
class ChangingNetwork
{
  public:
    /// The references must outlive this.
    ChangingNetwork(const Scenario& scenario,
                    const RequestRun& run,
                    const Replanning& replanning,
                    LinkTraffic& links,
                    CacheSystem& caches,
                    InstantControl& control);

    /// Gives a link the new delay or rates of an event.
    void Change(const Event& event);

    /// \return when there is next something to do
    double GetNextTime() const
    {
        return std::min({m_nextRoutes, m_nextReach, m_nextPlan});
    }

    /// Does what is due at that time.
    void Act();

  private:
    const Scenario& m_scenario;     //!< Has the caches and their roles
    LinkTraffic& m_links;           //!< Has the present links and routes
    CacheSystem& m_caches;          //!< Has the strategy and the locator
    InstantControl& m_control;      //!< Makes the plans
    ReachRules m_reach;             //!< Says which caches a client may use
    PlanTrigger m_trigger;          //!< Says when a plan is due
    Problem m_network;              //!< Has only the present delays, links and reach
    double m_routed = -INFINITY;    //!< When the routes last changed
    double m_nextRoutes = INFINITY; //!< When the routes follow the latest change of a link
    double m_nextReach;             //!< When the reach next changes
    double m_nextPlan = INFINITY;   //!< When a change brings the next plan
};

} // namespace ns3::coopcache

#endif // COOP_CHANGING_NETWORK_H
