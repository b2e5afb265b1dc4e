// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_COPY_ASSIGNMENT_H
#define COOP_COPY_ASSIGNMENT_H

#include "model/placement/program/fractional-placement.h"
#include "model/solver/assignment.h"

namespace ns3::coopcache
{

/**
 * The flow problem with which the roundings decide copies. Each job puts a part of a copy (a half,
 * or a whole one) on one of its servers, or on none, at least cost.
 *
 * Limits on copies always hold. Capacities hold too unless sizes matter. If they do, the options'
 * shares are rounded instead, and a cache's load rises by at most one part of its largest object,
 * or by half of that if all shares are halves.
 */
class CopyAssignment
{
  public:
    /// One way to do a job.
    struct Option
    {
        std::optional<Server> server; //!< Nothing for an option that stores nothing
        double cost;                  //!< All that the choice costs, storage included
        double share; //!< The option's share in a fractional assignment that respects the limits
    };

    /// Starts without jobs. A copy consists of `parts` jobs. The problem must outlive this.
    CopyAssignment(const Problem& problem, uint32_t parts);

    /**
     * Adds a job, whose shares add up to 1.
     * \throws Error if a cost is infinite, because a client cannot reach a server
     */
    void AddJob(ObjectId object, const std::vector<Option>& options);

    /// \return by job, the server that it takes
    std::vector<std::optional<Server>> Solve() const;

    /// \return the copies that the jobs make
    Placement SolveForCopies() const;

  private:
    const Problem& m_problem;                   //!< What is planned
    uint32_t m_parts;                           //!< The number of jobs that make one copy
    AssignmentProblem m_assignment;             //!< Machines are caches, and groups are objects
    std::vector<std::vector<Option>> m_options; //!< By job, its options
};

} // namespace ns3::coopcache

#endif // COOP_COPY_ASSIGNMENT_H
