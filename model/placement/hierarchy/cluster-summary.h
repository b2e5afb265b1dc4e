// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CLUSTER_SUMMARY_H
#define COOP_CLUSTER_SUMMARY_H

#include "fill-limits.h"

namespace ns3::coopcache
{

/// A copy, and what the cost would rise by without it when it was last judged.
struct ValuedCopy
{
    double benefit;  //!< AssignedBenefit in the paper; infinite for an initial copy
    CacheId cache;   //!< The cache that holds the copy
    ObjectId object; //!< The object that is copied
};

/// All that a cluster's head must know of a part of its cluster.
struct ClusterSummary
{
    std::vector<NodeId> nodes; //!< The members, which may be origins
    /// The free space of the members' caches. Free space counts as a secondary copy without
    /// benefit.
    std::vector<FillLimits::Space> spaces;
    std::vector<ValuedCopy> copies; //!< The copies that the members' caches would hold
    /// The members' total request rate for each object, in the order of the objects.
    std::vector<std::pair<ObjectId, double>> rates;
    double potential = 0; //!< The values of missing objects that no secondary copy has paid for yet

    /// Adds the summary of another part.
    void Add(const ClusterSummary& part);

    /// \return the size of this summary as a message, with four bytes for an index and eight for
    /// any other number
    uint64_t CountBytes() const;
};

/// Gives what each node knows by itself: its requests, its cache and its initial copies.
class NodeSummaries
{
  public:
    /// The references must outlive this.
    NodeSummaries(const Problem& problem, const FillLimits& limits);

    /// \return the node's summary
    ClusterSummary Get(NodeId node) const;

  private:
    /// A node's share in the requests for a range of objects, so that objects with one profile take
    /// the memory of one.
    struct Run
    {
        ObjectId first; //!< The first object of the range
        ObjectId end;   //!< The object after its last
        double share;   //!< The node's share of the requests for each object in the range
    };

    const Problem& m_problem;                       //!< What is planned
    const FillLimits& m_limits;                     //!< Has the caches' space
    std::vector<CacheId> m_caches;                  //!< By node, its cache or NO_CACHE
    std::vector<std::vector<Run>> m_runs;           //!< By node, its shares of the requests
    std::vector<std::vector<ValuedCopy>> m_initial; //!< By node, its initial copies
};

} // namespace ns3::coopcache

#endif // COOP_CLUSTER_SUMMARY_H
