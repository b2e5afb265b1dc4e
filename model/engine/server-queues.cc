// SPDX-License-Identifier: GPL-2.0-only

#include "server-queues.h"

namespace ns3::coopcache
{

bool
ServerQueues::AreNeeded(const Deployment& deployment)
{
    return !deployment.lastMiles.empty() || !deployment.originServiceRates.empty() ||
           std::any_of(deployment.caches.begin(),
                       deployment.caches.end(),
                       [](const CacheSite& cache) { return cache.serviceRate; });
}

ServerQueues::ServerQueues(const Deployment& deployment, Sink sink)
    : m_deployment(deployment),
      m_sink(std::move(sink))
{
    for (const CacheSite& cache : deployment.caches)
    {
        if (cache.serviceRate)
        {
            m_servers.emplace(Server{cache.node, true}, *cache.serviceRate);
        }
    }
    for (const auto& [node, rate] : deployment.originServiceRates)
    {
        m_servers.emplace(Server{node, false}, rate);
    }
}

void
ServerQueues::Add(RequestRecord record, bool isMeasured)
{
    Release(record.time);
    const auto found = m_deployment.lastMiles.find(record.node);
    const LastMile line = found == m_deployment.lastMiles.end() ? LastMile() : found->second;
    const double fixedMs = record.roundTripMs + 2 * line.delayMs;
    record.latencyMs = fixedMs + std::max(record.latencyMs - record.roundTripMs,
                                          line.rate ? 8e3 * record.bytes / *line.rate : 0);
    if (const auto server = m_servers.find({record.servedBy, record.fromCache});
        server != m_servers.end())
    {
        m_ends.erase({server->second.GetNextEnd(), server->first});
        server->second.Add(record.time, record.bytes, {record, fixedMs, isMeasured});
        m_ends.emplace(server->second.GetNextEnd(), server->first);
    }
    else if (isMeasured)
    {
        m_sink(record);
    }
}

void
ServerQueues::Release(double time)
{
    while (!m_ends.empty() && m_ends.begin()->first <= time)
    {
        const auto [end, server] = m_ends.extract(m_ends.begin()).value();
        ProcessorSharing<Job>& queue = m_servers.at(server);
        auto [record, fixedMs, isMeasured] = queue.TakeNext();
        if (std::isfinite(queue.GetNextEnd()))
        {
            m_ends.emplace(queue.GetNextEnd(), server);
        }
        record.latencyMs = std::max(record.latencyMs, fixedMs + 1e3 * (end - record.time));
        if (isMeasured)
        {
            m_sink(record);
        }
    }
}

} // namespace ns3::coopcache
