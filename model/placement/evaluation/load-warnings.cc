// SPDX-License-Identifier: GPL-2.0-only

#include "load-warnings.h"

#include "model/base/text.h"

#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// Above this utilisation, queues add more than twice the idle transfer time, and the model is less
/// accurate.
constexpr double HIGH_LOAD = 0.7;

std::string
DescribeLoad(const std::string& subject, double load)
{
    return "the plan loads " + subject + " to " + FormatPercent(load) + " of its rate, so " +
           (load >= 1 ? "its queue grows without end and there is no mean latency"
                      : "requests will queue there");
}

} // namespace

std::vector<std::string>
ListLoadWarnings(const Solution& solution, const SettingNames& names)
{
    const LatencyPrediction& latency = solution.evaluation.latency;
    const bool isAuto = solution.algorithm == "auto";
    const bool knowsQueues = isAuto && solution.plan.measure == TimeMeasure::LATENCY;
    const std::string planForLatency = Concat("; ",
                                              names.latencyObjective,
                                              isAuto ? "" : Concat(" with ", names.autoAlgorithm),
                                              " plans for that");
    const std::string link = "the link " + latency.busiestLink;

    std::vector<std::string> warnings;
    if (latency.linkUtilization > HIGH_LOAD * (1 + 1e-6))
    {
        warnings.push_back(DescribeLoad(link, latency.linkUtilization) +
                           (knowsQueues ? Concat("; ",
                                                 names.latencyObjective,
                                                 " has taken that load into account, and ",
                                                 names.utilizationLimit,
                                                 " would limit it")
                                        : planForLatency));
    }
    if (latency.serverUtilization > HIGH_LOAD)
    {
        warnings.push_back(
            DescribeLoad(latency.busiestServer, latency.serverUtilization) +
            (knowsQueues ? Concat("; ", names.latencyObjective, " has taken that load into account")
                         : planForLatency));
    }
    if (const double roundTripMs = 2 * solution.evaluation.meanDelayMs;
        warnings.empty() && solution.plan.measure == TimeMeasure::DELAY &&
        latency.transferMs > roundTripMs)
    {
        const auto round = [](double ms) { return std::round(100 * ms) / 100; };
        warnings.push_back(
            Concat("transfers add ",
                   round(latency.transferMs),
                   " ms to the mean round trip of ",
                   round(roundTripMs),
                   " ms, but the plan minimises only the round trip; its busiest link, ",
                   latency.busiestLink,
                   ", is loaded to ",
                   FormatPercent(latency.linkUtilization),
                   planForLatency));
    }
    return warnings;
}

} // namespace ns3::coopcache
