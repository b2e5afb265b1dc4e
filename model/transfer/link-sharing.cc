// SPDX-License-Identifier: GPL-2.0-only

#include "link-sharing.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::coopcache
{

LinkSharing::LinkSharing(const std::vector<double>& capacities)
{
    for (const double capacity : capacities)
    {
        m_links.push_back({capacity});
    }
}

const std::vector<LinkSharing::Flow*>&
LinkSharing::Add(Flow& flow)
{
    for (const uint32_t index : *flow.links)
    {
        m_links[index].flows.push_back(&flow);
        m_links[index].wanted += flow.maxRate;
    }
    flow.isOpen = true;
    m_openFlows.assign(1, &flow);
    OpenLinks(flow);
    Share();
    return m_openFlows;
}

const std::vector<LinkSharing::Flow*>&
LinkSharing::Remove(Flow& flow)
{
    m_openFlows.clear();
    OpenLinks(flow);
    Forget(flow);
    Share();
    return m_openFlows;
}

void
LinkSharing::Forget(Flow& flow)
{
    for (const uint32_t index : *flow.links)
    {
        Link& link = m_links[index];
        *std::find(link.flows.begin(), link.flows.end(), &flow) = link.flows.back();
        link.flows.pop_back();
        link.wanted = link.flows.empty() ? 0 : link.wanted - flow.maxRate;
    }
    flow.rate = 0;
}

void
LinkSharing::OpenLinks(const Flow& flow)
{
    constexpr double rounding = 1 + 1e-9;
    for (const uint32_t index : *flow.links)
    {
        if (Link& link = m_links[index]; !link.isOpen && link.wanted > rounding * link.capacity)
        {
            link.isOpen = true;
            link.left = link.capacity;
            m_openLinks.push_back(&link);
        }
    }
}

void
LinkSharing::Share()
{
    // The list grows as it is read.
    for (size_t next = 0; next < m_openLinks.size();)
    {
        for (Flow* flow : m_openLinks[next++]->flows)
        {
            if (!std::exchange(flow->isOpen, true))
            {
                m_openFlows.push_back(flow);
                OpenLinks(*flow);
            }
        }
    }
    Fill(false);
    Fill(true);
    for (Link* link : m_openLinks)
    {
        link->isOpen = false;
    }
    m_openLinks.clear();
}

void
LinkSharing::Fill(bool yields)
{
    for (Flow* flow : m_openFlows)
    {
        if (flow->yields == yields)
        {
            m_raised.push_back(flow);
            for (const uint32_t index : *flow->links)
            {
                if (Link& link = m_links[index]; link.isOpen)
                {
                    link.weight = (link.raised++ == 0 ? 0 : link.weight) + flow->weight;
                }
            }
        }
    }
    while (!m_raised.empty())
    {
        // The level is the rate for each unit of weight at which the next link is full.
        double level = INFINITY;
        const Link* full = nullptr;
        for (const Link* link : m_openLinks)
        {
            if (link->raised > 0 && link->left < level * link->weight)
            {
                level = link->left / link->weight;
                full = link;
            }
        }
        // A flow that stops at its own limit leaves more to the others, so those go first.
        bool hasSettled = false;
        for (Flow* flow : m_raised)
        {
            if (flow->maxRate <= level * flow->weight)
            {
                Settle(*flow, flow->maxRate);
                hasSettled = true;
            }
        }
        for (size_t index = 0; !hasSettled && full && index < full->flows.size(); ++index)
        {
            if (Flow& flow = *full->flows[index]; flow.isOpen && flow.yields == yields)
            {
                Settle(flow, level * flow.weight);
            }
        }
        m_raised.erase(std::remove_if(m_raised.begin(),
                                      m_raised.end(),
                                      [](const Flow* flow) { return !flow->isOpen; }),
                       m_raised.end());
    }
}

void
LinkSharing::Settle(Flow& flow, double rate)
{
    flow.rate = rate;
    flow.isOpen = false;
    for (const uint32_t index : *flow.links)
    {
        if (Link& link = m_links[index]; link.isOpen)
        {
            link.left = std::max(link.left - rate, 0.0);
            link.weight -= flow.weight;
            --link.raised;
        }
    }
}

} // namespace ns3::coopcache
