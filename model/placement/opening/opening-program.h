// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_OPENING_PROGRAM_H
#define COOP_OPENING_PROGRAM_H

#include "model/placement/relaxation/decomposition.h"
#include "sites.h"

namespace ns3::coopcache
{

/// One node's demand for one object. The paper calls this a user, and the object a page.
struct OpeningUser
{
    NodeId node;     //!< The node that sends the requests
    ObjectId object; //!< The object that is requested
    double rate;     //!< The request rate, which may be split between caches
    /// By site, the share that it serves (G in the paper), where that is positive.
    std::map<size_t, double> shares{};
    double atOrigin = 0; //!< The share of the origin, which is always open and holds its page
    /// The longest delay to the user's servers before any is moved: alpha f(u) in the paper, or the
    /// object's latency limit.
    double radius = INFINITY;
};

/// A point of the LP in 3.1 and appendix C of Meyerson, Munagala and Plotkin, "Web caching using
/// access statistics".
struct OpeningPoint
{
    std::vector<Site> sites;    //!< The sites at which caches may be opened
    std::vector<double> opened; //!< By site, the number of caches (O in the paper)
    /// By site and object, the amount of a copy (I in the paper), where that is positive.
    std::vector<std::map<ObjectId, double>> held;
    std::vector<OpeningUser> users; //!< The users, in the order of their objects
    Relaxation relaxation; //!< The same point by cache and object, with its cost and the LP's bound
};

/**
 * \param problem what is planned
 * \param options have values for ListRelaxationParameters()
 * \param objective OPENING; or CACHE_COUNT, where users stay within their latency limits and delay
 * costs nothing
 * \return an optimal point or, if the program is large, a feasible point whose cost is near the
 * lower bound
 * \throws Error if there is none, the LP is too large, or the time limit comes first
 */
OpeningPoint SolveOpeningProgram(const Problem& problem,
                                 const PlanOptions& options,
                                 Objective objective);

} // namespace ns3::coopcache

#endif // COOP_OPENING_PROGRAM_H
