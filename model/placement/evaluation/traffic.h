// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TRAFFIC_H
#define COOP_TRAFFIC_H

#include "model/transfer/transfer-time.h"

#include "ns3/coop-plan.h"

#include <unordered_map>

namespace ns3::coopcache
{

/// Adds up the requests of a plan on each connection, and predicts their latency from that.
class Traffic
{
  public:
    /// Requests of one client for one object at one server.
    struct Flow
    {
        NodeId client;   //!< Who asks
        NodeId server;   //!< Whose copy answers
        bool isCache;    //!< Whether that is a cache's copy, and not the origin's
        bool isAssigned; //!< Whether the requests bypass the cache on the client's node
        ObjectId object; //!< What is asked for
        double rate;     //!< Requests a second
    };

    /// The problem must outlive this.
    explicit Traffic(const Problem& problem);

    /// Adds requests, whose client can reach their server.
    void Add(const Flow& flow);

    /**
     * Sets the evaluation's prediction, and adds a violation for each link above the limit.
     * \return the sum of request rate x long-run latency in ms; infinite under overload
     */
    double Predict(Evaluation& evaluation) const;

  private:
    /// The requests that share one TCP connection.
    struct Connection
    {
        Flow first;                 //!< Says who is at its ends
        TransferModel::Terms terms; //!< The sum of request rate x the object's factors
    };

    /// \return the ms that opening the connection adds to the mean latency, times the total rate
    double CostStartUp(const Connection& connection, const TransferModel::Path& path) const;

    const Problem& m_problem;                       //!< Has the servers and the horizon
    TransferModel m_model;                          //!< Has the links
    std::vector<const CacheSite*> m_caches;         //!< By node; null where there is none
    std::vector<Connection> m_connections;          //!< In the order of their first flows
    std::unordered_map<uint64_t, size_t> m_indices; //!< Of the connections, by their ends and kind
    /// By client, the key and index of its latest connection, which the next object often shares.
    std::vector<std::pair<uint64_t, size_t>> m_latest;
};

} // namespace ns3::coopcache

#endif // COOP_TRAFFIC_H
