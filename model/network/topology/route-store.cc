// SPDX-License-Identifier: GPL-2.0-only

#include "route-store.h"

#include "devices.h"

namespace ns3::coopcache
{

RouteStore::RouteStore(uint32_t count)
    : nodes(count),
      firstData(size_t{count} * count, NO_STEP),
      firstAcks(firstData)
{
}

std::optional<LinkNetwork::Route>
RouteStore::Find(NodeId server, NodeId client) const
{
    const size_t pair = GetIndex(server, client);
    if (server != client && firstData[pair] == NO_STEP)
    {
        return std::nullopt;
    }
    LinkNetwork::Route route;
    for (auto [step, links] :
         {std::pair(firstData[pair], &route.data), std::pair(firstAcks[pair], &route.acks)})
    {
        std::vector<uint32_t> listeners;
        for (const Crossing* before = nullptr; step != NO_STEP; step = steps[step].next)
        {
            const Crossing& hop = hops[steps[step].hop];
            links->insert(links->end(), hop.links.begin(), hop.links.end());
            listeners.insert(listeners.end(), hop.listeners.begin(), hop.listeners.end());
            // A radio also hears its neighbour pass the packet on.
            if (before && !before->listeners.empty() && !hop.links.empty() &&
                before->listeners.back() == hop.links.front())
            {
                listeners.push_back(before->links.back());
            }
            before = &hop;
        }
        links->insert(links->end(), listeners.begin(), listeners.end());
        route.listeners = links == &route.data ? listeners : route.listeners;
    }
    return route;
}

std::vector<int64_t>
RouteStore::AddUp(const std::vector<int64_t>& byHop) const
{
    std::vector<int64_t> sums;
    sums.reserve(steps.size());
    for (const Step& step : steps) // a route is stored from its end
    {
        sums.push_back(byHop[step.hop] + (step.next == NO_STEP ? 0 : sums[step.next]));
    }
    return sums;
}

RouteBuilder::RouteBuilder(RouteStore& store,
                           const LinkSurvey& survey,
                           const ProbeResults& measurements)
    : m_store(store),
      m_survey(survey),
      m_measurements(measurements),
      m_finder(measurements.associations)
{
}

std::optional<HopMeasurement>
RouteBuilder::FindStationMeasurement(const HopEnds& ends, const Hop& way)
{
    if (!m_stations)
    {
        m_stations.emplace();
        for (auto [other, measured] : m_measurements.hops)
        {
            if (const std::optional<Hop> hop = m_finder.Find(other.first, other.second);
                hop && hop->station)
            {
                measured.delayMs -= hop->delay.GetNanoSeconds() / 1e6;
                HopMeasurement& least = (*m_stations)[{hop->station, hop->station == other.first}];
                least = measured.delayMs < least.delayMs ? measured : least;
            }
        }
    }
    const auto known = m_stations->find({way.station, way.station == ends.first});
    if (known == m_stations->end())
    {
        return std::nullopt;
    }
    HopMeasurement measured = known->second;
    measured.delayMs = std::max(measured.delayMs + way.delay.GetNanoSeconds() / 1e6, 0.0);
    return measured;
}

void
RouteBuilder::AddHop(const HopEnds& ends)
{
    HopDetails& hop =
        m_details.emplace_back(HopDetails{ends, m_finder.Find(ends.first, ends.second)});
    if (hop.way && hop.way->station)
    {
        hop.measured = FindStationMeasurement(ends, *hop.way);
    }
    else if (const auto found = m_measurements.hops.find(ends); found != m_measurements.hops.end())
    {
        hop.measured = found->second;
    }
    RouteStore::Crossing& crossing = m_store.hops.emplace_back();
    crossing.node = ends.second->GetNode()->GetId();
    if (const auto known = m_measurements.associations.find(ends.first);
        known != m_measurements.associations.end() && known->second)
    {
        crossing.accessPoint = known->second->GetNode()->GetId();
    }
    for (const auto& [from, to, isRadio] : hop.way.value_or(Hop()).transmissions)
    {
        hop.isRadio = hop.isRadio || isRadio;
        crossing.links.push_back(m_survey.GetIndex(from));
        // A radio cannot send while it receives, unless it has a band for each, as in LTE.
        if (isRadio && GetChannelOf(to))
        {
            crossing.listeners.push_back(m_survey.GetIndex(to));
        }
    }
}

std::pair<uint32_t, double>
RouteBuilder::Prepend(const HopEnds& ends, uint32_t rest)
{
    const auto [entry, isNew] = m_indices.try_emplace(ends, m_details.size());
    if (isNew)
    {
        AddHop(ends);
    }
    HopDetails& hop = m_details[entry->second];
    std::vector<RouteStore::Step>& steps = m_store.steps;
    if (hop.latestStep == RouteStore::NO_STEP || steps[hop.latestStep].next != rest)
    {
        hop.latestStep = steps.size();
        steps.push_back({entry->second, rest});
    }
    double nanoseconds = !hop.way       ? INFINITY
                         : hop.measured ? std::round(1e6 * hop.measured->delayMs)
                                        : 1.0 * hop.way->delay.GetNanoSeconds();
    if (const HopDetails* next =
            rest == RouteStore::NO_STEP ? nullptr : &m_details[steps[rest].hop];
        hop.isRadio && next && next->isRadio && next->measured)
    {
        nanoseconds += std::round(1e6 * next->measured->relayMs);
    }
    return {hop.latestStep, nanoseconds};
}

} // namespace ns3::coopcache
