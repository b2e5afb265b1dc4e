// SPDX-License-Identifier: GPL-2.0-only

#include "changes.h"
#include "chunks.h"
#include "traces/trace.h"
#include "workloads.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

class LimitedRequests : public RequestSource
{
  public:
    LimitedRequests(std::unique_ptr<RequestSource> source, const RunLimits& limits)
        : m_source(std::move(source)),
          m_left(limits.requests ? limits.warmup + *limits.requests : UINT64_MAX),
          m_end(limits.duration.value_or(INFINITY))
    {
    }

    std::optional<Request> Next() override
    {
        std::optional<Request> request = m_left > 0 ? m_source->Next() : std::nullopt;
        if (request && request->time <= m_end)
        {
            --m_left;
        }
        else
        {
            m_left = 0;
            request.reset();
        }
        return request;
    }

    ByteRange GetRange() const override
    {
        return m_source->GetRange();
    }

  private:
    std::unique_ptr<RequestSource> m_source;
    uint64_t m_left;
    double m_end;
};

std::unique_ptr<RequestSource>
OpenAll(const Scenario& scenario, uint64_t seed, const WriteHandler& onWrite)
{
    const bool changes = scenario.driftTime || HasEvent(scenario, ChangesDemand);
    if (scenario.shotNoise && (changes || !scenario.traceFile.empty()))
    {
        throw Error(
            "shot noise goes with neither a trace, nor drift, nor events that change the demand");
    }
    if (!scenario.traceFile.empty() || changes)
    {
        return scenario.traceFile.empty() ? MakeChangingRequests(scenario, seed)
                                          : OpenTrace(scenario, onWrite);
    }
    const Demand demand = KeepFirstChunks(scenario.catalog, scenario.demand);
    return scenario.shotNoise ? MakeShotNoise(demand, *scenario.shotNoise, seed)
                              : MakePoissonRequests(demand, seed);
}

} // namespace

std::unique_ptr<RequestSource>
OpenRequests(const Scenario& scenario, uint64_t seed, const RunLimits& limits)
{
    return OpenRequests(scenario, seed, limits, {});
}

std::unique_ptr<RequestSource>
OpenRequests(const Scenario& scenario,
             uint64_t seed,
             const RunLimits& limits,
             const WriteHandler& onWrite)
{
    if (!limits.requests && !limits.duration && scenario.traceFile.empty())
    {
        throw Error("a run without a trace needs a number of requests or a duration");
    }
    const auto ifInTime = [onWrite,
                           end = limits.duration.value_or(INFINITY)](const TraceEntry& write) {
        if (onWrite && write.request.time <= end)
        {
            onWrite(write);
        }
    };
    return std::make_unique<LimitedRequests>(OpenAll(scenario, seed, ifInTime), limits);
}

std::unique_ptr<RequestSource>
MakeUpdates(const Catalog& catalog, uint64_t seed)
{
    Demand rates;
    for (ObjectId object = 0; object < catalog.GetNWholeObjects(); ++object)
    {
        rates.Add(0, object, catalog[object].updateRate);
    }
    return MakePoissonRequests(rates, seed ^ 0x5555555555555555);
}

} // namespace ns3::coopcache
