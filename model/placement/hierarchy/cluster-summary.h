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
    CacheId cache;   //!< Where it is
    ObjectId object; //!< What it is
};

/// All that a cluster's head must know of a part of its cluster.
struct ClusterSummary
{
    std::vector<NodeId> nodes; //!< The members, which may be origins
    std::vector<FillLimits::Space>
        spaces; //!< Of their caches. Empty space is a secondary copy of no benefit.
    std::vector<ValuedCopy> copies; //!< What those caches would hold
    std::vector<std::pair<ObjectId, double>>
        rates;            //!< Of the members' requests, in order of object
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
        double share;   //!< Of each object's requests
    };

    const Problem& m_problem;                       //!< What is planned
    const FillLimits& m_limits;                     //!< Has the caches' space
    std::vector<CacheId> m_caches;                  //!< By node
    std::vector<std::vector<Run>> m_runs;           //!< By node
    std::vector<std::vector<ValuedCopy>> m_initial; //!< By node
};

} // namespace ns3::coopcache

#endif // COOP_CLUSTER_SUMMARY_H
