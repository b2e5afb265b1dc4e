// SPDX-License-Identifier: GPL-2.0-only

#include "choose-objects.h"

#include "model/placement/costs.h"

#include <numeric>
#include <queue>

namespace ns3::coopcache
{

namespace
{

/// With fewer pairs of an object and a cache, all objects take part.
constexpr double MANY_PAIRS = 1e7;

/// The objects that are chosen by their cost could fill the caches this many times.
constexpr double DEAREST_FILLS = 1.1;

/// The objects that the caches add could fill them this many times.
constexpr double ADDED_FILLS = 1.5;

/// The best of the objects that are offered to a cache, up to a total weight.
struct Shortlist
{
    double room;     //!< The weight that can still be added
    float threshold; //!< What an object must save for each unit of weight
    /// The savings for each unit of weight and the objects, with the least on top.
    std::priority_queue<std::pair<float, ObjectId>,
                        std::vector<std::pair<float, ObjectId>>,
                        std::greater<>>
        objects{};
};

} // namespace

FirstSavings::FirstSavings(const PackedProblem& packed)
    : savings(packed.caches),
      m_packed(packed)
{
}

float
FirstSavings::TurnTo(ObjectId object, bool needsSavings)
{
    const Problem& problem = m_packed.problem;
    if (!m_object || !AreAskedAlike(problem, *m_object, object) ||
        m_packed.model.classOf[*m_object] != m_packed.model.classOf[object] ||
        !(m_packed.layers.empty() ||
          problem.catalog[*m_object].size == problem.catalog[object].size))
    {
        m_object = object;
        const PackedProblem::Item item = m_packed.MakeItem(object, m_rates);
        float* ceilings = GetScratch(1, item.count);
        m_packed.FindCeilings(item, m_rates.data(), ceilings);
        originCost = item.needsCopy
                         ? INFINITY
                         : std::inner_product(m_rates.begin(), m_rates.end(), ceilings, 0.0);
        if (needsSavings)
        {
            m_packed.GetSavings(item, m_rates.data(), ceilings, savings.data());
        }
    }
    return problem.demand.GetTotal(object) * GetLengthWeight(problem, object) /
           (problem.demand.GetTotal(*m_object) * GetLengthWeight(problem, *m_object));
}

std::vector<ObjectId>
ChooseObjects(const PackedProblem& packed, std::vector<ObjectId> objects)
{
    const Problem& problem = packed.problem;
    if (!packed.model.goal.hasCosts || packed.model.goal.opening == Goal::REPEATED ||
        1.0 * objects.size() * packed.caches < MANY_PAIRS)
    {
        return objects;
    }
    const bool inBytes = SizesMatter(problem);
    const auto getWeight = [&](ObjectId object) {
        return inBytes ? problem.catalog[object].size : 1.0;
    };
    const auto measure = [&](const Capacity& capacity) {
        return capacity.inBytes == inBytes ? 1.0 * capacity.amount : 1e30;
    };
    const auto [capacities, budget] = SimplifyCapacities(problem);
    double all = 0;
    for (const Capacity& capacity : capacities)
    {
        all += measure(capacity);
    }
    const double space = std::min(all, measure(budget));

    std::vector<double> costs(problem.catalog.GetNObjects()); // for each unit of weight
    FirstSavings uncached(packed);
    for (const ObjectId object : objects)
    {
        const float scale = uncached.TurnTo(object, false);
        costs[object] = scale * uncached.originCost / getWeight(object);
    }
    std::stable_sort(objects.begin(), objects.end(), [&](ObjectId a, ObjectId b) {
        return costs[a] > costs[b];
    });
    auto next = objects.begin();
    for (double weight = 0;
         next != objects.end() && (weight <= DEAREST_FILLS * space || std::isinf(costs[*next]));)
    {
        weight += getWeight(*next++);
    }
    std::vector<ObjectId> chosen(objects.begin(), next);

    // An object is added only where it saves more than the last one that has been chosen.
    FirstSavings first(packed);
    const float last = first.TurnTo(chosen.back()) / getWeight(chosen.back());
    std::vector<Shortlist> lists;
    for (CacheId cache = 0; cache < packed.caches; ++cache)
    {
        lists.push_back({ADDED_FILLS * space * measure(capacities[cache]) / all,
                         std::isinf(costs[chosen.back()]) ? 0 : last * first.savings[cache]});
    }
    const Room empty(problem);
    for (; next != objects.end(); ++next)
    {
        const float scale = first.TurnTo(*next) / getWeight(*next);
        Offer best{0, *next};
        for (CacheId cache = 0; cache < packed.caches; ++cache)
        {
            if (const float saving = scale * first.savings[cache];
                saving > lists[cache].threshold && saving > best.gain && empty.Fits(cache, *next))
            {
                best = {saving, *next, cache};
            }
        }
        if (best.cache != NO_CACHE)
        {
            Shortlist& list = lists[best.cache];
            list.objects.emplace(best.gain, *next);
            list.room -= getWeight(*next);
            for (; list.objects.size() > 1 && list.room + getWeight(list.objects.top().second) < 0;
                 list.objects.pop())
            {
                list.room += getWeight(list.objects.top().second);
                list.threshold = list.objects.top().first;
            }
        }
    }
    for (Shortlist& list : lists)
    {
        for (; !list.objects.empty(); list.objects.pop())
        {
            chosen.push_back(list.objects.top().second);
        }
    }
    std::sort(chosen.begin(), chosen.end());
    return chosen;
}

} // namespace ns3::coopcache
