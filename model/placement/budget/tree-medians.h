// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TREE_MEDIANS_H
#define COOP_TREE_MEDIANS_H

#include "model/base/deadline.h"
#include "origin-tree.h"

namespace ns3::coopcache
{

/// The best places for each number of copies of one object on its origin's tree, by dynamic
/// programming.
class TreeMedians
{
  public:
    /**
     * Solves the dynamic program for one object.
     *
     * \param problem what is planned
     * \param tree the tree of the object's origin, without peering
     * \param empty a Room without copies, which says which copies are possible
     * \param object the object to place
     * \param most the highest number of copies to consider
     * \param deadline when to give up
     * \throws Error if the deadline passes
     */
    TreeMedians(const Problem& problem,
                const OriginTree& tree,
                const Room& empty,
                ObjectId object,
                uint64_t most,
                const Deadline& deadline = {});

    /// \return for each number of copies from 0 up, the most that so many copies can save. The list
    /// ends where further copies save nothing.
    std::vector<double> GetGains() const;

    /// \return the caches at which that many copies reach the saving that GetGains() lists
    std::vector<CacheId> GetCaches(size_t copies) const;

  private:
    /// A set of caches: two earlier sets and a cache, each of which may be none.
    struct Set
    {
        uint32_t left;  //!< The index of the first part in m_sets, where 0 is the empty set
        uint32_t right; //!< The index of the second part in m_sets
        CacheId cache;  //!< One further cache, or NO_CACHE
    };

    /// The best choice within a number of copies.
    struct Choice
    {
        /// The cost of the copies, and of the requests of the clients that the table covers.
        double cost;
        uint32_t set; //!< The index in m_sets of the caches that get a copy
    };

    /// The best choice for each number of copies, from 0 up.
    using Table = std::vector<Choice>;

    /// \return the table for the subtrees of these caches together, once for each node of m_above
    /// that may have the nearest copy above them
    std::vector<Table> SolveAll(const std::vector<CacheId>& caches);

    /// \return the table for one cache's subtree, once for each node of m_above that may have the
    /// nearest copy above it. This is F(v, a, c) in the dynamic program.
    std::vector<Table> Solve(CacheId cache);

    /// \return the best splits of the copies between two tables
    Table Combine(const Table& a, const Table& b);

    /// \return the index of a new set
    uint32_t AddSet(const Set& set);

    const Problem& m_problem; //!< What is planned
    const OriginTree& m_tree; //!< The tree of the object's origin
    const Room& m_empty;      //!< Says which copies are possible
    ObjectId m_object;        //!< What is placed
    Deadline m_deadline;      //!< When to give up with an Error
    uint64_t m_most;          //!< The highest number of copies to consider
    /// By cache, the clients whose route meets it first.
    std::vector<std::vector<NodeRate>> m_clients;
    std::vector<NodeId> m_above; //!< The origin, and the caches down to the subtree at hand
    std::vector<Set> m_sets;     //!< Every set of caches that some table has used
    Table m_whole;               //!< The table of the whole tree
};

} // namespace ns3::coopcache

#endif // COOP_TREE_MEDIANS_H
