// SPDX-License-Identifier: GPL-2.0-only

#include "packet-run.h"

#include "control-options.h"
#include "model/network/parallel/sharing.h"
#include "model/network/support/events.h"
#include "model/scenario/text.h"
#include "model/scenario/units.h"
#include "model/schedule/validator.h"
#include "plan-report.h"
#include "planning.h"
#include "run-report.h"

#include "ns3/config.h"
#include "ns3/coop-experiment.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// Refuses a network in which the IP time to live ends before a packet arrives.
void
CheckRoutes(const Problem& problem)
{
    for (NodeId server = 0; server < problem.nodes.size(); ++server)
    {
        for (NodeId client = 0; client < server; ++client)
        {
            if (std::isinf(problem.delays(client, server)))
            {
                throw Error("the path from " + Quote(problem.nodes[client]) + " to " +
                            Quote(problem.nodes[server]) +
                            " has more than the 255 hops that an IP packet can make");
            }
        }
    }
}

/// Gives the controller the first plan. It is made here, so that a refusal is an Error. \return
/// that plan
Solution
Prepare(Options& options,
        const Scenario& scenario,
        const Problem& problem,
        bool pushes,
        Controller& controller)
{
    const std::string path = options.Get("schedule");
    const bool isGiven = !path.empty() || options.IsGiven("placement");
    if (IsLive(options) && !isGiven)
    {
        PlanOptions wanted = ReadPlanOptions(options);
        SetAlgorithm(wanted, controller);
        wanted.parameters["horizon"] = "0";
        return Solve(problem, wanted);
    }
    const Schedule schedule = path.empty() ? Schedule() : ReadSchedule(path, problem);
    Solution solution =
        path.empty() || options.IsGiven("placement")
            ? FindSolution(options, scenario, problem)
            : AcceptPlacement(options, scenario, problem, GetDelivered(problem, schedule), path);
    if (isGiven)
    {
        controller.SetAttribute("Algorithm", StringValue(""));
    }
    else
    {
        SetAlgorithm(ReadPlanOptions(options), controller);
    }
    controller.SetPlan(solution.plan);
    if (!path.empty())
    {
        try
        {
            controller.SetSchedule(schedule);
        }
        catch (const Error& error)
        {
            throw Error(path + ": " + error.what());
        }
    }
    else if (pushes)
    {
        controller.MakeSchedule(solution.plan.placement);
    }
    return solution;
}

} // namespace

Metrics
RunWithPackets(Options& options,
               const Scenario& scenario,
               const CachingOptions& caching,
               const RunLimits& limits,
               Recorder& recorder,
               Summary& summary)
{
    if (const auto timeout = options.Find("timeout", ParseSeconds))
    {
        Config::SetDefault("ns3::coopcache::ClientApplication::Timeout",
                           TimeValue(ToTime(*timeout)));
        Config::SetDefault("ns3::coopcache::CacheApplication::Timeout",
                           TimeValue(ToTime(*timeout)));
    }
    Experiment experiment(scenario);
    Controller& controller = *experiment.GetController();
    const bool hasPlan = caching.strategy.empty() || caching.pinned > 0;
    const bool pushes = hasPlan && SetFill(options, controller);
    SetControl(options, scenario, controller);
    SetCaching(caching, scenario, controller);
    CheckRanks(scenario,
               caching,
               ParseFlag(options.Get("keepReads")),
               options.Get("directory") == "bloom");
    const Problem problem = controller.GetProblem();
    CheckRoutes(problem);
    const Solution first =
        hasPlan ? Prepare(options, scenario, problem, pushes, controller) : Solution();

    controller.TraceConnectWithoutContext("PushDone", MakeCallback(&Recorder::AddPush, &recorder));
    controller.TraceConnectWithoutContext("RequestDone",
                                          MakeCallback(&Recorder::AddRequest, &recorder));
    controller.TraceConnectWithoutContext("Sample", MakeCallback(&Recorder::AddSample, &recorder));
    Metrics metrics = experiment.Run(limits);
    if (hasPlan)
    {
        ReportSolution(problem,
                       metrics.plans > 1 || IsLive(options) ? controller.GetSolution() : first,
                       summary);
    }
    if (pushes && !IsLive(options))
    {
        ReportSchedule(problem, controller.GetSchedule(), summary);
    }
    summary.Set("simulatedSeconds", Simulator::Now().GetSeconds());
    return metrics;
}

} // namespace ns3::coopcache
