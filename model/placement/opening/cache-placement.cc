// SPDX-License-Identifier: GPL-2.0-only

#include "opening-rounding.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// Lemmas 8 and 9 and Theorem 4, with the factor as the guarantee if its conditions hold.
Plan
Round(const Problem& problem, OpeningPoint& point, Objective objective, double factor)
{
    MergeSmallSites(problem, point);
    MakeWholeCopies(problem, point);
    Plan plan = OpenCaches(problem, point);
    plan.objective = objective;
    ClaimRounding(problem, point.relaxation, factor, plan);
    if (std::any_of(point.sites.begin(), point.sites.end(), [](const Site& site) {
            return site.capacity.inBytes;
        }))
    {
        plan.notes.emplace_back("no guarantee, because the objects differ in size");
        plan.guarantee.reset();
    }
    else if (!CheckUniform(point.sites, plan))
    {
        plan.guarantee.reset();
    }
    return plan;
}

/// Section 3.1 and appendix C of Meyerson, Munagala and Plotkin, "Web caching using access
/// statistics".
Plan
PlaceCaches(const Problem& problem, const PlanOptions& options)
{
    OpeningPoint point = SolveOpeningProgram(problem, options, Objective::OPENING);

    // Delay grows 9 alpha times, and caches 1 + 4 alpha / (alpha - 1) times; alpha makes these
    // equal. If filtering can move load from an origin to the caches, the 1 becomes alpha / (alpha
    // - 1) too.
    const bool movesLoad =
        HasLoadLimits(point.sites) &&
        std::any_of(point.users.begin(), point.users.end(), [](const OpeningUser& user) {
            return user.atOrigin > 0 && !user.shares.empty();
        });
    const double alpha = movesLoad ? 14.0 / 9 : (14 + std::sqrt(160)) / 18;
    const double factor =
        (movesLoad ? 14 : 13.325) * std::max<size_t>(problem.cacheTypes.size(), 1);

    KeepMainType(problem, point);
    Filter(problem, alpha, point);
    return Round(problem, point, Objective::OPENING, factor);
}

/// The closing remark of its section 4.
Plan
PlaceCachesWithinLatency(const Problem& problem, const PlanOptions& options)
{
    OpeningPoint point = SolveOpeningProgram(problem, options, Objective::CACHE_COUNT);
    Plan plan = Round(problem, point, Objective::CACHE_COUNT, HasLoadLimits(point.sites) ? 5 : 4);
    if (plan.openings.empty())
    {
        plan.notes.emplace_back("the origins alone meet every latency limit, so no cache is "
                                "opened; set a tighter limit with --maxLatency");
    }
    return plan;
}

const bool g_plain = Registry<Algorithm>::Add(
    {"cache-placement",
     "Decides how many caches to open at each site and what they hold, to minimise delay plus the "
     "cost of opening them (Meyerson, Munagala and Plotkin)",
     "If the delays are a metric, all sites are alike and all objects have one size, the cost is "
     "at most 13.325 times the LP bound, or 14 times if there are both origins and load limits.",
     {Constraint::SIZES,
      Constraint::NO_ORIGIN,
      Constraint::LOAD_LIMITS,
      Constraint::UPDATE_LATENCY_LIMITS},
     PlaceCaches,
     ListRelaxationParameters(),
     true});

const bool g_typed =
    Registry<Algorithm>::Add({"cache-placement-typed",
                              "Decides how many caches of each of the --cacheTypes to open at each "
                              "site, and what they hold (Meyerson, Munagala and Plotkin)",
                              "If the delays are a metric and all objects have one size, the cost "
                              "with K types of cache is at most 13.325 K times the LP bound, or 14 "
                              "K times if there are both origins and load limits.",
                              {Constraint::SIZES,
                               Constraint::NO_ORIGIN,
                               Constraint::LOAD_LIMITS,
                               Constraint::UPDATE_LATENCY_LIMITS,
                               Constraint::CACHE_TYPES},
                              PlaceCaches,
                              ListRelaxationParameters(),
                              true});

const bool g_latency = Registry<Algorithm>::Add(
    {"cache-placement-latency",
     "Opens as few caches as it can to bring each client within its latency limits (Meyerson, "
     "Munagala and Plotkin)",
     "If the delays are a metric, all sites are alike and all objects have one size, the number of "
     "caches is at most 4 times the LP bound (5 times with load limits), and each delay is at most "
     "9 times its limit.",
     {Constraint::SIZES,
      Constraint::NO_ORIGIN,
      Constraint::LATENCY_LIMITS,
      Constraint::LOAD_LIMITS,
      Constraint::UPDATE_LATENCY_LIMITS},
     PlaceCachesWithinLatency,
     ListRelaxationParameters(),
     true});

} // namespace

} // namespace ns3::coopcache
