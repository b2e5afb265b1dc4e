// SPDX-License-Identifier: GPL-2.0-only

#include "defaults.h"

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/caching/caching-options.h"
#include "model/solver/linear-program.h"

#include "ns3/coop-policy.h"

namespace ns3::coopcache
{

namespace
{

/// \return whether only a number of requests can end the run
bool
IsOpenEnded(const Options& options)
{
    return !options.IsGiven("trace") && !options.IsGiven("duration");
}

std::map<std::string, std::function<std::string(const Options&)>>
ListDerivedDefaults()
{
    // clang-format off
    return {
        {"out", [](const Options& run) {
             static const std::map<std::string, std::string> folders{
                 {"compare", "coopcache-study"},
                 {"size", "coopcache-size"},
                 {"failures", "coopcache-failures"}};
             const bool hasFolder = folders.count(run.GetCommand()) > 0 && !run.IsGiven("failure");
             return hasFolder ? folders.at(run.GetCommand()) : "";
         }},
        {"engine", [](const Options& run) {
             const bool needsTime = run.Peek("fill") == "push" || run.IsGiven("loss") ||
                                    run.Peek("directory") != "ideal" || run.IsGiven("keepReads");
             return run.GetCommand() == "size"       ? (needsTime ? "flow" : "request")
                    : run.GetCommand() == "failures" ? "flow"
                                                     : "packet";
         }},
        {"gap", [](const Options& run) {
             const bool plansOften = run.GetCommand() == "failures" && run.Peek("algorithm") == "auto";
             return plansOften ? "0.01" : "";
         }},
        {"sizing", [](const Options& run) {
             return IsReactive(run) && !run.Peek("budget").empty() ? "uniform" : "";
         }},
        {"moveCost", [](const Options& run) {
             const bool pays = run.Peek("algorithm") == "half-primary-rounding";
             return pays && run.IsGiven("initial") ? "0.01" : "0";
         }},
        {"solver", [](const Options&) { return ChooseSolver("").name; }},
        {"peering", [](const Options& run) { return run.IsGiven("peerDelay") ? "true" : "false"; }},
        {"strategy", [](const Options& run) {
             return IsReactive(run) ? GetUsualStrategy(run.Peek("policy")) : "";
         }},
        {"pinned", [](const Options& run) {
             return IsReactive(run) && (run.IsGiven("algorithm") || IsPlanGiven(run)) ? "0.5" : "0";
         }},
        {"fill", [](const Options& run) {
             const bool holdsPlan = !IsReactive(run) || ParseFraction(run.Peek("pinned")) > 0;
             return holdsPlan && (run.IsGiven("schedule") || IsOnline(run)) ? "push" : "instant";
         }},
        {"keepReads", [](const Options& run) { return IsOnline(run) ? "true" : "false"; }},
        {"updates", [](const Options& run) {
             const bool invalidates = InvalidatesByDefault(run.Peek("strategy"), IsOnline(run));
             return invalidates ? "invalidate" : "refresh";
         }},
        {"replan", [](const Options& run) { return run.Peek("estimate"); }},
        {"requests", [](const Options& run) { return IsOpenEnded(run) ? "10000" : ""; }},
        {"warmup", [](const Options& run) {
             if (run.GetCommand() == "failures" && !run.IsGiven("trace"))
             {
                 return std::string("100000");
             }
             return std::to_string(IsOpenEnded(run) ? ParseCount(run.Peek("requests")) / 5
                                                    : run.trainingRequests);
         }},
        {"shotCycle", [](const Options& run) {
             const std::string life = run.Peek("shotNoise");
             return life.empty() ? "" : FormatNumber(std::min(20 * ParseSeconds(life), 4e9));
         }}};
    // clang-format on
}

} // namespace

bool
IsReactive(const Options& options)
{
    return options.IsRun() && (options.IsGiven("strategy") || options.IsGiven("policy") ||
                               options.IsGiven("admission"));
}

bool
IsOnline(const Options& options)
{
    return options.IsGiven("algorithm") &&
           Registry<Algorithm>::Get(options.Peek("algorithm")).makeOnline;
}

bool
IsPlanGiven(const Options& options)
{
    return options.IsGiven("placement") || options.IsGiven("schedule") ||
           options.IsGiven("changes");
}

std::string
GetUsualStrategy(const std::string& policy)
{
    return Registry<Policy>::Get(policy).cooperates ? "nearest-replica" : "lce";
}

std::optional<std::string>
DeriveDefault(const Options& options, const std::string& name)
{
    static const auto defaults = ListDerivedDefaults();
    const auto found = defaults.find(name);
    return found == defaults.end() ? std::nullopt : std::optional(found->second(options));
}

} // namespace ns3::coopcache
