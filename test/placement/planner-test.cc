// SPDX-License-Identifier: GPL-2.0-only

#include "test/harness.h"
#include "test/placement/instances.h"
#include "test/placement/line.h"

namespace ns3::coopcache
{

namespace
{

using test::MakeLine;
using test::MakePlan;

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
