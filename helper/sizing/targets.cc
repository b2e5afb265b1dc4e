// SPDX-License-Identifier: GPL-2.0-only

#include "targets.h"

#include "model/base/text.h"
#include "model/results/report/figures.h"

#include <iomanip>

namespace ns3::coopcache
{

namespace
{

bool
IsShare(const std::string& key)
{
    return key == "byteOffload" || key == "hitRatio" || key == "byteHitRatio" ||
           key == "maxUtilization";
}

/// \return the percentage of a key such as p95LatencyMs
std::optional<uint64_t>
FindPercentile(const std::string& key)
{
    return key.size() > 3 && key[0] == 'p' && key.substr(3) == "LatencyMs"
               ? TryDigits(key.substr(1, 2))
               : std::nullopt;
}

/// \return the percentage of the latencies that are within a limit
double
GetPercentWithin(const Distribution& latencies, double limit)
{
    double low = 0;
    for (int halvings = 1; halvings <= 24; ++halvings)
    {
        const double percent = low + std::ldexp(100, -halvings);
        low = latencies.GetPercentile(percent).value_or(INFINITY) <= limit ? percent : low;
    }
    return low;
}

} // namespace

double
Target::Find(const nlohmann::ordered_json& summary) const
{
    std::vector<std::string> keys;
    for (const auto& [name, value] : ListNumbers(summary))
    {
        if (name == key)
        {
            return value;
        }
        keys.push_back(name);
    }
    if (summary.contains(key) && (summary[key].is_null() || summary[key].is_number()))
    {
        return NAN;
    }
    throw Error(Concat(isMinimum ? "--atLeast" : "--atMost",
                       ": the summary of such a run has no number at ",
                       Quote(key),
                       key == "monthlyCost" ? "; give --prices" : Suggest(key, keys)));
}

bool
Target::IsMetBy(double value) const
{
    return isMinimum ? value >= limit : value <= limit;
}

double
Target::GetSlack(double value, const Metrics& metrics) const
{
    // A percentile moves in steps, whereas the share of the requests within the limit shows every
    // gain.
    if (const auto percent = FindPercentile(key); percent && !isMinimum)
    {
        return (GetPercentWithin(metrics.latencyMs, limit) - *percent) / 100;
    }
    return (isMinimum ? value - limit : limit - value) / (limit == 0 ? 1 : std::abs(limit));
}

std::string
Target::GetName() const
{
    static const std::map<std::string, std::string> names{
        {"byteOffload", "byte offload"},
        {"hitRatio", "hit ratio"},
        {"byteHitRatio", "byte hit ratio"},
        {"meanLatencyMs", "mean latency"},
        {"meanRoundTripMs", "mean round trip"},
        {"p50LatencyMs", "median latency"},
        {"p95LatencyMs", "95th percentile of latency"},
        {"p99LatencyMs", "99th percentile of latency"},
        {"maxUtilization", "load on the busiest link"},
        {"monthlyCost", "monthly cost"}};
    return names.count(key) > 0 ? names.at(key) : "value of " + key;
}

std::string
Target::Format(double value) const
{
    const bool isTime = key.size() > 2 && key.substr(key.size() - 2) == "Ms";
    return std::isnan(value)        ? "none"
           : std::abs(value) >= 1e4 ? Fixed(value, 0) + (isTime ? " ms" : "")
                                    : Concat(std::setprecision(4),
                                             value * (IsShare(key) ? 100 : 1),
                                             IsShare(key) ? "%"
                                             : isTime     ? " ms"
                                                          : "");
}

std::string
Target::Describe() const
{
    return "a " + GetName() + (isMinimum ? " of at least " : " of at most ") + Format(limit);
}

std::vector<Target>
ReadTargets(Options& options)
{
    options.Use({"atLeast", "atMost"});
    std::vector<Target> targets;
    for (const auto& [name, text] : options.GetArguments())
    {
        if (name != "atLeast" && name != "atMost")
        {
            continue;
        }
        for (const auto& [key, limit] : ParseTargets(text))
        {
            if (IsShare(key) && limit > 1)
            {
                throw Error(Concat("--",
                                   name,
                                   ": ",
                                   key,
                                   " is a share of 1; write ",
                                   limit / 100,
                                   " or ",
                                   limit,
                                   '%'));
            }
            targets.push_back({key, limit, name == "atLeast"});
        }
    }
    return targets;
}

} // namespace ns3::coopcache
