// SPDX-License-Identifier: GPL-2.0-only

#include "frequency-sketch.h"

#include "model/base/hash.h"

#include <algorithm>

namespace ns3::coopcache
{

FrequencySketch::FrequencySketch(uint64_t copies)
    : m_period(10 * std::max<uint64_t>(copies, 1))
{
    size_t counters = 256;
    while (counters < m_period)
    {
        counters *= 2;
    }
    m_counters.resize(counters);
    m_filter.resize(8 * counters);
}

FrequencySketch::Places
FrequencySketch::Locate(ObjectId object) const
{
    const uint64_t hash = Hash(object);
    Places places{};
    for (size_t index = 0; index < places.size(); ++index)
    {
        places[index] = (hash + index * (hash >> 32 | 1)) & (m_filter.size() - 1);
    }
    return places;
}

bool
FrequencySketch::IsInFilter(const Places& places) const
{
    return std::all_of(places.begin(), places.end(), [this](size_t bit) { return m_filter[bit]; });
}

uint8_t
FrequencySketch::GetLeast(const Places& places) const
{
    uint8_t least = UINT8_MAX;
    for (const size_t place : places)
    {
        least = std::min(least, m_counters[place & (m_counters.size() - 1)]);
    }
    return least;
}

void
FrequencySketch::Add(ObjectId object)
{
    constexpr uint8_t highest = 15;
    const Places places = Locate(object);
    const bool isKnown = IsInFilter(places);
    const uint8_t least = GetLeast(places);
    for (const size_t place : places)
    {
        m_filter[place] = true;
        // A counter above the least one is too high already, because other objects share it.
        uint8_t& counter = m_counters[place & (m_counters.size() - 1)];
        counter += isKnown && counter == least && least < highest ? 1 : 0;
    }
    if (++m_requests == m_period)
    {
        m_requests /= 2;
        m_filter.assign(m_filter.size(), false);
        for (uint8_t& counter : m_counters)
        {
            counter /= 2;
        }
    }
}

uint32_t
FrequencySketch::Estimate(ObjectId object) const
{
    const Places places = Locate(object);
    return GetLeast(places) + (IsInFilter(places) ? 1 : 0);
}

std::function<uint64_t(const Capacity&)>
MakeCopyEstimator(const Catalog& catalog)
{
    const double objects = catalog.GetNObjects();
    double bytes = 0;
    for (ObjectId object = 0; object < catalog.GetNObjects(); ++object)
    {
        bytes += catalog[object].size;
    }
    return [objects, perByte = objects / std::max(bytes, 1.0)](const Capacity& capacity) {
        return static_cast<uint64_t>(
            std::min(objects, capacity.amount * (capacity.inBytes ? perByte : 1)));
    };
}

} // namespace ns3::coopcache
