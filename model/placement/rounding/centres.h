// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CENTRES_H
#define COOP_CENTRES_H

#include "model/placement/program/fractional-placement.h"

#include "ns3/coop-planner.h"

namespace ns3::coopcache
{

/**
 * Moves each client's demand to a nearby centre whose mean delay is no higher. The centres are
 * clients, and keep their shares. Step I of Baev, Rajaraman and Swamy; 4.1 of Baev and Rajaraman.
 *
 * Afterwards two centres of one object are more than `separation` times either's mean delay apart,
 * and no demand has moved farther than `separation` times its own mean delay.
 *
 * \param problem what is planned
 * \param point the LP's point, whose clients are to be merged
 * \param separation at least 4, so that no server is in the balls of two centres
 * \return the centres, in order of mean delay
 */
FractionalPlacement ConsolidateDemand(const Problem& problem,
                                      const FractionalPlacement& point,
                                      double separation);

/// \return the constraints that the roundings of the placement LP honour
std::set<Constraint> ListRoundingConstraints();

/// How the servers that a centre uses lie around it.
struct Neighbourhood
{
    /// The servers within twice the centre's mean delay. They serve at least half of its demand.
    std::vector<Share> ball;
    /// The servers outside the ball that are nearer to this centre than to any other.
    std::vector<Share> owned;
    std::vector<Share> foreign; //!< The servers that are neither in the ball nor owned
};

/// \return the neighbourhood of each of one object's centres. No server is in a ball or owned
/// twice.
std::vector<Neighbourhood> FindNeighbourhoods(const Problem& problem,
                                              const std::vector<FractionalClient>& centres);

} // namespace ns3::coopcache

#endif // COOP_CENTRES_H
