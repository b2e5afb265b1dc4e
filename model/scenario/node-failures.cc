// SPDX-License-Identifier: GPL-2.0-only

#include "node-failures.h"

#include "loading/origins.h"
#include "scenario-events.h"
#include "shortest-paths.h"

#include <cmath>

namespace ns3::coopcache
{

NodeFailures::NodeFailures(const Scenario& scenario)
    : m_scenario(scenario)
{
}

std::vector<Event>
NodeFailures::Expand(const Event& event)
{
    const bool isDown = event.kind == Event::NODE_DOWN || event.kind == Event::CACHE_DOWN ||
                        event.kind == Event::LINK_DOWN;
    const auto note = [isDown](auto& down, auto part) {
        return isDown ? down.insert(part).second : down.erase(part) > 0;
    };
    if (!IsFailureOfNode(event))
    {
        if (!event.server)
        {
            IsFailureOfCache(event)
                ? note(m_caches, event.node)
                : note(m_links, m_scenario.topology.FindLink(event.node, event.peer).value());
        }
        const bool isHidden =
            !event.server && m_nodes.count(event.node) + m_nodes.count(event.peer) > 0;
        return std::vector<Event>(isHidden ? 0 : 1, event);
    }

    std::vector<Event> events;
    if (!note(m_nodes, event.node))
    {
        return events;
    }
    const std::vector<Link>& links = m_scenario.topology.GetLinks();
    for (size_t index = 0; index < links.size(); ++index)
    {
        const Link& link = links[index];
        const NodeId peer = link.a == event.node ? link.b : link.b == event.node ? link.a : NO_NODE;
        if (peer != NO_NODE && m_links.count(index) + m_nodes.count(peer) == 0)
        {
            events.push_back(
                {event.time, isDown ? Event::LINK_DOWN : Event::LINK_UP, 0, event.node, peer});
        }
    }
    for (const CacheSite& cache : m_scenario.caches)
    {
        if (cache.node == event.node && m_caches.count(cache.node) == 0)
        {
            events.push_back(
                {event.time, isDown ? Event::CACHE_DOWN : Event::CACHE_UP, 0, cache.node});
        }
    }
    return events;
}

std::map<NodeId, NodeId>
NodeFailures::FindRefuges() const
{
    const Topology& topology = m_scenario.topology;
    const ShortestPaths paths(topology.GetNNodes(), topology.GetLinks());
    const std::set<NodeId> origins = ListOrigins(m_scenario.catalog);
    const std::vector<bool> isServed = FindServed(origins);
    std::map<NodeId, NodeId> refuges;
    for (const NodeId node : m_nodes)
    {
        const std::vector<double> delays = paths.To(node).delayMs;
        std::pair<bool, double> best(true, INFINITY);
        for (NodeId other = 0; other < delays.size(); ++other)
        {
            if (const std::pair<bool, double> rank(!isServed[other], delays[other]);
                origins.count(other) + m_nodes.count(other) == 0 && rank < best)
            {
                best = rank;
                refuges[node] = other;
            }
        }
    }
    return refuges;
}

std::vector<bool>
NodeFailures::FindServed(const std::set<NodeId>& origins) const
{
    const std::vector<Link>& links = m_scenario.topology.GetLinks();
    std::vector<Link> working;
    for (size_t index = 0; index < links.size(); ++index)
    {
        if (m_links.count(index) + m_nodes.count(links[index].a) + m_nodes.count(links[index].b) ==
            0)
        {
            working.push_back(links[index]);
        }
    }
    std::vector<bool> isServed(m_scenario.topology.GetNNodes());
    const ShortestPaths paths(isServed.size(), working);
    for (const NodeId origin : origins)
    {
        const std::vector<double> delays = paths.To(origin).delayMs;
        for (NodeId node = 0; node < delays.size(); ++node)
        {
            isServed[node] = isServed[node] || std::isfinite(delays[node]);
        }
    }
    return isServed;
}

Demand
MoveDemand(const Demand& demand, const std::map<NodeId, NodeId>& moves)
{
    Demand moved;
    for (ObjectId object = 0; object < demand.GetNObjects(); ++object)
    {
        if (object > 0 && demand.ShareProfile(object - 1, object))
        {
            moved.CopyRates(object - 1, object);
            moved.Scale(object, demand.GetTotal(object) / demand.GetTotal(object - 1));
            continue;
        }
        for (const auto& [node, rate] : demand.GetRates(object))
        {
            moved.Add(moves.count(node) > 0 ? moves.at(node) : node, object, rate);
        }
    }
    return moved;
}

} // namespace ns3::coopcache
