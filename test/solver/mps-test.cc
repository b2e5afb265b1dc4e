// SPDX-License-Identifier: GPL-2.0-only

#include "model/placement/parameters.h"
#include "test/harness.h"
#include "test/placement/instances.h"

#include <algorithm>
#include <memory>

// Last: it defines macros such as OPTIMAL, LE and REAL.
#if __has_include(<lpsolve/lp_lib.h>)
#include <lpsolve/lp_lib.h>
#else
#include <lp_lib.h> // as Homebrew installs it
#endif

namespace ns3::coopcache
{

namespace
{

/// \return the optimum that lp_solve finds in a file, with its own reader
double
SolveFile(std::string path)
{
    const std::unique_ptr<lprec, decltype(&delete_lp)> lp(read_freeMPS(path.data(), NEUTRAL),
                                                          delete_lp);
    COOP_CHECK(lp && solve(lp.get()) == OPTIMAL);
    return get_objective(lp.get());
}

COOP_TEST("mps", EveryProgramReadsBackWithItsOptimum)
{
    ScenarioOptions wanted{"tree:2,3"};
    wanted.capacity = {2};
    wanted.objects = 7;
    wanted.updateRate = 0.05;
    wanted.openCost = 1.5;
    const Problem problem = MakeProblem(LoadScenario(wanted));
    int exported = 0;
    for (const Algorithm* algorithm : Registry<Algorithm>::GetAll())
    {
        if (std::none_of(algorithm->parameters.begin(),
                         algorithm->parameters.end(),
                         [](const Parameter& parameter) { return parameter.name == "mps"; }))
        {
            continue;
        }
        test::SetContext(algorithm->name);
        PlanOptions options{algorithm->name};
        options.parameters["mps"] = test::GetTempPath(algorithm->name + ".mps");
        const Plan plan = Solve(problem, options).plan;
        const double optimum = SolveFile(options.parameters["mps"]);
        if (plan.objective != Objective::MAX_LATENCY) // whose bound is a radius
        {
            COOP_NEAR(optimum,
                      plan.details.count("mergedLpCost") > 0 ? plan.details.at("mergedLpCost")
                                                             : plan.lowerBound.value());
        }
        ++exported;
    }
    COOP_AT_MOST(15, exported);
}

COOP_TEST("mps", KeepsCopiesWhole)
{
    for (uint64_t seed = 0; seed < 40; ++seed)
    {
        const Problem problem = test::MakeRandomProblem(seed, {true, true, true, true});
        PlanOptions options{"exact"};
        options.parameters["mps"] = test::GetTempPath("exact.mps");
        Solve(problem, options);
        COOP_NEAR(SolveFile(options.parameters["mps"]), test::FindLeastCost(problem));
    }
}

} // namespace

} // namespace ns3::coopcache
