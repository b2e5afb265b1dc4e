// SPDX-License-Identifier: GPL-2.0-only

#include "run-report.h"

#include "cache-layout.h"
#include "model/base/text.h"
#include "model/caching/caching-options.h"
#include "model/scenario/scenario-events.h"
#include "tables.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace ns3::coopcache
{

namespace
{

std::optional<double>
Divide(double part, double whole)
{
    return whole > 0 ? std::optional(part / whole) : std::nullopt;
}

/// \return the policies or admission rules that the caches use, with "+" between them
std::string
ListInUse(const std::vector<CacheSite>& caches,
          std::string CacheSite::*own,
          const std::string& usual)
{
    std::set<std::string> names;
    for (const CacheSite& cache : caches)
    {
        names.insert((cache.*own).empty() ? usual : cache.*own);
    }
    return names.empty() ? usual : Join({names.begin(), names.end()}, "+");
}

/// Explains a run in which S3-FIFO has refused every object, as it does if all are large.
void
WarnOfRefusedObjects(const Scenario& scenario, const Load& caches, Summary& summary)
{
    const auto countsBytes = [](const CacheSite& cache) {
        return cache.capacity.inBytes && cache.capacity.amount > 0;
    };
    const auto policy = summary.GetJson().find("policy");
    if (caches.requests > 0 && caches.hits == 0 && caches.insertions == 0 &&
        policy != summary.GetJson().end() && *policy == "s3fifo" &&
        std::any_of(scenario.caches.begin(), scenario.caches.end(), countsBytes))
    {
        summary.Notice({"the caches have kept nothing; s3fifo refuses any object that takes a "
                        "tenth of a cache's bytes or more"});
    }
}

/// Reports what the origins have sent.
void
ReportOrigins(const Metrics& metrics, Summary& summary)
{
    Load origins;
    for (const auto& [node, load] : metrics.origins)
    {
        origins.requests += load.requests;
        origins.hitBytes += load.hitBytes;
        origins.pushBytes += load.pushBytes;
    }
    const uint64_t sent = origins.hitBytes + origins.pushBytes;
    const std::optional<double> offload = Divide(1.0 * metrics.bytes - sent, metrics.bytes);
    summary.Set("originRequests", origins.requests);
    summary.Set("originBytes", sent);
    summary.Set("originPushBytes", origins.pushBytes);
    summary.Set("byteOffload", offload);
    summary.Say("Origin load",
                Concat(FormatBytes(sent),
                       origins.pushBytes > 0 ? ": " + FormatBytes(origins.hitBytes) : "",
                       " for ",
                       Plural(origins.requests, "request"),
                       origins.pushBytes > 0
                           ? ", and " + FormatBytes(origins.pushBytes) + " of pushes and refreshes"
                           : "",
                       offload ? "; the byte offload is " + Fixed(100 * *offload, 1) + '%' : ""));
}

void
ReportControl(const Metrics& metrics, Summary& summary)
{
    for (const auto& [key, count] : {std::pair("staleReads", metrics.staleReads),
                                     std::pair("falseHits", metrics.falseHits),
                                     std::pair("timeouts", metrics.timeouts),
                                     std::pair("brokenPushes", metrics.brokenPushes),
                                     std::pair("plans", metrics.plans),
                                     std::pair("failedPlans", metrics.failedPlans),
                                     std::pair("updates", metrics.updates),
                                     std::pair("refreshedBytes", metrics.refreshedBytes),
                                     std::pair("controlMessages", metrics.controlMessages),
                                     std::pair("controlBytes", metrics.controlBytes)})
    {
        summary.Set(key, count);
    }
    if (metrics.plans + metrics.failedPlans > 1)
    {
        summary.Say(
            "Plans",
            Concat(metrics.plans, " made, ", metrics.failedPlans, " failed; the last is shown"));
    }
    if (metrics.updates > 0)
    {
        summary.Say("Updates",
                    Concat(metrics.updates,
                           ", with ",
                           metrics.refreshedBytes,
                           " bytes refreshed and ",
                           Plural(metrics.staleReads, "stale read")));
    }
    if (metrics.falseHits + metrics.timeouts > 0)
    {
        summary.Say("Fallbacks",
                    "after " + Plural(metrics.falseHits, "false hit") + " and " +
                        Plural(metrics.timeouts, "timeout"));
    }
    if (metrics.controlMessages > 0)
    {
        summary.Say("Control",
                    Concat(Plural(metrics.controlMessages, "message"),
                           " with ",
                           metrics.controlBytes,
                           " bytes"));
    }
}

} // namespace

void
ReportMetrics(const Metrics& metrics, Summary& summary)
{
    std::map<std::string, uint64_t> failures;
    std::string reasons;
    for (const auto& [outcome, count] : metrics.failures)
    {
        failures[ToString(outcome)] = count;
        reasons += Concat(", ", count, " ", ToString(outcome));
    }
    summary.Set("requests", metrics.requests);
    summary.Set("completed", metrics.completed);
    summary.Set("failed", metrics.failed);
    summary.Set("failures", failures);
    summary.Set("cacheHits", metrics.cacheHits);
    summary.Set("hitRatio", Divide(metrics.cacheHits, metrics.completed));
    summary.Set("byteHitRatio", Divide(metrics.hitBytes, metrics.bytes));
    summary.Set("bytes", metrics.bytes);
    summary.Set("hitBytes", metrics.hitBytes);
    summary.Set("sharedFetches", metrics.sharedFetches);
    summary.Set("passedBytes", metrics.passedBytes);
    double hops = 0;
    for (size_t count = 0; count < metrics.hopCounts.size(); ++count)
    {
        hops += 1.0 * count * metrics.hopCounts[count];
    }
    summary.Set("meanHops", Divide(hops, metrics.completed));
    summary.Set("hopCounts", metrics.hopCounts);
    summary.Set("meanStretch", metrics.stretch.GetMean());
    summary.Set("meanRoundTripMs", metrics.roundTripMs.GetMean());
    summary.Set("meanLatencyMs", metrics.latencyMs.GetMean());
    std::string percentiles;
    for (const int percent : {50, 95, 99})
    {
        const auto latency = metrics.latencyMs.GetPercentile(percent);
        summary.Set(Concat('p', percent, "LatencyMs"), latency);
        percentiles += Concat(", p", percent, ' ', Fixed(latency.value_or(0), 2));
    }
    summary.Set("pushes", metrics.pushes);
    summary.Set("pushedBytes", metrics.pushedBytes);
    summary.Set("movedBytes", metrics.movedBytes);
    summary.Set("failedPushes", metrics.failedPushes);
    summary.Set("packetHops", metrics.packetHops);

    summary.Say("Requests",
                Concat(metrics.requests,
                       ": ",
                       metrics.completed,
                       " completed, ",
                       metrics.failed,
                       " failed",
                       reasons));
    if (const auto latency = metrics.latencyMs.GetMean())
    {
        summary.Say("Measured",
                    Fixed(metrics.roundTripMs.GetMean().value_or(0), 2) + " ms mean round trip, " +
                        Fixed(100.0 * metrics.cacheHits / metrics.completed, 1) + "% from caches");
        summary.Say("Latency", Fixed(*latency, 2) + " ms mean" + percentiles);
        summary.Say("Hops", Fixed(hops / metrics.completed, 2) + " links to the copy on average");
    }
    if (metrics.pushes + metrics.failedPushes > 0)
    {
        summary.Say("Pushes",
                    Concat(metrics.pushes,
                           " arrived with ",
                           metrics.pushedBytes,
                           " bytes, ",
                           metrics.failedPushes,
                           " failed"));
    }
    if (metrics.movedBytes > 0)
    {
        summary.Say("Moved", FormatBytes(metrics.movedBytes) + " of copies that plans brought in");
    }
    if (metrics.instantBytes > 0)
    {
        summary.Notice({"later plans placed their copies at once. These count as traffic from the "
                        "nearest holder, but they took no time and delayed no request; " +
                        std::string(summary.GetSettingNames().fill) +
                        " sends them over the network, which can take more from the origin"});
    }
    ReportControl(metrics, summary);
    if (metrics.packetHops > 0)
    {
        summary.Say("Packet hops", Concat(metrics.packetHops));
    }
}

void
ReportScenario(const Scenario& scenario, Summary& summary)
{
    summary.Notice(scenario.notices);
    if (!scenario.traceFile.empty())
    {
        summary.Set("traceRequests", scenario.traceRequests);
        summary.Set("skippedLines", scenario.skippedLines);
    }
    summary.Set("objects", scenario.catalog.GetNObjects());
}

void
ReportMethod(const std::string& engine,
             const CachingOptions& caching,
             const std::vector<CacheSite>& caches,
             Summary& summary)
{
    summary.Set("engine", engine);
    const bool isReactive = !caching.strategy.empty();
    const bool hasPolicy = isReactive && !EvictsItself(caching.strategy);
    const std::string policy = ListInUse(caches, &CacheSite::policy, caching.policy);
    const std::string admission = ListInUse(caches, &CacheSite::admission, caching.admission);
    summary.Set("strategy", isReactive ? std::optional(caching.strategy) : std::nullopt);
    summary.Set("policy", hasPolicy ? std::optional(policy) : std::nullopt);
    summary.Set("admission", hasPolicy ? std::optional(admission) : std::nullopt);
    if (isReactive)
    {
        summary.Say(
            "Strategy",
            caching.strategy + (hasPolicy ? " with " + policy : "") +
                (hasPolicy && admission != "always" ? " and admission by " + admission : "") +
                (caching.pinned > 0
                     ? Concat(", beside a plan in ", 100 * caching.pinned, "% of each cache")
                     : ""));
    }
}

void
ReportLoads(const Scenario& scenario, const Metrics& metrics, Summary& summary)
{
    Load caches;
    for (const auto& [node, load] : metrics.caches)
    {
        caches.requests += load.requests;
        caches.hits += load.hits;
        caches.insertions += load.insertions;
        caches.evictions += load.evictions;
    }
    WarnOfRefusedObjects(scenario, caches, summary);
    summary.Set("insertions", caches.insertions);
    summary.Set("evictions", caches.evictions);
    if (caches.insertions > 0)
    {
        summary.Say("Copies",
                    Concat(caches.insertions, " inserted, ", caches.evictions, " evicted"));
    }
    const std::vector<uint64_t>& links = metrics.linkBytes;
    ReportOrigins(metrics, summary);
    ReportLayout(scenario, metrics, summary);
    summary.Set("linkBytes", std::accumulate(links.begin(), links.end(), uint64_t{0}));
    summary.Set("maxLinkBytes", links.empty() ? 0 : *std::max_element(links.begin(), links.end()));
    const std::vector<double> shares = GetUtilizations(scenario.topology, metrics);
    const auto busiest = std::max_element(shares.begin(), shares.end());
    summary.Set("maxUtilization", shares.empty() ? std::nullopt : std::optional(*busiest));
    if (!shares.empty() && *busiest > 0)
    {
        const size_t end = busiest - shares.begin();
        const Link& link = scenario.topology.GetLinks()[end / 2];
        const std::vector<std::string>& names = scenario.topology.GetNames();
        summary.Say("Link load",
                    FormatPercent(*busiest) + " on the busiest link, " +
                        names[end % 2 == 0 ? link.a : link.b] + " -> " +
                        names[end % 2 == 0 ? link.b : link.a]);
    }
    if (summary.HasFolder())
    {
        WriteLoads(*summary.OpenFile("loads.csv"), scenario, metrics);
        WriteLinks(*summary.OpenFile("links.csv"), scenario, metrics);
    }
}

void
ReportSchedules(const Problem& problem,
                const std::vector<TimedSchedule>& schedules,
                Summary& summary)
{
    const Schedule none;
    const Schedule& first = schedules.empty() ? none : schedules[0].pushes;
    double seconds = 0;
    for (const ScheduledPush& push : first)
    {
        seconds = std::max(seconds, push.end);
    }
    summary.Set("scheduledSeconds", seconds);
    summary.Say("Schedule",
                Concat(schedules.size() > 1 ? "that of the first plan " : "",
                       "ends after ",
                       Fixed(seconds, 3),
                       " s",
                       schedules.size() > 1 && summary.HasFolder()
                           ? "; schedule.csv has those of all plans"
                           : ""));
    if (std::ostream* file = summary.OpenFile("schedule.csv"))
    {
        schedules.size() > 1 ? WriteSchedules(*file, problem, schedules)
                             : WriteSchedule(*file, problem, first);
    }
}

void
ReportKnowledge(const Scenario& scenario,
                const Basis& basis,
                const Metrics& metrics,
                Summary& summary)
{
    const Knowledge knowledge = GetKnowledge(scenario, basis, metrics);
    summary.Set("knowledge", ToString(knowledge));
    summary.Say("Knew",
                basis.isGiven && knowledge == Knowledge::DEMAND
                    ? "the demand, as is assumed of a plan that was given"
                    : DescribeKnowledge(knowledge));
}

void
WarnOfStalePlan(const Scenario& scenario, const Metrics& metrics, Summary& summary)
{
    const nlohmann::ordered_json& keys = summary.GetJson();
    const bool demandChanges = !scenario.traceFile.empty() || scenario.driftTime ||
                               scenario.shotNoise || HasEvent(scenario, ChangesDemand);
    // Failures, expiry, invalidations and a slow fill also send requests further than planned.
    const bool hasOtherCause =
        HasEvent(scenario, IsFailure) ||
        keys.value("revalidations", 0U) > metrics.completed / 100 ||
        (metrics.updates > metrics.completed / 100 && metrics.refreshedBytes == 0) ||
        metrics.movedBytes > metrics.hitBytes / 10 ||
        (keys.contains("scheduledSeconds") && metrics.pushes < keys.at("copies")) ||
        keys.at("strategy").is_string();
    if (!keys.contains("plannedRoundTripMs") || keys.at("copies") == 0 || !demandChanges ||
        hasOtherCause || metrics.plans > 1 || metrics.completed < 100)
    {
        return;
    }
    const double planned = keys.at("plannedRoundTripMs");
    if (const double measured = metrics.roundTripMs.GetMean().value();
        planned > 0 && measured > 1.25 * planned)
    {
        summary.Notice({Concat("the plan is stale, because the demand has changed since it was "
                               "made: it predicted a mean round trip of ",
                               Fixed(planned, 2),
                               " ms, and the requests had ",
                               Fixed(measured, 2),
                               " ms; ",
                               summary.GetSettingNames().following)});
    }
}

void
WarnOfTransferTimes(const Scenario& scenario,
                    const CachingOptions& caching,
                    const Metrics& metrics,
                    Summary& summary)
{
    const double roundTrip = metrics.roundTripMs.GetMean().value_or(0);
    const double transfer = metrics.latencyMs.GetMean().value_or(0) - roundTrip;
    if (ToLower(caching.strategy) == "adaptive" && caching.objective == "delay" &&
        scenario.lastMiles.empty() && transfer > roundTrip / 4)
    {
        summary.Notice({Concat("transfers add ",
                               Fixed(transfer, 2),
                               " ms to the mean round trip of ",
                               Fixed(roundTrip, 2),
                               " ms, but adaptive has minimised only the round trip; ",
                               summary.GetSettingNames().latencyObjective,
                               " counts them")});
    }
}

} // namespace ns3::coopcache
