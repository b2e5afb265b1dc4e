// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SERVER_QUEUES_H
#define COOP_SERVER_QUEUES_H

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

    /// \return whether the deployment has a service rate or a last mile
    static bool AreNeeded(const Deployment& deployment);

    /// The deployment must outlive this.
    ServerQueues(const Deployment& deployment, Sink sink);

    /// Takes a request, in order of time, whose latency is that of the links alone.
    void Add(RequestRecord record, bool isMeasured);

    /// Passes on the requests that their servers have read out by that time.
    void Release(double time);

  private:
    /// A request at a server.
    struct Job
    {
        /// The request, with the latency that it has if the server is not the bottleneck.
        RequestRecord record;
        double fixedMs; //!< The round trip, the last mile's included
        /// Whether the request goes to the sink; otherwise it only adds to the load.
        bool isMeasured;
    };

    /// Identifies a server by its node, and by whether it is the cache there or the origin.
    using Server = std::pair<NodeId, bool>;

    const Deployment& m_deployment; //!< Gives the last miles and the service rates
    Sink m_sink;                    //!< Takes the measured requests
    /// The queue of each server that has a service rate.
    std::map<Server, ProcessorSharing<Job>> m_servers;
    /// For each busy server, the time at which it next finishes a request.
    std::set<std::pair<double, Server>> m_ends;
};

} // namespace ns3::coopcache

#endif // COOP_SERVER_QUEUES_H
