// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"

#include "ns3/coop-demand.h"
#include "ns3/coop-error.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

void
CheckRate(double rate)
{
    if (!std::isfinite(rate) || rate < 0)
    {
        throw Error(Concat("the request rate ", rate, " is negative or not finite"));
    }
}

} // namespace

Demand::Demand(const std::vector<NodeRate>& nodes, const std::vector<double>& popularity)
{
    Demand single;
    for (const auto& [node, rate] : nodes)
    {
        single.Add(node, 0, rate);
    }
    m_rows.reserve(popularity.size());
    for (const double share : popularity)
    {
        CheckRate(share);
        const double total = share * single.GetTotal(0);
        m_rows.push_back(total > 0 ? Row{single.m_rows[0].profile, share, total} : Row{});
    }
}

void
Demand::Add(NodeId node, ObjectId object, double rate)
{
    CheckRate(rate);
    if (rate == 0)
    {
        return;
    }
    if (object >= m_rows.size())
    {
        m_rows.resize(size_t{object} + 1);
    }
    Row& row = m_rows[object];
    if (row.profile.use_count() != 1 || row.scale != 1)
    {
        row = {std::make_shared<std::vector<NodeRate>>(GetRates(object)), 1, row.total};
    }
    std::vector<NodeRate>& rates = *row.profile;
    if (rates.size() == rates.capacity())
    {
        rates.reserve(rates.size() + rates.size() / 4 +
                      1); // doubling would waste up to half of the memory
    }
    auto entry = std::partition_point(rates.begin(), rates.end(), [node](const NodeRate& other) {
        return other.node < node;
    });
    if (entry == rates.end() || entry->node != node)
    {
        entry = rates.insert(entry, {node, 0});
    }
    entry->rate += rate;
    row.total += rate;
}

void
Demand::Add(const Demand& other)
{
    m_rows.resize(std::max(m_rows.size(), other.m_rows.size()));
    for (ObjectId object = 0; object < other.m_rows.size(); ++object)
    {
        if (!IsRequested(object))
        {
            m_rows[object] = other.m_rows[object];
            continue;
        }
        for (const auto& [node, rate] : other.GetRates(object))
        {
            Add(node, object, rate);
        }
    }
}

void
Demand::CopyRates(ObjectId from, ObjectId to)
{
    m_rows.resize(std::max<size_t>(m_rows.size(), std::max(from, to) + 1));
    m_rows[to] = m_rows[from];
}

void
Demand::Scale(ObjectId object, double factor)
{
    CheckRate(factor);
    if (IsRequested(object))
    {
        Row& row = m_rows[object];
        row = row.total * factor > 0 ? Row{row.profile, row.scale * factor, row.total * factor}
                                     : Row{};
    }
}

uint32_t
Demand::GetNObjects() const
{
    return m_rows.size();
}

std::vector<NodeRate>
Demand::GetRates(ObjectId object) const
{
    if (!IsRequested(object))
    {
        return {};
    }
    std::vector<NodeRate> rates = *m_rows[object].profile;
    for (NodeRate& entry : rates)
    {
        entry.rate *= m_rows[object].scale;
    }
    return rates;
}

bool
Demand::IsRequested(ObjectId object) const
{
    return GetTotal(object) > 0;
}

double
Demand::GetTotal(ObjectId object) const
{
    return object < m_rows.size() ? m_rows[object].total : 0;
}

double
Demand::GetTotal() const
{
    return std::accumulate(m_rows.begin(), m_rows.end(), 0.0, [](double sum, const Row& row) {
        return sum + row.total;
    });
}

bool
Demand::ShareProfile(ObjectId a, ObjectId b) const
{
    return IsRequested(a) && IsRequested(b) && m_rows[a].profile == m_rows[b].profile;
}

std::vector<double>
ZipfPopularity(uint32_t objects, double exponent, double shift)
{
    std::vector<double> shares(objects);
    for (ObjectId object = 0; object < objects; ++object)
    {
        shares[object] = std::pow(1 + object / (1 + shift), -exponent);
    }
    const double sum = std::accumulate(shares.rbegin(), shares.rend(), 0.0);
    for (double& share : shares)
    {
        share /= sum;
    }
    return shares;
}

} // namespace ns3::coopcache
