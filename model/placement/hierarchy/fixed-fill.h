// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FIXED_FILL_H
#define COOP_FIXED_FILL_H

#include "cluster-summary.h"
#include "model/base/deadline.h"

#include "ns3/coop-plan.h"

namespace ns3::coopcache
{

/// What a pass up a hierarchy has found.
struct HierarchyFill
{
    std::vector<ValuedCopy> copies; //!< The placement, with the initial copies
    /// By cluster, the size of the summary that it has passed to its parent.
    std::vector<uint64_t> summaryBytes;
};

/**
 * The Fixed-t_fill algorithms in section 4 of Venkataramani, Weidmann and Dahlin, "Bandwidth
 * constrained placement in a WAN". With initial copies, or origins in the hierarchy, it is their
 * InitFill (5.1). If objects are not alike, it compares by density (6).
 *
 * \param problem what is planned
 * \param hierarchy has every client and cache
 * \param limits the capacities and bandwidths of the caches
 * \param amortized whether the values of missing objects are charged against secondary copies
 * (section 4.2), or not (section 4.1)
 * \param deadline for the whole pass
 * \throws Error if the deadline comes first
 */
HierarchyFill FillHierarchy(const Problem& problem,
                            const Hierarchy& hierarchy,
                            const FillLimits& limits,
                            bool amortized,
                            const Deadline& deadline);

} // namespace ns3::coopcache

#endif // COOP_FIXED_FILL_H
