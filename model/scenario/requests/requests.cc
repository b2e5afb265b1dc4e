// SPDX-License-Identifier: GPL-2.0-only

#include "changes.h"
#include "model/base/hash.h"
#include "model/scenario/chunks.h"
#include "model/scenario/traces/trace.h"
#include "workloads.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::coopcache
{

namespace
{

class EntryRequests : public RequestSource
{
  public:
    EntryRequests(EntryReader read, WriteHandler onWrite)
        : m_read(std::move(read)),
          m_onWrite(std::move(onWrite))
    {
    }

    std::optional<Request> Next() override
    {
        while (true)
        {
            while (m_next < m_entries.size())
            {
                const TraceEntry& entry = m_entries[m_next++];
                if (entry.operation == TraceRecord::READ)
                {
                    return entry.request;
                }
                if (m_onWrite)
                {
                    m_onWrite(entry);
                }
            }
            m_next = 0;
            if (!m_read(m_entries))
            {
                m_entries.clear();
                return std::nullopt;
            }
        }
    }

    ByteRange GetRange() const override
    {
        return m_next > 0 ? m_entries[m_next - 1].range : ByteRange();
    }

  private:
    EntryReader m_read;
    WriteHandler m_onWrite;
    std::vector<TraceEntry> m_entries;
    size_t m_next = 0;
};

std::unique_ptr<RequestSource> DrawRequests(const Scenario& scenario, uint64_t seed);

/// Draws requests at the day's highest rates, and keeps each with the chance that its hour has.
class DailyRequests : public RequestSource
{
  public:
    DailyRequests(const Scenario& scenario, uint64_t seed)
        : m_peak(scenario),
          m_swing(std::exchange(m_peak.dailyCycle, 0)),
          m_random(Hash("daily cycle", seed))
    {
        for (ObjectId object = 0; object < m_peak.demand.GetNObjects(); ++object)
        {
            m_peak.demand.Scale(object, 1 + m_swing);
        }
        for (Event& event : m_peak.events)
        {
            event.rate *= 1 + m_swing;
        }
        m_source = DrawRequests(m_peak, seed);
    }

    std::optional<Request> Next() override
    {
        while (true)
        {
            const std::optional<Request> request = m_source->Next();
            if (!request)
            {
                return request;
            }
            const double days = request->time / 86'400 +
                                m_peak.topology.GetInfo(request->node).longitude.value_or(0) / 360;
            if (ToFraction(m_random()) * (1 + m_swing) <
                1 + m_swing * std::cos(2 * M_PI * (days - 20.0 / 24)))
            {
                return request;
            }
        }
    }

  private:
    Scenario m_peak;
    double m_swing;
    SplitMix m_random;
    std::unique_ptr<RequestSource> m_source;
};

/// \return the requests of a scenario without a trace
std::unique_ptr<RequestSource>
DrawRequests(const Scenario& scenario, uint64_t seed)
{
    if (scenario.dailyCycle > 0)
    {
        return std::make_unique<DailyRequests>(scenario, seed);
    }
    if (scenario.driftTime || HasEvent(scenario, ChangesDemand))
    {
        return MakeChangingRequests(scenario, seed);
    }
    const Demand demand = KeepFirstChunks(scenario.catalog, scenario.demand);
    return scenario.shotNoise ? MakeShotNoise(demand, *scenario.shotNoise, seed)
                              : MakePoissonRequests(demand, seed);
}

/// \return at most that many of a source's requests in batches, up to the first after the end
EntryReader
ToEntries(std::shared_ptr<RequestSource> source, uint64_t count, double end)
{
    return [source = std::move(source), count, end](std::vector<TraceEntry>& entries) mutable {
        constexpr size_t batch = 512;
        for (entries.clear(); count > 0 && entries.size() < batch; --count)
        {
            const std::optional<Request> request = source->Next();
            if (!request || request->time > end)
            {
                count = 0;
                break;
            }
            entries.emplace_back().request = *request;
        }
        return !entries.empty();
    };
}

/// \return a trace's entries up to that many reads, and up to the end
EntryReader
LimitEntries(EntryReader read, uint64_t count, double end)
{
    return [read = std::move(read), count, end](std::vector<TraceEntry>& entries) mutable {
        if (count == 0 || !read(entries))
        {
            return false;
        }
        size_t kept = 0;
        for (; kept < entries.size() && count > 0 && entries[kept].request.time <= end; ++kept)
        {
            count -= entries[kept].operation == TraceRecord::READ ? 1 : 0;
        }
        count = kept < entries.size() ? 0 : count;
        entries.resize(kept);
        return true;
    };
}

} // namespace

EntryReader
OpenEntries(const Scenario& scenario, uint64_t seed, const RunLimits& limits)
{
    const bool hasTrace = !scenario.traceFile.empty();
    const bool isLimited = limits.requests || limits.duration;
    if (!isLimited && !hasTrace)
    {
        throw Error("a run without a trace needs a number of requests or a duration");
    }
    if (scenario.shotNoise && (hasTrace || scenario.driftTime || HasEvent(scenario, ChangesDemand)))
    {
        throw Error("shot noise goes with neither a trace, nor drift, nor events that change the "
                    "demand; leave out --shotNoise, or the other source of change");
    }
    const uint64_t count = limits.requests ? limits.warmup + *limits.requests : UINT64_MAX;
    const double end = limits.duration.value_or(INFINITY);
    if (!hasTrace)
    {
        return ToEntries(DrawRequests(scenario, seed), count, end);
    }
    return isLimited ? LimitEntries(OpenTrace(scenario), count, end) : OpenTrace(scenario);
}

std::unique_ptr<RequestSource>
ToRequests(EntryReader read, WriteHandler onWrite)
{
    return std::make_unique<EntryRequests>(std::move(read), std::move(onWrite));
}

std::unique_ptr<RequestSource>
OpenRequests(const Scenario& scenario, uint64_t seed, const RunLimits& limits)
{
    return ToRequests(OpenEntries(scenario, seed, limits));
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
