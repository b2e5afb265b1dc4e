// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PROBLEM_H
#define COOP_PROBLEM_H

#include "ns3/coop-delay-matrix.h"
#include "ns3/coop-scenario.h"

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ns3::coopcache
{

struct LinkNetwork;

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

    /// Says whether a client may ask a cache for the objects of an origin, which may be NO_NODE. If
    /// it is empty, every client may use every cache. Several threads may call it at once.
    std::function<bool(NodeId client, NodeId cache, NodeId origin)> mayUse{};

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
 * \return the problem, with the delays between all pairs of nodes, and the reach at time 0
 */
Problem MakeProblem(const Scenario& scenario);

} // namespace ns3::coopcache

#endif // COOP_PROBLEM_H
