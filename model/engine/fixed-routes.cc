// SPDX-License-Identifier: GPL-2.0-only

#include "fixed-routes.h"

#include <utility>

namespace ns3::coopcache
{

FixedRoutes::KnownRoute&
FixedRoutes::AddRoute(const Request& request)
{
    auto known = std::make_unique<KnownRoute>();
    known->route.request = request;
    m_system.Route(known->route, m_strategy);
    for (size_t server = 0; server <= known->route.stops.size(); ++server)
    {
        // What one byte would measure holds for every request, apart from the time to send it.
        Served& served = known->byServer.emplace_back();
        served.record = {0, request.time, request.node, request.object};
        m_meter.AddToRecord(known->route, server, {1, 1}, served.record);
        served.msPerByte = served.record.latencyMs;
        m_meter.Complete(served.record);
    }
    m_routes[request.node].resize(m_routes.size());
    return *(m_routes[request.node][m_system.GetOrigin(request.object)] = std::move(known));
}

void
FixedRoutes::Count(std::vector<Answer>& answers, RequestMeter& meter)
{
    for (const auto& [served, time, size, object] : answers)
    {
        ++served->requests;
        served->bytes += size;
        RequestRecord& record = served->record;
        record.time = time;
        record.object = object;
        record.bytes = size;
        record.cachedBytes = record.fromCache ? size : 0;
        record.latencyMs = served->msPerByte * size + record.roundTripMs;
        meter.AddComplete(record);
    }
    answers.clear();
}

void
FixedRoutes::AddToLoads(KnownRoute& known, size_t server)
{
    Served& served = known.byServer[server];
    if (const uint64_t requests = std::exchange(served.requests, 0))
    {
        const uint64_t bytes = std::exchange(served.bytes, 0);
        m_meter.AddToLoads(known.route, server, {bytes, bytes}, requests);
    }
}

void
FixedRoutes::AwaitCounting()
{
    if (m_counting.valid())
    {
        m_counting.get();
    }
}

void
FixedRoutes::StartCounting()
{
    AwaitCounting();
    m_batch.swap(m_waiting);
    m_counting = std::async([this] { Count(m_batch, m_meter); });
}

void
FixedRoutes::Flush()
{
    AwaitCounting();
    Count(m_waiting, m_meter);
}

void
FixedRoutes::Finish()
{
    Flush();
    for (const auto& ofClient : m_routes)
    {
        for (const std::unique_ptr<KnownRoute>& known : ofClient)
        {
            for (size_t server = 0; known && server < known->byServer.size(); ++server)
            {
                AddToLoads(*known, server);
            }
        }
    }
}

} // namespace ns3::coopcache
