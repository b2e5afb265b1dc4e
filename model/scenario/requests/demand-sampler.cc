// SPDX-License-Identifier: GPL-2.0-only

#include "demand-sampler.h"

#include <algorithm>
#include <numeric>

namespace ns3::coopcache
{

AliasTable::AliasTable(const std::vector<double>& weights)
    : m_cells(weights.size())
{
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
    const uint32_t heaviest = std::max_element(weights.begin(), weights.end()) - weights.begin();
    std::vector<double> left;
    std::vector<uint32_t> light;
    std::vector<uint32_t> heavy;
    for (uint32_t index = 0; index < weights.size(); ++index)
    {
        (left.emplace_back(weights[index] / sum * weights.size()) < 1 ? light : heavy)
            .push_back(index);
        m_cells[index] = {0,
                          weights[index] > 0 ? index
                                             : heaviest}; // if rounding error leaves it over
    }
    while (!light.empty() && !heavy.empty())
    {
        const uint32_t index = light.back();
        const uint32_t alias = heavy.back();
        light.pop_back();
        m_cells[index] = {static_cast<uint32_t>(std::max(left[index], 0.0) * 0x1p32), alias};
        if ((left[alias] -= 1 - left[index]) < 1)
        {
            heavy.pop_back();
            light.push_back(alias);
        }
    }
}

ClientSampler::ClientSampler(const Demand& demand)
    : m_profileOf(demand.GetNObjects())
{
    for (ObjectId object = 0, last = 0; object < demand.GetNObjects(); ++object)
    {
        if (demand.IsRequested(object) &&
            (m_profiles.empty() || !demand.ShareProfile(last, object)))
        {
            std::vector<NodeId> nodes;
            std::vector<double> weights;
            for (const auto& [node, rate] : demand.GetRates(last = object))
            {
                nodes.push_back(node);
                weights.push_back(rate);
            }
            m_profiles.push_back({nodes, AliasTable(weights)});
        }
        m_profileOf[object] = m_profiles.size() - 1;
    }
}

} // namespace ns3::coopcache
