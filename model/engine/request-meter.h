// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_REQUEST_METER_H
#define COOP_REQUEST_METER_H

#include "link-traffic.h"
#include "model/caching/cache-system.h"
#include "model/caching/update-notifier.h"
#include "server-queues.h"

#include "ns3/coop-request-engine.h"

namespace ns3::coopcache
{

/// Works out the latency of each request that the request engine has served, and adds up the
/// metrics. One thread at a time may call AddComplete(), beside another that calls the functions
/// which count no request.
class alignas(THREAD_DISTANCE) RequestMeter
{
  public:
    /// The bytes of a piece on the legs of its route.
    struct LegBytes
    {
        uint64_t wanted;  //!< The bytes on the leg that ends at the client
        uint64_t fetched; //!< The bytes on the other legs, where a cache may fetch a whole chunk

        /// \return the bytes on the leg from the stop with that index towards the client
        uint64_t GetAt(size_t stop) const
        {
            return stop == 0 ? wanted : fetched;
        }
    };

    /// A meter that is in the warm-up. All four arguments must outlive it.
    RequestMeter(const Scenario& scenario,
                 const RequestRun& run,
                 CacheSystem& system,
                 LinkTraffic& links);

    /// Has a strategy told how each request ends, in the warm-up too. It must outlive this.
    void SetListener(RequestStrategy& strategy)
    {
        m_listener = &strategy;
    }

    /// Ends the warm-up. What is sent from now on counts.
    void Start();

    /// Adds a piece to its request's record, and to the loads of the servers and links. The stop
    /// with the index `server` has served it, or else the source behind the stops.
    void AddPiece(const RequestRoute& route,
                  size_t server,
                  LegBytes bytes,
                  RequestRecord& record,
                  const Reading& reading = {});

    /// Does the same for a piece that may have been revalidated.
    void AddPiece(const ServedPiece& served, RequestRecord& record);

    /// Does the part of AddPiece() that changes the record: its bytes, its server and its times.
    void AddToRecord(const RequestRoute& route,
                     size_t server,
                     LegBytes bytes,
                     RequestRecord& record);

    /// Does the part of AddPiece() that changes the loads, for that many measured pieces. The bytes
    /// are those of all of them.
    void AddToLoads(const RequestRoute& route, size_t server, LegBytes bytes, uint64_t count);

    /// Completes the record of a request whose pieces have all been added, and counts it.
    void AddRequest(RequestRecord& record);

    /// Adds the round trip to the latency of such a record, and sets the round trip to its origin.
    void Complete(RequestRecord& record);

    /// Numbers and counts a measured request whose record is otherwise complete.
    void AddComplete(RequestRecord& record);

    /// \return whether each request must be counted before the next is served, as callbacks and
    /// peak rates need
    bool CountsAtOnce() const
    {
        return m_run.onRequest || m_run.onSample || m_run.measuresPeaks;
    }

    /// Counts the new version that the message of an update brings, if it has one.
    void AddRefresh(const UpdateMessage& message);

    /// Counts a copy that a policy passes on from a node to another cache.
    void AddHandover(NodeId from, const Copy& copy);

    /// Counts a copy that a later plan places at once.
    void AddMove(const Move& move);

    /// Counts a control message.
    void AddControl(NodeId from, NodeId to, uint64_t bytes)
    {
        m_metrics.controlMessages += from != to ? 1 : 0;
        m_metrics.controlBytes += from != to ? bytes : 0;
    }

    /// Counts a plan that is put in force, or one that has failed.
    void AddPlan(bool hasFailed)
    {
        ++(hasFailed ? m_metrics.failedPlans : m_metrics.plans);
    }

    /// Counts a new version of an object.
    void AddUpdate()
    {
        ++m_metrics.updates;
    }

    /// Lets the requests that still wait at servers finish. \return the metrics of the run
    Metrics Finish();

  private:
    /// Counts bytes that a server sends to a cache although no request has asked for them.
    void AddUnasked(ServerId from, NodeId to, uint64_t bytes);

    /// Adds a piece that has steps to its request's record, and to the loads.
    void AddSteps(const ServedPiece& served, RequestRecord& record);

    /// Adds a request whose latency is final to the metrics, and tells the run's callbacks.
    void Count(const RequestRecord& record);

    /// \return the leg from the stop with that index, or from the source, towards the client
    LinkTraffic::Leg& GetLeg(const RequestRoute& route, size_t stop);

    /// Adds the time that a piece takes on the links to the record's latency.
    /// \return its round trip in ms
    double Travel(const RequestRoute& route, size_t server, LegBytes bytes, RequestRecord& record);

    /// Counts the copy of a piece that the source sends to the last stop, if the route has one.
    void AddSideCopy(const RequestRoute& route, uint64_t bytes);

    /// Adds a request to the metrics of its interval, and ends the interval before it.
    void AddToSample(const RequestRecord& record);

    /// Gives the metrics of the current interval to the run's callback, if it had any requests.
    void EndSample();

    const Scenario& m_scenario;            //!< Has the catalogue and the servers' rates
    const RequestRun& m_run;               //!< Has the callbacks and the length of an interval
    CacheSystem& m_system;                 //!< Has the objects' sizes and the caches' counts
    LinkTraffic& m_links;                  //!< Knows the routes, and adds up the bytes on them
    RequestStrategy* m_listener = nullptr; //!< Hears of each request; may be null
    bool m_isMeasuring = false;            //!< Whether the warm-up is over
    Metrics m_metrics;                     //!< The totals, without the loads of servers and links
    std::vector<Load> m_caches;            //!< The load of the cache at each node
    std::vector<Load> m_origins;           //!< The load of the origin at each node
    std::optional<ServerQueues> m_queues;  //!< Is set if there are service rates or last miles
    double m_firstTime = 0;                //!< The time of the first measured request
    Sample m_sample;                       //!< The metrics of the current interval
};

} // namespace ns3::coopcache

#endif // COOP_REQUEST_METER_H
