// SPDX-License-Identifier: GPL-2.0-only

#ifdef COOP_CACHE_HAS_COIN

#include "linear-program.h"

#include "ns3/coop-registry.h"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CbcStrategy.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>

namespace ns3::coopcache
{
namespace
{

void
Load(const LinearProgram& program, OsiClpSolverInterface& solver)
{
    const double infinity = solver.getInfinity();
    std::vector<double> costs;
    std::vector<double> uppers;
    for (const LinearProgram::Column& column : program.columns)
    {
        costs.push_back(column.cost);
        uppers.push_back(std::min(column.upper, infinity));
    }
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> columns;
    std::vector<double> coefficients;
    std::vector<double> rowLowers;
    std::vector<double> rowUppers;
    for (const LinearProgram::Row& row : program.rows)
    {
        for (const LinearProgram::Term& term : row.terms)
        {
            columns.push_back(term.column);
            coefficients.push_back(term.coefficient);
        }
        starts.push_back(static_cast<CoinBigIndex>(columns.size()));
        rowLowers.push_back(row.sense == LinearProgram::AT_MOST ? -infinity : row.limit);
        rowUppers.push_back(row.sense == LinearProgram::AT_LEAST ? infinity : row.limit);
    }
    const CoinPackedMatrix matrix(false,
                                  static_cast<int>(costs.size()),
                                  static_cast<int>(rowLowers.size()),
                                  starts.back(),
                                  coefficients.data(),
                                  columns.data(),
                                  starts.data(),
                                  nullptr);
    solver.loadProblem(matrix,
                       nullptr,
                       uppers.data(),
                       costs.data(),
                       rowLowers.data(),
                       rowUppers.data());
    for (size_t column = 0; column < program.columns.size(); ++column)
    {
        if (program.columns[column].integer)
        {
            solver.setInteger(static_cast<int>(column));
        }
    }
}

/// Makes Clp stop that many seconds after the deadline.
void
LimitSimplex(OsiClpSolverInterface& solver, const Deadline& deadline, double grace)
{
    if (std::isfinite(deadline.GetRemaining()))
    {
        solver.getModelPtr()->setMaximumWallSeconds(std::max(deadline.GetRemaining() + grace, 0.0));
    }
}

LpSolution
SolveRelaxation(const LinearProgram& program,
                OsiClpSolverInterface& solver,
                const Deadline& deadline)
{
    ClpSolve method;
    method.setSolveType(ClpSolve::useDual);
    method.setSpecialOption(2, 1); // leave Ctrl-C to the program
    solver.setSolveOptions(method);
    solver.messageHandler()->setLogLevel(0);
    solver.getModelPtr()->setLogLevel(0);
    LimitSimplex(solver, deadline, 0);
    solver.initialSolve();
    if (solver.isProvenOptimal())
    {
        const std::vector<double> values(solver.getColSolution(),
                                         solver.getColSolution() + program.columns.size());
        return {LpSolution::SOLVED, values, program.GetCost(values)};
    }
    if (deadline.HasPassed() || solver.getModelPtr()->hitMaximumIterations())
    {
        return {LpSolution::CUT_SHORT};
    }
    if (solver.isProvenPrimalInfeasible())
    {
        return {LpSolution::INFEASIBLE};
    }
    throw Error("the solver Clp gave up for numerical reasons; try --solver=lp_solve");
}

/// Stops Cbc after a node if the deadline has passed, which it may do early.
class Stopper : public CbcEventHandler
{
  public:
    explicit Stopper(const Deadline& deadline)
        : m_deadline(deadline)
    {
    }

    using CbcEventHandler::event;

    CbcAction event(CbcEvent what) override
    {
        return what == node && m_deadline.HasPassed() ? stop : noAction;
    }

    CbcEventHandler* clone() const override
    {
        return new Stopper(*this);
    }

  private:
    const Deadline& m_deadline;
};

LpSolution
BranchAndCut(const LinearProgram& program,
             OsiClpSolverInterface& solver,
             double rootBound,
             const LpLimits& limits)
{
    // Cbc stops at the deadline, between nodes. A simplex run that is still going is stopped a
    // little later; Cbc takes that node for infeasible, so its bound is then of no use.
    constexpr double grace = 0.5;
    LimitSimplex(solver, limits.deadline, grace);
    CbcModel model(solver);
    CbcStrategyDefault strategy;
    model.setStrategy(strategy);
    model.setLogLevel(0);
    model.setCutoffIncrement(1e-9);
    model.setAllowableFractionGap(limits.gap / (1 + limits.gap)); // Cbc divides by the cost
    if (std::isfinite(limits.deadline.GetRemaining()))
    {
        model.setUseElapsedTime(true);
        model.setMaximumSeconds(std::max(limits.deadline.GetRemaining(), 0.0));
    }
    const Stopper stopper(limits.deadline);
    model.passInEventHandler(&stopper);
    model.branchAndBound();

    const bool trusted = limits.deadline.GetRemaining() > -grace * 0.9;
    if (trusted && model.isProvenInfeasible() && !limits.deadline.HasPassed())
    {
        return {LpSolution::INFEASIBLE};
    }
    LpSolution solution{LpSolution::CUT_SHORT, {}, rootBound};
    if (const double* best = model.bestSolution())
    {
        solution.values.assign(best, best + program.columns.size());
        if (trusted)
        {
            solution.status = model.isProvenOptimal() ? LpSolution::SOLVED : LpSolution::CUT_SHORT;
            solution.bound = std::max(rootBound, model.getBestPossibleObjValue());
        }
    }
    return solution;
}

LpSolution
SolveWithCoin(const LinearProgram& program, const LpLimits& limits)
{
    try
    {
        OsiClpSolverInterface solver;
        Load(program, solver);
        LpSolution relaxed = SolveRelaxation(program, solver, limits.deadline);
        if (!relaxed.bound || program.IsIntegral(relaxed.values))
        {
            return relaxed;
        }
        return BranchAndCut(program, solver, *relaxed.bound, limits);
    }
    catch (const CoinError& error)
    {
        throw Error("the solver of COIN-OR gave up: " + error.message() +
                    "; try --solver=lp_solve");
    }
}

const bool g_registered =
    Registry<LpSolver>::Add({"clp",
                             "Solves linear programs with COIN-OR Clp and integer programs with "
                             "Cbc; the default where it is built in",
                             2'000'000,
                             SolveWithCoin});

} // namespace

} // namespace ns3::coopcache

#endif // COOP_CACHE_HAS_COIN
