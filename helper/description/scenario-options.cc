// SPDX-License-Identifier: GPL-2.0-only

#include "scenario-options.h"

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/caching/caching-options.h"
#include "model/network/support/seeds.h"
#include "model/scenario/loading/capacities.h"
#include "model/scenario/loading/load-scenario.h"
#include "model/scenario/scenario-events.h"
#include "model/scenario/traces/trace-survey.h"
#include "planning.h"

#include "ns3/coop-policy.h"
#include "ns3/coop-request-engine.h"

namespace ns3::coopcache
{

namespace
{

/// Says what the list of caches and the objects' times to live do in this run.
void
NoteOwnSettings(const Options& options, Scenario& scenario)
{
    const bool isReactive = IsReactive(options);
    const bool usesPolicies = isReactive && !EvictsItself(options.Peek("strategy"));
    const bool holdsPlan = !isReactive || ParseFraction(options.Peek("pinned")) > 0;
    if (options.Peek("strategy") != "tiered" &&
        std::any_of(scenario.caches.begin(), scenario.caches.end(), [](const CacheSite& cache) {
            return cache.parent;
        }))
    {
        scenario.notices.emplace_back(
            "the parents in the list of caches count only under --strategy=tiered");
    }
    const size_t caches =
        std::count_if(scenario.caches.begin(), scenario.caches.end(), [](const CacheSite& cache) {
            return !cache.policy.empty() || !cache.admission.empty();
        });
    if (caches > 0)
    {
        scenario.notices.push_back("the list of caches names a policy or an admission rule for " +
                                   Plural(caches, "cache") +
                                   (usesPolicies
                                        ? "; the others go by --policy and --admission"
                                        : ", which has no effect unless a strategy uses policies"));
    }
    if (holdsPlan && options.Peek("freshness") != "http" && HasOwnTtl(scenario.catalog))
    {
        scenario.notices.emplace_back(OWN_TTL_NOTICE);
    }
}

/// \return the values of the options that describe a scenario, as far as they have an effect
ScenarioOptions
ReadScenarioOptions(Options& options)
{
    const bool hasTrace = !options.Peek("trace").empty();
    const bool hasZipf = !hasTrace && options.Peek("demand").empty();
    std::map<std::string, bool> applies{
        {"events", options.IsRun()},
        {"matrix", options.IsGiven("matrix")},
        {"objects", hasZipf && options.Peek("catalog").empty()},
    };
    for (const char* name : {"maxUtilization", "minCopies", "survive"})
    {
        applies[name] = !IsReactive(options) || ParseFraction(options.Peek("pinned")) > 0;
    }
    for (const char* name : {"traceFormat",
                             "logFormat",
                             "columns",
                             "clientNodes",
                             "methods",
                             "statuses",
                             "timeUnit",
                             "dateOrder"})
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
    for (const TraceFormat* format :
         hasTrace ? Registry<TraceFormat>::GetAll() : std::vector<const TraceFormat*>())
    {
        for (const Parameter& parameter : format->parameters)
        {
            wanted.trace.parameters[parameter.name] = options.Get(parameter.name);
        }
    }
    const bool hasClock = options.IsGiven("events") || options.IsGiven("reach") ||
                          options.IsGiven("schedule") || options.Peek("fill") == "push" ||
                          IsOnline(options);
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
    scenario.dailyCycle = options.Find("dailyCycle", ParseFraction).value_or(0);
    const auto lacksLongitude = [&](NodeId node) {
        return !scenario.topology.GetInfo(node).longitude;
    };
    if (const size_t lacking =
            std::count_if(scenario.clients.begin(), scenario.clients.end(), lacksLongitude);
        lacking > 0 && scenario.dailyCycle > 0 && scenario.traceFile.empty())
    {
        scenario.notices.push_back("the daily cycle is in UTC at " + Plural(lacking, "node") +
                                   " without a longitude");
    }
    scenario.loss = ParseNumber(options.Get("loss"));
    if (const auto life = options.Find("shotNoise", ParseSeconds))
    {
        scenario.shotNoise = {*life, ParseSeconds(options.Get("shotCycle"))};
    }
}

/// Keeps the existing caches, and the new ones that the planner chooses.
void
ChooseNewCaches(Options& options, Scenario& scenario)
{
    PlanOptions wanted;
    wanted.objective = options.Get("objective");
    wanted.timeLimit = options.Find("timeLimit", ParseSeconds);
    wanted.gap = options.Find("gap", ParseNumber);
    wanted.seed = GetPlanSeed();
    const Solution solution = SolveObserved(options, MakeProblemWithTcp(scenario), wanted);
    std::vector<std::string> names;
    for (size_t index = 0; index < scenario.caches.size(); ++index)
    {
        CacheSite& cache = scenario.caches[index];
        if (!cache.isExisting && solution.evaluation.caches[index].objects == 0)
        {
            cache.capacity.amount = 0;
        }
        else if (!cache.isExisting)
        {
            names.push_back(scenario.topology.GetNames()[cache.node]);
        }
    }
    RemoveEmptyCaches(scenario);
    scenario.newCaches.reset();
    scenario.notices.push_back(
        "the run has the new caches that the planner has chosen for the demand: " +
        (names.empty() ? "none" : JoinWithAnd(names)) + "; 'coopcache plan' gives their bound");
}

} // namespace

Scenario
ReadScenario(Options& options)
{
    const bool isReactive = IsReactive(options);
    ScenarioOptions wanted = ReadScenarioOptions(options);

    // A given placement needs no capacity, nor does a limit on bandwidth. Otherwise its lack is
    // told last, as the lesser mistake.
    const bool hasCaches = wanted.capacity || wanted.budget || !wanted.cachesFile.empty() ||
                           !wanted.cacheTypesFile.empty();
    const bool choosesSizes = options.GetCommand() == "size";
    if (!hasCaches || (choosesSizes && !wanted.capacity))
    {
        wanted.capacity = Capacity{};
    }
    // A strategy without packets only replays a trace, unless the caches are sized or placed by it.
    const bool onlyReplays =
        isReactive && options.Peek("engine") == "request" &&
        ParseFraction(options.Peek("pinned")) == 0 && !options.IsGiven("che") && !wanted.budget &&
        wanted.cachesFile.empty() && !wanted.newCaches && options.GetCommand() == "simulate";
    Scenario scenario = LoadScenario(wanted, {options.traceSurvey, !onlyReplays});
    if (scenario.traceSurvey && !scenario.traceSurvey->hasTimes)
    {
        options.Use({"rate"});
    }
    if (!hasCaches && !choosesSizes &&
        (isReactive ? options.Get("strategy") != "none"
                    : !IsPlanGiven(options) && !LimitsBandwidth(options)))
    {
        throw Error(
            "say what the caches can hold, with --capacity=100, --caches=FILE or --budget=1000");
    }
    if (options.IsRun())
    {
        ReadRunOptions(options, scenario);
    }
    options.trainingRequests = scenario.trainingRequests;
    scenario.moveCost = ParseNumber(options.Get("moveCost"));
    scenario.lengthWeighted = ParseFlag(options.Get("lengthWeighted"));
    // The caches of a run stay where they are, whatever later plans would prefer.
    if (scenario.newCaches && options.IsRun() && !choosesSizes)
    {
        ChooseNewCaches(options, scenario);
    }
    if (const std::string rule = options.Get("sizing"); !rule.empty())
    {
        SizeCaches(rule, scenario);
    }
    NoteOwnSettings(options, scenario);
    return scenario;
}

CachingOptions
ReadCachingOptions(Options& options, const Scenario& scenario)
{
    CachingOptions caching;
    if (options.IsGiven("freshness") && (caching.freshness = options.Get("freshness")) == "http")
    {
        caching.staleWhileRevalidate = ParseSeconds(options.Get("staleWhileRevalidate"));
        caching.announcesUpdates = options.IsGiven("updates");
    }
    if (IsReactive(options) || caching.freshness == "http")
    {
        caching.ttl = options.Find("ttl", ParsePeriod);
    }
    if (!IsReactive(options))
    {
        return caching;
    }
    caching.strategy = options.Get("strategy");
    caching.policy = options.Get("policy");
    caching.pinned = ParseFraction(options.Get("pinned"));
    caching.seed = GetPlanSeed();
    caching.admission = options.Get("admission");
    if (caching.strategy == "adaptive")
    {
        caching.objective = options.Get("objective");
    }
    for (const Parameter& parameter : ListCachingParameters(caching, scenario.caches))
    {
        caching.parameters[parameter.name] = options.Get(parameter.name);
    }
    return CompleteOptions(caching, scenario.caches);
}

void
ReadTrace(Options& options)
{
    options.traceSurvey =
        LoadScenario(ReadScenarioOptions(options), {options.traceSurvey, false}).traceSurvey;
}

} // namespace ns3::coopcache
