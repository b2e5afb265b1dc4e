// SPDX-License-Identifier: GPL-2.0-only

#include "demand-reports.h"

namespace ns3::coopcache
{

DemandReports::DemandReports(ControlChannel& channel, NodeId controller, Time period)
    : m_channel(channel),
      m_controller(controller),
      m_period(period),
      m_timer([this] { Report(); })
{
    m_timer.Set(period, period);
}

void
DemandReports::Report()
{
    constexpr uint64_t entryBytes = 8; // object and count
    for (auto& [node, counts] : m_counts)
    {
        const uint64_t bytes = entryBytes * counts.size();
        m_channel.Send(
            {ControlMessage::PERIODIC,
             node,
             m_controller,
             bytes,
             [this, node = node, sent = std::exchange(counts, {})] { Receive(node, sent); }});
    }
}

void
DemandReports::Receive(NodeId node, const Counts& counts)
{
    // The newest report weighs a quarter. A single request is forgotten after about 20.
    const double weight = m_rates.count(node) > 0 ? 0.25 : 1;
    const double seconds = m_period.GetSeconds();
    Counts& rates = m_rates[node];
    for (auto rate = rates.begin(); rate != rates.end();)
    {
        rate->second *= 1 - weight;
        rate = rate->second * seconds < 1e-3 ? rates.erase(rate) : std::next(rate);
    }
    for (const auto& [object, count] : counts)
    {
        rates[object] += weight * count / seconds;
    }
}

Demand
DemandReports::GetEstimate() const
{
    Demand demand;
    for (const auto& [node, rates] : m_rates)
    {
        for (const auto& [object, rate] : rates)
        {
            demand.Add(node, object, rate);
        }
    }
    return demand;
}

} // namespace ns3::coopcache
