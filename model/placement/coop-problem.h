// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PROBLEM_H
#define COOP_PROBLEM_H

#include "ns3/coop-scenario.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ns3::coopcache
{

struct LinkNetwork;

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

/**
 * \ingroup coop-cache
 * What a placement algorithm is given: a deployment, and the delays between its nodes.
 */
struct Problem : Deployment
{
    std::vector<std::string> nodes; //!< The name of each node, by NodeId
    DelayMatrix delays;             //!< The one-way delay between each pair of nodes
    /// The links and routes from which the delays come. MakeProblem() and the Controller fill this
    /// in. If it is null, the latency model assumes that the links have unlimited rates.
    std::shared_ptr<const LinkNetwork> network{};

    /// Checks that the members agree with each other.
    /// \throws Error if they do not, as when a cache is at an unknown node
    void Validate() const;
};

/**
 * \ingroup coop-cache
 * Turns a scenario into a placement problem, on the assumption that packets take the paths of least
 * delay.
 *
 * \param scenario the topology, with its objects, demand and caches
 * \return the problem, with the delays between all pairs of nodes
 */
Problem MakeProblem(const Scenario& scenario);

} // namespace ns3::coopcache

#endif // COOP_PROBLEM_H
