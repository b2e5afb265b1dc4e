// SPDX-License-Identifier: GPL-2.0-only

#include "linear-program.h"
#include "model/base/text.h"

#include "ns3/coop-registry.h"

#include <memory>

// Last, and in this file alone: it defines macros such as OPTIMAL, LE and REAL.
#if __has_include(<lpsolve/lp_lib.h>)
#include <lpsolve/lp_lib.h>
#else
#include <lp_lib.h> // as Homebrew installs it
#endif

namespace ns3::coopcache
{

namespace
{

// The macro would hide LpSolution's enumerator.
constexpr int LP_SOLVE_INFEASIBLE = INFEASIBLE;
#undef INFEASIBLE

using Model = std::unique_ptr<lprec, decltype(&delete_lp)>;

/// \return the program without its integer conditions; null if the time is up first
Model
LoadRelaxation(const LinearProgram& program, const Deadline& deadline)
{
    // lp_solve keeps its matrix by columns, and takes quadratic time to load one by rows. Its row 0
    // is the objective.
    std::vector<std::vector<int>> rows(program.columns.size(), {0});
    std::vector<std::vector<double>> values;
    values.reserve(rows.size());
    for (const LinearProgram::Column& column : program.columns)
    {
        values.push_back({column.cost});
    }
    Model model(make_lp(static_cast<int>(program.rows.size()), 0), delete_lp);
    lprec* lp = model.get();
    if (!model || !resize_lp(lp, get_Nrows(lp), static_cast<int>(rows.size())))
    {
        throw std::bad_alloc();
    }
    set_verbose(lp, NEUTRAL);
    int number = 0;
    for (const LinearProgram::Row& row : program.rows)
    {
        set_constr_type(lp,
                        ++number,
                        row.sense == LinearProgram::AT_MOST ? LE
                        : row.sense == LinearProgram::EQUAL ? EQ
                                                            : GE);
        set_rh(lp, number, row.limit);
        for (const LinearProgram::Term& term : row.terms)
        {
            rows[term.column].push_back(number);
            values[term.column].push_back(term.coefficient);
        }
    }
    for (size_t column = 0; column < rows.size(); ++column)
    {
        if (deadline.HasPassed())
        {
            return {nullptr, delete_lp};
        }
        add_columnex(lp,
                     static_cast<int>(rows[column].size()),
                     values[column].data(),
                     rows[column].data());
        if (std::isfinite(program.columns[column].upper))
        {
            set_upbo(lp, static_cast<int>(column) + 1, program.columns[column].upper);
        }
    }
    return model;
}

int
IsTimeUp(lprec* /* lp */, void* deadline)
{
    return static_cast<const Deadline*>(deadline)->HasPassed() ? TRUE : FALSE;
}

LpSolution
Run(lprec* lp, const LinearProgram& program, const Deadline& deadline)
{
    const int outcome = solve(lp);
    if (outcome == LP_SOLVE_INFEASIBLE && !deadline.HasPassed())
    {
        return {LpSolution::INFEASIBLE};
    }
    if (outcome != OPTIMAL && outcome != SUBOPTIMAL)
    {
        if (deadline.HasPassed())
        {
            return {LpSolution::CUT_SHORT};
        }
        throw Error(Concat("the solver lp_solve gave up: ",
                           get_statustext(lp, outcome),
                           "; try --solver=clp if it is built in, or another algorithm"));
    }
    std::vector<double> values(program.columns.size());
    get_variables(lp, values.data());
    if (outcome == SUBOPTIMAL || deadline.HasPassed())
    {
        return {LpSolution::CUT_SHORT, values};
    }
    return {LpSolution::SOLVED, values, program.GetCost(values)};
}

LpSolution
SolveWithLpSolve(const LinearProgram& program, const LpLimits& limits)
{
    const Model model = LoadRelaxation(program, limits.deadline);
    if (!model)
    {
        return {LpSolution::CUT_SHORT};
    }
    lprec* lp = model.get();
    Deadline deadline = limits.deadline;
    put_abortfunc(lp, IsTimeUp, &deadline);
    set_scaling(lp, SCALE_NONE);

    LpSolution relaxed = Run(lp, program, deadline);
    if (!relaxed.bound)
    {
        return {relaxed.status};
    }
    if (program.IsIntegral(relaxed.values))
    {
        return relaxed;
    }

    for (size_t column = 0; column < program.columns.size(); ++column)
    {
        set_int(lp, static_cast<int>(column) + 1, program.columns[column].integer ? TRUE : FALSE);
    }
    set_bb_floorfirst(lp, BRANCH_CEILING);
    set_bb_depthlimit(lp, 0);
    set_mip_gap(lp, TRUE, 1e-9);
    set_mip_gap(lp, FALSE, 1e-11);
    // lp_solve does not tell the bound of an unfinished search, so the relaxation certifies the
    // gap.
    const double goodEnough = *relaxed.bound + limits.gap * std::abs(*relaxed.bound);
    if (limits.gap > 0)
    {
        set_break_at_value(lp, goodEnough);
    }
    LpSolution solution = Run(lp, program, deadline);
    if (!solution.values.empty() && !program.IsIntegral(solution.values))
    {
        solution = {LpSolution::CUT_SHORT};
    }
    if (limits.gap > 0 && !solution.values.empty() &&
        program.GetCost(solution.values) <= goodEnough * (1 + 1e-9))
    {
        return {LpSolution::SOLVED, solution.values, relaxed.bound};
    }
    if (solution.status == LpSolution::CUT_SHORT)
    {
        solution.bound = relaxed.bound;
    }
    return solution;
}

const bool g_registered =
    Registry<LpSolver>::Add({"lp_solve",
                             "Solves linear programs by the simplex method and integer programs by "
                             "branch and bound; always built in",
                             200'000,
                             SolveWithLpSolve});

} // namespace

} // namespace ns3::coopcache
