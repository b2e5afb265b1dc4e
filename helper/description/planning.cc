// SPDX-License-Identifier: GPL-2.0-only

#include "planning.h"

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/caching/caching-options.h"
#include "model/network/parallel/ranks.h"
#include "model/network/support/seeds.h"
#include "model/network/transport/tcp/wan-socket.h"
#include "model/placement/parameters.h"
#include "model/placement/repair.h"
#include "model/results/plan-tables.h"
#include "model/scenario/loading/scenario-tables.h"
#include "model/solver/linear-program.h"
#include "model/transfer/link-network.h"

#include <algorithm>

namespace ns3::coopcache
{

Problem
MakeProblemWithTcp(const Scenario& scenario)
{
    Problem problem = MakeProblem(scenario);
    const auto network = std::make_shared<LinkNetwork>(*problem.network);
    network->wire = GetWanFormat();
    problem.network = network;
    return problem;
}

bool
LimitsBandwidth(Options& options)
{
    if (!options.IsGiven("algorithm"))
    {
        return false;
    }
    const std::vector<Parameter>& parameters =
        Registry<Algorithm>::Get(options.Get("algorithm")).parameters;
    return IsOnline(options) ||
           std::any_of(parameters.begin(), parameters.end(), [&](const Parameter& parameter) {
               return (parameter.name == "fillTime" || parameter.name == "steadyState") &&
                      options.IsGiven(parameter.name);
           });
}

Solution
AcceptPlacement(Options& options,
                const Scenario& scenario,
                const Problem& problem,
                const Placement& placement,
                const std::string& path,
                std::vector<std::string> notices)
{
    if (options.IsGiven("algorithm"))
    {
        throw Error(path + " gives the plan, so --algorithm cannot be given too");
    }
    Solution solution;
    solution.plan.placement = placement;
    solution.plan.measure =
        options.Get("objective") == "latency" ? TimeMeasure::LATENCY : TimeMeasure::DELAY;
    if (solution.plan.measure == TimeMeasure::LATENCY && problem.lengthWeighted)
    {
        throw Error("--objective=latency counts the sizes of objects already, so it does not go "
                    "with --lengthWeighted");
    }
    const std::string assignments = options.Get("assignments");
    if (!assignments.empty())
    {
        solution.plan.assignments = ReadAssignments(assignments, scenario, notices);
    }
    solution.evaluation = Evaluate(problem, solution.plan);
    if (options.IsGiven("repair") && ParseFlag(options.Get("repair")) &&
        NeedsRepair(solution.evaluation))
    {
        solution.plan = Repair(problem, solution.plan, solution.evaluation);
        solution.evaluation = Evaluate(problem, solution.plan);
    }
    const bool allowExcess = ParseFlag(options.Get("allowExcess"));
    for (const Violation& violation : solution.evaluation.violations)
    {
        if (violation.kind == Violation::MALFORMED || violation.kind == Violation::UNSERVED)
        {
            throw Error((violation.kind == Violation::MALFORMED && !assignments.empty()
                             ? assignments
                             : path) +
                        ": " + violation.message);
        }
        if (!allowExcess)
        {
            throw Error(path + ": " + violation.message + "; --allowExcess accepts that");
        }
    }
    solution.plan.notes.insert(solution.plan.notes.begin(), notices.begin(), notices.end());
    return solution;
}

Solution
FindSolution(Options& options, const Scenario& scenario, const Problem& problem)
{
    if (const std::string path = options.Get("placement"); !path.empty())
    {
        std::vector<std::string> notices;
        const Placement placement = ReadCopies(path, scenario, notices);
        return AcceptPlacement(options, scenario, problem, placement, path, notices);
    }
    const PlanOptions wanted = ReadPlanOptions(options);
    return Ranks::Create()->SolveOnce(problem,
                                      [&] { return SolveObserved(options, problem, wanted); });
}

PlanOptions
ReadPlanOptions(Options& options)
{
    PlanOptions wanted{options.Get("algorithm"),
                       options.Get("solver"),
                       options.Find("timeLimit", ParseSeconds),
                       options.Find("gap", ParseNumber)};
    for (const Parameter& parameter : Registry<Algorithm>::Get(wanted.algorithm).parameters)
    {
        wanted.parameters[parameter.name] = options.Get(parameter.name);
    }
    wanted.repair = ParseFlag(options.Get("repair"));
    wanted.polish = ParseFlag(options.Get("polish"));
    wanted.objective = options.Get("objective");
    wanted.seed = GetPlanSeed();
    if (LimitsBandwidth(options) || options.IsGiven("fill"))
    {
        wanted.pushRate = ParseBitRate(options.Get("pushRate"));
    }
    return wanted;
}

ReplanOptions
ReadReplanOptions(Options& options,
                  const Scenario& scenario,
                  const CachingOptions& caching,
                  std::vector<std::string>& notices)
{
    ReplanOptions wanted;
    wanted.reportPeriod = options.Find("estimate", ParsePeriod).value_or(0);
    if (!HoldsPlan(caching))
    {
        return wanted;
    }
    wanted.plan = IsPlanGiven(options) ? PlanOptions{""} : ReadPlanOptions(options);
    wanted.period = options.Find("replan", ParsePeriod).value_or(0);
    wanted.predictor = wanted.reportPeriod > 0 ? options.Get("predictor") : wanted.predictor;
    for (const Parameter& parameter : Registry<Predictor>::Get(wanted.predictor).parameters)
    {
        wanted.predictorParameters[parameter.name] = options.Get(parameter.name);
    }
    wanted.pushBudget = options.Find("pushBudget", ParseBytes).value_or(UINT64_MAX);
    wanted.window = options.Find("pushWindow", [&](const std::string& text) {
        return PushWindow(text, GetClockAtStart(scenario));
    });
    wanted.pricesMoves = !options.IsGiven("moveCost");
    if (const std::string path = options.Get("changes"); !path.empty())
    {
        for (const char* other : {"algorithm", "placement", "schedule"})
        {
            if (options.IsGiven(other))
            {
                throw Error(path + " gives the plans, so --" + other + " cannot be given too");
            }
        }
        Scenario planned = scenario;
        KeepPinnedPart(caching, planned);
        wanted.changes = ReadChanges(path, planned, ParseFlag(options.Get("allowExcess")), notices);
    }
    return wanted;
}

NodeId
ReadControlNode(Options& options, const Scenario& scenario)
{
    NodeId node = NO_NODE;
    if (const std::string name = options.Get("controlNode"); !name.empty())
    {
        CheckValue({"controlNode",
                    "",
                    "",
                    "",
                    [&](std::string_view text) { node = scenario.topology.GetNode(text); }},
                   name,
                   "--");
    }
    return node;
}

Solution
SolveObserved(const Options& options, const Problem& problem, PlanOptions wanted)
{
    wanted.progress = options.observer.onSearch;
    Solution solution = Solve(problem, wanted);
    options.ShowStatus("");
    return solution;
}

} // namespace ns3::coopcache
