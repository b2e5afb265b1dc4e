// SPDX-License-Identifier: GPL-2.0-only

#include "fill-limits.h"

#include "model/base/text.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

FillLimits::FillLimits(const Problem& problem, const Bandwidth& bandwidth)
    : m_problem(problem),
      m_steadyState(bandwidth.steadyState),
      m_leastTraffic(INFINITY)
{
    double mostTraffic = 0;
    const std::vector<ObjectId> objects = ListRequested(problem);
    for (const ObjectId object : objects)
    {
        m_leastSize = std::min(m_leastSize, problem.catalog[object].size);
        m_leastTraffic = std::min(m_leastTraffic, GetTraffic(object));
        mostTraffic = std::max(mostTraffic, GetTraffic(object));
    }
    const bool isLimited = m_steadyState || bandwidth.fillTime;
    bool binds = false;

    for (const CacheSite& cache : problem.caches)
    {
        const double bytes = cache.pushRate.value_or(bandwidth.pushRate) / 8 *
                             (m_steadyState ? 1 : bandwidth.fillTime.value_or(1));
        m_spaces.push_back({static_cast<CacheId>(m_spaces.size()),
                            cache.capacity.amount,
                            isLimited ? bytes * (1 + 1e-12) : INFINITY});
        const double most =
            std::min<uint64_t>(objects.size(),
                               cache.capacity.amount / cache.capacity.GetWeight(m_leastSize));
        binds = binds || most * mostTraffic > m_spaces.back().traffic;
        (cache.capacity.inBytes ? m_allBytes : m_allSlots) += cache.capacity.amount;
        m_allTraffic += m_spaces.back().traffic;
    }
    m_areAlike = !SizesMatter(problem) && !(binds && m_leastTraffic < mostTraffic);
    m_allTraffic = binds ? std::max(m_allTraffic, 1e-100) : INFINITY;
    const std::vector<CacheId> caches = IndexCaches(problem);
    for (const auto& [node, object] : problem.initial.GetCopies())
    {
        // The virtual bandwidth of InitFill: a copy that is there need not be sent.
        Space& space = m_spaces[caches[node]];
        space.traffic += m_steadyState ? 0 : GetTraffic(object);
        if (!Fits(space, object))
        {
            throw Error("the initial copies at " + Quote(problem.nodes[node]) +
                        " exceed that cache's capacity or push rate, and the hierarchical "
                        "algorithms keep every initial copy; remove some, or raise the limit");
        }
        Change(space, object, 1);
    }
}

double
FillLimits::GetTraffic(ObjectId object) const
{
    const ObjectInfo& info = m_problem.catalog[object];
    return info.size * (m_steadyState ? info.updateRate : 1);
}

bool
FillLimits::AreObjectsAlike() const
{
    return m_areAlike;
}

double
FillLimits::GetWeight(ObjectId object) const
{
    // Its share of all room or of all bandwidth, whichever it strains more.
    const double copies = m_allSlots + m_allBytes / m_problem.catalog[object].size;
    return m_areAlike ? 1
                      : std::max(GetTraffic(object) / m_allTraffic, 1 / std::max(copies, 1e-100));
}

const FillLimits::Space&
FillLimits::GetInitialSpace(CacheId cache) const
{
    return m_spaces[cache];
}

bool
FillLimits::Fits(const Space& space, ObjectId object) const
{
    return m_problem.caches[space.cache].capacity.GetWeight(m_problem.catalog[object].size) <=
               space.room &&
           GetTraffic(object) <= std::max(space.traffic, 0.0);
}

bool
FillLimits::IsFull(const Space& space) const
{
    return m_problem.caches[space.cache].capacity.GetWeight(m_leastSize) > space.room ||
           m_leastTraffic > std::max(space.traffic, 0.0);
}

void
FillLimits::Change(Space& space, ObjectId object, int copies) const
{
    space.room -=
        copies * m_problem.caches[space.cache].capacity.GetWeight(m_problem.catalog[object].size);
    space.traffic -= copies * GetTraffic(object);
}

} // namespace ns3::coopcache
