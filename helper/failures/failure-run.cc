// SPDX-License-Identifier: GPL-2.0-only

#include "failure-run.h"

#include "helper/change-player.h"
#include "helper/description/run-limits.h"
#include "model/base/text.h"
#include "model/base/units.h"
#include "model/network/runs/runs.h"
#include "model/network/support/events.h"
#include "model/results/summary.h"
#include "model/results/tables.h"
#include "model/scenario/chunks.h"
#include "model/scenario/loading/origins.h"
#include "model/scenario/scenario-events.h"

#include <deque>

namespace ns3::coopcache
{

namespace
{

/// \return the time of the last event that changes the demand, with a day more for a daily cycle
double
FindEndOfChanges(const Scenario& scenario)
{
    double end = 0;
    for (const Event& event : scenario.events)
    {
        end = ChangesDemand(event) ? event.time : end;
    }
    return end + (scenario.dailyCycle > 0 ? 86400 : 0);
}

/// \return the start of the span with the most requests after the warm-up, and how many come before
/// it
std::pair<double, uint64_t>
FindBusiest(const Scenario& scenario, const RunLimits& limits, double span)
{
    const bool hasTrace = !scenario.traceFile.empty();
    const double changing = hasTrace ? INFINITY : FindEndOfChanges(scenario);
    std::deque<double> times; // of the requests in the latest span
    std::pair<double, uint64_t> busiest{NAN, 0};
    size_t most = 0;
    uint64_t before = 0;
    double first = NAN;
    const auto source =
        OpenRequests(scenario,
                     Experiment::GetRequestSeed(),
                     {limits.requests.value_or(UINT64_MAX / 2), limits.warmup, limits.duration});
    for (std::optional<Request> request; (request = source->Next());)
    {
        if (before < limits.warmup)
        {
            ++before;
            continue;
        }
        first = std::isnan(first) ? request->time : first;
        for (; !times.empty() && request->time >= times.front() + span; times.pop_front(), ++before)
        {
            if (times.size() > most)
            {
                most = times.size();
                busiest = {times.front(), before};
            }
            if (times.front() >= (scenario.dailyCycle > 0 ? first : 0) + changing)
            {
                return busiest;
            }
        }
        times.push_back(request->time);
    }
    return busiest;
}

double
AddUpOriginBytes(const Metrics& metrics)
{
    double bytes = 0;
    for (const auto& [node, load] : metrics.origins)
    {
        bytes += load.hitBytes + load.pushBytes;
    }
    return bytes;
}

} // namespace

std::vector<Failure>
ListSingleFailures(const Scenario& scenario)
{
    const std::vector<std::string>& names = scenario.topology.GetNames();
    const std::set<NodeId> origins = ListOrigins(scenario.catalog);
    std::vector<Failure> failures{{"none", "nothing"}};
    for (const CacheSite& cache : scenario.caches)
    {
        failures.push_back({"cache:" + names[cache.node],
                            "the cache at " + names[cache.node],
                            Event{0, Event::CACHE_DOWN, 0, cache.node}});
    }
    for (const Link& link : scenario.topology.GetLinks())
    {
        if (origins.count(link.a) + origins.count(link.b) == 0)
        {
            failures.push_back({"link:" + names[link.a] + ':' + names[link.b],
                                "the link between " + names[link.a] + " and " + names[link.b],
                                Event{0, Event::LINK_DOWN, 0, link.a, link.b}});
        }
    }
    for (NodeId node = 0; node < names.size(); ++node)
    {
        if (origins.count(node) == 0)
        {
            failures.push_back({"node:" + names[node],
                                "the node " + names[node],
                                Event{0, Event::NODE_DOWN, 0, node}});
        }
    }
    return failures;
}

FailureTimes
FailureTimes::Read(Options& options, const Scenario& scenario)
{
    const double rate = KeepFirstChunks(scenario.catalog, scenario.demand).GetTotal();
    FailureTimes times;
    times.window = options.Find("window", ParsePeriod)
                       .value_or(std::max(10.0, rate > 0 ? std::ceil(1000 / rate) : 0));
    times.recovery = options.Find("recovery", ParsePeriod)
                         .value_or(2 * times.window + ParseSeconds(options.Get("detectionTime")));
    if (times.recovery < times.window)
    {
        throw Error(
            Concat("--recovery must be at least as long as the window of ", times.window, " s"));
    }
    RunLimits limits = ReadLimits(options, scenario);
    limits.requests = !scenario.traceFile.empty() ? limits.requests : std::nullopt;
    const double span = times.recovery + times.window;
    const auto [time, before] = FindBusiest(scenario, limits, span);
    if (std::isnan(time))
    {
        throw Error(Concat("the requests after the warm-up last less than the ",
                           span,
                           " s in which a failure is measured; lower --window or --recovery"));
    }
    times.time = time;
    // The requests that are under way at the failure count too.
    times.limits = {std::nullopt, before - std::min<uint64_t>(before, 200), time + span};
    return times;
}

FailureMeter::FailureMeter(const Scenario& scenario,
                           const Experiment& experiment,
                           const Failure& failure,
                           const FailureTimes& times)
    : m_scenario(scenario),
      m_controller(*experiment.GetController()),
      m_times(times)
{
    experiment.GetController()->TraceConnectWithoutContext(
        "RequestDone",
        MakeCallback(&FailureMeter::OnRequestDone, this));
    for (Window& window : m_windows)
    {
        const double start = &window == m_windows.data() ? 0 : times.recovery;
        Simulator::Schedule(ToTime(start), &FailureMeter::ReadTraffic, this, &window.atStart);
        Simulator::Schedule(ToTime(start + times.window) - TimeStep(2),
                            &FailureMeter::ReadTraffic,
                            this,
                            &window.atEnd);
    }
    if (failure.event)
    {
        ScheduleEvents({*failure.event}, scenario, experiment);
    }
}

nlohmann::ordered_json
FailureMeter::GetKeys() const
{
    nlohmann::ordered_json keys{{"failureTime", m_times.time},
                                {"window", m_times.window},
                                {"recovery", m_times.recovery}};
    for (const Window& window : m_windows)
    {
        const auto set = [&](const std::string& key, const nlohmann::ordered_json& value) {
            keys[&window == m_windows.data() ? key : GetRecoveredKey(key)] = value;
        };
        Metrics traffic = window.atEnd;
        traffic.linkSeconds = m_times.window;
        std::transform(traffic.linkBytes.begin(),
                       traffic.linkBytes.end(),
                       window.atStart.linkBytes.begin(),
                       traffic.linkBytes.begin(),
                       std::minus<>());
        const std::vector<double> shares = GetUtilizations(m_scenario.topology, traffic);
        const size_t end = std::max_element(shares.begin(), shares.end()) - shares.begin();
        const std::vector<std::string>& names = m_scenario.topology.GetNames();
        const Link& link = m_scenario.topology.GetLinks().at(end / 2);

        set("requests", window.requests.completed + window.requests.failed);
        set("failed", window.requests.failed);
        set("meanLatencyMs", ToJson(window.requests.latencyMs.GetMean()));
        set("p95LatencyMs", ToJson(window.requests.latencyMs.GetPercentile(95)));
        set("originRate",
            8 * (AddUpOriginBytes(window.atEnd) - AddUpOriginBytes(window.atStart)) /
                m_times.window);
        set("maxUtilization", shares[end]);
        set("busiestLink",
            names[end % 2 == 0 ? link.a : link.b] + " -> " + names[end % 2 == 0 ? link.b : link.a]);
    }
    return keys;
}

void
FailureMeter::OnRequestDone(const RequestRecord& record)
{
    const double since = record.time - m_times.time;
    if (since < m_times.window ||
        (since >= m_times.recovery && since < m_times.recovery + m_times.window))
    {
        m_windows[since < m_times.window ? 0 : 1].requests.Add(record);
    }
}

void
FailureMeter::ReadTraffic(Metrics* metrics) const
{
    *metrics = GetMetricsWithTraffic(m_controller);
}

std::vector<std::string>
ListFailureKeys()
{
    std::vector<std::string> keys{"requests",
                                  "failed",
                                  "meanLatencyMs",
                                  "p95LatencyMs",
                                  "originRate",
                                  "maxUtilization",
                                  "busiestLink"};
    for (const std::string& key : std::vector(keys))
    {
        keys.push_back(GetRecoveredKey(key));
    }
    keys.insert(keys.begin(), {"failureTime", "window", "recovery"});
    return keys;
}

std::string
GetRecoveredKey(std::string key)
{
    key[0] = static_cast<char>(std::toupper(key[0]));
    return "recovered" + key;
}

} // namespace ns3::coopcache
