// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SITES_H
#define COOP_SITES_H

#include "ns3/coop-plan.h"

namespace ns3::coopcache
{

/// A place, and one kind of cache of which any number can be opened there.
struct Site
{
    NodeId node; //!< The node at which the caches can be opened
    /// An index into Deployment::cacheTypes, if the problem has types.
    std::optional<uint32_t> type;
    Capacity capacity; //!< The capacity of one cache; a count of objects unless their sizes differ
    double maxLoad;    //!< The requests a second that one cache may serve; may be infinite
    double openCost;   //!< The cost of opening one cache
};

/// \return each type of cache at each of the problem's sites, except those that can hold or serve
/// nothing
std::vector<Site> ListSites(const Problem& problem);

/// \return whether one cache of the site is large enough for the object, and is near enough to its
/// writer
bool MayHold(const Problem& problem, const Site& site, ObjectId object);

/// \return the share of one cache's capacity that the object takes
double GetFill(const Problem& problem, const Site& site, ObjectId object);

/// \return whether any of the sites has a load limit
bool HasLoadLimits(const std::vector<Site>& sites);

/// \return whether the sites of each type are alike, as the theorems need. If not, the plan gets a
/// note.
bool CheckUniform(const std::vector<Site>& sites, Plan& plan);

/// A page at a site, and the requests a second that the site serves from it.
using PageLoad = std::pair<ObjectId, double>;

/**
 * Fills caches page by page, and opens the next when the capacity or the load limit is used up.
 *
 * \param problem what is planned
 * \param site the kind of cache
 * \param pages what to put there
 * \param maySplit whether a page's load may go on in the next cache, which then holds it too
 * \return the number of caches: at most 1 + fill + load / maxLoad if pages are alike and may split,
 * and at most 1 + twice that sum if they may not
 */
uint64_t CountCaches(const Problem& problem,
                     const Site& site,
                     const std::vector<PageLoad>& pages,
                     bool maySplit);

} // namespace ns3::coopcache

#endif // COOP_SITES_H
