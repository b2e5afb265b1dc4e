// SPDX-License-Identifier: GPL-2.0-only

// The changes of LocalSearch that take a copy from one cache to another.

#include "local-search.h"
#include "model/base/parallel.h"
#include "model/solver/assignment.h"

#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// Caches that a copy is offered in the flow.
constexpr size_t CHOICES = 8;

} // namespace

void
LocalSearch::FindCosts(size_t index,
                       CacheId without,
                       const std::vector<CacheId>& caches,
                       float* costs) const
{
    const PackedProblem::Item& item = m_packed.items[index];
    const float* rates = &m_packed.rates[item.first];
    float* least = GetScratch(1, item.count);
    FindDelays(index, without, least, GetScratch(2, item.count));
    // What a copy saves against no copy at all would be lost in rounding error.
    const bool isAlone = IsLast(index) && without != NO_CACHE;
    for (const CacheId cache : caches)
    {
        const float* delays = m_packed.GetDelays(item, cache, GetScratch(0, item.count));
        costs[cache] = m_packed.GetCopyCost(index, cache) +
                       (isAlone ? std::inner_product(rates, rates + item.count, delays, 0.0F)
                                : -GetSaving(item.count, rates, least, delays));
    }
    if (m_packed.terms.CoupleCopies())
    {
        std::vector<double> changes(m_packed.caches);
        m_packed.terms.JudgeCopies(index, ListHolders(index, without), changes.data());
        for (const CacheId cache : caches)
        {
            costs[cache] += changes[cache];
        }
    }
}

void
LocalSearch::MoveToFreeRoom()
{
    std::vector<CacheId> open;
    for (CacheId cache = 0; cache < m_packed.caches; ++cache)
    {
        if (m_room.GetFree(cache) >= m_packed.leastWeights[cache])
        {
            open.push_back(cache);
        }
    }
    std::vector<float> costs(m_packed.caches);
    for (size_t index = 0;
         !open.empty() && index < m_held.size() && (m_held[index].empty() || !m_stop());
         ++index)
    {
        for (const Held& held : std::vector(m_held[index]))
        {
            FindCosts(index, held.cache, open, costs.data());
            FindCosts(index, held.cache, {held.cache}, costs.data());
            const ObjectId object = m_packed.items[index].object;
            m_room.Remove(held.cache, object);
            CacheId best = held.cache;
            for (const CacheId cache : open)
            {
                best = costs[cache] < costs[best] - 1e-5F * std::abs(costs[best]) &&
                               m_room.Fits(cache, object)
                           ? cache
                           : best;
            }
            m_room.Add(held.cache, object);
            if (best != held.cache)
            {
                Change(index, held.cache, false);
                Change(index, best, true);
                Judge(index);
            }
        }
    }
}

void
LocalSearch::MoveByFlow()
{
    // Each item has one job, so the costs of all jobs are exact together.
    std::vector<CacheId> all(m_packed.caches);
    std::iota(all.begin(), all.end(), 0);
    std::vector<uint64_t> slots;
    std::vector<float> prices;
    const uint64_t size = m_packed.problem.catalog[m_packed.items[0].object].size;
    uint64_t spare = m_room.GetFreeBudget() / m_packed.problem.budget.GetWeight(size);
    for (const CacheId cache : all)
    {
        slots.push_back(std::min<uint64_t>(
            {m_room.GetFree(cache) / m_packed.leastWeights[cache], m_held.size(), spare}));
        spare -= slots.back();
        const auto ranked = RankCopies(cache);
        prices.push_back(ranked.empty() && slots.back() == 0            ? INFINITY
                         : slots.back() > 0 || IsLast(ranked[0].second) ? 0
                                                                        : ranked[0].first);
    }
    std::vector<CacheId> movers(m_held.size(), NO_CACHE);
    double operations = 0;
    for (size_t index = 0; index < m_held.size(); ++index)
    {
        const std::vector<Held>& held = m_held[index];
        if (!held.empty() &&
            (held.size() == m_packed.items[index].maxCopies || m_random() % 4 != 0))
        {
            movers[index] = held[m_random() % held.size()].cache;
            ++slots[movers[index]];
        }
        operations +=
            m_packed.caches * (movers[index] == NO_CACHE ? 3.0 : 0.3 * m_packed.items[index].count);
    }

    std::vector<AssignmentProblem::Job> jobs(m_held.size());
    ForEachIndex(m_packed.threads, jobs.size(), operations, [&](size_t index) {
        const CacheId mover = movers[index];
        float* costs = GetScratch(3, m_packed.caches);
        if (mover != NO_CACHE)
        {
            FindCosts(index, mover, all, costs);
        }
        else
        {
            std::transform(all.begin(), all.end(), costs, [&](CacheId cache) {
                return -m_gains[index * m_packed.caches + cache];
            });
        }
        // An offer is judged against what its room is worth now. A new copy must come near that.
        std::vector<std::pair<float, CacheId>> offers;
        for (const CacheId cache : all)
        {
            const bool mayPay = mover != NO_CACHE ? std::isfinite(costs[cache] + prices[cache])
                                                  : costs[cache] + 0.7F * prices[cache] < 0;
            if (mayPay && cache != mover)
            {
                offers.emplace_back(costs[cache] + prices[cache], cache);
            }
        }
        const auto last = offers.begin() + std::min(offers.size(), CHOICES);
        std::partial_sort(offers.begin(), last, offers.end());
        if (mover == NO_CACHE && offers.empty())
        {
            return;
        }

        // The first option changes nothing, and wins ties.
        std::vector<AssignmentProblem::Option>& options = jobs[index].options;
        jobs[index].group = index;
        const double present = mover == NO_CACHE ? 0 : costs[mover];
        options.push_back(
            {mover == NO_CACHE ? AssignmentProblem::NO_MACHINE : mover, -1e-5 * std::abs(present)});
        if (mover != NO_CACHE && !IsLast(index))
        {
            options.push_back({AssignmentProblem::NO_MACHINE, -present});
        }
        for (auto offer = offers.begin(); offer != last; ++offer)
        {
            if (!m_room.GetPlacement().Has(m_packed.problem.caches[offer->second].node,
                                           m_packed.items[index].object))
            {
                options.push_back({offer->second, costs[offer->second] - present});
            }
        }
    });
    jobs.erase(std::remove_if(jobs.begin(),
                              jobs.end(),
                              [](const auto& job) { return job.options.empty(); }),
               jobs.end());

    const Choices choices = AssignWithinSlots({jobs, {}}, slots).value();
    std::vector<size_t> changed;
    for (size_t job = 0; job < jobs.size(); ++job)
    {
        if (choices[job] != 0)
        {
            changed.push_back(job);
        }
        if (const size_t index = jobs[job].group; choices[job] != 0 && movers[index] != NO_CACHE)
        {
            Change(index, movers[index], false);
        }
    }
    for (const size_t job : changed)
    {
        if (const CacheId cache = jobs[job].options[choices[job]].machine;
            cache != AssignmentProblem::NO_MACHINE)
        {
            Change(jobs[job].group, cache, true);
        }
    }
    ForEachIndex(m_packed.threads,
                 changed.size(),
                 0.5 * changed.size() * m_packed.stride * m_packed.caches,
                 [&](size_t k) { Judge(jobs[changed[k]].group); });
}

} // namespace ns3::coopcache
