// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_OPENING_PROGRAM_H
#define COOP_OPENING_PROGRAM_H

#include "model/placement/relaxation/decomposition.h"
#include "sites.h"

namespace ns3::coopcache
{

/// One node's demand for one page.
struct OpeningUser
{
    NodeId node;                       //!< Where it is
    ObjectId object;                   //!< The page
    double rate;                       //!< Its weight, which caches may split
    std::map<size_t, double> shares{}; //!< By site: G, where it is positive
    double atOrigin = 0; //!< The share of the origin, which is always open and holds its page
    double radius =
        INFINITY; //!< Of its servers before any is moved: alpha f(u), or the page's limit
};

/// A point of the LP in 3.1 and appendix C of Meyerson, Munagala and Plotkin, "Web caching using
/// access statistics".
struct OpeningPoint
{
    std::vector<Site> sites;                      //!< The candidates
    std::vector<double> opened;                   //!< By site: O
    std::vector<std::map<ObjectId, double>> held; //!< By site and page: I, where it is positive
    std::vector<OpeningUser> users;               //!< By page
    Relaxation relaxation; //!< The same point by cache and object, with its cost and the LP's bound
};

/**
 * \param problem what is planned
 * \param options have ListRelaxationParameters()
 * \param objective OPENING; or CACHE_COUNT, where users stay within their latency limits and delay
 * costs nothing
 * \return an optimal point, or of a large program a feasible one near its bound
 * \throws Error if there is none, the LP is too large, or the time limit comes first
 */
OpeningPoint SolveOpeningProgram(const Problem& problem,
                                 const PlanOptions& options,
                                 Objective objective);

} // namespace ns3::coopcache

#endif // COOP_OPENING_PROGRAM_H
