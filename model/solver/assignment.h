// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ASSIGNMENT_H
#define COOP_ASSIGNMENT_H

#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <vector>

namespace ns3::coopcache
{

/// Jobs that each take one of their options; an option puts the job on a machine, or on none.
struct AssignmentProblem
{
    /// For an option that uses no machine.
    static constexpr uint32_t NO_MACHINE = std::numeric_limits<uint32_t>::max();

    /// One way to do a job.
    struct Option
    {
        uint32_t machine; //!< The machine that does the job, or NO_MACHINE
        double cost;      //!< The cost of this option, which is finite and may be negative
        /// The option's share in a fractional assignment; a job's shares add up to 1.
        double share = 0;
        double size = 1; //!< Load that the job puts on the machine
    };

    /// Something to be assigned.
    struct Job
    {
        uint32_t group = 0; //!< The group whose entry in `groupLimits` the job counts against
        std::vector<Option> options; //!< The options, of which the job takes one
    };

    std::vector<Job> jobs; //!< The jobs, all of which must be assigned
    /// By group, the highest number of its jobs that may be put on machines.
    std::map<uint32_t, uint64_t> groupLimits;
};

/// By job, the index of the option that it takes.
using Choices = std::vector<size_t>;

/**
 * \param problem the jobs; shares and sizes play no part
 * \param slots by machine, the most jobs that it takes
 * \return a cheapest assignment, or nothing if there is none
 */
std::optional<Choices> AssignWithinSlots(const AssignmentProblem& problem,
                                         const std::vector<uint64_t>& slots);

/**
 * Rounds the fractional assignment in the options' shares, after Shmoys and Tardos, "An
 * approximation algorithm for the generalized assignment problem". The cost does not rise, and a
 * machine's load rises by at most its largest job: by half of that if all shares are halves.
 *
 * \return the assignment, or nothing if the shares break a group's limit
 */
std::optional<Choices> RoundAssignment(const AssignmentProblem& problem);

} // namespace ns3::coopcache

#endif // COOP_ASSIGNMENT_H
