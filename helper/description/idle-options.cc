// SPDX-License-Identifier: GPL-2.0-only

#include "idle-options.h"

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/caching/caching-options.h"
#include "model/scenario/chunks.h"
#include "model/scenario/scenario-events.h"

#include "ns3/coop-strategy.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// Options that have no effect if a condition holds.
struct IdleRule
{
    std::vector<std::string> names;
    bool holds;
    const char* reason; //!< Follows "because"
};

const std::vector<std::string> PLAN_OPTIONS{"maxLoad",
                                            "openCost",
                                            "maxCopies",
                                            "maxLatency",
                                            "maxUpdateLatency",
                                            "storageCosts",
                                            "moveCost",
                                            "lengthWeighted",
                                            "replan",
                                            "estimate",
                                            "predictor",
                                            "pushBudget",
                                            "pushWindow",
                                            "sendOrders",
                                            "controlNode"};

/// \return the rules for the options that describe the network and the content
std::vector<IdleRule>
ListScenarioRules(const Options& options, const Scenario& scenario)
{
    const std::vector<Link>& links = scenario.topology.GetLinks();
    const auto noLinkHas = [&](double Link::*member, double value) {
        return std::none_of(links.begin(), links.end(), [&](const Link& link) {
            return link.*member == value;
        });
    };
    bool hasOrigin = false;
    bool hasUsualSize = options.Peek("sizes") != "fixed";
    const uint64_t usualSize = ParseObjectSize(options.Peek("objectSize"));
    for (ObjectId object = 0;
         object < scenario.catalog.GetNWholeObjects() && !(hasOrigin && hasUsualSize);
         ++object)
    {
        hasOrigin = hasOrigin || scenario.catalog[object].origin != NO_NODE;
        hasUsualSize = hasUsualSize || GetWholeSize(scenario.catalog, object) == usualSize;
    }
    const bool hasListedCaches =
        options.IsGiven("caches") && options.IsGiven("capacity") && !options.IsGiven("sizing");
    const Capacity usual = hasListedCaches ? Capacity::Parse(options.Peek("capacity")) : Capacity{};
    return {{{"linkRate"},
             noLinkHas(&Link::rate, ParseBitRate(options.Peek("linkRate"))),
             "every link has a rate of its own"},
            {{"linkDelay"},
             noLinkHas(&Link::delayMs, ParseDelayMs(options.Peek("linkDelay"))),
             "every link has a delay of its own"},
            {{"peerDelay"},
             options.IsGiven("peerDelay") &&
                 noLinkHas(&Link::delayMs, ParseDelayMs(options.Peek("peerDelay"))),
             "no two nodes have the same next hop towards an origin"},
            {{"originDelay", "originRate"}, !hasOrigin, "there is no origin"},
            {{"clients"},
             options.IsGiven("demand") && scenario.traceFile.empty(),
             "the demand names the clients' nodes"},
            {{"requests"},
             options.GetCommand() == "failures" && scenario.traceFile.empty(),
             "--window gives the length of each measurement"},
            {{"objectSize"}, !hasUsualSize, "the files give the size of every object"},
            {{"capacity"},
             hasListedCaches && usual.share == 0 && scenario.sample == 1 &&
                 std::none_of(
                     scenario.caches.begin(),
                     scenario.caches.end(),
                     [&](const CacheSite& cache) { return cache.capacity.amount == usual.amount; }),
             "every listed cache has a capacity of its own"}};
}

/// \return the rules for the options of a simulation
std::vector<IdleRule>
ListRunRules(const Options& options, const RunFacts& facts)
{
    const std::string strategy = options.Peek("strategy");
    const bool isReactive = options.GetInForce().count("strategy") > 0;
    const bool usesDirectory = facts.holdsPlan || Registry<Strategy>::Get(strategy).findsCopies;
    const bool hasMessages = options.IsGiven("estimate") || ParseFlag(options.Peek("sendOrders"));
    const bool hasPackets = options.Peek("engine") != "request";
    const bool isRepeated = !options.Peek("replan").empty() || options.IsGiven("changes");
    const bool ratesChange = facts.scenario->driftTime || HasEvent(*facts.scenario, ChangesDemand);
    std::vector<std::string> forPlans;
    std::copy_if(PLAN_OPTIONS.begin(),
                 PLAN_OPTIONS.end(),
                 std::back_inserter(forPlans),
                 [&](const std::string& name) {
                     return strategy != "adaptive" || (name != "estimate" && name != "controlNode");
                 });
    return {
        {forPlans, !facts.holdsPlan, "the caches hold no plan"},
        {{"policy", "admission"},
         isReactive && EvictsItself(strategy),
         "the strategy itself chooses what the caches keep"},
        {{"predictor"}, !options.IsGiven("estimate"), "the plans know the demand; see --estimate"},
        {{"pushBudget", "pushWindow"},
         options.IsGiven("schedule") ||
             (options.IsGiven("algorithm") &&
              Registry<Algorithm>::Get(options.Peek("algorithm")).makeOnline),
         "the pushes have times of their own"},
        {{"pushBudget", "pushWindow"},
         options.Peek("fill") != "push" && facts.metrics->plans <= 1 && !isRepeated,
         "no plan brought copies in during the run"},
        {{"replan", "estimate", "pushBudget"},
         options.IsGiven("changes"),
         "--changes gives the plans"},
        {{"sendOrders"}, !hasPackets, "the request engine sends no orders"},
        {{"directory", "summaryPeriod", "summaryBits"},
         !usesDirectory,
         "the strategy never looks for the nearest copy"},
        {{"policy", "admission", options.Peek("freshness") == "http" ? "" : "ttl"},
         isReactive && (strategy == "none" || ParseFraction(options.Peek("pinned")) == 1),
         "no cache keeps copies under the strategy"},
        {{"freshness", "staleWhileRevalidate"},
         options.Peek("ttl").empty() && !HasOwnTtl(facts.scenario->catalog),
         "no object has a time to live; see --ttl"},
        {{"staleWhileRevalidate"},
         options.Peek("freshness") != "http",
         "it needs --freshness=http"},
        {{"controlNode"},
         !hasMessages && !HasEvent(*facts.scenario, IsFailure),
         "neither reports nor orders are sent"},
        {{"replan"},
         facts.metrics->plans + facts.metrics->failedPlans <= 1,
         "the run ended before a second plan was due"},
        {{"drift", "dailyCycle"},
         !facts.scenario->traceFile.empty(),
         "the requests come from a trace"},
        {{"packetWarmup"}, options.Peek("warmup") == "0", "there is no warm-up"},
        {{"replan"},
         !options.IsGiven("estimate") && !ratesChange && facts.metrics->movedBytes == 0,
         "plans know the mean rates, which do not change; see --estimate"},
        {{"updates"}, facts.metrics->updates == 0, "no object was updated"},
        {{"interval", "brief"},
         !options.IsGiven("out"),
         "there is no folder for result files; see --out"}};
}

} // namespace

std::vector<std::string>
ListIdleOptions(const Options& options, const RunFacts& facts)
{
    std::vector<IdleRule> rules =
        facts.scenario ? ListScenarioRules(options, *facts.scenario) : std::vector<IdleRule>();
    for (const IdleRule& rule :
         facts.metrics ? ListRunRules(options, facts) : std::vector<IdleRule>())
    {
        rules.push_back(rule);
    }
    rules.push_back({options.GetUnused(), true, ""});
    std::vector<std::string> notices;
    std::set<std::string> noted;
    for (const auto& [names, holds, reason] : rules)
    {
        for (const std::string& name : names)
        {
            if (holds && options.IsGiven(name) && noted.insert(name).second)
            {
                notices.push_back(NoteIdleOption(name, reason));
            }
        }
    }
    return notices;
}

bool
IsOnlyForPlans(const std::string& name)
{
    return std::count(PLAN_OPTIONS.begin(), PLAN_OPTIONS.end(), name) > 0;
}

std::string
NoteIdleOption(const std::string& name, const std::string& reason)
{
    return "--" + name + " has no effect on this run" +
           (reason.empty() ? "" : ", because " + reason);
}

std::string
FindIdleOption(const std::string& notice)
{
    const size_t end = notice.find(' ');
    return StartsWith(notice, "--") && end == notice.find(" has no effect")
               ? notice.substr(2, end - 2)
               : "";
}

} // namespace ns3::coopcache
