// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DELAY_MATRIX_H
#define COOP_DELAY_MATRIX_H

#include "ns3/coop-topology.h"

#include <optional>
#include <string>
#include <vector>

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * The one-way delay in ms from each node as a client to each node as a server. Any other cost of a
 * request, such as a hop count, can take the place of the delay.
 */
class DelayMatrix
{
  public:
    /**
     * Creates a matrix in which the delay from each node to itself is zero, and all others are
     * infinite.
     *
     * \param nodes the number of nodes
     * \throws Error for more than 20,000 nodes
     */
    explicit DelayMatrix(uint32_t nodes = 0);

    /// \return the number of nodes
    uint32_t GetNNodes() const
    {
        return m_nodes;
    }

    /**
     * Looks up the delay in one direction.
     *
     * \param client the node that sends the request
     * \param server the node that answers it
     * \return the delay in ms; infinite if the client cannot reach the server
     */
    double operator()(NodeId client, NodeId server) const
    {
        return m_delays[size_t{server} * m_nodes + client];
    }

    /**
     * Sets the delay in one direction. The opposite direction keeps its delay.
     *
     * \param client the node that sends the request
     * \param server the node that answers it
     * \param delay the one-way delay in ms
     * \throws Error for an unknown node or a negative delay
     */
    void Set(NodeId client, NodeId server, double delay);

    /// Declares that the delays are the lengths of shortest paths, so that ExplainNonMetric() can
    /// skip its slow check. The next Set() withdraws the declaration.
    void AssumeMetric();

    /**
     * Checks whether the delays are a metric, which most guarantees need: they are finite and
     * symmetric, and no detour through a third node is shorter than the direct delay. The time
     * grows with the cube of the number of nodes.
     *
     * \param names the names of the nodes, for the explanation
     * \return an example of why the delays are not a metric, or nothing if they are one
     */
    std::optional<std::string> ExplainNonMetric(const std::vector<std::string>& names) const;

  private:
    uint32_t m_nodes;             //!< The number of rows, and of columns
    std::vector<double> m_delays; //!< The delays in ms, by server and then by client
    bool m_knownMetric = false;   //!< Whether AssumeMetric() was called since the last Set()
};

} // namespace ns3::coopcache

#endif // COOP_DELAY_MATRIX_H
