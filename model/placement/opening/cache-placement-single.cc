// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/deadline.h"
#include "model/base/text.h"
#include "model/placement/costs.h"
#include "model/placement/guarantee.h"
#include "model/placement/program/routes.h"
#include "model/solver/facility-location.h"
#include "sites.h"

#include "ns3/coop-planner.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// A page as a client of facility location, with its users' mean delays as distances.
struct Page
{
    ObjectId object;
    FacilityProblem::Client client;
    double atOrigin; //!< The cost of serving all of the object's requests from its origin
    /// Next-fit opens up to 2 M(p) caches for the page. The bids pay for a third of that.
    double charge = INFINITY;
};

Page
MakePage(const Problem& problem, const std::vector<Site>& sites, ObjectId object)
{
    const double load = problem.demand.GetTotal(object);
    const NodeId origin = problem.catalog[object].origin;
    Page page{object,
              {load, {}, 0},
              origin == NO_NODE ? INFINITY : GetAccessCost(problem, origin, object)};
    for (const Site& site : sites)
    {
        const bool fits = MayHold(problem, site, object) && load <= site.maxLoad;
        page.client.distances.push_back(fits ? GetAccessCost(problem, site.node, object) / load
                                             : INFINITY);
        if (std::isfinite(page.client.distances.back()))
        {
            page.charge = std::min(page.charge,
                                   2 * site.openCost *
                                       (GetFill(problem, site, object) + load / site.maxLoad) / 3);
        }
    }
    if (std::isinf(page.charge) && std::isinf(page.atOrigin))
    {
        throw Error(Concat("no one cache can hold ",
                           Quote(problem.catalog.GetName(object)),
                           " and take all of its ",
                           load,
                           " requests a second; raise the capacity or maxLoad, or use an algorithm "
                           "that makes several copies"));
    }
    page.charge = std::min(page.charge, page.atOrigin);
    page.client.penalty = (page.atOrigin - page.charge) / load;
    return page;
}

/// \return the page's nearest open site, unless the origin is cheaper
std::optional<size_t>
ChooseSite(const Page& page, const std::vector<bool>& isOpen)
{
    std::optional<size_t> chosen;
    double least = page.atOrigin;
    for (size_t site = 0; site < isOpen.size(); ++site)
    {
        const double cost = page.client.weight * page.client.distances[site] + 3 * page.charge;
        if (isOpen[site] && cost < least)
        {
            chosen = site;
            least = cost;
        }
    }
    return chosen;
}

/// Section 3.2 of Meyerson, Munagala and Plotkin, "Web caching using access statistics".
Plan
PlaceCachesForSingleCopies(const Problem& problem, const PlanOptions& options)
{
    const Deadline deadline(options.timeLimit);
    const std::vector<Site> sites = ListSites(problem);
    FacilityProblem location;
    for (const Site& site : sites)
    {
        location.openCosts.push_back(site.openCost);
    }
    std::vector<Page> pages;
    bool limitsUpdates = false;
    for (const ObjectId object : ListRequested(problem))
    {
        location.clients.push_back(pages.emplace_back(MakePage(problem, sites, object)).client);
        limitsUpdates = limitsUpdates || problem.catalog[object].maxUpdateLatencyMs;
        RequireTime(deadline);
    }
    const FacilitySolution solution = LocateFacilities(location);

    Plan plan;
    plan.objective = Objective::SINGLE_COPY_OPENING;
    std::vector<std::vector<PageLoad>> loads(sites.size());
    double duals = 0;
    double charges = 0;
    for (size_t j = 0; j < pages.size(); ++j)
    {
        duals += solution.duals[j];
        charges += pages[j].charge;
        if (const auto site = ChooseSite(pages[j], solution.isOpen))
        {
            loads[*site].emplace_back(pages[j].object, pages[j].client.weight);
            PlaceOnlyCopy(problem, {sites[*site].node, pages[j].object}, plan);
        }
    }
    for (size_t site = 0; site < sites.size(); ++site)
    {
        if (!loads[site].empty())
        {
            plan.openings.push_back(
                {sites[site].node, {}, CountCaches(problem, sites[site], loads[site], false)});
        }
    }

    // The plan costs at most 3 x (duals + charges). Any plan opens half of the M(p) that it caches,
    // so its charges are at most 4/3 of its cost.
    plan.lowerBound = std::max(duals, (duals + charges) * 3 / 7);
    if (limitsUpdates)
    {
        plan.notes.emplace_back(
            "no guarantee, because the limits on update latency bar some objects from some sites");
    }
    else if (CheckUniform(sites, plan))
    {
        ClaimIfMetric(problem, 8, plan);
    }
    return plan;
}

const bool g_registered =
    Registry<Algorithm>::Add({"cache-placement-single",
                              "Decides where to open caches if each object has only one server, by "
                              "facility location (Meyerson, Munagala and Plotkin)",
                              "If the delays are a metric and all sites are alike, the cost is at "
                              "most 8 times that of the best plan with one server for each object.",
                              {Constraint::SIZES,
                               Constraint::NO_ORIGIN,
                               Constraint::LOAD_LIMITS,
                               Constraint::UPDATE_LATENCY_LIMITS},
                              PlaceCachesForSingleCopies,
                              {},
                              true});

} // namespace

} // namespace ns3::coopcache
