// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FETCH_COSTS_H
#define COOP_FETCH_COSTS_H

#include "ns3/coop-problem.h"

#include <map>
#include <unordered_map>

namespace ns3::coopcache
{

/**
 * What it costs each node to fetch an object from a server, in ms. That is the delay, or for
 * latency the round trip, the time to send the object, and the waiting that it meets and causes on
 * links and at the server. The loads are measured from the fetches that have been noted.
 */
class FetchCosts
{
  public:
    /// The problem must outlive this.
    FetchCosts(const Problem& problem, bool countsLatency);

    /// Reads the problem again after a change. The measured loads stay if the links are the same.
    void Update();

    /// \return the length of a row: the number of nodes, padded for the kernels
    size_t GetWidth() const
    {
        return m_width;
    }

    /// \return by node, the cost of an object of that origin and size from the server; valid until
    /// the next call
    const float* GetRow(NodeId server, NodeId origin, uint64_t size);

    /// \return the cost for one node
    float Get(NodeId client, NodeId server, NodeId origin, uint64_t size)
    {
        const Row& row = Prepare(server, origin);
        return row.fixed[client] + (m_countsLatency ? size * row.perByte[client] : 0);
    }

    /// Notes that a node fetches that many bytes from a server.
    void AddFetch(double time, NodeId client, NodeId server, uint64_t bytes);

  private:
    /// The costs of one server, by node.
    struct Row
    {
        std::vector<float> fixed;   //!< The part that does not depend on the size
        std::vector<float> perByte; //!< The cost of each byte; empty unless latency counts
        uint64_t version = 0;       //!< The value of m_version for which it holds
    };

    /// A link or a server that has a rate.
    struct Resource
    {
        double msPerByte = 0; //!< The time for which a byte occupies it
        double bytes = 0;     //!< The faded sum of the bytes that it has carried
        double load = 0;      //!< Its utilisation, as the rows have it
    };

    /// \return the server's row for the objects of an origin, which is up to date
    const Row& Prepare(NodeId server, NodeId origin)
    {
        Row& row =
            m_problem.mayUse ? m_restrictedRows[uint64_t{origin} << 32 | server] : m_rows[server];
        return row.version == m_version ? row : row = Compute(server, origin);
    }

    /// \return that row, computed anew
    Row Compute(NodeId server, NodeId origin) const;

    /// \return the indices in m_resources of what a fetch uses
    std::vector<uint32_t> ListResources(NodeId client, NodeId server) const;

    /// Adds the noted fetches to the loads, and outdates the rows if a load has changed much.
    void Measure(double time);

    const Problem& m_problem; //!< Has the delays and the links
    bool m_countsLatency;     //!< Whether more than the delay counts
    size_t m_width = 0;       //!< The length of a row
    std::vector<Row> m_rows;  //!< By server; computed when first needed
    /// By origin and server, the rows that take their place if clients may use only some caches.
    std::unordered_map<uint64_t, Row> m_restrictedRows;
    std::vector<float> m_scratch;      //!< The row for one size
    std::vector<Resource> m_resources; //!< The server at each node, and then the links
    std::map<std::pair<NodeId, NodeId>, double> m_fetched; //!< New bytes, by client and server
    uint64_t m_fetches = 0;                                //!< The number of noted fetches
    double m_seconds = 0;               //!< The time that Resource::bytes covers, faded alike
    std::optional<double> m_measuredAt; //!< The time of the last measurement
    uint64_t m_version = 1;             //!< Counts the changes of the problem and the loads
};

} // namespace ns3::coopcache

#endif // COOP_FETCH_COSTS_H
