// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LINEAR_PROGRAM_H
#define COOP_LINEAR_PROGRAM_H

#include "model/base/deadline.h"

#include <cmath>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::coopcache
{

/// A linear program to be minimised, over variables that are not negative. Some may be integers.
struct LinearProgram
{
    /// A variable.
    struct Column
    {
        double cost;  //!< Coefficient in the objective
        double upper; //!< Upper bound; may be infinite
        bool integer; //!< Whether it must be whole
    };

    /// A variable with its coefficient in a row.
    struct Term
    {
        int column;         //!< The variable
        double coefficient; //!< Its factor
    };

    /// How a row's sum compares with its limit.
    enum Sense
    {
        AT_MOST,
        EQUAL,
        AT_LEAST
    };

    /// A constraint.
    struct Row
    {
        std::vector<Term> terms; //!< With each variable at most once
        Sense sense;             //!< The comparison
        double limit;            //!< The right-hand side
    };

    std::vector<Column> columns; //!< The variables
    std::vector<Row> rows;       //!< The constraints

    /// By column, the names that WriteMps() gives to the variables.
    std::map<int, std::string> labels;

    /// \return the index of a new variable
    int AddColumn(double cost, double upper = INFINITY, bool integer = false);

    /// Adds a constraint.
    void AddRow(std::vector<Term> terms, Sense sense, double limit);

    /// Adds the row sum <= limit, scaled to coefficients of at most 1, unless it holds for all
    /// values up to 1.
    void AddLimit(std::vector<Term> terms, double limit);

    /// \return the objective at a point
    double GetCost(const std::vector<double>& values) const;

    /// \return whether every integer variable is whole at a point, within a solver's tolerance
    bool IsIntegral(const std::vector<double>& values) const;
};

/// What a solver found.
struct LpSolution
{
    /// How the search ended.
    enum Status
    {
        SOLVED,     //!< The point is optimal, or within the gap that was asked for
        CUT_SHORT,  //!< The deadline came first; there may be a point, and a bound
        INFEASIBLE, //!< No point satisfies the constraints
    };

    Status status = CUT_SHORT;     //!< How the search ended
    std::vector<double> values{};  //!< The best point, by variable; empty if there is none
    std::optional<double> bound{}; //!< No point costs less
};

/// When a solver may stop.
struct LpLimits
{
    Deadline deadline; //!< When the whole search must end
    double gap = 0;    //!< An integer point will do if cost <= (1 + gap) * bound
};

/// A back end for linear and mixed-integer programs. To add one, call Registry<LpSolver>::Add().
struct LpSolver
{
    /// The word for an entry of this registry in messages.
    static constexpr const char* KIND = "solver";

    std::string name;    //!< The name by which --solver chooses it
    std::string summary; //!< What it is, in one line for `coopcache list`
    /// The most variables that it is given, because larger placement programs take it hours.
    size_t maxColumns;
    /// Solves a program with at least one variable and one row, and with costs that are well
    /// scaled.
    std::function<LpSolution(const LinearProgram&, const LpLimits&)> solve;
};

/**
 * \return the solver of that name; for an empty name, the one that can solve the largest programs
 * \throws Error for an unknown name
 */
const LpSolver& ChooseSolver(std::string_view name);

/**
 * \throws Error if a program of that many variables is too large for the solver. The message ends
 *         with the alternative, such as "use --algorithm=greedy".
 */
void CheckSize(const LpSolver& solver, double columns, const std::string& alternative);

/**
 * Solves a program whose objective is bounded below. The result does not depend on the unit of
 * cost.
 * \throws Error if the solver gives up for numerical reasons
 */
LpSolution Minimise(LinearProgram program, const LpSolver& solver, const LpLimits& limits = {});

} // namespace ns3::coopcache

#endif // COOP_LINEAR_PROGRAM_H
