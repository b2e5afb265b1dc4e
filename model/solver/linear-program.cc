// SPDX-License-Identifier: GPL-2.0-only

#include "linear-program.h"

#include "model/base/text.h"

#include "ns3/coop-registry.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/**
 * \return a factor that puts typical costs far above the solvers' absolute tolerances. It makes no
 * cost whole, because solvers that see whole costs guess a step of the objective and prune by it.
 */
double
ChooseCostScale(const LinearProgram& program)
{
    double logSum = 0;
    double count = 0;
    double largest = 0;
    for (const LinearProgram::Column& column : program.columns)
    {
        if (column.cost != 0)
        {
            logSum += std::log(std::abs(column.cost));
            largest = std::max(largest, std::abs(column.cost));
            ++count;
        }
    }
    return count == 0 ? 1 : M_PI * std::min(10 / std::exp(logSum / count), 1e10 / largest);
}

bool
HoldsAtZero(const LinearProgram::Row& row)
{
    return row.limit == 0 ||
           row.sense == (row.limit > 0 ? LinearProgram::AT_MOST : LinearProgram::AT_LEAST);
}

} // namespace

int
LinearProgram::AddColumn(double cost, double upper, bool integer)
{
    columns.push_back({cost, upper, integer});
    return static_cast<int>(columns.size()) - 1;
}

void
LinearProgram::AddRow(std::vector<Term> terms, Sense sense, double limit)
{
    rows.push_back({std::move(terms), sense, limit});
}

void
LinearProgram::AddLimit(std::vector<Term> terms, double limit)
{
    double sum = 0;
    double largest = 0;
    for (const Term& term : terms)
    {
        sum += std::max(term.coefficient, 0.0);
        largest = std::max(largest, std::abs(term.coefficient));
    }
    if (sum <= limit)
    {
        return;
    }
    for (Term& term : terms)
    {
        term.coefficient /= largest;
    }
    AddRow(std::move(terms), AT_MOST, limit / largest);
}

double
LinearProgram::GetCost(const std::vector<double>& values) const
{
    double cost = 0;
    for (size_t column = 0; column < columns.size(); ++column)
    {
        cost += columns[column].cost * values[column];
    }
    return cost;
}

bool
LinearProgram::IsIntegral(const std::vector<double>& values) const
{
    for (size_t column = 0; column < columns.size(); ++column)
    {
        if (columns[column].integer && std::abs(values[column] - std::round(values[column])) > 1e-7)
        {
            return false;
        }
    }
    return true;
}

const LpSolver&
ChooseSolver(std::string_view name)
{
    if (!name.empty())
    {
        return Registry<LpSolver>::Get(std::string(name));
    }
    const auto solvers = Registry<LpSolver>::GetAll();
    return **std::max_element(solvers.begin(), solvers.end(), [](const auto* a, const auto* b) {
        return a->maxColumns < b->maxColumns;
    });
}

void
CheckSize(const LpSolver& solver, double columns, const std::string& alternative)
{
    if (columns <= solver.maxColumns)
    {
        return;
    }
    const LpSolver& largest = ChooseSolver("");
    throw Error(Concat("the linear program would have ",
                       columns,
                       " variables or more, and ",
                       solver.name,
                       " can solve at most ",
                       solver.maxColumns,
                       "; ",
                       alternative,
                       columns <= largest.maxColumns ? ", or --solver=" + largest.name : ""));
}

LpSolution
Minimise(LinearProgram program, const LpSolver& solver, const LpLimits& limits)
{
    auto& rows = program.rows;
    if (std::any_of(rows.begin(), rows.end(), [](const auto& row) {
            return row.terms.empty() && !HoldsAtZero(row);
        }))
    {
        return {LpSolution::INFEASIBLE};
    }
    if (program.columns.empty())
    {
        return {LpSolution::SOLVED, {}, 0};
    }
    rows.erase(
        std::remove_if(rows.begin(), rows.end(), [](const auto& row) { return row.terms.empty(); }),
        rows.end());
    if (rows.empty())
    {
        program.AddRow({{0, 1}}, LinearProgram::AT_LEAST, 0);
    }
    if (limits.deadline.HasPassed())
    {
        return {LpSolution::CUT_SHORT};
    }

    const double scale = ChooseCostScale(program);
    for (LinearProgram::Column& column : program.columns)
    {
        column.cost *= scale;
    }
    LpSolution solution = solver.solve(program, limits);
    if (solution.bound)
    {
        *solution.bound /= scale;
    }
    return solution;
}

} // namespace ns3::coopcache
