// SPDX-License-Identifier: GPL-2.0-only

#include "fixed-routes.h"

namespace ns3::coopcache
{

FixedRoutes::KnownRoute&
FixedRoutes::AddRoute(const Request& request)
{
    auto known = std::make_unique<KnownRoute>();
    known->route.request = request;
    m_system.Route(known->route, m_strategy);
    known->byServer.resize(known->route.stops.size() + 1);
    m_routes[request.node].resize(m_routes.size());
    return *(m_routes[request.node][m_system.GetOrigin(request.object)] = std::move(known));
}

void
FixedRoutes::MeasureFirst(const RequestRoute& route, size_t server, Served& served)
{
    served.record.node = route.request.node;
    served.record.object = route.request.object;
    m_meter.AddPiece(route, server, {1, 1}, served.record);
    served.msPerByte = served.record.latencyMs;
    m_meter.Complete(served.record);
}

void
FixedRoutes::AddLoads()
{
    for (const auto& ofClient : m_routes)
    {
        for (const std::unique_ptr<KnownRoute>& known : ofClient)
        {
            for (size_t server = 0; known && server < known->byServer.size(); ++server)
            {
                // The meter has counted one request and one byte already.
                if (Served& served = known->byServer[server]; served.requests > 0)
                {
                    m_meter.AddPiece(known->route,
                                     server,
                                     {served.bytes - 1, served.bytes - 1},
                                     served.record,
                                     served.requests - 1);
                }
            }
        }
    }
}

} // namespace ns3::coopcache
