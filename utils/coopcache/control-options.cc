// SPDX-License-Identifier: GPL-2.0-only

#include "control-options.h"

#include "model/caching/cache-system.h"
#include "model/network/support/events.h"
#include "model/placement/parameters.h"
#include "model/scenario/scenario-events.h"
#include "model/scenario/text.h"
#include "model/scenario/units.h"
#include "planning.h"
#include "scenario-options.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/string.h"

namespace ns3::coopcache
{

namespace
{

void
SetTime(Options& options, const char* option, Controller& controller, const char* attribute)
{
    controller.SetAttribute(attribute,
                            TimeValue(ToTime(options.Find(option, ParseSeconds).value_or(0))));
}

std::string
JoinParameters(const std::map<std::string, std::string>& parameters)
{
    std::vector<std::string> settings;
    for (const auto& [name, value] : parameters)
    {
        if (!value.empty() && name != "mps")
        {
            settings.push_back(name + '=' + value);
        }
    }
    return Join(settings, ";");
}

} // namespace

bool
SetFill(Options& options, Controller& controller)
{
    const bool mustPush = options.IsGiven("schedule") || IsLive(options);
    options.SetDefault("fill", mustPush ? "push" : "instant");
    const std::string fill = options.Get("fill");
    if (fill != "push")
    {
        return mustPush ? throw Error("a schedule, and doubling-epoch, need --fill=push") : false;
    }
    controller.SetAttribute("Fill", StringValue(fill));
    controller.SetAttribute(
        "PushRate",
        DataRateValue(DataRate(std::llround(ParseBitRate(options.Get("pushRate"))))));
    controller.SetAttribute("PushShare", DoubleValue(ParseNumber(options.Get("pushShare"))));
    return true;
}

void
SetControl(Options& options, const Scenario& scenario, Controller& controller)
{
    options.SetDefault("replan", options.Get("estimate"));
    SetTime(options, "estimate", controller, "ReportPeriod");
    SetTime(options, "replan", controller, "ReplanPeriod");
    SetTime(options, "interval", controller, "SampleInterval");
    controller.SetAttribute("SendOrders", BooleanValue(ParseFlag(options.Get("sendOrders"))));
    options.SetDefault("keepReads", IsLive(options) ? "true" : "false");
    const bool keepsReads = ParseFlag(options.Get("keepReads"));
    if (IsLive(options) && !keepsReads)
    {
        throw Error("under doubling-epoch, reads always leave copies");
    }
    if (keepsReads && IsReactive(options))
    {
        throw Error("a strategy goes with neither --keepReads nor doubling-epoch");
    }
    controller.SetAttribute("KeepReads", BooleanValue(keepsReads));

    if (const std::string node = options.Get("controlNode"); !node.empty())
    {
        CheckValue({"controlNode",
                    "",
                    "",
                    "",
                    [&](std::string_view name) { scenario.topology.GetNode(name); }},
                   node,
                   "--");
        controller.SetAttribute(
            "ControlNode",
            StringValue(scenario.topology.GetNames()[scenario.topology.GetNode(node)]));
    }
    if (options.Get("directory") == "bloom")
    {
        SetTime(options, "summaryPeriod", controller, "SummaryPeriod");
        controller.SetAttribute("SummaryBits",
                                DoubleValue(ParseNumber(options.Get("summaryBits"))));
    }
    if (HasUpdates(scenario))
    {
        options.SetDefault("updates",
                           IsLive(options) || IsReactive(options) ? "invalidate" : "refresh");
        controller.SetAttribute("Updates", StringValue(options.Get("updates")));
    }
    if (HasEvent(scenario, IsFailure))
    {
        SetTime(options, "detectionTime", controller, "DetectionTime");
    }
}

void
SetCaching(const CachingOptions& caching, const Scenario& scenario, Controller& controller)
{
    if (caching.strategy.empty())
    {
        return;
    }
    CheckCaches(scenario, caching);
    controller.SetAttribute("Strategy", StringValue(caching.strategy));
    controller.SetAttribute("Policy", StringValue(caching.policy));
    controller.SetAttribute("CachingParameters", StringValue(JoinParameters(caching.parameters)));
    controller.SetAttribute("Ttl", TimeValue(ToTime(caching.ttl.value_or(0))));
    controller.SetAttribute("Pinned", DoubleValue(caching.pinned));
}

void
SetAlgorithm(const PlanOptions& wanted, Controller& controller)
{
    controller.SetAttribute("Algorithm", StringValue(wanted.algorithm));
    controller.SetAttribute("Objective", StringValue(wanted.objective));
    controller.SetAttribute("Parameters", StringValue(JoinParameters(wanted.parameters)));
    controller.SetAttribute("Solver", StringValue(wanted.solver));
    controller.SetAttribute(
        "TimeLimit",
        TimeValue(wanted.timeLimit ? std::max(ToTime(*wanted.timeLimit), TimeStep(1)) : Time()));
    controller.SetAttribute("Gap", DoubleValue(wanted.gap.value_or(-1)));
    controller.SetAttribute("Polish", BooleanValue(wanted.polish));
    controller.SetAttribute("Repair", BooleanValue(wanted.repair));
    controller.SetAttribute("PushRate", DataRateValue(DataRate(std::llround(wanted.pushRate))));
}

} // namespace ns3::coopcache
