// SPDX-License-Identifier: GPL-2.0-only

#include "reach-rules.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

namespace ns3::coopcache
{

namespace
{

/// \return the spans by client, where those that touch or overlap are joined
std::vector<std::vector<Reach>>
SortSpans(std::vector<Reach> spans)
{
    std::sort(spans.begin(), spans.end(), [](const Reach& a, const Reach& b) {
        return std::tie(a.client, a.cache, a.start) < std::tie(b.client, b.cache, b.start);
    });
    std::vector<std::vector<Reach>> byClient(spans.empty() ? 0 : spans.back().client + size_t{1});
    for (const Reach& span : spans)
    {
        std::vector<Reach>& own = byClient[span.client];
        if (!own.empty() && own.back().cache == span.cache && own.back().end >= span.start)
        {
            own.back().end = std::max(own.back().end, span.end);
        }
        else
        {
            own.push_back(span);
        }
    }
    return byClient;
}

bool
IsInReach(const std::vector<Reach>& spans, NodeId cache, double time)
{
    const auto span = std::partition_point(spans.begin(), spans.end(), [&](const Reach& each) {
        return std::pair(each.cache, each.end) <= std::pair(cache, time);
    });
    return span != spans.end() && span->cache == cache && span->start <= time;
}

/// \return for each client, the caches on its route to the origin
std::vector<std::vector<NodeId>>
ListCachesOnRoutes(const ReachRules::Network& network, NodeId origin)
{
    const std::vector<NodeId> next = network.findRoutes(origin);
    std::vector<bool> hasCache(next.size());
    for (const CacheSite& cache : network.caches)
    {
        hasCache[cache.node] = true;
    }
    std::vector<std::vector<NodeId>> byClient(next.size());
    for (NodeId client = 0; client < next.size(); ++client)
    {
        for (NodeId node = client; node != NO_NODE; node = next[node])
        {
            byClient[client].insert(byClient[client].end(), hasCache[node] ? 1 : 0, node);
        }
    }
    return byClient;
}

} // namespace

ReachRules::ReachRules(const Scenario& scenario)
    : m_servesOnPath(scenario.servesOnPath)
{
    for (ObjectId object = 0; m_servesOnPath && object < scenario.catalog.GetNObjects(); ++object)
    {
        m_origins.insert(scenario.catalog[object].origin);
    }
    m_origins.erase(NO_NODE);
    if (!scenario.reach)
    {
        return;
    }
    m_spans = std::make_shared<std::vector<std::vector<Reach>>>(SortSpans(*scenario.reach));
    for (const std::vector<Reach>& spans : *m_spans)
    {
        for (const Reach& span : spans)
        {
            m_changes.insert(m_changes.end(), {span.start, span.end});
        }
    }
    std::sort(m_changes.begin(), m_changes.end());
}

double
ReachRules::GetNextChange(double time) const
{
    const auto next = std::upper_bound(m_changes.begin(), m_changes.end(), time);
    return next == m_changes.end() ? INFINITY : *next;
}

MayUse
ReachRules::GetRule(double time, const Network& network) const
{
    if (!RestrictsClients())
    {
        return nullptr;
    }
    const auto paths = std::make_shared<std::map<NodeId, std::vector<std::vector<NodeId>>>>();
    for (const NodeId origin : m_origins)
    {
        (*paths)[origin] = ListCachesOnRoutes(network, origin);
    }
    return [spans = m_spans, paths, time](NodeId client, NodeId cache, NodeId origin) {
        if (spans && (client >= spans->size() || !IsInReach((*spans)[client], cache, time)))
        {
            return false;
        }
        // An object without an origin has no route to keep to.
        const auto toOrigin = paths->find(origin);
        return toOrigin == paths->end() ||
               (client < toOrigin->second.size() && std::count(toOrigin->second[client].begin(),
                                                               toOrigin->second[client].end(),
                                                               cache) > 0);
    };
}

} // namespace ns3::coopcache
