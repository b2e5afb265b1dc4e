// SPDX-License-Identifier: GPL-2.0-only

#include "certificate.h"

#include "model/base/parallel.h"
#include "model/placement/connected/dual-ascent.h"
#include "model/placement/costs.h"

#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// Adds the profits that copies of the objects outside the search would make, if their clients paid
/// the origins' delays.
void
AddOutsideProfits(const PackedProblem& packed, const Prices& prices, std::vector<double>& profits)
{
    const Problem& problem = packed.problem;
    std::vector<double> savings(packed.caches); // for each request a second
    std::optional<ObjectId> previous;
    for (const ObjectId object : packed.outside)
    {
        const ObjectInfo& info = problem.catalog[object];
        const double total = problem.demand.GetTotal(object);
        if (!previous || !problem.demand.ShareProfile(*previous, object) ||
            problem.catalog[*previous].origin != info.origin)
        {
            std::fill(savings.begin(), savings.end(), 0);
            for (const auto& [node, rate] : problem.demand.GetRates(object))
            {
                for (CacheId cache = 0; cache < packed.caches; ++cache)
                {
                    savings[cache] += rate / total *
                                      std::max(packed.GetExactDelay(node, NO_CACHE, object) -
                                                   packed.GetExactDelay(node, cache, object),
                                               0.0);
                }
            }
        }
        previous = object;
        const double scale = total * GetLengthWeight(problem, object) / packed.costUnit;
        for (CacheId cache = 0; cache < packed.caches; ++cache)
        {
            profits[cache] +=
                std::max(scale * savings[cache] -
                             prices.caches[cache] *
                                 (packed.countsBytes[cache] ? info.size / packed.sizeUnit : 1),
                         0.0);
        }
    }
}

/// One item's part in the bound, in the problem's unit.
class ItemBound
{
  public:
    ItemBound(const PackedProblem& packed, const Prices& prices, size_t index)
        : m_packed(packed),
          m_prices(prices),
          m_index(index),
          m_item(packed.items[index]),
          m_clients(packed.GetRates(m_item.object))
    {
        const std::vector<uint32_t> places = packed.GetPlaces(m_item, m_clients);
        for (size_t j = 0; j < m_clients.size(); ++j)
        {
            m_payments.push_back(std::min(
                m_clients[j].rate * prices.clients[m_item.first + places[j]] * packed.delayUnit,
                GetAccessCost(j, NO_CACHE)));
            income += m_payments.back();
        }
        // Floats only rule out the copies whose loss is a thousand times their rounding error.
        float* gains = GetScratch(1, packed.caches);
        packed.GetGains(index, &prices.clients[m_item.first], gains);
        for (CacheId cache = 0; cache < packed.caches; ++cache)
        {
            if (packed.costUnit * gains[cache] < GetPrice(cache) - 1e-3 * income)
            {
                continue;
            }
            double profit =
                -GetPrice(cache) -
                GetCopyCost(packed.problem, packed.problem.caches[cache].node, m_item.object);
            for (size_t j = 0; j < m_clients.size(); ++j)
            {
                profit += std::max(m_payments[j] - GetAccessCost(j, cache), 0.0);
            }
            if (profit > 0)
            {
                profits.emplace_back(cache, profit);
            }
        }
    }

    /// Lets the clients pay for the update tree too. Where caches are opened, the copies keep the
    /// profits that pay for that.
    void AddTree()
    {
        const Problem& problem = m_packed.problem;
        ConnectedFacilities object{NO_NODE,
                                   GetUpdateWeight(problem, m_item.object),
                                   {},
                                   {},
                                   {},
                                   {}};
        for (size_t j = 0; j < m_clients.size(); ++j)
        {
            object.originCosts.push_back(GetAccessCost(j, NO_CACHE));
        }
        if (object.updateWeight == 0 ||
            (profits.empty() && income >= (1 - 1e-6) * std::accumulate(object.originCosts.begin(),
                                                                       object.originCosts.end(),
                                                                       0.0)))
        {
            return;
        }
        object.writer = problem.GetWriter(m_item.object);
        for (CacheId cache = 0; cache < m_packed.caches; ++cache)
        {
            const NodeId node = object.nodes.emplace_back(problem.caches[cache].node);
            object.copyCosts.push_back(std::isinf(m_packed.GetCopyCost(m_index, cache))
                                           ? INFINITY
                                           : GetPrice(cache) +
                                                 GetCopyCost(problem, node, m_item.object));
        }
        for (auto& [cache, profit] : profits)
        {
            const double share =
                m_prices.updates[m_index * m_packed.caches + cache] * m_packed.costUnit;
            profit = m_packed.variant.opening == ProgramVariant::FIXED
                         ? 0
                         : std::max(profit - share, 0.0);
            object.copyCosts[cache] += profit;
        }
        for (size_t j = 0; j < m_clients.size(); ++j)
        {
            for (CacheId cache = 0; cache < m_packed.caches; ++cache)
            {
                object.accessCosts.push_back(GetAccessCost(j, cache));
            }
        }
        income = AscendDual(*m_packed.trees, object, m_payments);
    }

    double income = 0; //!< What the clients pay
    /// Each cache at which a copy makes a profit, with that profit.
    std::vector<std::pair<CacheId, double>> profits;

  private:
    double GetAccessCost(size_t client, CacheId cache) const
    {
        return m_clients[client].rate *
               m_packed.GetExactDelay(m_clients[client].node, cache, m_item.object);
    }

    double GetPrice(CacheId cache) const
    {
        const double weight = m_packed.countsBytes[cache]
                                  ? m_packed.problem.catalog[m_item.object].size / m_packed.sizeUnit
                                  : 1;
        return m_packed.costUnit * (m_prices.caches[cache] * weight + m_prices.items[m_index]);
    }

    const PackedProblem& m_packed;
    const Prices& m_prices;
    size_t m_index;
    const PackedProblem::Item& m_item;
    std::vector<NodeRate> m_clients;
    std::vector<double> m_payments; //!< By client, what it pays for all its requests
};

} // namespace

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
Certify(const PackedProblem& packed, const Prices& prices, const Deadline& deadline)
{
    std::vector<double> terms(packed.items.size());
    std::vector<std::vector<std::pair<CacheId, double>>> profitable(terms.size());
    ForEachIndex(packed.threads,
                 terms.size(),
                 (packed.trees ? 50 : 0.5) * packed.rates.size() * packed.caches,
                 [&](size_t index) {
                     ItemBound item(packed, prices, index);
                     if (packed.trees && !deadline.HasPassed())
                     {
                         item.AddTree();
                     }
                     terms[index] = item.income - packed.costUnit * prices.items[index] *
                                                      packed.items[index].maxCopies;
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
    const double bound = std::accumulate(terms.begin(), terms.end(), packed.outsideCost) -
                         packed.costUnit * packed.AddUpCaches(prices.caches, profits);
    return std::max(bound, 0.0);
}

} // namespace ns3::coopcache
