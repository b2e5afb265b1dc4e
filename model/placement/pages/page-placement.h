// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PAGE_PLACEMENT_H
#define COOP_PAGE_PLACEMENT_H

#include "model/placement/program/fractional-placement.h"

#include <random>

// The steps in 2.1 of Meyerson, Munagala and Plotkin, "Web caching using access statistics". An
// origin is a server that holds its page for sure, and has no load limit.

namespace ns3::coopcache
{

/// The first stage.
/// \return the assignment of users to servers that has the least delay within the load limits,
/// ignoring the capacities
/// \throws Error if the load limits are too low
FractionalPlacement AssignIgnoringPages(const Problem& problem);

/// \return the problem with one user for each page and cache of the first stage, at that cache
Problem MergeUsers(const Problem& problem, const FractionalPlacement& firstStage);

/**
 * Places pages and routes merged users at random, with probabilities that are 2 ln(caches) times
 * twice those of the LP. A user that finds no route stays at its own cache.
 *
 * \return the users, each with one server at no more than twice its mean delay
 */
FractionalPlacement DrawRoutes(const Problem& merged,
                               const FractionalPlacement& point,
                               std::mt19937_64& random);

} // namespace ns3::coopcache

#endif // COOP_PAGE_PLACEMENT_H
