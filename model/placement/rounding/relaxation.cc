// SPDX-License-Identifier: GPL-2.0-only

#include "relaxation.h"

#include "model/placement/program/placement-program.h"

namespace ns3::coopcache
{

Relaxation
SolvePlacementRelaxation(const Problem& problem,
                         const PlanOptions& options,
                         const Deadline& deadline)
{
    const bool pricesLoad = HasLoadLimits(problem);
    const double most = pricesLoad ? 5000 : ChooseSolver(options.solver).maxColumns / 20.0;
    if (!UsesSolver(problem, options, CountShares(problem, most), most))
    {
        return RequirePoint(SolveByDecomposition(problem, options, {}, deadline));
    }
    ProgramShape shape;
    shape.alternative = USE_DECOMPOSITION;
    return SolveBySolver(PlacementProgram(problem, ProgramSolver(options), shape));
}

Plan
RoundRelaxation(const Problem& problem,
                const PlanOptions& options,
                double factor,
                const std::function<Placement(const FractionalPlacement&)>& round)
{
    const Relaxation relaxation =
        SolvePlacementRelaxation(problem, options, Deadline(options.timeLimit));
    Plan plan;
    plan.placement = round(relaxation.point.shares);
    ClaimRounding(problem, relaxation, factor, plan);
    return plan;
}

} // namespace ns3::coopcache
