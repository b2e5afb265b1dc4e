// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_HALVES_H
#define COOP_HALVES_H

#include "centres.h"

#include <functional>

namespace ns3::coopcache
{

/// Where the two halves of a centre's demand are served.
struct Halves
{
    /// The server of the first half, which is in the centre's ball (Neighbourhood::ball).
    Server first;
    /// The server of the second half, which is in the centre's ball or owned by the centre. It is
    /// not set if the centre relies on another centre for that half.
    std::optional<Server> second;
};

/// What a centre pays when it relies on another centre for its second half.
struct Reliance
{
    double delay; //!< The delay charged, which is at least that to the other centre's first server
    bool replacesDearer; //!< Whether an owned server that is farther than `delay` is ruled out
};

/// \return the Reliance of an object's centre; nothing if it must not rely on another
using FindReliance =
    std::function<std::optional<Reliance>(ObjectId, size_t centre, const Neighbourhood&)>;

/**
 * The first flow of both roundings: Step II of Baev, Rajaraman and Swamy; 4.3 of Baev and
 * Rajaraman. It costs no more than the centres do when their foreign servers are priced as
 * reliance.
 *
 * \return by object and centre, its halves
 */
std::vector<std::vector<Halves>> AssignHalves(const Problem& problem,
                                              const FractionalPlacement& centres,
                                              const FindReliance& findReliance);

} // namespace ns3::coopcache

#endif // COOP_HALVES_H
