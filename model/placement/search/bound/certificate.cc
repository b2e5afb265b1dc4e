// SPDX-License-Identifier: GPL-2.0-only

#include "certificate.h"

#include "model/base/parallel.h"
#include "model/placement/search/core/choose-objects.h"

#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// Floats only rule out what is off by this share, which is far more than their rounding error.
constexpr float DOUBT = 1e-3F;

/// Adds the profits that copies of the objects outside the search would make, if their clients paid
/// the origins' delays. They are rounded up.
void
AddOutsideProfits(const PackedProblem& packed, const Prices& prices, std::vector<double>& profits)
{
    std::vector<double> sums(packed.caches);
    std::vector<float> densest(packed.caches); // the highest profit for a unit of capacity
    FirstSavings first(packed);
    for (const ObjectId object : packed.outside)
    {
        const float scale = first.TurnTo(object);
        const float size = packed.problem.catalog[object].size / packed.sizeUnit;
        const float common = prices.terms.PriceSize(size) - 1e-5F * scale * first.originCost;
        for (CacheId cache = 0; cache < packed.caches; ++cache)
        {
            const float weight = packed.countsBytes[cache] ? size : 1;
            if (const float profit =
                    scale * first.savings[cache] - prices.caches[cache] * weight - common;
                profit > 0 && first.savings[cache] > 0)
            {
                sums[cache] += profit;
                densest[cache] = std::max(densest[cache], profit / weight);
            }
        }
    }
    // However many objects are just worth a copy, a cache holds only so many of them.
    for (CacheId cache = 0; cache < packed.caches; ++cache)
    {
        profits[cache] +=
            sums[cache] > 0 ? std::min(sums[cache], densest[cache] * packed.rooms[cache]) : 0;
    }
}

} // namespace

ItemBound::ItemBound(const PackedProblem& packed, const Prices& prices, size_t item)
    : index(item),
      m_packed(packed),
      m_prices(prices),
      m_clients(packed.model.GetRates(packed.items[item].object)),
      m_costs(packed.model.GetCosts(packed.costs, packed.items[item].object))
{
    const PackedProblem::Item& packedItem = packed.items[index];
    const float* paid = &prices.clients[packedItem.first];
    std::vector<uint32_t> places;
    for (size_t j = 0; j < m_clients.size(); ++j)
    {
        places.push_back(packedItem.clients.empty() ? packed.model.clientOf[m_clients[j].node] : j);
        payments.push_back(std::min(m_clients[j].rate * paid[places[j]] * packed.delayUnit,
                                    GetAccessCost(j, m_costs.origin)));
        income += payments.back();
    }
    float* savings = GetScratch(1, packed.caches);
    packed.GetSavings(packedItem, &packed.rates[packedItem.first], paid, savings);
    for (CacheId cache = 0; cache < packed.caches; ++cache)
    {
        double profit = -GetCopyCost(cache);
        if (packed.costUnit * savings[cache] + profit < -DOUBT * income)
        {
            continue;
        }
        const float* delays = packed.GetDelays(packedItem, cache, GetScratch(0, packedItem.count));
        for (size_t j = 0; j < m_clients.size(); ++j)
        {
            if (paid[places[j]] >= (1 - DOUBT) * delays[places[j]])
            {
                profit += std::max(payments[j] - GetAccessCost(j, cache), 0.0);
            }
        }
        if (profit > 0)
        {
            profits.emplace_back(cache, profit);
        }
    }
}

double
ItemBound::GetCopyCost(CacheId cache) const
{
    const PackedProblem::Item& item = m_packed.items[index];
    const double price = m_prices.caches[cache] * m_packed.GetExactWeight(index, cache) +
                         m_prices.items[index] + m_prices.terms.PriceSize(item.size);
    const double cost = m_packed.costUnit * price + m_packed.model.GetCopyCost(cache, item.object);
    return std::isinf(m_packed.GetCopyCost(index, cache)) ? INFINITY : cost;
}

KnapsackItem
MakeOffer(const PackedProblem& packed, uint32_t index, CacheId cache, double value)
{
    const Problem& problem = packed.problem;
    return {
        value,
        problem.caches[cache].capacity.GetWeight(problem.catalog[packed.items[index].object].size),
        index};
}

double
PackCache(const PackedProblem& packed,
          CacheId cache,
          std::vector<KnapsackItem>& offers,
          double cost)
{
    return BoundKnapsack(offers,
                         packed.problem.caches[cache].capacity.amount,
                         1e-3 * cost / packed.caches);
}

double
Certify(PackedProblem& packed, const Prices& prices, const Deadline& deadline)
{
    packed.Reprice(prices.terms);
    const bool couples = prices.terms.CoupleCopies();
    std::vector<double> incomes(packed.items.size());
    std::vector<std::vector<std::pair<CacheId, double>>> profitable(incomes.size());
    ForEachIndex(
        packed.threads,
        incomes.size(),
        (couples ? 50 : 0.5) * packed.rates.size() * packed.caches,
        [&](size_t index) {
            ItemBound item(packed, prices, index);
            for (size_t k = 0; couples && k < prices.terms.all.size() && !deadline.HasPassed(); ++k)
            {
                prices.terms.all[k]->BoundItem(item);
            }
            incomes[index] =
                item.income - packed.costUnit * prices.items[index] * packed.items[index].maxCopies;
            profitable[index] = std::move(item.profits);
        });

    std::vector<double> profits(packed.caches);
    std::vector<std::vector<KnapsackItem>> offers(packed.caches);
    for (uint32_t index = 0; index < profitable.size(); ++index)
    {
        for (const auto& [cache, profit] : profitable[index])
        {
            profits[cache] += profit / packed.costUnit;
            if (prices.packsWhole)
            {
                offers[cache].push_back(MakeOffer(packed, index, cache, profit / packed.costUnit));
            }
        }
    }
    for (CacheId cache = 0; prices.packsWhole && cache < packed.caches; ++cache)
    {
        profits[cache] = PackCache(packed, cache, offers[cache], 0);
    }
    AddOutsideProfits(packed, prices, profits);
    const double bound =
        std::accumulate(incomes.begin(), incomes.end(), prices.GetCommonPart(packed)) -
        packed.costUnit * packed.AddUpCaches(prices.caches, profits);
    return std::max(bound, 0.0);
}

} // namespace ns3::coopcache
