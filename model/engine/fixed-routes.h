// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FIXED_ROUTES_H
#define COOP_FIXED_ROUTES_H

#include "request-meter.h"

#include <future>

namespace ns3::coopcache
{

/**
 * Serves requests for whole objects under a strategy whose routes never change. It keeps each
 * route, and what a request on it measures for each server, so that a request costs little more
 * than the caches' own work. Unless the run has callbacks, the meter counts the requests on a
 * second thread. The results are the same as without this class, to the last bit.
 */
class FixedRoutes
{
  public:
    /// The references must outlive this. The run must have neither service rates nor last miles.
    FixedRoutes(uint32_t nodes, CacheSystem& system, RequestStrategy& strategy, RequestMeter& meter)
        : m_system(system),
          m_strategy(strategy),
          m_meter(meter),
          m_countsAtOnce(meter.CountsAtOnce()),
          m_routes(nodes)
    {
    }

    /**
     * Takes a request through the caches. The meter may hear of it only at the next Flush().
     *
     * \param request the request, which is for a whole object
     * \param origin the object's origin, which must exist
     * \param id counts all requests from 0
     * \param isMeasured whether the warm-up is over
     */
    [[gnu::always_inline]] void Serve(const Request& request,
                                      NodeId origin,
                                      uint64_t id,
                                      bool isMeasured)
    {
        const auto& ofClient = m_routes[request.node];
        KnownRoute& known =
            ofClient.empty() || !ofClient[origin] ? AddRoute(request) : *ofClient[origin];
        known.route.id = id;
        known.route.request = request;
        m_system.Advance(known.route);
        const uint64_t size = m_system.GetSize(request.object);
        const size_t server = m_system.Serve(known.route);
        if (!isMeasured)
        {
            return;
        }
        Answer& answer = m_waiting.emplace_back();
        answer.served = &known.byServer[server];
        answer.time = request.time;
        answer.size = size;
        answer.object = request.object;
        if (m_countsAtOnce)
        {
            Flush();
            AddToLoads(known, server);
        }
        else if (m_waiting.size() == BATCH)
        {
            StartCounting();
        }
    }

    /// Has the meter count all requests so far. Call it before giving the meter another request.
    void Flush();

    /// Ends a run: flushes, and gives the meter the loads of the servers and links.
    void Finish();

  private:
    /// The number of requests that are counted at a time, which is worth starting a thread for.
    static constexpr size_t BATCH = 1 << 15;

    /// The measured requests on a route that one of its servers has answered.
    struct alignas(THREAD_DISTANCE) Served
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

    /// A measured request that has been served, and that the meter has yet to count.
    struct Answer
    {
        Served* served;  //!< Its route and its server
        double time;     //!< When it was made
        uint64_t size;   //!< The bytes of its object
        ObjectId object; //!< The object that it asked for
    };

    /// Asks the strategy for the route of a request, and keeps it. \return that route
    KnownRoute& AddRoute(const Request& request);

    /// Gives the meter the load of what a server on a route has served since the last call.
    void AddToLoads(KnownRoute& known, size_t server);

    /// Waits until the second thread has counted its batch, if it has one.
    void AwaitCounting();

    /// Gives the waiting answers to the second thread as its next batch.
    void StartCounting();

    /// Has a meter count the answers, and removes them. It is static so that the second thread does
    /// not read members beside those that the first thread writes for each request.
    static void Count(std::vector<Answer>& answers, RequestMeter& meter);

    CacheSystem& m_system;       //!< Has the caches
    RequestStrategy& m_strategy; //!< Chooses the routes
    RequestMeter& m_meter;       //!< Adds up the metrics
    const bool m_countsAtOnce;   //!< Whether each request is counted before the next is served
    /// The routes by client's node and origin; empty for a node that has made no request.
    std::vector<std::vector<std::unique_ptr<KnownRoute>>> m_routes;
    std::vector<Answer> m_waiting; //!< The answers since the last batch
    std::vector<Answer> m_batch;   //!< The answers that are being counted
    std::future<void> m_counting;  //!< The counting of m_batch, if that has been started
};

} // namespace ns3::coopcache

#endif // COOP_FIXED_ROUTES_H
