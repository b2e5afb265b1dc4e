// SPDX-License-Identifier: GPL-2.0-only

#include "program-solver.h"

#include "model/base/output-folder.h"
#include "model/base/text.h"
#include "model/placement/parameters.h"
#include "model/solver/mps.h"

namespace ns3::coopcache
{

Parameter
GetMpsParameter()
{
    return {"mps",
            "FILE",
            "",
            "Write the algorithm's linear or integer program to this file, in free MPS format"};
}

ProgramSolver::ProgramSolver(const PlanOptions& options, std::function<bool()> isInterrupted)
    : m_solver(&ChooseSolver(options.solver)),
      m_limits{Deadline(options.timeLimit, std::move(isInterrupted)), options.gap.value_or(0)},
      m_mpsFile(GetParameter(options, "mps"))
{
}

void
ProgramSolver::CheckSize(double columns, const std::string& alternative) const
{
    // Another solver may cope with an export. Beyond this, memory is the limit.
    constexpr double mostExported = 1e7;
    if (m_mpsFile.empty() || columns > mostExported)
    {
        coopcache::CheckSize(*m_solver, columns, alternative);
    }
}

void
ProgramSolver::Label(LinearProgram& program,
                     const Problem& problem,
                     char letter,
                     std::initializer_list<NodeId> nodes,
                     std::optional<ObjectId> object) const
{
    if (m_mpsFile.empty())
    {
        return;
    }
    std::string& label = program.labels[program.columns.size() - 1] = letter;
    for (const NodeId node : nodes)
    {
        label += ':' + problem.nodes[node];
    }
    label += object ? ':' + problem.catalog.GetName(*object) : "";
}

void
ProgramSolver::Export(const LinearProgram& program) const
{
    const std::filesystem::path path(m_mpsFile);
    std::error_code ignored;
    if (std::string line; is_regular_file(path, ignored) &&
                          std::getline(std::ifstream(path), line) &&
                          !StartsWith(line, "NAME coop-cache "))
    {
        throw Error(m_mpsFile + ": is not a program that an earlier run wrote, so it is not "
                                "replaced; give --mps another name");
    }
    if (const auto status = symlink_status(path, ignored);
        exists(status) && !is_regular_file(status))
    {
        // Renaming would replace the link, pipe or device.
        std::ofstream file(path);
        WriteMps(program, file);
        if (!file.flush())
        {
            throw Error(m_mpsFile + ": cannot write the program for --mps; check that the folder "
                                    "exists and is writable");
        }
    }
    else if (!m_mpsFile.empty())
    {
        OutputFolder folder(path.has_parent_path() ? path.parent_path() : ".");
        WriteMps(program, folder.Open(path.filename()));
        folder.Commit();
    }
}

LpSolution
ProgramSolver::Solve(const LinearProgram& program, const std::string& alternative) const
{
    if (!m_mpsFile.empty())
    {
        Export(program);
        coopcache::CheckSize(*m_solver,
                             program.columns.size(),
                             "give " + m_mpsFile + " to another solver, or " + alternative);
    }
    return Minimise(program, *m_solver, m_limits);
}

const Deadline&
ProgramSolver::GetDeadline() const
{
    return m_limits.deadline;
}

LpSolution
RequireSolved(LpSolution solution, const std::string& alternative)
{
    if (solution.status != LpSolution::SOLVED)
    {
        throw Error(
            "the time limit ended before the linear program was solved; raise --timeLimit, or " +
            alternative);
    }
    return solution;
}

} // namespace ns3::coopcache
