// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RELAXED_PROGRAM_H
#define COOP_RELAXED_PROGRAM_H

// What the rounding algorithms need of their linear programs, whichever method solves those.

#include "placement-program.h"

#include "ns3/coop-planner.h"

namespace ns3::coopcache
{

/// \return the parameters that say how the linear program of a rounding algorithm is solved
std::vector<Parameter> ListRelaxationParameters();

/// What the user can do if the solver cannot cope with the linear program of a rounding algorithm.
constexpr const char* USE_DECOMPOSITION = "use --relaxation=primal-dual";

/// \return whether a program of about that many variables goes to the solver rather than to the
/// decomposition. `most` is the largest size that the solver handles in seconds.
bool UsesSolver(const Problem& problem,
                const PlanOptions& options,
                double variables,
                double most = 5000);

/// A point of a placement program.
struct FractionalPoint
{
    /// By object, its clients' shares. An object that stays at its origin may have no clients here.
    FractionalPlacement shares{};
    double cost = INFINITY; //!< The cost of the point, in the problem's unit
    /// By site, the caches that the shares need, if caches are opened.
    std::vector<double> opened{};
};

/// A feasible point of a linear program, and how far it can be from the optimum.
struct Relaxation
{
    FractionalPoint point; //!< The feasible point; its cost is infinite if none was found
    /// No point costs less than this; infinite if it is proven that no point is feasible.
    double bound = 0;
    bool cutShort = false; //!< Whether the time limit or the user ended the search
};

/// \return the optimum of a program
/// \throws Error if it has none, or the time limit comes first
Relaxation SolveBySolver(const PlacementProgram& program);

/// \return the relaxation
/// \throws Error if it has no point
Relaxation RequirePoint(Relaxation relaxation);

/// Puts into a plan's details what the point that was rounded costs, and how much of it is
/// fractional.
void DescribePoint(const FractionalPlacement& shares, double cost, Plan& plan);

/// Gives a plan its bound, and the guarantee of a rounding that raises the point's cost by at most
/// the factor in a metric.
void ClaimRounding(const Problem& problem, const Relaxation& relaxation, double factor, Plan& plan);

} // namespace ns3::coopcache

#endif // COOP_RELAXED_PROGRAM_H
