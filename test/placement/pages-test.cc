// SPDX-License-Identifier: GPL-2.0-only

#include "model/placement/pages/latency-program.h"
#include "model/placement/pages/page-placement.h"
#include "test/harness.h"
#include "test/placement/instances.h"
#include "test/placement/points.h"
#include "test/placement/single-copy.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// \return a problem with load limits, which may be infeasible. Some objects limit their update
/// latency.
Problem
MakeLoadedProblem(uint64_t seed, const test::Features& features, bool limitsUpdates)
{
    Problem problem = test::MakeRandomProblem(seed, features);
    test::Dice dice(seed);
    const double fair = problem.demand.GetTotal() / problem.caches.size();
    const double maxLoad = std::ceil(fair * (1 + 2 * dice.Real()));
    for (CacheSite& cache : problem.caches)
    {
        cache.maxLoad = maxLoad;
    }
    for (ObjectId object = 0; limitsUpdates && object < problem.catalog.GetNObjects(); object += 2)
    {
        problem.catalog[object].maxUpdateLatencyMs = dice.Between(2, 12);
    }
    return problem;
}

std::optional<Solution>
TryToSolve(const Problem& problem, const PlanOptions& options)
{
    std::optional<Solution> solution;
    test::CatchError([&] { solution = Solve(problem, options); });
    return solution;
}

COOP_LONG_TEST("pages", PagePlacementKeepsTheorems1And2)
{
    test::Branches reached;
    for (uint64_t seed = 0; seed < 300; ++seed)
    {
        const Problem problem = MakeLoadedProblem(seed, {true, false}, seed % 4 == 0);
        const auto best = TryToSolve(problem, {"exact"});
        if (!best)
        {
            continue;
        }
        PlanOptions options{"page-placement"};
        options.seed = seed;
        const auto [algorithm, plan, evaluation, seconds] = Solve(problem, options);
        const double twoStages =
            plan.details.at("firstStageCost") + 2 * plan.details.at("mergedLpCost");
        COOP_AT_MOST(evaluation.cost, twoStages);
        COOP_AT_MOST(twoStages, 5 * best->evaluation.cost);
        COOP_AT_MOST(plan.lowerBound.value(), best->evaluation.cost);
        COOP_AT_MOST(evaluation.capacityFactor, (3 * M_E + 6) * std::log(problem.caches.size()));
        COOP_AT_MOST(evaluation.loadFactor, 1 + 18 * std::log(problem.caches.size()));
        for (const Violation& violation : evaluation.violations)
        {
            COOP_CHECK(violation.kind == Violation::CAPACITY || violation.kind == Violation::LOAD);
        }
        reached["a capacity is exceeded"] += evaluation.capacityFactor > 1;
        reached["a load limit is exceeded"] += evaluation.loadFactor > 1.001;
    }
    test::RequireReached(reached, 30);
}

COOP_TEST("pages", TheFirstStageIsTheBestPlanWithoutCapacities)
{
    int split = 0;
    for (uint64_t seed = 0; seed < 100; ++seed)
    {
        Problem problem = MakeLoadedProblem(seed, {true, false}, false);
        for (CacheSite& cache : problem.caches)
        {
            cache.capacity = {};
        }
        const FractionalPlacement routes = AssignIgnoringPages(problem);
        COOP_NEAR(test::GetCost(problem, routes), Solve(problem, {"exact"}).evaluation.cost);
        split += test::IsFractional(routes);
        const Problem merged = MergeUsers(problem, routes);
        for (ObjectId object = 0; object < routes.size(); ++object)
        {
            for (const auto& [node, rate] : merged.demand.GetRates(object))
            {
                COOP_AT_MOST(rate, problem.caches.at(node).maxLoad.value());
            }
        }
    }
    COOP_AT_MOST(20, split);
}

COOP_TEST("pages", ADrawFallsBackAsSeldomAsLemma1Says)
{
    // A user at n0 has a ninth of its page at each of n1 to n9, where n9 is beyond twice its mean
    // delay.
    std::vector<Link> links;
    FractionalPlacement point{{{0, 1, {}}}};
    for (NodeId node = 1; node < 10; ++node)
    {
        links.push_back({0, node, node == 9 ? 5.0 : 1.0});
        point[0][0].shares.push_back({{node, node}, 1.0 / 9});
    }
    Problem problem = test::MakeNetwork(10, links);
    problem.caches = {{0, {1}}, {1, {1}}};
    std::mt19937_64 random(1);
    std::map<NodeId, int> drawn;
    for (int draw = 0; draw < 20000; ++draw)
    {
        ++drawn[DrawRoutes(problem, point, random)[0][0].shares.at(0).server.node];
    }
    // Each of the eight near sites serves with probability 2 ln(2) x 2/9.
    COOP_WITHIN(drawn[0], 20000 * std::pow(1 - 4 * std::log(2) / 9, 8), 0.1);
    COOP_EQUAL(drawn[9], 0);
}

COOP_TEST("pages", PagePlacementExplainsTooLittleLoad)
{
    Problem problem = test::MakeNetwork(3, {{0, 1, 1}, {1, 2, 50}});
    problem.catalog = Catalog(30, 1);
    problem.demand = Demand({{0, 1}}, std::vector<double>(30, 1));
    problem.caches = {{0, {1}}, {1, {29}}};
    const Solution solution = Solve(problem, {"page-placement"});
    COOP_NEAR(solution.evaluation.cost, 29);
    COOP_EQUAL(solution.plan.details.at("draws"), 1);
    problem.caches[0].maxLoad = problem.caches[1].maxLoad = 10;
    COOP_REFUSES(Solve(problem, {"page-placement"}), "load limits are too low");
}

COOP_TEST("pages", OneCopyEachCostsNoMoreThanTheBestSuchPlan)
{
    test::Branches reached;
    for (uint64_t seed = 0; seed < 500; ++seed)
    {
        const Problem problem = MakeLoadedProblem(seed, {true, true, seed % 2 == 0}, false);
        const double least = test::FindLeastSingleCopyCost(problem, false);
        if (std::isinf(least))
        {
            continue;
        }
        const auto [algorithm, plan, evaluation, seconds] =
            Solve(problem, {"page-placement-single"});
        COOP_AT_MOST(evaluation.cost, plan.lowerBound.value());
        COOP_AT_MOST(plan.lowerBound.value(), least);
        COOP_AT_MOST(std::max(evaluation.capacityFactor, evaluation.loadFactor), 4);
        for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
        {
            COOP_AT_MOST(plan.placement.GetHolders(object).size(), 1);
        }
        reached["the LP is fractional"] += !test::IsNear(evaluation.cost, *plan.lowerBound);
        reached["a limit is exceeded"] += !evaluation.violations.empty();
    }
    test::RequireReached(reached, 20);
}

/// \return the least radius that some placement meets, by enumeration
double
FindLeastRadius(Problem problem)
{
    std::set<double> radii;
    for (NodeId a = 0; a < problem.nodes.size(); ++a)
    {
        for (NodeId b = 0; b <= a; ++b)
        {
            radii.insert(problem.delays(a, b));
        }
    }
    const std::vector<double> sorted(radii.begin(), radii.end());
    return *std::partition_point(sorted.begin(), sorted.end(), [&](double radius) {
        for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
        {
            problem.catalog[object].maxLatencyMs = radius;
        }
        return std::isinf(test::FindLeastCost(problem));
    });
}

COOP_TEST("pages", TheCommonRadiusIsWithinSixTimesTheLeast)
{
    int above = 0;
    for (uint64_t seed = 0; seed < 150; ++seed)
    {
        const Problem problem = test::MakeRandomProblem(seed, {true, false, seed % 3 == 0});
        const auto [algorithm, plan, evaluation, seconds] = Solve(problem, {"max-latency"});
        test::CheckFitsButForOneObject(problem, evaluation);
        COOP_EQUAL(evaluation.cost, evaluation.maxDelayMs);
        COOP_AT_MOST(plan.lowerBound.value(), FindLeastRadius(problem));
        COOP_AT_MOST(evaluation.cost, 6 * plan.lowerBound.value());
        COOP_EQUAL(plan.guarantee.value(), 6);
        above += evaluation.cost > *plan.lowerBound;
    }
    COOP_AT_MOST(20, above);
}

/// Checks that the whole facilities of a page share out its users, and take no more of a cache than
/// the LP did.
void
CheckFacilities(const PageFacilities& page, test::Branches& reached)
{
    std::map<CacheId, double> left;
    for (const auto& [facility, shares] : page.packed)
    {
        for (const Share& share : shares)
        {
            left[share.server.cache] += share.amount;
        }
    }
    size_t users = 0;
    for (const WholeFacility& facility : OpenFacilities(page))
    {
        users += facility.users.size();
        COOP_NEAR(AddUp(facility.shares), 1);
        for (const Share& share : facility.shares)
        {
            COOP_AT_MOST(-1e-6, left[share.server.cache] -= share.amount);
        }
        reached["a facility is split over caches"] += facility.shares.size() > 1;
        reached["a facility takes over users"] += facility.users.size() > 1;
    }
    COOP_EQUAL(users, page.users.size());
}

COOP_TEST("pages", GivenRadiiAreKeptWithinSixTimesOrRefuted)
{
    test::Branches reached;
    for (uint64_t seed = 0; seed < 500; ++seed)
    {
        Problem problem = test::MakeRandomProblem(seed, {true, false});
        test::Dice dice(seed);
        for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
        {
            problem.catalog[object].maxLatencyMs =
                dice.Chance(0.6) ? 1 + dice.Real() : dice.Between(1, 5);
            problem.catalog[object].maxUpdateLatencyMs =
                seed % 4 == 0 ? std::optional(8.0) : std::nullopt;
        }
        const auto solution = TryToSolve(problem, {"max-latency"});
        reached["the radii are refuted"] += !solution;
        if (!solution)
        {
            COOP_CHECK(std::isinf(test::FindLeastCost(problem)));
            continue;
        }
        COOP_AT_MOST(solution->evaluation.latencyFactor, 6);
        for (const Violation& violation : solution->evaluation.violations)
        {
            COOP_EQUAL(violation.kind, Violation::LATENCY);
        }
        reached["a radius is exceeded"] += solution->evaluation.latencyFactor > 1;
        for (const PageFacilities& page :
             SolveLatencyProgram(problem, ProgramSolver(PlanOptions{}), 0).pages)
        {
            CheckFacilities(page, reached);
        }
    }
    test::RequireReached(reached, 20);
}

} // namespace

} // namespace ns3::coopcache
