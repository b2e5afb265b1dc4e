// SPDX-License-Identifier: GPL-2.0-only

// The first plan and the first bound for a large catalogue whose objects differ only in their
// rates.

#include "search.h"

namespace ns3::coopcache
{

namespace
{

/// The objects that the smallest cache holds in the merged problem.
constexpr uint64_t MERGED_SLOTS = 25;

/// \return how many items may be merged into one; less than 2 if they differ in more than their
/// rates and origins, or are few
uint64_t
CountMerged(const PackedProblem& packed)
{
    const auto isAlike = [&](const PackedProblem::Item& item) {
        return packed.problem.demand.ShareProfile(packed.items[0].object, item.object) &&
               !item.needsCopy && item.firstDelay == 0 && item.maxCopies == packed.caches;
    };
    const bool suits = !packed.outside.empty() && packed.terms.all.empty() &&
                       packed.copyCosts.empty() && !packed.problem.lengthWeighted &&
                       !SizesMatter(packed.problem) &&
                       std::all_of(packed.items.begin(), packed.items.end(), isAlike);
    return suits ? std::min(*std::min_element(packed.rooms.begin(), packed.rooms.end()), 1e6) /
                       MERGED_SLOTS
                 : 0;
}

} // namespace

Placement
Search::SearchMerged()
{
    const uint64_t size = CountMerged(m_packed);
    if (size < 2 || m_state.ShouldStop())
    {
        return {};
    }
    const Problem& problem = m_packed.problem;
    std::vector<const PackedProblem::Item*> items;
    for (const PackedProblem::Item& item : m_packed.items)
    {
        items.push_back(&item);
    }
    std::stable_sort(items.begin(), items.end(), [](const auto* a, const auto* b) {
        return std::pair(a->origin, b->rate) < std::pair(b->origin, a->rate);
    });

    // A group has the mean rate of its items, and the origin of its first.
    Problem merged{{}, problem.nodes, problem.delays};
    merged.catalog = Catalog(items.size() / size, 1);
    std::vector<double> rates(merged.catalog.GetNObjects());
    for (size_t k = 0; k < rates.size() * size; ++k)
    {
        merged.catalog[k / size].origin = problem.catalog[items[k / size * size]->object].origin;
        rates[k / size] += items[k]->rate / items[0]->rate / size;
    }
    merged.demand = Demand(problem.demand.GetRates(items[0]->object), rates);
    for (CacheId cache = 0; cache < m_packed.caches; ++cache)
    {
        merged.caches.push_back(
            {problem.caches[cache].node,
             {static_cast<uint64_t>(std::min(m_packed.rooms[cache], 1e9)) / size}});
    }
    const PlanOptions quiet = MakeQuietOptions();
    Search search(merged, quiet, m_state.GetDeadline(), {std::max(m_state.gap / 2, 1e-3)});
    search.Run(1);

    Placement placement;
    for (const auto& [node, group] : search.m_state.best->room.GetPlacement().GetCopies())
    {
        for (size_t k = group * size; k < (group + 1) * size; ++k)
        {
            placement.Add(node, items[k]->object);
        }
    }
    const std::optional<Prices>& found = search.m_bound.GetPrices();
    if (!found || !search.m_packed.outside.empty())
    {
        return placement;
    }

    // A copy's saving is convex in the clients' payments and their rate. So an item that pays
    // between what the two groups around it pay makes no more profit than they do.
    Prices prices{m_packed.ceilings, found->caches, std::vector<float>(items.size())};
    for (float& price : prices.caches)
    {
        price *= search.m_packed.costUnit / m_packed.costUnit;
    }
    for (size_t k = 0; k < rates.size() * size; ++k)
    {
        const double rate = items[k]->rate / items[0]->rate;
        const size_t own = k / size;
        const size_t next = rate > rates[own] ? own - 1 : own + 1;
        const bool isBetween = next < rates.size() &&
                               merged.catalog[next].origin == merged.catalog[own].origin &&
                               rates[next] != rates[own];
        const double share =
            isBetween ? std::clamp((rate - rates[own]) / (rates[next] - rates[own]), 0.0, 1.0) : 0;
        const double scale = search.m_packed.delayUnit / m_packed.delayUnit /
                             (isBetween ? rate : std::max(rate, rates[own]));
        float* paid = &prices.clients[items[k]->first];
        std::fill_n(paid, items[k]->count, 0);
        for (const auto& [group, weight] :
             {std::pair(own, 1 - share), std::pair(isBetween ? next : own, share)})
        {
            AddWeighted(items[k]->count,
                        paid,
                        weight * rates[group] * scale,
                        &found->clients[search.m_packed.items[group].first],
                        paid);
        }
    }
    m_bound.OfferCertified(std::move(prices));
    return placement;
}

} // namespace ns3::coopcache
