// SPDX-License-Identifier: GPL-2.0-only

#include "command-summary.h"
#include "commands.h"
#include "helper/description/planning.h"
#include "helper/description/scenario-options.h"
#include "model/base/text.h"
#include "model/results/plan-report.h"
#include "model/results/run-report.h"
#include "model/scenario/scenario-events.h"
#include "packet-run.h"

#include "ns3/coop-experiment.h"

namespace ns3::coopcache
{

namespace
{

/// \return the solution with the time that its messages take as packets, if it has any
Solution
TimeMessages(const Scenario& scenario, Solution solution)
{
    if (!solution.plan.messages.empty())
    {
        Experiment experiment(scenario);
        experiment.GetController()->SetPlan(solution.plan);
        experiment.Run({0});
        solution.plan.details = experiment.GetController()->GetSolution().plan.details;
    }
    return solution;
}

void
PlanPeriods(Options& options, const Scenario& scenario, Problem problem, Summary& summary)
{
    size_t count = 0;
    for (const auto& [period, demand] : scenario.periods)
    {
        options.ShowStatus(Concat("planning period ", ++count, " of ", scenario.periods.size()));
        problem.demand = demand;
        try
        {
            ReportPeriod(period, problem, FindSolution(options, scenario, problem), summary);
        }
        catch (const Error& error)
        {
            throw Error("period " + Quote(period) + ": " + error.what());
        }
    }
}

} // namespace

RunResult
MakePlan(Options& options)
{
    const Scenario scenario = ReadScenario(options);
    CommandSummary summary(options);
    summary.Add(scenario);
    Problem problem = MakeProblemWithTcp(scenario);
    if (ChangesByItself(scenario))
    {
        summary.Notice(
            {"the plan is for the reach at time 0; simulate plans again when it changes"});
    }
    if (!scenario.periods.empty() && options.IsGiven("mps"))
    {
        throw Error("--mps writes one program, so choose a --period");
    }
    const Solution solution = TimeMessages(scenario, FindSolution(options, scenario, problem));
    ReportSolution(problem, solution, summary);
    if (options.IsGiven("fill") && options.Get("fill") == "push")
    {
        // The simulated network has the routes, so that a replay finds the same ones.
        const Experiment experiment(scenario);
        options.Use({"pushRate", "pushShare"});
        SetAttributes(options, *experiment.GetController());
        experiment.GetController()->SetPlan(solution.plan); // for its order of pushes
        ReportSchedules(problem,
                        {{0, experiment.GetController()->MakeSchedule(solution.plan.placement)}},
                        summary);
    }
    PlanPeriods(options, scenario, std::move(problem), summary);
    return summary.Finish({&scenario});
}

} // namespace ns3::coopcache
