// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_REACHABLE_PART_H
#define COOP_REACHABLE_PART_H

#include "model/network/control/controller-state.h"

#include <set>

namespace ns3::coopcache
{

/// The part of the network that the controller plans for: the caches that work, and the nodes that
/// it can reach.
class ReachablePart
{
  public:
    /**
     * \param state has the applications and the view of the network, and must outlive this
     * \param node the node on which the controller runs
     * \param solution where the plan in force is kept, which must outlive this too
     */
    ReachablePart(ControllerState& state, NodeId node, const std::optional<Solution>& solution)
        : m_state(state),
          m_context(*state.context),
          m_node(node),
          m_solution(solution)
    {
    }

    /// Notes that the controller has learnt of a cache's failure or of its recovery.
    void SetFailed(NodeId cache, bool isFailed);

    /// \return the caches that have failed or stopped, or that the controller cannot reach
    std::set<NodeId> FindUnavailable() const;

    /// \return the problem with these initial copies, without the caches and the clients that are
    /// cut off
    Problem GetProblem(const Placement& initial) const;

  private:
    /// \return whether plans are to leave a node out, because it cannot be reached
    bool IsCutOff(NodeId node) const;

    ControllerState& m_state;                  //!< Has the applications and the whole problem
    ApplicationContext& m_context;             //!< Has the delays, and the stopped applications
    const NodeId m_node;                       //!< The node on which the controller runs
    const std::optional<Solution>& m_solution; //!< The plan in force; nothing before the first
    std::set<NodeId> m_failed;                 //!< The caches that are known to have failed
};

} // namespace ns3::coopcache

#endif // COOP_REACHABLE_PART_H
