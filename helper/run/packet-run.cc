// SPDX-License-Identifier: GPL-2.0-only

#include "packet-run.h"

#include "helper/description/planning.h"
#include "model/base/text.h"
#include "model/base/units.h"
#include "model/caching/caching-options.h"
#include "model/network/runs/controller-report.h"
#include "model/network/runs/runs.h"
#include "model/network/support/setting-attributes.h"
#include "model/scenario/scenario-events.h"
#include "model/schedule/schedule-file.h"
#include "model/schedule/validator.h"

#include "ns3/config.h"
#include "ns3/coop-experiment.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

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

/// Checks the controller's options, and puts those in force that have an effect on this run.
void
ReadControlOptions(Options& options, const Scenario& scenario, const CachingOptions& caching)
{
    const bool isOnline = IsOnline(options);
    const bool isReactive = !caching.strategy.empty();
    const bool mustPush = HoldsPlan(caching) && (options.IsGiven("schedule") || isOnline);

    const bool pushes = HoldsPlan(caching) && options.Get("fill") == "push";
    const bool keepsReads = ParseFlag(options.Get("keepReads"));
    if (mustPush && !pushes)
    {
        throw Error("a schedule and an online algorithm both deliver their copies by pushes, so "
                    "they need --fill=push");
    }
    if (isOnline && !keepsReads)
    {
        throw Error("under " + options.Get("algorithm") +
                    ", reads always leave copies, so --keepReads cannot be turned off");
    }
    if (keepsReads && isReactive)
    {
        throw Error("a strategy goes with neither --keepReads nor an online algorithm, because it "
                    "decides itself which copies stay; choose one or the other");
    }

    const bool hasSummaries = options.Get("directory") == "bloom";
    const std::map<std::string, bool> applies{
        {"pushRate", pushes},
        {"pushShare", pushes},
        {"summaryPeriod", hasSummaries},
        {"summaryBits", hasSummaries},
        {"updates", HasUpdates(scenario)},
        {"detectionTime", HasEvent(scenario, IsFailure)},
        {"checkPeriod", ChangesByItself(scenario)},
        {"predictor", HoldsPlan(caching) && !options.Peek("estimate").empty()},
        {"timeout", options.IsGiven("timeout")}};
    for (const Setting& setting : GetOptions())
    {
        if (applies.count(setting.name) > 0
                ? applies.at(setting.name)
                : !setting.attribute.empty() && setting.section >= Section::RUNNING)
        {
            options.Use({setting.name});
        }
    }
}

void
ShowPlanned(const Options* options, std::shared_ptr<uint64_t> plans, const Solution& /* solution */)
{
    if (++*plans > 1)
    {
        options->ShowStatus(Concat("plan ",
                                   *plans,
                                   " is made, at ",
                                   Fixed(Simulator::Now().GetSeconds(), 1),
                                   " s of simulated time"));
    }
}

/// Gives the controller its first plan. That is made here, so that a refusal is an Error and no
/// abort. \return the plan; nothing for an online algorithm, which has only been tried
std::optional<Solution>
GiveFirstPlan(Options& options,
              const Scenario& scenario,
              const Problem& problem,
              Controller& controller,
              Summary& summary)
{
    const std::string path = options.Get("schedule");
    if (!IsPlanGiven(options) && IsOnline(options))
    {
        PlanOptions wanted = ReadPlanOptions(options);
        wanted.parameters["horizon"] = "0";
        Solve(problem, wanted);
        return std::nullopt;
    }
    std::vector<std::string> notices;
    const Schedule schedule = path.empty() ? Schedule() : ReadPushes(path, problem, notices);
    summary.Notice(notices);
    const Solution solution =
        path.empty() || options.IsGiven("placement")
            ? FindSolution(options, scenario, problem)
            : AcceptPlacement(options, scenario, problem, GetDelivered(problem, schedule), path);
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
    else if (options.Get("fill") == "push")
    {
        controller.MakeSchedule(solution.plan.placement);
    }
    return solution;
}

} // namespace

void
SetAttributes(const Options& options, Controller& controller)
{
    for (const auto& [name, text] : options.GetInForce())
    {
        if (const Setting* setting = FindSetting(name); setting && !IsOfMethod(*setting))
        {
            if (const Ptr<AttributeValue> value =
                    ToAttributeValue(Controller::GetTypeId(), *setting, text))
            {
                controller.SetAttribute(setting->attribute, *value);
            }
        }
    }
}

Metrics
RunWithPackets(Options& options,
               const Scenario& scenario,
               const CachingOptions& caching,
               const RunLimits& limits,
               RunRecorder& recorder,
               Summary& summary,
               const std::function<void(Experiment&)>& onStart)
{
    std::vector<std::string> notices;
    ReplanOptions replanning = ReadReplanOptions(options, scenario, caching, notices);
    replanning.plan.parameters.erase("mps"); // only the first plan exports its program
    summary.Notice(notices);
    ReadControlOptions(options, scenario, caching);
    for (const TypeId& type : {ClientApplication::GetTypeId(), CacheApplication::GetTypeId()})
    {
        if (options.IsGiven("timeout"))
        {
            Config::SetDefault(
                type.GetName() + "::Timeout",
                *ToAttributeValue(type, *FindSetting("timeout"), options.Get("timeout")));
        }
    }
    Experiment experiment(scenario);
    Controller& controller = *experiment.GetController();
    DivertNotices(controller, [&summary](const std::string& text) { summary.Notice({text}); });
    controller.SetAttribute("Engine", StringValue(options.Get("engine")));
    SetAttributes(options, controller);
    // The topology knows a node by its id and its label too, and the controller only by its name.
    if (const NodeId node = ReadControlNode(options, scenario); node != NO_NODE)
    {
        controller.SetAttribute("ControlNode", StringValue(scenario.topology.GetNames()[node]));
    }
    if (!caching.strategy.empty())
    {
        CheckCaches(scenario, caching);
    }
    AdoptMethod(controller, caching, replanning);
    const Problem problem = controller.GetProblem();
    CheckRoutes(problem);
    const std::optional<Solution> first =
        HoldsPlan(caching) && replanning.changes.empty()
            ? GiveFirstPlan(options, scenario, problem, controller, summary)
            : std::nullopt;
    ConnectRecorder(controller, recorder);
    controller.TraceConnectWithoutContext(
        "Planned",
        MakeBoundCallback(ShowPlanned, &options, std::make_shared<uint64_t>()));
    if (onStart)
    {
        onStart(experiment);
    }
    Metrics metrics = experiment.Run(limits);
    ReportController(controller, problem, first, summary);
    return metrics;
}

} // namespace ns3::coopcache
