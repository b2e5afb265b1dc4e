// SPDX-License-Identifier: GPL-2.0-only

#include "request-meter.h"

#include "model/caching/reactive-strategy.h"
#include "model/results/cache-layout.h"
#include "model/results/chunk-sources.h"

#include <algorithm>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// \return the node of the stop with that index, or the source if the index is past the stops
NodeId
GetServer(const RequestRoute& route, size_t stop)
{
    return stop < route.stops.size() ? route.stops[stop] : route.source;
}

/// \return the node that asks the stop with that index: the stop before it, or the client's
NodeId
GetAsker(const RequestRoute& route, size_t stop)
{
    return stop > 0 ? route.stops[stop - 1] : route.request.node;
}

/// \return whether that server is a cache, and not an origin
bool
IsCache(const RequestRoute& route, size_t server)
{
    return server < route.stops.size() || route.isPinned;
}

/// \return whether that server answers the client directly, and not back along the stops
bool
AnswersDirectly(const RequestRoute& route, size_t server)
{
    return route.way != RequestRoute::BACK && server == route.stops.size();
}

} // namespace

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
    m_system.ResetCounts();
}

void
RequestMeter::AddHandover(NodeId from, const Copy& copy)
{
    if (m_isMeasuring)
    {
        m_links.Add(from, copy.node, m_system.GetSize(copy.object));
        m_metrics.passedBytes += m_system.GetSize(copy.object);
    }
}

void
RequestMeter::AddRefresh(const UpdateMessage& message)
{
    if (message.from.node != message.copy.node)
    {
        m_metrics.refreshedBytes += message.content;
        AddUnasked(message.from, message.copy.node, message.content);
    }
}

void
RequestMeter::AddMove(const Move& move)
{
    const uint64_t size = m_isMeasuring ? m_system.GetSize(move.copy.object) : 0;
    AddUnasked(move.source, move.copy.node, size);
    m_metrics.movedBytes += size;
    m_metrics.instantBytes += size;
}

void
RequestMeter::AddUnasked(ServerId from, NodeId to, uint64_t bytes)
{
    if (m_isMeasuring && bytes > 0)
    {
        m_links.Add(from.node, to, bytes);
        (from.role == ServerId::CACHE ? m_caches : m_origins)[from.node].pushBytes += bytes;
    }
}

void
RequestMeter::AddPiece(const ServedPiece& served, RequestRecord& record)
{
    const auto& [chunk, bytes] = served.piece;
    record.isStale |= IsOlder(served.version, m_system.GetVersions().Get(chunk));
    if (served.steps.empty())
    {
        AddPiece(served.route,
                 served.server,
                 {bytes, served.fillsCaches ? m_system.GetSize(chunk) : bytes},
                 record,
                 served.reading);
    }
    else
    {
        AddSteps(served, record);
    }
}

void
RequestMeter::AddSteps(const ServedPiece& served, RequestRecord& record)
{
    double roundTripMs = 0;
    double sendingMs = 0;
    uint32_t hops = 0;
    NodeId asker = served.route.request.node;
    for (size_t index = 0; index < served.steps.size(); ++index)
    {
        const ServedPiece::Step& step = served.steps[index];
        const NodeId node = step.server.node;
        const uint64_t sent = step.confirms ? 0 : step.asked;
        if (const LinkTraffic::Leg& leg = m_links.GetLeg(node, asker); index <= served.server)
        {
            roundTripMs += 2 * leg.delayMs;
            hops += leg.hops;
            sendingMs = std::max(sendingMs, leg.msPerByte * sent);
        }
        if (m_isMeasuring)
        {
            const bool isHit = step.state == CopyState::FRESH || step.state == CopyState::STALE;
            Load& load = (step.server.role == ServerId::CACHE ? m_caches : m_origins)[node];
            load.Add(isHit ? sent : step.asked, isHit);
            load.revalidations += step.confirms ? 1 : 0;
            m_links.Add(node, asker, sent);
        }
        asker = node;
    }
    const ServerId server = served.GetServer(served.server);
    record.bytes += served.piece.bytes;
    record.cachedBytes += served.sender.role == ServerId::CACHE ? served.piece.bytes : 0;
    record.latencyMs += sendingMs;
    record.hops = std::max(record.hops, hops);
    AddChunkSource(record, server.node, server.role == ServerId::CACHE, roundTripMs);
    if (m_queues)
    {
        m_queues->AddRead(served.sender, served.reading, served.piece.bytes);
    }
}

void
RequestMeter::AddPiece(const RequestRoute& route,
                       size_t server,
                       LegBytes bytes,
                       RequestRecord& record,
                       const Reading& reading)
{
    if (const NodeId node = GetServer(route, server); m_queues && node != NO_NODE)
    {
        m_queues->AddRead({node, IsCache(route, server) ? ServerId::CACHE : ServerId::ORIGIN},
                          reading,
                          bytes.wanted);
    }
    bytes.fetched = AnswersDirectly(route, server) ? bytes.wanted : bytes.fetched;
    if (m_isMeasuring || m_queues || m_listener)
    {
        AddToRecord(route, server, bytes, record);
    }
    if (m_isMeasuring)
    {
        AddToLoads(route, server, bytes, 1);
    }
}

void
RequestMeter::AddToRecord(const RequestRoute& route,
                          size_t server,
                          LegBytes bytes,
                          RequestRecord& record)
{
    const NodeId node = GetServer(route, server);
    const bool isCache = IsCache(route, server);
    record.bytes += bytes.wanted;
    record.cachedBytes += isCache ? bytes.wanted : 0;
    if (node == NO_NODE)
    {
        record.outcome = Outcome::NO_COPY;
        return;
    }
    AddChunkSource(record, node, isCache, Travel(route, server, bytes, record));
}

void
RequestMeter::AddToLoads(const RequestRoute& route, size_t server, LegBytes bytes, uint64_t count)
{
    for (size_t stop = 0; stop < server; ++stop)
    {
        m_caches[route.stops[stop]].Add(bytes.GetAt(stop), false, count);
    }
    const NodeId node = GetServer(route, server);
    if (node == NO_NODE)
    {
        return;
    }
    (IsCache(route, server) ? m_caches : m_origins)[node].Add(bytes.GetAt(server), true, count);
    if (AnswersDirectly(route, server))
    {
        m_links.Add(node, route.request.node, bytes.wanted);
        AddSideCopy(route, bytes.wanted);
        return;
    }
    for (size_t stop = 0; stop <= server; ++stop)
    {
        m_links.Add(GetServer(route, stop), GetAsker(route, stop), bytes.GetAt(stop));
    }
}

void
RequestMeter::AddSideCopy(const RequestRoute& route, uint64_t bytes)
{
    const ObjectId chunk = route.request.object;
    if (route.way == RequestRoute::DIRECT_AND_COPY && !route.stops.empty() &&
        FillsCaches(m_scenario.catalog, {chunk, bytes}))
    {
        AddHandover(m_system.GetReactive()->FindFork(route), {route.stops.back(), chunk});
    }
}

void
RequestMeter::AddRequest(RequestRecord& record)
{
    if (!m_isMeasuring && m_queues)
    {
        m_queues->Add(record, false);
    }
    if (m_isMeasuring || m_listener)
    {
        Complete(record);
    }
    if (m_isMeasuring)
    {
        AddComplete(record);
    }
    else if (m_listener)
    {
        m_listener->OnDone(record);
    }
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
RequestMeter::AddComplete(RequestRecord& record)
{
    record.id = m_metrics.requests++;
    if (record.id == 0)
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
    if (m_listener)
    {
        m_listener->OnDone(record);
    }
    if (m_run.onRequest)
    {
        m_run.onRequest(record);
    }
    if (m_run.onSample)
    {
        AddToSample(record);
    }
}

LinkTraffic::Leg&
RequestMeter::GetLeg(const RequestRoute& route, size_t stop)
{
    return m_links.GetLeg(GetServer(route, stop), GetAsker(route, stop));
}

double
RequestMeter::Travel(const RequestRoute& route,
                     size_t server,
                     LegBytes bytes,
                     RequestRecord& record)
{
    double roundTripMs = 0;
    double sendingMs = 0;
    uint32_t hops = 0;
    for (size_t stop = 0; stop <= server; ++stop)
    {
        const LinkTraffic::Leg& leg = GetLeg(route, stop);
        roundTripMs += 2 * leg.delayMs;
        hops += leg.hops;
        sendingMs = std::max(sendingMs, leg.msPerByte * bytes.GetAt(stop));
    }
    if (AnswersDirectly(route, server))
    {
        const LinkTraffic::Leg& leg = m_links.GetLeg(route.source, route.request.node);
        roundTripMs = roundTripMs / 2 + leg.delayMs;
        sendingMs = leg.msPerByte * bytes.wanted;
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
        if (m_caches[node].requests + m_caches[node].pushBytes > 0)
        {
            m_metrics.caches[node] = m_caches[node];
        }
        if (m_origins[node].requests + m_origins[node].pushBytes > 0)
        {
            m_metrics.origins[node] = m_origins[node];
        }
    }
    AddCacheFacts(m_system, m_metrics);
    m_metrics.linkBytes = m_links.GetLinkBytes();
    m_metrics.linkPeakRates = m_links.GetPeakRates(m_metrics.linkSeconds);
    return m_metrics;
}

} // namespace ns3::coopcache
