// SPDX-License-Identifier: GPL-2.0-only

#include "test/harness.h"
#include "test/placement/instances.h"

namespace ns3::coopcache
{

namespace
{

/// n0 --1-- n1 --2-- n2 --10-- n3, the origin. Caches at n0 (1 object) and n2 (150 bytes).
Problem
MakeLine()
{
    Problem problem = test::MakeNetwork(4, {{0, 1, 1}, {1, 2, 2}, {2, 3, 10}});
    problem.catalog.Add("a", {100, 3});
    problem.catalog.Add("b", {100, 3});
    problem.demand.Add(0, 0, 2);
    problem.demand.Add(1, 0, 3);
    problem.demand.Add(1, 1, 5);
    problem.caches = {{0, {1}}, {2, {150, true}}};
    return problem;
}

Plan
MakePlan(const std::vector<Copy>& copies)
{
    Plan plan;
    for (const Copy& copy : copies)
    {
        plan.placement.Add(copy.node, copy.object);
    }
    return plan;
}

/// \return the message of the plan's only violation, which must be of that kind
std::string
GetViolation(const Problem& problem, const Plan& plan, Violation::Kind kind)
{
    const std::vector<Violation> violations = Evaluate(problem, plan).violations;
    COOP_EQUAL(violations.size(), 1U);
    COOP_EQUAL(violations[0].kind, kind);
    return violations[0].message;
}

COOP_TEST("planner", EvaluatesByArithmetic)
{
    Problem problem = MakeLine();
    problem.storageCosts[{2, 0}] = 7;
    const Evaluation result = Evaluate(problem, MakePlan({{2, 0}}));
    COOP_NEAR(result.accessCost, 2 * 3 + 3 * 2 + 5 * 12);
    COOP_NEAR(result.cost, 72 + 7);
    COOP_NEAR(result.meanDelayMs, 7.2);
    COOP_NEAR(result.maxDelayMs, 12);
    COOP_NEAR(result.hitRatio, 0.5);
    COOP_NEAR(result.caches[1].load, 5);
    COOP_EQUAL(result.caches[1].bytes, 100U);
}

COOP_TEST("planner", FollowsAssignments)
{
    Plan plan = MakePlan({{0, 1}});
    plan.assignments = {{1, 1, 0, 0.2}, {1, 1, 3, 0.8}};
    COOP_NEAR(Evaluate(MakeLine(), plan).cost, 2 * 13 + 3 * 12 + 1 * 1 + 4 * 12);
    plan.assignments[1].server = 2;
    COOP_CONTAINS(GetViolation(MakeLine(), plan, Violation::MALFORMED), "add up to 0.2");
}

COOP_TEST("planner", NamesEachViolation)
{
    Problem problem = MakeLine();
    COOP_CONTAINS(GetViolation(problem, MakePlan({{1, 0}}), Violation::MALFORMED), "node 1");
    COOP_CONTAINS(GetViolation(problem, MakePlan({{2, 0}, {2, 1}}), Violation::CAPACITY),
                  "200 bytes");
    const Plan twice = MakePlan({{0, 0}, {2, 0}});
    problem.budget = {1};
    COOP_CONTAINS(GetViolation(problem, twice, Violation::BUDGET), "2 objects");
    problem = MakeLine();
    problem.catalog[0].maxCopies = 1;
    COOP_CONTAINS(GetViolation(problem, twice, Violation::COPIES), "2 copies");
    problem = MakeLine();
    problem.caches[0].maxLoad = 4;
    COOP_CONTAINS(GetViolation(problem, twice, Violation::LOAD), "serves 5");
    problem = MakeLine();
    problem.catalog[1].maxLatencyMs = 11;
    COOP_CONTAINS(GetViolation(problem, twice, Violation::LATENCY), "12 ms");
    problem = MakeLine();
    problem.catalog[1].origin = NO_NODE;
    COOP_CONTAINS(GetViolation(problem, twice, Violation::UNSERVED), "'b'");
}

COOP_TEST("planner", RefusesWhatAnAlgorithmCannotHonour)
{
    Problem problem = MakeLine();
    problem.caches[0].maxLoad = 1;
    COOP_REFUSES(Solve(problem, {"greedy"}), "greedy cannot honour load limits");
    COOP_REFUSES(Solve(problem, {"greedy"}), "use --algorithm=auto");
    COOP_REFUSES(Solve(problem, {"best"}), "unknown algorithm 'best'; choose from");
    COOP_REFUSES(Solve(problem, {"exact", "cplex"}), "unknown solver");
}

COOP_TEST("planner", ExplainsInfeasibility)
{
    Problem problem = MakeLine();
    problem.catalog[1].maxLatencyMs = 0.5;
    COOP_REFUSES(Solve(problem, {"exact"}), "'b' must be within 0.5 ms of 'n1'");
    problem = MakeLine();
    problem.catalog[0].origin = problem.catalog[1].origin = NO_NODE;
    problem.caches.pop_back();
    COOP_REFUSES(Solve(problem), "too little room");
    problem.caches.push_back({9, {1}});
    COOP_REFUSES(Solve(problem), "a cache is at an unknown node");
}

COOP_TEST("planner", RunsAUsersAlgorithm)
{
    Registry<Algorithm>::Add({"first-cache",
                              "Puts the first object in the first cache",
                              "",
                              {},
                              [](const Problem& problem, const PlanOptions&) {
                                  return MakePlan({{problem.caches[0].node, 0}});
                              }});
    COOP_NEAR(Solve(MakeLine(), {"first-cache"}).evaluation.cost, 3 * 1 + 5 * 12);
    COOP_REFUSES(Registry<Algorithm>::Add({"greedy", "", "", {}, nullptr}), "registered twice");
}

COOP_TEST("planner", RecognisesAMetric)
{
    Problem problem = MakeLine();
    COOP_CHECK(!problem.delays.ExplainNonMetric(problem.nodes));
    problem.delays.Set(0, 2, 4);
    COOP_CONTAINS(problem.delays.ExplainNonMetric(problem.nodes).value(), "3 ms back");
    problem.delays.Set(2, 0, 4);
    COOP_CONTAINS(problem.delays.ExplainNonMetric(problem.nodes).value(), "by way of 'n1'");
}

} // namespace

} // namespace ns3::coopcache
