// SPDX-License-Identifier: GPL-2.0-only

#include "server-queues.h"

#include "model/transfer/transfer-time.h"

#include <utility>

namespace ns3::coopcache
{

bool
ServerQueues::AreNeeded(const Deployment& deployment)
{
    return !deployment.lastMiles.empty() || !deployment.originServiceRates.empty() ||
           std::any_of(deployment.caches.begin(),
                       deployment.caches.end(),
                       [](const CacheSite& cache) {
                           return cache.serviceRate || cache.diskRate || cache.diskTimeMs > 0;
                       });
}

ServerQueues::ServerQueues(const Deployment& deployment, Sink sink)
    : m_deployment(deployment),
      m_sink(std::move(sink))
{
    for (const CacheSite& cache : deployment.caches)
    {
        m_caches[cache.node] = &cache;
    }
}

void
ServerQueues::AddRead(ServerId server, const Reading& reading, uint64_t bytes)
{
    m_reads[{server, reading.server, reading.isFromDisk}] += bytes;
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
    if (m_reads.empty() && isMeasured)
    {
        m_sink(record);
    }
    const auto request = std::make_shared<Waiting>(
        Waiting{record, record.latencyMs, fixedMs, isMeasured, m_reads.size()});
    for (const auto& [device, bytes] : std::exchange(m_reads, {}))
    {
        Start(device, record.time, {request, bytes});
    }
}

void
ServerQueues::Start(const Device& device, double time, Job job)
{
    const NodeId node = device.site.node;
    const std::optional<double> rate = device.site.role == ServerId::ORIGIN
                                           ? GetOriginServiceRate(m_deployment, node)
                                       : device.isDisk ? m_caches.at(node)->diskRate
                                                       : m_caches.at(node)->serviceRate;
    if (!rate)
    {
        End(device, time, std::move(job));
        return;
    }
    ProcessorSharing<Job>& queue = m_queues.try_emplace(device, *rate).first->second;
    m_ends.erase({queue.GetNextEnd(), device});
    const uint64_t bytes = job.bytes;
    queue.Add(time, bytes, std::move(job));
    m_ends.emplace(queue.GetNextEnd(), device);
}

void
ServerQueues::End(const Device& device, double time, Job job)
{
    Waiting& request = *job.request;
    RequestRecord& record = request.record;
    job.diskMs = device.isDisk ? m_caches.at(device.site.node)->diskTimeMs : job.diskMs;
    // A copy is read from disk before it is sent, whereas a server sends while the links carry.
    const double waitedMs = 1e3 * (time - record.time) + job.diskMs;
    record.latencyMs =
        std::max(record.latencyMs, waitedMs + (device.isDisk ? request.linksMs : request.fixedMs));
    if (device.isDisk)
    {
        Start({device.site, device.server, false}, time, std::move(job));
    }
    else if (--request.reads == 0 && request.isMeasured)
    {
        m_sink(record);
    }
}

void
ServerQueues::Release(double time)
{
    while (!m_ends.empty() && m_ends.begin()->first <= time)
    {
        const auto [end, device] = m_ends.extract(m_ends.begin()).value();
        ProcessorSharing<Job>& queue = m_queues.at(device);
        Job job = queue.TakeNext();
        if (std::isfinite(queue.GetNextEnd()))
        {
            m_ends.emplace(queue.GetNextEnd(), device);
        }
        End(device, end, std::move(job));
    }
}

} // namespace ns3::coopcache
