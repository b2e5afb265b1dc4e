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
 * One-way delays in ms from each client node to each server node, or any other cost of a request.
 */
class DelayMatrix
{
  public:
    /**
     * Delays among that many nodes: zero from each to itself, and infinite otherwise.
     * \throws Error for more than 20,000 nodes
     */
    explicit DelayMatrix(uint32_t nodes = 0);

    /// \return the number of nodes
    uint32_t GetNNodes() const
    {
        return m_nodes;
    }

    /// \return the delay; infinite if the client cannot reach the server
    double operator()(NodeId client, NodeId server) const
    {
        return m_delays[size_t{server} * m_nodes + client];
    }

    /**
     * Sets the delay in one direction.
     * \throws Error for an unknown node or a negative delay
     */
    void Set(NodeId client, NodeId server, double delay);

    /// Declares, until the next Set(), that these are lengths of shortest paths; that saves the
    /// check.
    void AssumeMetric();

    /**
     * Checks the condition of most guarantees, in cubic time: the delays are finite and symmetric,
     * and no detour is shorter than the direct way.
     *
     * \param names of the nodes
     * \return an example of why the delays are not a metric, or nothing if they are one
     */
    std::optional<std::string> ExplainNonMetric(const std::vector<std::string>& names) const;

  private:
    uint32_t m_nodes;             //!< Rows and columns
    std::vector<double> m_delays; //!< By server, then by client
    bool m_knownMetric = false;   //!< See AssumeMetric()
};

/**
 * \ingroup coop-cache
 * What a placement algorithm is given: a deployment, and the delays between its nodes.
 */
struct Problem : Deployment
{
    std::vector<std::string> nodes; //!< Names, by NodeId
    DelayMatrix delays;             //!< Between them
    /// The links and routes behind those delays, which MakeProblem() and the Controller fill in.
    /// Without them, the latency model takes the network's rate to be unlimited.
    std::shared_ptr<const LinkNetwork> network{};

    /// \throws Error if the members contradict each other, as with a cache at an unknown node
    void Validate() const;
};

/**
 * \ingroup coop-cache
 * \return the problem of a scenario whose packets take the paths of least delay
 */
Problem MakeProblem(const Scenario& scenario);

} // namespace ns3::coopcache

#endif // COOP_PROBLEM_H
