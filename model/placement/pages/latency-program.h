// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LATENCY_PROGRAM_H
#define COOP_LATENCY_PROGRAM_H

#include "model/placement/program/fractional-placement.h"
#include "model/placement/program/program-solver.h"

// Section 4 of Meyerson, Munagala and Plotkin, "Web caching using access statistics". Users go to
// facilities of their page, and facilities are packed into caches; each hop is within the page's
// radius. The places for facilities are the caches' nodes.

namespace ns3::coopcache
{

/// One page's part of a point of the LP.
struct PageFacilities
{
    /// The users that are beyond the radius from the origin, with their shares at facilities (G in
    /// the paper).
    std::vector<FractionalClient> users;
    /// By facility, how much of it is packed into each cache (I in the paper).
    std::map<CacheId, std::vector<Share>> packed;
};

/// A point of the LP, or the reason why there is none.
struct LatencyPoint
{
    LpSolution::Status status;           //!< INFEASIBLE proves that no placement meets the radii
    std::vector<PageFacilities> pages{}; //!< By object, its part of the point
    LinearProgram program{};             //!< The linear program that was solved
};

/**
 * Solves the LP that says whether fractions of copies can meet the latency limits.
 *
 * \param problem what is planned
 * \param solver the solver to use
 * \param radius the latency limit in ms of the objects that have none of their own
 * \throws Error if the LP would be too large
 */
LatencyPoint SolveLatencyProgram(const Problem& problem,
                                 const ProgramSolver& solver,
                                 double radius);

/**
 * Finds a point by decomposition, in which each facility is packed into the cache at its own node.
 * Any placement that meets the radii gives such a point, so INFEASIBLE proves as much as for the
 * whole LP.
 *
 * \return CUT_SHORT if it neither finds a point nor proves that there is none
 */
LatencyPoint DecomposeLatencyProgram(const Problem& problem,
                                     const PlanOptions& options,
                                     const Deadline& deadline,
                                     double radius);

/// A facility after the first rounding.
struct WholeFacility
{
    std::vector<NodeId> users; //!< The nodes that the facility serves
    /// How the facility is split over the caches; the shares add up to 1.
    std::vector<Share> shares;
};

/**
 * The first rounding. Each user that is still unassigned opens a whole facility, which takes over
 * the packing of the facilities that it used, and the users of those.
 */
std::vector<WholeFacility> OpenFacilities(const PageFacilities& page);

} // namespace ns3::coopcache

#endif // COOP_LATENCY_PROGRAM_H
