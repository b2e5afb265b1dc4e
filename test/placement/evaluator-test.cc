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

/// \return the message of the plan's only violation, which must be of that kind
std::string
GetViolation(const Problem& problem, const Plan& plan, Violation::Kind kind)
{
    const std::vector<Violation> violations = Evaluate(problem, plan).violations;
    COOP_EQUAL(violations.size(), 1U);
    COOP_EQUAL(violations[0].kind, kind);
    return violations[0].message;
}

COOP_TEST("evaluator", EvaluatesByArithmetic)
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

COOP_TEST("evaluator", FollowsAssignments)
{
    Plan plan = MakePlan({{0, 1}});
    plan.assignments = {{1, 1, 0, 0.2}, {1, 1, 3, 0.8}};
    COOP_NEAR(Evaluate(MakeLine(), plan).cost, 2 * 13 + 3 * 12 + 1 * 1 + 4 * 12);
    plan.assignments[1].server = 2;
    COOP_CONTAINS(GetViolation(MakeLine(), plan, Violation::MALFORMED), "add up to 0.2");
}

COOP_TEST("evaluator", NamesEachViolation)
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

} // namespace

} // namespace ns3::coopcache
