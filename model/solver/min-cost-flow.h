// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_MIN_COST_FLOW_H
#define COOP_MIN_COST_FLOW_H

#include <cstdint>
#include <optional>
#include <vector>

namespace ns3::coopcache
{

/// A network with whole supplies and capacities, and real costs that may be negative.
struct FlowNetwork
{
    /// A directed arc.
    struct Arc
    {
        size_t from;   //!< The node that the arc leaves
        size_t to;     //!< The node that the arc enters
        int64_t lower; //!< Least flow
        int64_t upper; //!< Most flow
        double cost;   //!< The cost of one unit of flow, which is finite
    };

    std::vector<int64_t> supplies; //!< By node: flow out less flow in. They add up to zero.
    std::vector<Arc> arcs; //!< The arcs, in the order in which FindMinCostFlow() gives their flows

    /// \return the index of a new node
    size_t AddNode(int64_t supply = 0);

    /// Adds an arc.
    void AddArc(const Arc& arc);
};

/// \return by arc, a whole flow of least cost; nothing if no flow meets the supplies
std::optional<std::vector<int64_t>> FindMinCostFlow(const FlowNetwork& network);

} // namespace ns3::coopcache

#endif // COOP_MIN_COST_FLOW_H
