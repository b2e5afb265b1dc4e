// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CLUSTER_STEP_H
#define COOP_CLUSTER_STEP_H

#include "cluster-summary.h"

#include "ns3/coop-plan.h"

namespace ns3::coopcache
{

/// What a cluster's step needs to know of the hierarchy and the algorithm.
struct StepRule
{
    double leavingMs;               //!< By how much the parent's diameter exceeds the cluster's
    std::optional<double> lifetime; //!< As Hierarchy::lifetime
    /// Whether the values of missing objects are charged against secondary copies, so that those
    /// are given up sooner.
    bool amortized;
};

/**
 * The iterative step in section 4.1 or 4.2 of Venkataramani, Weidmann and Dahlin: it credits each
 * object's primary copy with the cost of leaving the cluster, and swaps missing objects in. It
 * reads nothing but the summary and the catalogue.
 *
 * \param problem has the catalogue
 * \param limits says what fits, and how objects of different sizes compare
 * \param rule how the values are worked out
 * \param summary describes the whole cluster; its copies, spaces and potential are changed
 */
void ImproveCluster(const Problem& problem,
                    const FillLimits& limits,
                    const StepRule& rule,
                    ClusterSummary& summary);

} // namespace ns3::coopcache

#endif // COOP_CLUSTER_STEP_H
