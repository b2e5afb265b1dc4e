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
    /// The ends of some requests.
    struct Flow
    {
        NodeId client;   //!< The node that sends the requests
        NodeId server;   //!< The node that answers them
        bool isCache;    //!< Whether the cache at `server` answers, rather than the origin there
        bool isAssigned; //!< Whether the requests bypass the cache on the client's node
        bool isLarge;    //!< Whether the objects take more than one frame
    };

    /// The problem must outlive this.
    explicit Traffic(const Problem& problem);

    /// Adds requests, whose client can reach their server, given their rate and their objects'
    /// factors.
    void Add(const Flow& flow, double rate, const TransferModel::Terms& factors);

    /// \return the factors of an object of that size
    TransferModel::Terms GetFactors(uint64_t size) const
    {
        return m_model.GetTerms(size);
    }

    /**
     * Sets the evaluation's prediction, and adds a violation for each link above the limit.
     * \return the sum of request rate x TimeMeasure::LATENCY in ms; infinite under overload
     */
    double Predict(Evaluation& evaluation) const;

  private:
    /// The requests that share one TCP connection.
    struct Connection
    {
        Flow first; //!< The connection's first flow, which gives its client and server
        TransferModel::Terms terms; //!< The sum of request rate x the object's factors
    };

    /// What crosses a link in one direction.
    struct LinkLoad
    {
        double answers = 0;   //!< The answers a second that cross the link
        double queries = 0;   //!< The queries a second, whose answers go in the other direction
        double dataShare = 0; //!< The share of the link's rate that the answers take
        double ackShare = 0;  //!< The share of its rate that queries and acknowledgements take

        /// \return the share of its rate that is used
        double GetUtilization() const
        {
            return dataShare + ackShare;
        }
    };

    /// Sums over all connections. Times are in requests a second x ms.
    struct Totals
    {
        std::vector<LinkLoad> links; //!< By index of the link, its load
        /// The utilisation of the servers that have a rate, by node and by whether it is the cache.
        std::map<std::pair<NodeId, bool>, double> servers{};
        double idle = 0;    //!< The time of the requests on an idle network
        double sending = 0; //!< The part of `idle` that the links' rates cause
        double startUp = 0; //!< The time for opening connections
    };

    /// \return the loads and the times without queueing
    Totals AddUp() const;

    /// Names the busiest link and server in the evaluation, and the links above their limit.
    void ReportLoads(const Totals& totals, Evaluation& evaluation) const;

    /// \return the ms that opening the connection adds to the mean latency, times the total rate
    double CostStartUp(const Connection& connection, const TransferModel::Path& path) const;

    const Problem& m_problem;               //!< Has the servers and the horizon
    TransferModel m_model;                  //!< Has the links
    std::vector<const CacheSite*> m_caches; //!< By node, its cache; null where there is none
    std::vector<Connection> m_connections;  //!< In the order of their first flows
    /// The index in m_connections of each connection, by its ends and its kind.
    std::unordered_map<uint64_t, size_t> m_indices;
    /// By client, the key and index of its latest connection, which the next object often shares.
    std::vector<std::pair<uint64_t, size_t>> m_latest;
};

} // namespace ns3::coopcache

#endif // COOP_TRAFFIC_H
