// SPDX-License-Identifier: GPL-2.0-only

#include "run-limits.h"

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/requests/run-length.h"

#include "ns3/coop-experiment.h"

namespace ns3::coopcache
{

RunLimits
ReadLimits(Options& options, const Scenario& scenario)
{
    RunLimits limits;
    limits.requests = options.Find("requests", ParseCount);
    limits.duration = options.Find("duration", ParseSeconds);
    const std::string warmup = options.Get("warmup");
    if (HasUnit(warmup))
    {
        const double seconds = std::min(ParseSeconds(warmup), limits.duration.value_or(INFINITY));
        limits.warmup = CountRequestsBefore(scenario, Experiment::GetRequestSeed(), seconds);
    }
    else
    {
        // A given count names a place in the whole trace, which a sample reaches sooner.
        const bool isScaled = options.IsGiven("warmup") && !scenario.traceFile.empty();
        limits.warmup = std::llround(ParseCount(warmup) * (isScaled ? scenario.sample : 1));
    }
    return limits;
}

std::string
ExplainNoRequests(const Scenario& scenario, const RunLimits& limits)
{
    const bool hasTrace = !scenario.traceFile.empty();
    if (limits.requests == 0U)
    {
        return "--requests is 0";
    }
    if (hasTrace ? scenario.traceRequests == 0 : scenario.demand.GetTotal() == 0)
    {
        return hasTrace ? (scenario.sample < 1 ? "the sample of the trace has none"
                                               : "the trace has none")
                        : "every rate of the demand is 0";
    }
    if (hasTrace && scenario.traceRequests <= limits.warmup)
    {
        return Concat("the warm-up takes all ",
                      Plural(scenario.traceRequests, "request"),
                      " of the trace; see --warmup and --train");
    }
    return limits.duration ? Concat("--duration ends the run after ",
                                    *limits.duration,
                                    " s, before the first request",
                                    limits.warmup > 0 ? " that follows the warm-up" : "")
                           : "the demand ends before the warm-up does";
}

} // namespace ns3::coopcache
