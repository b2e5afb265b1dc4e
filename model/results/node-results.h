// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_NODE_RESULTS_H
#define COOP_NODE_RESULTS_H

#include "tables.h"

#include <nlohmann/json.hpp>

namespace ns3::coopcache
{

/// What the clients at each node have seen.
class NodeResults
{
  public:
    /// Counts a request that has ended.
    void Add(const RequestRecord& request);

    /// Writes nodes.csv, with a row for each of these nodes and for any other that made a request.
    void Write(std::ostream& out,
               const TableNames& names,
               const std::vector<NodeId>& clients) const;

    /// \return the five nodes with the largest share of failures, and then the highest mean
    /// latency. Each is an array of the cells in its row of nodes.csv.
    nlohmann::json DescribeWorst(const std::vector<std::string>& names) const;

  private:
    /// The requests of one node.
    struct OfNode
    {
        uint64_t requests = 0; //!< All that have ended
        uint64_t failed = 0;   //!< Those that did not complete
        uint64_t hits = 0;     //!< The completed ones that a cache answered
        Distribution latencyMs = Distribution::MakeSmall(); //!< The latencies of the completed ones

        /// \return the hit ratio, the mean latency and its 95th percentile; none if no request
        /// completed
        std::vector<double> ListValues() const;
    };

    std::vector<OfNode> m_nodes; //!< By node
};

} // namespace ns3::coopcache

#endif // COOP_NODE_RESULTS_H
