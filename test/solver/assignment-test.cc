// SPDX-License-Identifier: GPL-2.0-only

#include "model/solver/assignment.h"
#include "model/solver/linear-program.h"
#include "model/solver/min-cost-flow.h"
#include "test/harness.h"
#include "test/placement/instances.h"

namespace ns3::coopcache
{

namespace
{

COOP_TEST("assignment", RoundingAddsAtMostOneJobToAMachine)
{
    for (uint64_t seed = 0; seed < 300; ++seed)
    {
        test::SetContext("seed " + std::to_string(seed));
        test::Dice dice(seed);
        AssignmentProblem problem;
        problem.jobs.resize(dice.Between(1, 12));
        std::vector<double> slack(4, 9); // the largest size
        double cost = 0;
        for (AssignmentProblem::Job& job : problem.jobs)
        {
            const double size = dice.Between(1, 9);
            const double first = dice.Real();
            for (const double share : {first, (1 - first) / 2, (1 - first) / 2})
            {
                const auto& option = job.options.emplace_back(
                    AssignmentProblem::Option{dice.Between(0, 3), dice.Real() - 0.3, share, size});
                slack[option.machine] += share * size;
                cost += share * option.cost;
            }
        }
        const Choices choices = RoundAssignment(problem).value();
        for (size_t job = 0; job < choices.size(); ++job)
        {
            const auto& option = problem.jobs[job].options[choices[job]];
            cost -= option.cost;
            COOP_AT_MOST(0, slack[option.machine] -= option.size);
        }
        COOP_AT_MOST(0, cost);
    }
}

} // namespace

} // namespace ns3::coopcache
