// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FIXED_ROUTES_H
#define COOP_FIXED_ROUTES_H

#include "request-meter.h"

namespace ns3::coopcache
{

/**
 * Serves requests for whole objects under a strategy whose routes never change. It keeps each
 * route, and what a request on it measures for each server, so that a request costs little more
 * than the caches' own work. The results are the same as without it, to the last bit.
 */
class FixedRoutes
{
  public:
    /// The references must outlive this. The run must have neither service rates nor last miles.
    FixedRoutes(uint32_t nodes, CacheSystem& system, RequestStrategy& strategy, RequestMeter& meter)
        : m_system(system),
          m_strategy(strategy),
          m_meter(meter),
          m_routes(nodes)
    {
    }

    /**
     * Takes a request through the caches, and has the meter count it.
     *
     * \param request asks for an object that has an origin
     * \param id counts all requests from 0
     * \param measuredId counts them from the end of the warm-up
     */
    void Serve(const Request& request, uint64_t id, uint64_t measuredId)
    {
        const NodeId origin = m_system.GetOrigin(request.object);
        const auto& ofClient = m_routes[request.node];
        KnownRoute& known =
            ofClient.empty() || !ofClient[origin] ? AddRoute(request) : *ofClient[origin];
        known.route.id = id;
        known.route.request = request;
        m_system.Advance(known.route);
        const size_t server = m_system.Serve(known.route, 0, true);
        if (!m_meter.IsMeasuring())
        {
            return;
        }
        Served& served = known.byServer[server];
        if (served.requests++ == 0)
        {
            MeasureFirst(known.route, server, served);
        }
        const uint64_t size = m_system.GetSize(request.object);
        served.bytes += size;
        RequestRecord& record = served.record;
        record.id = measuredId;
        record.time = request.time;
        record.object = request.object;
        record.bytes = size;
        record.cachedBytes = record.fromCache ? size : 0;
        record.latencyMs = served.msPerByte * size + record.roundTripMs;
        m_meter.AddComplete(record);
    }

    /// Gives the meter the loads that the requests have put on servers and links, at the end of a
    /// run.
    void AddLoads();

  private:
    /// The measured requests on a route that one of its servers has answered.
    struct Served
    {
        RequestRecord record;  //!< The record of the latest, most of which holds for all
        double msPerByte = 0;  //!< The time that a byte takes on the slowest link
        uint64_t requests = 0; //!< The number of the requests
        uint64_t bytes = 0;    //!< The bytes that they asked for
    };

    /// The route from a client's node to an origin.
    struct KnownRoute
    {
        RequestRoute route;           //!< The stops, with the latest request
        std::vector<Served> byServer; //!< What each stop has served, and last the origin
    };

    /// Asks the strategy for the route of a request, and keeps it. \return that route
    KnownRoute& AddRoute(const Request& request);

    /// Has the meter measure one byte of the first request that a server answers.
    void MeasureFirst(const RequestRoute& route, size_t server, Served& served);

    CacheSystem& m_system;       //!< Has the caches
    RequestStrategy& m_strategy; //!< Chooses the routes
    RequestMeter& m_meter;       //!< Adds up the metrics
    /// The routes by client's node and origin; empty for a node that has made no request.
    std::vector<std::vector<std::unique_ptr<KnownRoute>>> m_routes;
};

} // namespace ns3::coopcache

#endif // COOP_FIXED_ROUTES_H
