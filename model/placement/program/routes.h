// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ROUTES_H
#define COOP_ROUTES_H

#include "fractional-placement.h"

#include "ns3/coop-plan.h"

#include <functional>

// Decides which server takes which requests, where the nearest copy will not do.

namespace ns3::coopcache
{

/**
 * Spreads the demand over servers so that the delay is least, within the caches' load limits, by a
 * min-cost flow. It leaves as little demand as possible unserved. The shares of a client that is
 * not fully served add up to less than 1.
 *
 * \param problem what is planned
 * \param mayServe says whether a cache may serve an object. Origins always may.
 * \return every client, with a rate that has no length weight
 */
FractionalPlacement RouteWithinLoads(const Problem& problem,
                                     const std::function<bool(CacheId, ObjectId)>& mayServe);

/// Makes the plan send all of a client's requests to a server. No assignment is needed, or added,
/// if that server is nearer than every other copy in the plan.
void AssignRoute(const Problem& problem, NodeId client, ObjectId object, NodeId server, Plan& plan);

/// Adds an object's only copy, which takes all of its requests.
void PlaceOnlyCopy(const Problem& problem, const Copy& copy, Plan& plan);

/// Makes the plan's assignments follow the shares. A share at a cache without the object is
/// numerical noise, and is left out.
void AssignRoutes(const Problem& problem, const FractionalPlacement& routes, Plan& plan);

/// \return the copies that the shares use
Placement GetUsedCopies(const FractionalPlacement& routes);

} // namespace ns3::coopcache

#endif // COOP_ROUTES_H
