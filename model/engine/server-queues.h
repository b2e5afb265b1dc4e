// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SERVER_QUEUES_H
#define COOP_SERVER_QUEUES_H

#include "model/caching/server-id.h"
#include "model/caching/stores/store.h"
#include "model/transfer/processor-sharing.h"

#include "ns3/coop-deployment.h"
#include "ns3/coop-metrics.h"

#include <functional>
#include <set>

namespace ns3::coopcache
{

/// Adds the last mile and the servers' queues to the latencies of the request engine. A request at
/// a server with a service rate is held until the later arrivals that slow it down are known.
class ServerQueues
{
  public:
    /// Takes a request whose latency is final.
    using Sink = std::function<void(const RequestRecord&)>;

    /// \return whether the deployment has a service rate, a slow disk or a last mile
    static bool AreNeeded(const Deployment& deployment);

    /// The deployment must outlive this.
    ServerQueues(const Deployment& deployment, Sink sink);

    /// Notes that a server sends that many bytes of the request which Add() gets next.
    void AddRead(ServerId server, const Reading& reading, uint64_t bytes);

    /// Takes a request, in order of time, whose latency is that of the links alone.
    void Add(RequestRecord record, bool isMeasured);

    /// Passes on the requests that their servers have read out by that time.
    void Release(double time);

  private:
    /// A request that servers have yet to read out.
    struct Waiting
    {
        RequestRecord record; //!< The request, with the longest latency of its reads so far
        double linksMs;       //!< Its latency if no server holds it up
        double fixedMs;       //!< The round trip, the last mile's included
        bool isMeasured;      //!< Whether it goes to the sink; otherwise it only adds to the load
        size_t reads;         //!< The number of its reads that have not ended
    };

    /// A disk, or the output of a server.
    struct Device
    {
        ServerId site;   //!< The cache or the origin
        uint32_t server; //!< Which of a cache's servers it belongs to
        bool isDisk;     //!< Whether it is the disk

        /// \return an order for maps
        bool operator<(const Device& other) const
        {
            return std::tie(site, server, isDisk) <
                   std::tie(other.site, other.server, other.isDisk);
        }
    };

    /// The bytes that one server reads out for a request.
    struct Job
    {
        std::shared_ptr<Waiting> request; //!< The request
        uint64_t bytes;                   //!< The bytes
        double diskMs = 0; //!< The fixed time of a read from disk, if it has been on one
    };

    /// Gives a job to a device at that time.
    void Start(const Device& device, double time, Job job);

    /// Passes on a job that a device has finished at that time.
    void End(const Device& device, double time, Job job);

    const Deployment& m_deployment; //!< Gives the last miles and the origins' service rates
    std::map<NodeId, const CacheSite*> m_caches; //!< Gives the caches' rates
    Sink m_sink;                                 //!< Takes the measured requests
    std::map<Device, uint64_t> m_reads; //!< The bytes of the next request, by their first device
    std::map<Device, ProcessorSharing<Job>> m_queues; //!< The queue of each device that has a rate
    /// For each busy device, the time at which it next finishes a job.
    std::set<std::pair<double, Device>> m_ends;
};

} // namespace ns3::coopcache

#endif // COOP_SERVER_QUEUES_H
