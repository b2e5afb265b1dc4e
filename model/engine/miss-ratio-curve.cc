// SPDX-License-Identifier: GPL-2.0-only

// An LRU cache hits if the objects used since the last request for the same object fit into it
// together with that object. This stack distance is from Mattson, Gecsei, Slutz and Traiger,
// "Evaluation techniques for storage hierarchies".

#include "miss-ratio-curve.h"

#include "model/caching/stores/object-table.h"
#include "model/scenario/loading/sample.h"
#include "model/scenario/requests/entries.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// The objects in the order of their last use. Each use takes the next place, and a tree of sums
/// gives the weight at the places after an object's previous one.
class LruStack
{
  public:
    explicit LruStack(uint32_t objects)
        : m_places(objects, NEVER),
          m_objects(2 * size_t{objects} + FANOUT)
    {
        for (size_t size = m_objects.size(); size > 1; size = (size + FANOUT - 1) / FANOUT)
        {
            m_sums.emplace_back(size + FANOUT);
        }
    }

    /// Moves an object to the top. \return its stack distance, or nothing at its first use
    std::optional<uint64_t> Use(ObjectId object, uint64_t weight)
    {
        if (m_next == m_objects.size())
        {
            CloseGaps();
        }
        std::optional<uint64_t> distance;
        if (const uint32_t previous = m_places[object]; previous != NEVER)
        {
            distance = weight + SumAfter(previous);
            Add(previous, -weight);
        }
        Push(object, weight);
        return distance;
    }

    void Prefetch(ObjectId object) const
    {
        PrefetchValue(&m_places[object]);
    }

  private:
    static constexpr uint32_t NEVER = UINT32_MAX;
    static constexpr size_t FANOUT = 16;

    void Push(ObjectId object, uint64_t weight)
    {
        m_objects[m_next] = object;
        m_places[object] = m_next;
        Add(m_next++, weight);
    }

    /// Adds to the weight at a place. Unsigned sums wrap around, so a negated weight subtracts.
    void Add(size_t place, uint64_t weight)
    {
        for (LargeVector<uint64_t>& level : m_sums)
        {
            level[place] += weight;
            place /= FANOUT;
        }
    }

    uint64_t SumAfter(size_t place) const
    {
        uint64_t sum = 0;
        for (const LargeVector<uint64_t>& level : m_sums)
        {
            sum = std::accumulate(&level[place + 1], &level[(place / FANOUT + 1) * FANOUT], sum);
            place /= FANOUT;
        }
        return sum;
    }

    /// Moves the objects to the first places, so that memory does not grow with the requests.
    void CloseGaps()
    {
        const uint32_t end = std::exchange(m_next, 0);
        for (uint32_t place = 0; place < end; ++place)
        {
            if (const uint64_t weight = m_sums[0][place]; weight > 0)
            {
                Add(place, -weight);
                Push(m_objects[place], weight);
            }
        }
    }

    LargeVector<uint32_t> m_places;            //!< The place of each object's last use
    LargeVector<ObjectId> m_objects;           //!< The object that was used at each place
    std::vector<LargeVector<uint64_t>> m_sums; //!< The weights by place, and then sums of 16 each
    uint32_t m_next = 0;                       //!< The place of the next use
};

/// Numbers the whole numbers that have at most two significant digits, from 0 upwards.
/// \return the number of the least of them that is at least the capacity
size_t
FindStep(uint64_t capacity)
{
    size_t step = 0;
    for (; capacity > 100; step += 90)
    {
        capacity = (capacity + 9) / 10;
    }
    return step + capacity;
}

/// \return the capacity that has that number
uint64_t
GetStepCapacity(size_t step)
{
    return step <= 100 ? step : 10 * GetStepCapacity(step - 90);
}

struct Requests
{
    uint64_t count = 0;
    uint64_t bytes = 0;
};

} // namespace

bool
HasLruCurve(const Scenario& scenario)
{
    return scenario.catalog.GetChunkSize() == 0 && scenario.rangeRequests == 0;
}

std::vector<CurvePoint>
ComputeLruCurve(const Scenario& scenario, uint64_t seed, const RunLimits& limits, bool inBytes)
{
    if (!HasLruCurve(scenario))
    {
        throw Error("the miss-ratio curve is for whole objects, so it goes with neither "
                    "--chunkSize nor ranges of bytes");
    }
    const auto unsample = [&](uint64_t weight) {
        return static_cast<uint64_t>(std::ceil(weight / scenario.sample));
    };
    ObjectTable objects(scenario.catalog);
    objects.Pack();
    LruStack stack(scenario.catalog.GetNObjects());
    std::vector<Requests> hits; // by the step of the least capacity at which they hit
    Requests all;
    uint64_t played = 0;
    uint64_t heaviest = 1;
    const EntryReader read = OpenEntries(scenario, seed, limits);
    for (std::vector<TraceEntry> entries; read(entries);)
    {
        for (size_t index = 0; index < entries.size(); ++index)
        {
            const ObjectId later = entries[std::min(index + 16, entries.size() - 1)].request.object;
            objects.Prefetch(later);
            stack.Prefetch(later);
            if (entries[index].operation != TraceRecord::READ)
            {
                continue;
            }
            const uint64_t size = objects.GetSize(entries[index].request.object);
            const uint64_t weight = inBytes ? size : 1;
            heaviest = std::max(heaviest, weight);
            const std::optional<uint64_t> distance =
                stack.Use(entries[index].request.object, weight);
            if (played++ < limits.warmup)
            {
                continue;
            }
            all = {all.count + 1, all.bytes + size};
            if (distance)
            {
                const size_t step = FindStep(unsample(*distance));
                hits.resize(std::max(hits.size(), step + 1));
                hits[step] = {hits[step].count + 1, hits[step].bytes + size};
            }
        }
    }

    std::vector<CurvePoint> curve;
    const size_t first = FindStep(unsample(heaviest));
    hits.resize(all.count > 0 ? std::max(hits.size(), first + 1) : 0);
    Requests misses = all;
    for (size_t step = 0; step < hits.size(); ++step)
    {
        misses = {misses.count - hits[step].count, misses.bytes - hits[step].bytes};
        if (step >= first)
        {
            curve.push_back({GetStepCapacity(step),
                             AdjustMissRatio(scenario, 1.0 * misses.count / all.count),
                             1.0 * misses.bytes / all.bytes});
        }
    }
    return curve;
}

} // namespace ns3::coopcache
