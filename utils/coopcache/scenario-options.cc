// SPDX-License-Identifier: GPL-2.0-only

#include "scenario-options.h"

#include "model/caching/cache-system.h"
#include "model/network/support/seeds.h"
#include "model/placement/parameters.h"
#include "model/scenario/scenario-tables.h"
#include "model/scenario/text.h"
#include "model/scenario/units.h"
#include "planning.h"

#include "ns3/coop-request-engine.h"

namespace ns3::coopcache
{

namespace
{

/// \return the words of a list with commas; none for "all"
std::vector<std::string>
ReadList(Options& options, const std::string& name)
{
    const std::string text = options.Get(name);
    return text == "all" ? std::vector<std::string>() : Split(text, ',');
}

void
ReadTraceOptions(Options& options, ScenarioOptions& wanted)
{
    std::string columns = options.Get("columns");
    std::replace(columns.begin(), columns.end(), ',', ';');
    wanted.trace = {options.Get("traceFormat"),
                    ParseParameters(columns),
                    ReadList(options, "methods"),
                    ReadList(options, "statuses")};
    wanted.clientsFile = options.Get("clientNodes");
}

void
ReadContent(Options& options, ScenarioOptions& wanted)
{
    wanted.period = options.Get("period");
    wanted.maxCopies = options.Find("maxCopies", ParseCopies);
    wanted.updateRate = ParseNumber(options.Get("updateRate"));
    wanted.maxLatencyMs = options.Find("maxLatency", ParseDelayMs);
    wanted.maxUpdateLatencyMs = options.Find("maxUpdateLatency", ParseDelayMs);
    wanted.demandFile = options.Get("demand");
    wanted.traceFile = options.Get("trace");
    wanted.training = options.Find("train", ParseFraction);
    wanted.catalogFile = options.Get("catalog");
    wanted.objectSize = ParseObjectSize(options.Get("objectSize"));
    wanted.sizes = options.Get("sizes");
    wanted.clientsAtLeaves = options.Get("clients") == "leaves";
    wanted.seed = GetPlanSeed();
    if (!wanted.traceFile.empty())
    {
        ReadTraceOptions(options, wanted);
    }
    else if (wanted.demandFile.empty())
    {
        wanted.objects = wanted.catalogFile.empty() ? ParseCount(options.Get("objects")) : 0;
        wanted.zipf = ParseNumber(options.Get("zipf"));
        wanted.zipfShift = ParseNumber(options.Get("zipfShift"));
        wanted.overlap = options.Find("overlap", ParseFraction);
        wanted.rate = ParseNumber(options.Get("rate"));
        wanted.rateSpread = ParseNumber(options.Get("rateSpread"));
        wanted.weighsNodes = ParseFlag(options.Get("weighNodes"));
    }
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

bool
IsReactive(const Options& options)
{
    return options.IsGiven("strategy") || options.IsGiven("policy");
}

Scenario
ReadScenario(Options& options, bool isRun)
{
    ScenarioOptions wanted;
    wanted.topology = options.Get("topology");
    wanted.linkRate = ParseBitRate(options.Get("linkRate"));
    wanted.linkDelayMs = ParseDelayMs(options.Get("linkDelay"));
    wanted.origin = options.Get("origin");
    wanted.origins = options.Find("origins", ParseCopies).value_or(1);
    wanted.originDelayMs = ParseDelayMs(options.Get("originDelay"));
    wanted.originRate = options.Find("originRate", ParseBitRate);
    wanted.serviceRate = options.Find("serviceRate", ParseBitRate);
    wanted.lastMile = {options.Find("accessDelay", ParseDelayMs).value_or(0),
                       options.Find("accessRate", ParseBitRate)};
    wanted.capacity = options.Find("capacity", Capacity::Parse);
    wanted.cachesFile = options.Get("caches");
    wanted.budget = options.Find("budget", Capacity::Parse);
    wanted.peerDelayMs = options.Find("peerDelay", ParseDelayMs);
    wanted.maxLoad = options.Find("maxLoad", ParseNumber);
    wanted.openCost = ParseNumber(options.Get("openCost"));
    wanted.cacheTypesFile = options.Get("cacheTypes");
    wanted.eventsFile = isRun ? options.Get("events") : "";
    wanted.storageCostsFile = options.Get("storageCosts");
    wanted.initialFile = options.Get("initial");
    ReadContent(options, wanted);

    // A given placement needs no capacity, nor does a limit on bandwidth. Otherwise its lack is
    // told last, as the lesser mistake.
    const bool isReactive = isRun && IsReactive(options);
    if (!isReactive || ParseFraction(options.Get("pinned")) > 0)
    {
        wanted.maxUtilization = options.Find("maxUtilization", ParseNumber);
    }
    const bool hasCaches = wanted.capacity || wanted.budget || !wanted.cachesFile.empty() ||
                           !wanted.cacheTypesFile.empty();
    if (!hasCaches)
    {
        wanted.capacity = Capacity{};
    }
    Scenario scenario = LoadScenario(wanted);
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
    options.SetDefault("policy", "lru");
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
