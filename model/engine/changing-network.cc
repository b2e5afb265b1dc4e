// SPDX-License-Identifier: GPL-2.0-only

#include "changing-network.h"

#include "model/caching/reactive-strategy.h"
#include "model/placement/queries.h"

namespace ns3::coopcache
{

ChangingNetwork::ChangingNetwork(const Scenario& scenario,
                                 const RequestRun& run,
                                 const Replanning& replanning,
                                 LinkTraffic& links,
                                 CacheSystem& caches,
                                 InstantControl& control)
    : m_scenario(scenario),
      m_links(links),
      m_caches(caches),
      m_control(control),
      m_reach(scenario),
      m_trigger(replanning.checkPeriod,
                replanning.options.plan.objective == "latency" ||
                    run.caching.objective == "latency" || scenario.maxUtilization),
      m_network{{}, {}, DelayMatrix(scenario.topology.GetNNodes())},
      m_nextReach(m_reach.GetNextChange(0))
{
    SetNetwork(scenario.topology, m_network);
    m_trigger.Start(m_network.delays, *m_network.network);
}

void
ChangingNetwork::Change(const Event& event)
{
    m_links.Change(event);
    m_nextRoutes = std::max(event.time, m_routed + m_trigger.GetShortPeriod());
}

void
ChangingNetwork::Act()
{
    const double time = GetNextTime();
    ReactiveStrategy* reactive = m_caches.GetReactive();
    if (time == m_nextRoutes)
    {
        m_routed = std::exchange(m_nextRoutes, INFINITY);
        SetNetwork(m_links.Reroute(), m_network);
        m_nextPlan =
            std::min(m_nextPlan, m_trigger.GetDueTime(time, m_network.delays, *m_network.network));
        if (reactive)
        {
            reactive->Retime(m_network.delays, m_network.network);
            reactive->SetDelays(m_network.delays);
        }
    }
    if (time == m_nextReach)
    {
        m_nextReach = m_reach.GetNextChange(time);
        m_nextPlan = std::min(m_nextPlan, m_trigger.GetDueTimeAfterHandover(time));
    }
    if (m_reach.RestrictsClients())
    {
        m_network.mayUse = m_reach.GetRule(time, {m_scenario.caches, [this](NodeId root) {
                                                      return m_links.GetRoutes(root);
                                                  }});
        m_caches.SetReach(m_network.mayUse);
    }
    m_control.TakeNetwork(m_network);
    if (time == m_nextPlan)
    {
        m_nextPlan = INFINITY;
        m_trigger.NotePlan(time, m_network.delays, *m_network.network);
        m_control.FollowNetwork(time);
    }
}

} // namespace ns3::coopcache
