// SPDX-License-Identifier: GPL-2.0-only

#include "model/placement/opening/opening-rounding.h"
#include "test/harness.h"
#include "test/placement/instances.h"
#include "test/placement/single-copy.h"

#include <algorithm>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// \return a problem with equal sites, half of the time with a load limit
Problem
MakeOpeningProblem(uint64_t seed, bool sizes = false)
{
    Problem problem = test::MakeRandomProblem(seed, {seed % 3 == 0, false, sizes});
    test::Dice dice(seed);
    CacheSite site{0, {sizes ? dice.Between(5, 9) : dice.Between(1, 3), sizes}};
    site.maxLoad = dice.Chance(0.5) ? std::optional<double>(dice.Between(3, 40)) : std::nullopt;
    site.openCost = dice.Between(1, 12);
    for (CacheSite& cache : problem.caches)
    {
        site.node = cache.node;
        cache = site;
    }
    return problem;
}

/// \return the cost of the best plan that sends each client to its nearest copy, which the optimum
/// does not exceed
double
EnumerateOpenings(const Problem& problem)
{
    const size_t sites = problem.caches.size();
    double least = INFINITY;
    for (uint32_t copies = 0; copies < 1U << (sites * problem.catalog.GetNObjects()); ++copies)
    {
        Plan plan;
        for (uint32_t bit = 0; copies >> bit > 0; ++bit)
        {
            if (copies >> bit & 1)
            {
                plan.placement.Add(bit % sites, bit / sites);
            }
        }
        const Evaluation evaluation = Evaluate(problem, plan);
        double cost = evaluation.cost;
        for (const CacheUse& use : evaluation.caches)
        {
            cost += problem.caches[0].openCost *
                    std::ceil(std::max(1.0 * use.objects / use.capacity.amount,
                                       use.load / use.maxLoad.value_or(INFINITY)));
        }
        least = std::min(least, cost);
    }
    return least;
}

COOP_TEST("opening", CachePlacementKeepsTheorem4)
{
    test::Branches reached;
    for (uint64_t seed = 0; seed < 500; ++seed)
    {
        const Problem problem = MakeOpeningProblem(seed);
        const auto [algorithm, plan, evaluation, seconds] = Solve(problem, {"cache-placement"});
        COOP_CHECK(evaluation.violations.empty());
        COOP_CHECK(plan.guarantee == 13.325 ||
                   (plan.guarantee == 14 && seed % 3 == 0 && problem.caches[0].maxLoad));
        COOP_AT_MOST(plan.lowerBound.value(), evaluation.cost);
        COOP_AT_MOST(evaluation.cost, 13.325 * plan.lowerBound.value());
        if (problem.caches.size() * problem.catalog.GetNObjects() <= 9)
        {
            COOP_AT_MOST(plan.lowerBound.value(), EnumerateOpenings(problem));
            ++reached["enumerated"];
        }
        reached["a site has several caches"] +=
            std::any_of(plan.openings.begin(), plan.openings.end(), [](const Opening& opening) {
                return opening.count > 1;
            });
    }
    test::RequireReached(reached, 40);
}

double
CountOpen(const OpeningPoint& point)
{
    return std::accumulate(point.opened.begin(), point.opened.end(), 0.0);
}

/// Checks the LP's rows but those on load, and that each user is within that many times its radius.
void
CheckPoint(const Problem& problem, const OpeningPoint& point, double reach)
{
    constexpr double noise = 1e-5;
    for (const OpeningUser& user : point.users)
    {
        double total = user.atOrigin;
        for (const auto& [site, share] : user.shares)
        {
            total += share;
            COOP_AT_MOST(share, point.held[site].at(user.object) + noise);
            COOP_AT_MOST(problem.delays(user.node, point.sites[site].node), reach * user.radius);
        }
        COOP_WITHIN(total, 1, noise);
    }
    for (size_t site = 0; reach < 9 && site < point.sites.size(); ++site)
    {
        double pages = 0;
        for (const auto& [object, amount] : point.held[site])
        {
            pages += amount;
            COOP_AT_MOST(amount, point.opened[site] + noise);
        }
        COOP_AT_MOST(pages, point.opened[site] * point.sites[site].capacity.amount + noise);
    }
}

double
CountCopies(const OpeningPoint& point)
{
    double copies = 0;
    for (const auto& pages : point.held)
    {
        for (const auto& [object, amount] : pages)
        {
            copies += amount;
        }
    }
    return copies;
}

/// Runs the lemmas on a feasible point, and checks what each establishes.
void
CheckLemmas(const Problem& problem, OpeningPoint point, double alpha, test::Branches& reached)
{
    const OpeningPoint start = point;
    Filter(problem, alpha, point);
    CheckPoint(problem, point, 1);
    COOP_AT_MOST(CountOpen(point), CountOpen(start) * alpha / (alpha - 1));

    const OpeningPoint filtered = point;
    MergeSmallSites(problem, point);
    CheckPoint(problem, point, 3);
    COOP_AT_MOST(CountOpen(point), 2 * CountOpen(filtered));
    for (size_t site = 0; site < point.sites.size(); ++site)
    {
        COOP_CHECK(point.opened[site] == 0 || point.opened[site] > 1 - 1e-6);
        reached["sites merge"] += point.opened[site] > 2.001 * filtered.opened[site];
    }

    const OpeningPoint merged = point;
    MakeWholeCopies(problem, point);
    CheckPoint(problem, point, 9);
    COOP_AT_MOST(CountCopies(point), CountCopies(merged));
    for (size_t j = 0; j < point.users.size(); ++j)
    {
        const OpeningUser& user = point.users[j];
        COOP_EQUAL(user.shares.size() + user.atOrigin, 1);
        reached["the filter drops a server"] +=
            filtered.users[j].shares.size() < start.users[j].shares.size();
        for (const auto& [site, share] : user.shares)
        {
            const auto before = merged.held[site].find(user.object);
            reached["parts make a whole copy"] += before->second < 0.999;
            reached["a user moves to another's copy"] += merged.users[j].shares.count(site) == 0;
        }
    }
    COOP_CHECK(!OpenCaches(problem, point).openings.empty() || CountCopies(point) == 0);
}

/// \return a feasible point on a ring of sites, in which each user is spread thinly over the sites
/// that follow it
std::pair<Problem, OpeningPoint>
MakeThinPoint(uint64_t seed)
{
    test::Dice dice(seed);
    const uint32_t count = dice.Between(20, 40);
    std::vector<Link> links;
    for (NodeId node = 0; node < count; ++node)
    {
        links.push_back({node, (node + 1) % count, 1.0 * dice.Between(1, 3)});
    }
    Problem problem = test::MakeNetwork(count, links);
    problem.catalog = Catalog(2, 1);
    OpeningPoint point;
    point.held.resize(count);
    for (int j = 0; j < 12; ++j)
    {
        OpeningUser user{dice.Between(0, count - 1), dice.Between(0, 1), 1};
        const uint32_t width = dice.Between(8, 18);
        for (uint32_t step = 0; step < width; ++step)
        {
            double& held = point.held[(user.node + step) % count][user.object];
            held = std::max(held, user.shares[(user.node + step) % count] = 1.0 / width);
        }
        point.users.push_back(user);
    }
    for (NodeId node = 0; node < count; ++node)
    {
        point.sites.push_back({node, {}, {2}, INFINITY, 1});
        point.opened.push_back(
            std::max({point.held[node][0], point.held[node][1], dice.Chance(0.3) ? 0.4 : 0}));
    }
    return {problem, point};
}

COOP_TEST("opening", EachLemmaKeepsItsInvariant)
{
    test::Branches reached;
    for (uint64_t seed = 0; seed < 300; ++seed)
    {
        const Problem problem = MakeOpeningProblem(seed);
        CheckLemmas(problem,
                    SolveOpeningProgram(problem, PlanOptions(), Objective::OPENING),
                    1.4805,
                    reached);
        const auto [ring, thin] = MakeThinPoint(seed);
        CheckLemmas(ring, thin, seed % 2 == 0 ? 1.4805 : 4, reached);
    }
    test::RequireReached(reached, 20);
}

COOP_TEST("opening", FillsRealCachesAndNotAPool)
{
    Problem problem;
    problem.catalog = Catalog(4, 1);
    // Two caches pool room for these four pages and their load, but the first page alone fills one
    // and spills over.
    const Site site{0, {}, {2}, 10, 1};
    const std::vector<PageLoad> pages{{0, 17}, {1, 1}, {2, 1}, {3, 1}};
    COOP_EQUAL(CountCaches(problem, site, pages, true), 3U);
    COOP_EQUAL(CountCaches(problem, site, {{0, 6}, {1, 6}, {2, 6}}, true), 2U);
    COOP_EQUAL(CountCaches(problem, site, {{0, 6}, {1, 6}, {2, 6}}, false), 3U);
}

COOP_TEST("opening", SeveralTypesMultiplyTheFactor)
{
    test::Branches reached;
    for (uint64_t seed = 0; seed < 300; ++seed)
    {
        Problem problem = MakeOpeningProblem(seed);
        test::Dice dice(seed);
        problem.cacheTypes = {{"roomy", {3}, 1.0 * dice.Between(2, 6), 3},
                              {"fast", {1}, 1.0 * dice.Between(6, 30), 2 + 2 * dice.Real()}};
        const auto [algorithm, plan, evaluation, seconds] =
            Solve(problem, {"cache-placement-typed"});
        COOP_CHECK(evaluation.violations.empty() && plan.guarantee >= 2 * 13.325);
        COOP_AT_MOST(plan.lowerBound.value(), evaluation.cost);
        COOP_AT_MOST(evaluation.cost, 2 * 13.325 * plan.lowerBound.value());

        const OpeningPoint mixed = SolveOpeningProgram(problem, PlanOptions(), Objective::OPENING);
        OpeningPoint point = mixed;
        KeepMainType(problem, point);
        CheckPoint(problem, point, 1);
        for (size_t j = 0; j < point.users.size(); ++j)
        {
            for (const auto& [site, share] : point.users[j].shares)
            {
                COOP_CHECK(point.sites[site].type ==
                           point.sites[point.users[j].shares.begin()->first].type);
                COOP_AT_MOST(share, 2 * mixed.users[j].shares.at(site));
            }
            reached["a user leaves a type"] +=
                point.users[j].shares.size() < mixed.users[j].shares.size();
        }
        for (const Opening& opening : plan.openings)
        {
            ++reached[problem.cacheTypes[opening.type.value()].name];
        }
    }
    COOP_EQUAL(reached.size(), 3U);
    test::RequireReached(reached, 20);
}

COOP_TEST("opening", FewCachesMeetNineTimesTheRadii)
{
    int fractional = 0;
    for (uint64_t seed = 0; seed < 400; ++seed)
    {
        Problem problem = MakeOpeningProblem(seed);
        for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
        {
            problem.catalog[object].maxLatencyMs = 2 + object % 2 * 3;
        }
        Solution solution;
        if (const std::string error =
                test::CatchError([&] { solution = Solve(problem, {"cache-placement-latency"}); });
            error != "no error")
        {
            COOP_CONTAINS(error, "nearest place that could hold it");
            continue;
        }
        const auto& [algorithm, plan, evaluation, seconds] = solution;
        COOP_EQUAL(plan.guarantee.value(), problem.caches[0].maxLoad ? 5 : 4);
        COOP_AT_MOST(evaluation.cost, *plan.guarantee * plan.lowerBound.value());
        COOP_AT_MOST(evaluation.latencyFactor, 9);
        COOP_AT_MOST(std::max(evaluation.capacityFactor, evaluation.loadFactor), 1);
        fractional += !test::IsNear(*plan.lowerBound, std::round(*plan.lowerBound));
    }
    COOP_AT_MOST(100, fractional);
}

COOP_TEST("opening", OneCopyEachIsWithinEightTimesTheBestSuchPlan)
{
    int above = 0;
    for (uint64_t seed = 0; seed < 600; ++seed)
    {
        const Problem problem = MakeOpeningProblem(seed, seed % 2 == 0);
        const double least = test::FindLeastSingleCopyCost(problem, true);
        if (std::isinf(least))
        {
            COOP_REFUSES(Solve(problem, {"cache-placement-single"}), "no one cache can hold");
            continue;
        }
        const auto [algorithm, plan, evaluation, seconds] =
            Solve(problem, {"cache-placement-single"});
        COOP_CHECK(evaluation.violations.empty() && plan.guarantee == 8);
        COOP_AT_MOST(plan.lowerBound.value(), least);
        COOP_AT_MOST(least, evaluation.cost);
        COOP_AT_MOST(evaluation.cost, 8 * plan.lowerBound.value());
        above += !test::IsNear(evaluation.cost, least);
    }
    COOP_AT_MOST(40, above);
}

COOP_TEST("opening", ClaimsNothingForUnequalSitesOrSizes)
{
    for (uint64_t seed = 0; seed < 100; ++seed)
    {
        Problem problem = MakeOpeningProblem(seed, seed % 2 == 0);
        problem.caches[1].openCost += 1;
        problem.caches[2].capacity.amount = 1;
        const Solution solution = Solve(problem, {"cache-placement"});
        COOP_CHECK(!solution.plan.guarantee && solution.evaluation.violations.empty());
        COOP_CONTAINS(solution.plan.notes.at(0), "no guarantee");
    }
}

} // namespace

} // namespace ns3::coopcache
