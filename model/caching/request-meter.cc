// SPDX-License-Identifier: GPL-2.0-only

#include "request-meter.h"

#include "model/results/chunk-sources.h"
#include "model/scenario/chunks.h"

#include <algorithm>
#include <utility>

namespace ns3::coopcache
{

RequestMeter::RequestMeter(const Scenario& scenario,
                           const RequestRun& run,
                           CacheSystem& system,
                           LinkTraffic& links)
    : m_scenario(scenario),
      m_run(run),
      m_system(system),
      m_links(links),
      m_caches(scenario.topology.GetNNodes()),
      m_origins(m_caches.size())
{
    if (ServerQueues::AreNeeded(scenario))
    {
        m_queues.emplace(scenario, [this](const RequestRecord& record) { Count(record); });
    }
}

void
RequestMeter::Start()
{
    m_isMeasuring = true;
    m_system.ResetTurnover();
}

void
RequestMeter::AddHandover(NodeId from, const Copy& copy)
{
    if (m_isMeasuring)
    {
        m_links.GetLeg(from, copy.node).bytes += m_system.GetSize(copy.object);
        m_metrics.passedBytes += m_system.GetSize(copy.object);
    }
}

void
RequestMeter::AddPiece(const RequestRoute& route,
                       size_t server,
                       LegBytes bytes,
                       RequestRecord& record,
                       uint64_t count)
{
    if (!m_isMeasuring && !m_queues)
    {
        return;
    }
    const std::vector<NodeId>& stops = route.stops;
    const NodeId node = server < stops.size() ? stops[server] : route.source;
    const bool isCache = server < stops.size() || route.isPinned;
    const bool isDirect = route.way != RequestRoute::BACK && server == stops.size();
    bytes.fetched = isDirect ? bytes.wanted : bytes.fetched;
    const auto addLoad = [count](Load& load, uint64_t size, bool isHit) {
        load.requests += count;
        load.bytes += size;
        load.hits += isHit ? count : 0;
        load.hitBytes += isHit ? size : 0;
    };
    for (size_t stop = 0; m_isMeasuring && stop < server; ++stop)
    {
        addLoad(m_caches[stops[stop]], bytes.GetAt(stop), false);
    }
    record.bytes += bytes.wanted;
    record.cachedBytes += isCache ? bytes.wanted : 0;
    if (node == NO_NODE)
    {
        record.outcome = Outcome::NO_COPY;
        return;
    }
    double roundTripMs = 0;
    if (m_isMeasuring)
    {
        addLoad((isCache ? m_caches : m_origins)[node], bytes.GetAt(server), true);
        roundTripMs = Travel(route, server, isDirect, bytes, record);
    }
    AddChunkSource(record, node, isCache, roundTripMs);
}

void
RequestMeter::AddRequest(RequestRecord& record)
{
    if (!m_isMeasuring)
    {
        if (m_queues)
        {
            m_queues->Add(record, false);
        }
        return;
    }
    Complete(record);
    AddComplete(record);
}

void
RequestMeter::Complete(RequestRecord& record)
{
    if (record.outcome == Outcome::COMPLETED)
    {
        const NodeId origin = m_system.GetOrigin(record.object);
        record.latencyMs += record.roundTripMs;
        record.directRoundTripMs =
            origin == NO_NODE ? 0 : 2 * m_links.GetLeg(origin, record.node).delayMs;
    }
}

void
RequestMeter::AddComplete(const RequestRecord& record)
{
    if (m_metrics.requests++ == 0)
    {
        m_firstTime = record.time;
    }
    m_metrics.linkSeconds = record.time - m_firstTime;
    if (m_queues)
    {
        m_queues->Add(record, true);
    }
    else
    {
        Count(record);
    }
}

void
RequestMeter::Count(const RequestRecord& record)
{
    m_metrics.Add(record);
    if (m_run.onRequest)
    {
        m_run.onRequest(record);
    }
    if (m_run.onSample)
    {
        AddToSample(record);
    }
}

double
RequestMeter::Travel(const RequestRoute& route,
                     size_t server,
                     bool isDirect,
                     LegBytes bytes,
                     RequestRecord& record)
{
    const std::vector<NodeId>& stops = route.stops;
    const NodeId source = server < stops.size() ? stops[server] : route.source;
    double roundTripMs = 0;
    double sendingMs = 0;
    uint32_t hops = 0;
    for (size_t stop = 0; stop <= server; ++stop)
    {
        LinkTraffic::Leg& leg = m_links.GetLeg(stop < server ? stops[stop] : source,
                                               stop > 0 ? stops[stop - 1] : record.node);
        roundTripMs += 2 * leg.delayMs;
        hops += leg.hops;
        leg.bytes += isDirect ? 0 : bytes.GetAt(stop);
        sendingMs = std::max(sendingMs, leg.msPerByte * bytes.GetAt(stop));
    }
    if (isDirect)
    {
        LinkTraffic::Leg& leg = m_links.GetLeg(source, record.node);
        roundTripMs = roundTripMs / 2 + leg.delayMs;
        leg.bytes += bytes.wanted;
        sendingMs = leg.msPerByte * bytes.wanted;
    }
    if (const ObjectId chunk = route.request.object;
        isDirect && route.way == RequestRoute::DIRECT_AND_COPY && server > 0 &&
        FillsCaches(m_scenario.catalog, {chunk, bytes.wanted}))
    {
        m_links.GetLeg(m_links.FindFork(source, record.node, stops.back()), stops.back()).bytes +=
            m_system.GetSize(chunk);
        m_metrics.passedBytes += m_system.GetSize(chunk);
    }
    record.latencyMs += sendingMs;
    record.hops = std::max(record.hops, hops);
    return roundTripMs;
}

void
RequestMeter::AddToSample(const RequestRecord& record)
{
    // In whole nanoseconds, as with packets.
    const double length = std::max(std::round(1e9 * m_run.sampleInterval), 1.0);
    // A request that has waited at a server counts in the interval in which it is released.
    const double start =
        std::max(std::floor(std::round(1e9 * record.time) / length) * length / 1e9, m_sample.time);
    if (start != m_sample.time)
    {
        EndSample();
    }
    m_sample.time = start;
    ++m_sample.metrics.requests;
    m_sample.metrics.Add(record);
}

void
RequestMeter::EndSample()
{
    if (m_sample.metrics.requests > 0)
    {
        m_sample.seconds = m_run.sampleInterval;
        m_run.onSample(std::exchange(m_sample, {}));
    }
}

Metrics
RequestMeter::Finish()
{
    if (m_queues)
    {
        m_queues->Release(INFINITY);
    }
    EndSample();
    for (NodeId node = 0; node < m_caches.size(); ++node)
    {
        if (m_caches[node].requests > 0)
        {
            m_metrics.caches[node] = m_caches[node];
        }
        if (m_origins[node].requests > 0)
        {
            m_metrics.origins[node] = m_origins[node];
        }
    }
    if (m_metrics.requests > 0)
    {
        m_system.AddTurnover(m_metrics.caches);
    }
    m_metrics.linkBytes = m_links.GetLinkBytes();
    return m_metrics;
}

} // namespace ns3::coopcache
