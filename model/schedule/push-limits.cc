// SPDX-License-Identifier: GPL-2.0-only

#include "push-limits.h"

#include "model/base/text.h"

namespace ns3::coopcache
{

PushLimits::PushLimits(const Problem& problem, LinkNetwork network, double share, double pushRate)
    : m_network(std::move(network)),
      m_nodes(problem.nodes)
{
    for (const LinkNetwork::Link& link : m_network.links)
    {
        m_rates.push_back(share * link.rate / 8);
    }
    m_rates.resize(m_rates.size() + m_nodes.size());
    for (const CacheSite& cache : problem.caches)
    {
        m_rates[GetLimitOf(cache.node)] = cache.pushRate.value_or(pushRate) / 8;
    }
}

const std::vector<double>&
PushLimits::GetRates() const
{
    return m_rates;
}

uint32_t
PushLimits::GetLimitOf(NodeId node) const
{
    return m_network.links.size() + node;
}

std::string
PushLimits::Describe(uint32_t limit) const
{
    return limit < GetLimitOf(0) ? m_network.links[limit].Describe()
                                 : "the cache at " + Quote(m_nodes[limit - GetLimitOf(0)]);
}

const std::optional<std::vector<PushLimits::Use>>&
PushLimits::GetUses(NodeId source, NodeId node)
{
    const auto [entry, isNew] = m_uses.try_emplace({source, node});
    if (const auto route = isNew ? m_network.findRoute(source, node) : std::nullopt)
    {
        std::vector<Use>& uses = entry->second.emplace(1, Use{GetLimitOf(node), false});
        for (const uint32_t link : route->data)
        {
            uses.push_back({link, false});
        }
        for (const uint32_t link : route->acks)
        {
            uses.push_back({link, true});
        }
    }
    return entry->second;
}

const WireFormat&
PushLimits::GetWire() const
{
    return m_network.wire;
}

} // namespace ns3::coopcache
