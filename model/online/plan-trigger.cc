// SPDX-License-Identifier: GPL-2.0-only

#include "plan-trigger.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

bool
DifferMuch(double a, double b)
{
    return std::max(a, b) > 1.2 * std::min(a, b);
}

} // namespace

void
PlanTrigger::Start(const DelayMatrix& delays, const LinkNetwork& links)
{
    m_delays = delays;
    m_rates.clear();
    for (const LinkNetwork::Link& link : links.links)
    {
        m_rates.push_back(link.rate);
    }
}

void
PlanTrigger::NotePlan(double time, const DelayMatrix& delays, const LinkNetwork& links)
{
    m_planned = time;
    Start(delays, links);
}

double
PlanTrigger::GetDueTime(double time, const DelayMatrix& delays, const LinkNetwork& links) const
{
    if (delays.GetNNodes() != m_delays.GetNNodes())
    {
        return time;
    }
    bool differs = false;
    for (NodeId server = 0; server < delays.GetNNodes(); ++server)
    {
        for (NodeId client = 0; client < delays.GetNNodes(); ++client)
        {
            if (std::isinf(delays(client, server)) != std::isinf(m_delays(client, server)))
            {
                return time;
            }
            differs = differs || DifferMuch(delays(client, server), m_delays(client, server));
        }
    }
    for (size_t link = 0; m_countsRates && link < std::min(m_rates.size(), links.links.size());
         ++link)
    {
        differs = differs || DifferMuch(links.links[link].rate, m_rates[link]);
    }
    return differs && m_period > 0 ? std::max(time, m_planned + m_period) : INFINITY;
}

} // namespace ns3::coopcache
