// SPDX-License-Identifier: GPL-2.0-only

#include "scenario-options.h"

#include "model/caching/caching-options.h"
#include "model/network/support/seeds.h"
#include "model/scenario/text.h"
#include "model/scenario/traces/trace-requests.h"
#include "model/scenario/units.h"
#include "planning.h"

#include "ns3/coop-policy.h"
#include "ns3/coop-request-engine.h"
#include "ns3/coop-strategy.h"

namespace ns3::coopcache
{

namespace
{

bool
IsReactive(const Options& options)
{
    return options.IsGiven("strategy") || options.IsGiven("policy");
}

/// \return the values of the options that describe a scenario, as far as they have an effect
ScenarioOptions
ReadScenarioOptions(Options& options, bool isRun)
{
    const bool hasTrace = !options.Peek("trace").empty();
    const bool hasZipf = !hasTrace && options.Peek("demand").empty();
    std::map<std::string, bool> applies{
        {"events", isRun},
        {"matrix", options.IsGiven("matrix")},
        {"objects", hasZipf && options.Peek("catalog").empty()},
        {"maxUtilization",
         !isRun || !IsReactive(options) || ParseFraction(options.Peek("pinned")) > 0}};
    for (const char* name :
         {"traceFormat", "columns", "clientNodes", "methods", "statuses", "timeUnit", "dateOrder"})
    {
        applies[name] = hasTrace;
    }
    for (const char* name : {"zipf", "zipfShift", "overlap", "rate", "rateSpread", "weighNodes"})
    {
        applies[name] = hasZipf;
    }

    ScenarioOptions wanted;
    wanted.seed = GetPlanSeed();
    wanted.objects = 0; // unless the option applies
    wanted.trace.rate = ParseNumber(options.Peek("rate"));
    const bool hasClock = options.IsGiven("events") || options.IsGiven("schedule") ||
                          options.Peek("fill") == "push" || IsOnline(options);
    wanted.trace.keptStart = hasClock ? wanted.trace.keptStart : 0;
    for (const Setting& setting : GetSettings())
    {
        if (setting.store && applies.emplace(setting.name, true).first->second &&
            !options.Get(setting.name).empty())
        {
            setting.store(wanted, options.Get(setting.name));
        }
    }
    return wanted;
}

void
ReadRunOptions(Options& options, Scenario& scenario)
{
    scenario.driftTime = options.Find("drift", ParseSeconds);
    scenario.loss = ParseNumber(options.Get("loss"));
    if (const auto life = options.Find("shotNoise", ParseSeconds))
    {
        options.SetDefault("shotCycle", FormatNumber(std::min(20 * *life, 4e9)));
        scenario.shotNoise = {*life, ParseSeconds(options.Get("shotCycle"))};
    }
}

} // namespace

std::string
GetUsualStrategy(const std::string& policy)
{
    return Registry<Policy>::Get(policy).cooperates ? "nearest-replica" : "lce";
}

Scenario
ReadScenario(Options& options, bool isRun)
{
    ScenarioOptions wanted = ReadScenarioOptions(options, isRun);

    // A given placement needs no capacity, nor does a limit on bandwidth. Otherwise its lack is
    // told last, as the lesser mistake.
    const bool isReactive = isRun && IsReactive(options);
    const bool hasCaches = wanted.capacity || wanted.budget || !wanted.cachesFile.empty() ||
                           !wanted.cacheTypesFile.empty();
    if (!hasCaches)
    {
        wanted.capacity = Capacity{};
    }
    Scenario scenario = LoadScenario(wanted);
    if (scenario.traceSurvey && !scenario.traceSurvey->hasTimes)
    {
        options.Use({"rate"});
    }
    if (!hasCaches && (isReactive ? options.Get("strategy") != "none"
                                  : !options.IsGiven("placement") && !options.IsGiven("schedule") &&
                                        !LimitsBandwidth(options)))
    {
        throw Error(
            "say what the caches can hold, with --capacity=100, --caches=FILE or --budget=1000");
    }
    if (isRun)
    {
        ReadRunOptions(options, scenario);
    }
    const bool paysForMoves = !wanted.initialFile.empty() && options.IsGiven("algorithm") &&
                              options.Get("algorithm") == "half-primary-rounding";
    options.SetDefault("moveCost", paysForMoves ? "0.01" : "0");
    scenario.moveCost = ParseNumber(options.Get("moveCost"));
    scenario.lengthWeighted = ParseFlag(options.Get("lengthWeighted"));
    options.SetDefault("sizing", isReactive && wanted.budget ? "uniform" : "");
    if (const std::string rule = options.Get("sizing"); !rule.empty())
    {
        SizeCaches(rule, scenario);
    }
    return scenario;
}

CachingOptions
ReadCachingOptions(Options& options)
{
    if (!IsReactive(options))
    {
        return {};
    }
    options.SetDefault("strategy", GetUsualStrategy(options.Get("policy")));
    options.SetDefault("pinned",
                       options.IsGiven("algorithm") || options.IsGiven("placement") ||
                               options.IsGiven("schedule")
                           ? "0.5"
                           : "0");
    CachingOptions caching{options.Get("strategy"),
                           options.Get("policy"),
                           options.Find("ttl", ParsePeriod),
                           ParseFraction(options.Get("pinned")),
                           {},
                           GetPlanSeed()};
    for (const auto& parameters : {Registry<Strategy>::Get(caching.strategy).parameters,
                                   Registry<Policy>::Get(caching.policy).parameters})
    {
        for (const Parameter& parameter : parameters)
        {
            caching.parameters[parameter.name] = options.Get(parameter.name);
        }
    }
    return CompleteOptions(caching);
}

} // namespace ns3::coopcache
