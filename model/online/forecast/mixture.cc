// SPDX-License-Identifier: GPL-2.0-only

#include "mixture.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// \return the count of a node, or the place where it belongs
template <typename Counts>
auto
FindCount(Counts& counts, NodeId node)
{
    return std::partition_point(counts.begin(),
                                counts.end(),
                                [node](const Popularity::Count& each) { return each.item < node; });
}

} // namespace

size_t
Mixture::GetLevel(const Taste& taste)
{
    return std::clamp<int>(std::ilogb(taste.requests),
                           0,
                           std::tuple_size_v<decltype(m_trusts)> - 1);
}

void
Mixture::Score(ObjectId object, const Popularity::Count& node)
{
    if (object >= m_tastes.size() || m_tastes[object].nodes.empty() || node.item >= m_shares.size())
    {
        return;
    }
    const Taste& taste = m_tastes[object];
    Trust& trust = m_trusts[GetLevel(taste)];
    trust.scored += node.requests;
    if (const auto count = FindCount(taste.nodes, node.item);
        count != taste.nodes.end() && count->item == node.item)
    {
        const float own = trust.weight * count->requests / taste.requests;
        trust.credit += node.requests * own / (own + (1 - trust.weight) * m_shares[node.item]);
    }
}

void
Mixture::Add(ObjectId object, const Popularity::Count& node)
{
    m_tastes.resize(std::max<size_t>(m_tastes.size(), object + 1));
    Taste& taste = m_tastes[object];
    auto count = FindCount(taste.nodes, node.item);
    if (count == taste.nodes.end() || count->item != node.item)
    {
        count = taste.nodes.insert(count, {node.item, 0});
        ++m_pairs;
    }
    count->requests += node.requests;
    taste.requests += node.requests;
    if (taste.requests > 1 << m_trusts.size())
    {
        Halve(taste); // so that a change of taste shows
    }
}

void
Mixture::Halve(Taste& taste)
{
    const std::vector<Popularity::Count> counts = std::exchange(taste, {}).nodes;
    for (const auto& [node, requests] : counts)
    {
        if (requests > 1)
        {
            taste.nodes.push_back({node, requests / 2});
            taste.requests += requests / 2;
        }
    }
    m_pairs -= counts.size() - taste.nodes.size();
}

void
Mixture::Renew()
{
    m_shares.resize(m_nodes.GetNItems());
    for (NodeId node = 0; node < m_shares.size(); ++node)
    {
        m_shares[node] = m_nodes.GetShare(node);
    }
    for (Trust& trust : m_trusts)
    {
        if (trust.scored > 0)
        {
            const float measured = std::clamp(trust.credit / trust.scored, 1e-3F, 1 - 1e-3F);
            trust = {trust.weight +
                         GetLearningStep(trust.scored, trust.before) * (measured - trust.weight),
                     0,
                     0,
                     trust.before + trust.scored};
        }
    }
    // The memory follows the number of objects, and not that of objects times nodes.
    while (m_pairs > (1 << 20) + 4 * m_tastes.size())
    {
        std::for_each(m_tastes.begin(), m_tastes.end(), [this](Taste& taste) { Halve(taste); });
    }
}

void
Mixture::Learn(NodeId node, ObjectId object)
{
    const Popularity::Count ofNode{node, 1};
    const Popularity::Count ofObject{object, 1};
    Score(object, ofNode);
    Add(object, ofNode);
    m_calibration.Learn(m_objects, object);
    m_objects.Learn(&ofObject, 1);
    m_nodes.Learn(&ofNode, 1);
    if (constexpr uint64_t period = 128; ++m_requests < period || m_requests % period == 0)
    {
        Renew();
    }
}

void
Mixture::Learn(const std::vector<DemandReport>& reports)
{
    std::vector<Popularity::Count> objects;
    std::vector<Popularity::Count> nodes;
    for (const DemandReport& report : reports)
    {
        for (const auto& [object, requests] : report.counts)
        {
            objects.push_back({object, static_cast<float>(requests)});
            Score(object,
                  nodes.emplace_back(Popularity::Count{report.node, objects.back().requests}));
        }
    }
    for (size_t index = 0; index < objects.size(); ++index)
    {
        Add(objects[index].item, nodes[index]);
    }
    m_objects.Learn(objects.data(), objects.size());
    m_nodes.Learn(nodes.data(), nodes.size());
    Renew();
}

void
Mixture::GetNodeShares(ObjectId object, float* shares, size_t nodes) const
{
    const bool isKnown = object < m_tastes.size() && !m_tastes[object].nodes.empty();
    const float own = isKnown ? m_trusts[GetLevel(m_tastes[object])].weight : 0;
    const size_t common = std::min(nodes, m_shares.size());
    std::transform(m_shares.begin(), m_shares.begin() + common, shares, [own](float share) {
        return (1 - own) * share;
    });
    std::fill(shares + common, shares + nodes, 0);
    if (isKnown)
    {
        const float weight = own / m_tastes[object].requests;
        for (const auto& [node, requests] : m_tastes[object].nodes)
        {
            if (node < nodes)
            {
                shares[node] += weight * requests;
            }
        }
    }
}

Demand
Mixture::GetDemand(double rate) const
{
    rate *= 1 - m_objects.GetNovelty();
    std::vector<NodeRate> nodes;
    for (NodeId node = 0; node < m_shares.size(); ++node)
    {
        nodes.push_back({node, rate * m_shares[node]});
    }
    std::vector<double> popularity(m_objects.GetNItems());
    std::vector<std::pair<double, ObjectId>> leading;
    for (ObjectId object = 0; object < popularity.size(); ++object)
    {
        popularity[object] = m_objects.GetShare(object);
        if (popularity[object] * popularity.size() > 0.1)
        {
            leading.emplace_back(popularity[object], object);
        }
    }
    // Only the leading objects get rates of their own, because those take memory for each node.
    const auto last = leading.begin() + std::min(leading.size(), (2 << 20) / (nodes.size() + 1));
    std::nth_element(leading.begin(), last, leading.end(), std::greater<>());
    leading.erase(last, leading.end());
    for (const auto& [share, object] : leading)
    {
        popularity[object] = 0;
    }
    Demand demand(nodes, popularity);
    std::vector<float> shares(nodes.size());
    for (const auto& [share, object] : leading)
    {
        GetNodeShares(object, shares.data(), shares.size());
        for (NodeId node = 0; node < shares.size(); ++node)
        {
            demand.Add(node, object, rate * share * shares[node]);
        }
    }
    return demand;
}

} // namespace ns3::coopcache
