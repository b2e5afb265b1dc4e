// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PROGRAM_SOLVER_H
#define COOP_PROGRAM_SOLVER_H

#include "model/solver/linear-program.h"

#include "ns3/coop-planner.h"

namespace ns3::coopcache
{

/// \return the parameter with which an algorithm's linear program is exported
Parameter GetMpsParameter();

/// Solves an algorithm's programs as its options say. All share one time limit, which starts here.
class ProgramSolver
{
  public:
    /// Starts the time limit, which also ends once isInterrupted() returns true.
    /// \throws Error for an unknown solver
    explicit ProgramSolver(const PlanOptions& options,
                           std::function<bool()> isInterrupted = nullptr);

    /**
     * Refuses a program that would be too large. Call this before the program is built.
     *
     * \param columns its number of variables
     * \param alternative what the user can do instead, such as "use --algorithm=greedy"
     * \throws Error if it would be too large to solve, unless it is to be exported and is small
     * enough for that
     */
    void CheckSize(double columns, const std::string& alternative) const;

    /// Names the program's last variable after its letter, nodes and object, if it is to be
    /// exported.
    void Label(LinearProgram& program,
               const Problem& problem,
               char letter,
               std::initializer_list<NodeId> nodes,
               std::optional<ObjectId> object) const;

    /// Exports the program if that is wanted.
    void Export(const LinearProgram& program) const;

    /// Exports the program if that is wanted, and solves it. \throws Error as CheckSize() does
    LpSolution Solve(const LinearProgram& program, const std::string& alternative) const;

    /// \return the time limit
    const Deadline& GetDeadline() const;

  private:
    const LpSolver* m_solver; //!< The back end
    LpLimits m_limits;        //!< The deadline and the gap at which the solver may stop
    std::string m_mpsFile;    //!< The file to export programs to; empty if they are not exported
};

/// \return the solution of a feasible program
/// \throws Error if the time limit cut it short
LpSolution RequireSolved(LpSolution solution, const std::string& alternative);

} // namespace ns3::coopcache

#endif // COOP_PROGRAM_SOLVER_H
