// SPDX-License-Identifier: GPL-2.0-only

#include "decomposition.h"
#include "model/placement/costs.h"

#include <algorithm>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// What is left of a client below this is rounding error.
constexpr double DUST = 1e-10;

/// \return what a node's request costs at a cache, or with NO_CACHE at the origin
double
GetCost(const CostModel::ObjectCosts& costs, NodeId node, CacheId cache)
{
    return costs(costs.model.clientOf[node], cache == NO_CACHE ? costs.origin : cache);
}

/// The parts of copies, which can be corrected and can serve the clients.
class Amounts
{
  public:
    Amounts(const PackedProblem& packed, const PrimalDual& lp)
        : m_packed(packed),
          m_problem(packed.problem),
          m_opens(packed.model.goal.opening != Goal::FIXED),
          m_parts(packed.items.size()),
          m_used(packed.caches),
          m_donors(packed.caches)
    {
        for (const CopyFraction& entry : lp.GetEntries())
        {
            if (entry.amount > 2e-4F)
            {
                m_parts[entry.item][entry.cache] = entry.amount;
            }
        }
    }

    /// \return whether every client now finds a whole copy, within the capacities and the limits on
    /// copies
    bool Correct()
    {
        ScaleDown();
        for (size_t index = 0; index < m_parts.size(); ++index)
        {
            if (!Complete(index))
            {
                return false;
            }
        }
        return true;
    }

    /// Serves each client from the parts that are nearest at the present prices.
    FractionalPoint Serve() const
    {
        FractionalPoint point{FractionalPlacement(m_problem.catalog.GetNObjects()), 0};
        for (const auto& [pair, traffic] : m_packed.outsideTraffic)
        {
            point.cost +=
                TransferModel::Multiply(m_packed.model.GetPath(m_packed.model.idle, pair), traffic);
        }
        std::vector<double> loads(m_packed.caches);
        std::vector<double> fills(m_packed.caches);
        std::vector<double> largest(m_packed.caches);
        // Popular objects come last, because they have other copies nearby if a cache's load is
        // used up.
        std::vector<size_t> order(m_parts.size());
        std::iota(order.begin(), order.end(), 0);
        std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) {
            return m_packed.items[a].rate < m_packed.items[b].rate;
        });
        for (const size_t index : order)
        {
            const ObjectId object = m_packed.items[index].object;
            Holders used;
            for (const Source& source : ServeItem(index, loads, point))
            {
                if (const CacheId cache = source.server.cache; cache != NO_CACHE && source.used > 0)
                {
                    point.cost += source.used * GetCopyCost(m_problem, source.server, object);
                    fills[cache] +=
                        source.used * m_packed.GetExactWeight(index, cache) / m_packed.rooms[cache];
                    largest[cache] = std::max(largest[cache], source.used);
                    used.emplace_back(cache, source.used);
                }
            }
            point.cost +=
                used.empty() ? 0 : m_packed.costUnit * m_packed.terms.JudgeCopies(index, used);
        }
        for (CacheId cache = 0; m_opens && cache < m_packed.caches; ++cache)
        {
            const CacheSite& site = m_problem.caches[cache];
            point.opened.push_back(std::max(
                {fills[cache], largest[cache], loads[cache] / site.maxLoad.value_or(INFINITY)}));
            point.cost += point.opened.back() * site.openCost;
        }
        return point;
    }

  private:
    /// A part of a copy, or the origin, while it serves an item's clients.
    struct Source
    {
        Server server;
        double amount;
        double used = 0; //!< The largest share that it has taken
        double load = 0;
        double delay = 0; //!< The delay to the present client, plus the price of the load
    };

    std::vector<Source> ServeItem(size_t index,

                                  std::vector<double>& loads,
                                  FractionalPoint& point) const
    {
        const ObjectId object = m_packed.items[index].object;
        std::vector<Source> sources;
        if (const NodeId origin = m_problem.catalog[object].origin; origin != NO_NODE)
        {
            sources.push_back({{origin, NO_CACHE}, 1});
        }
        for (const auto& [cache, amount] : m_parts[index])
        {
            sources.push_back({{m_problem.caches[cache].node, cache}, amount});
        }
        const CostModel::ObjectCosts costs = m_packed.model.GetCosts(m_packed.costs, object);
        std::vector<Source*> nearest;
        for (const auto& [node, rate] : GetWeightedRates(m_problem, object))
        {
            nearest.clear();
            for (Source& source : sources)
            {
                if (source.delay = GetCost(costs, node, source.server.cache);
                    std::isfinite(source.delay))
                {
                    nearest.push_back(&source);
                }
            }
            std::sort(nearest.begin(), nearest.end(), [](const Source* a, const Source* b) {
                return std::pair(a->delay, a) < std::pair(b->delay, b);
            });
            FractionalClient client{node, rate, {}};
            double left = 1;
            for (auto next = nearest.begin(); next != nearest.end() && left > DUST; ++next)
            {
                Source& source = **next;
                const CacheId cache = source.server.cache;
                double share = std::min(source.amount, left);
                if (const auto limit = cache != NO_CACHE && !m_opens
                                           ? m_problem.caches[cache].maxLoad
                                           : std::nullopt)
                {
                    // The second term is the cutting plane of Meyerson, Munagala and Plotkin.
                    share = std::min(
                        share,
                        std::min(*limit - loads[cache], *limit * source.amount - source.load) /
                            rate);
                }
                if (share > DUST / 100)
                {
                    client.shares.push_back({source.server, share});
                    left -= share;
                    source.used = std::max(source.used, share);
                    source.load += share * rate;
                    loads[cache == NO_CACHE ? 0 : cache] += cache == NO_CACHE ? 0 : share * rate;
                }
            }
            point.cost += left > DUST                  ? INFINITY
                          : m_packed.model.countsDelay ? rate * GetMeanDelay(m_problem, client)
                                                       : 0;
            if (!m_parts[index].empty())
            {
                point.shares[object].push_back(std::move(client));
            }
        }
        return sources;
    }

    double GetTotal(size_t index) const
    {
        return std::accumulate(m_parts[index].begin(),
                               m_parts[index].end(),
                               0.0,
                               [](double sum, const auto& part) { return sum + part.second; });
    }

    /// Takes off what rounding error has put beyond a capacity or a limit on copies, and lists who
    /// can give space up.
    void ScaleDown()
    {
        for (size_t index = 0; index < m_parts.size(); ++index)
        {
            const double factor = std::min(m_packed.items[index].maxCopies / GetTotal(index), 1.0);
            for (auto& [cache, amount] : m_parts[index])
            {
                m_used[cache] += (amount *= factor) * m_packed.GetExactWeight(index, cache);
            }
        }
        for (size_t index = 0; !m_opens && index < m_parts.size(); ++index)
        {
            for (auto& [cache, amount] : m_parts[index])
            {
                amount *= std::min(m_packed.rooms[cache] / m_used[cache], 1.0);
                if (!m_problem.catalog[m_packed.items[index].object].maxLatencyMs)
                {
                    m_donors[cache].push_back(index);
                }
            }
        }
        for (CacheId cache = 0; cache < m_packed.caches; ++cache)
        {
            m_used[cache] = std::min(m_used[cache], m_packed.rooms[cache]);
            // The last is asked first. A fractional copy is worth just its price, and a whole one
            // more.
            const auto getWorth = [&](size_t index) {
                return std::pair(m_parts[index].at(cache) > 0.999, m_packed.items[index].rate);
            };
            std::stable_sort(m_donors[cache].begin(),
                             m_donors[cache].end(),
                             [&](size_t a, size_t b) { return getWorth(a) > getWorth(b); });
        }
    }

    /// Adds up to that much of an item to a cache, in free space or in that of parts which nobody
    /// needs. \return what it added
    double Add(size_t index, CacheId cache, double wanted)
    {
        const auto part = m_parts[index].find(cache);
        wanted = std::min(wanted, 1 - (part == m_parts[index].end() ? 0 : part->second));
        const double weight = m_packed.GetExactWeight(index, cache);
        const auto getFree = [&] {
            return m_opens ? INFINITY : m_packed.rooms[cache] - m_used[cache];
        };
        for (std::vector<size_t>& donors = m_donors[cache];
             !donors.empty() && getFree() < wanted * weight - DUST / 100;)
        {
            const size_t donor = donors.back();
            const bool hasOrigin =
                m_problem.catalog[m_packed.items[donor].object].origin != NO_NODE;
            double& amount = m_parts[donor].at(cache);
            const double spare = std::clamp(hasOrigin ? 1 : GetTotal(donor) - 1, 0.0, amount);
            const double taken =
                std::min(spare,
                         (wanted * weight - getFree()) / m_packed.GetExactWeight(donor, cache));
            amount -= taken;
            m_used[cache] -= taken * m_packed.GetExactWeight(donor, cache);
            donors.resize(donors.size() - (taken == spare ? 1 : 0));
        }
        const double added = std::clamp(getFree() / weight, 0.0, wanted);
        if (added > 0)
        {
            m_parts[index][cache] += added;
            m_used[cache] += added * weight;
        }
        return added;
    }

    /// Gives each client that the origin cannot serve a whole copy within its reach.
    /// \return whether that worked
    bool Complete(size_t index)
    {
        const ObjectId object = m_packed.items[index].object;
        const ObjectInfo& info = m_problem.catalog[object];
        const CostModel::ObjectCosts costs = m_packed.model.GetCosts(m_packed.costs, object);
        for (const NodeRate& client : info.origin == NO_NODE || info.maxLatencyMs
                                          ? m_problem.demand.GetRates(object)
                                          : std::vector<NodeRate>())
        {
            const auto getDelay = [&](CacheId cache) { return GetCost(costs, client.node, cache); };
            double missing = std::isinf(getDelay(NO_CACHE)) ? 1 : 0;
            for (const auto& [cache, amount] : m_parts[index])
            {
                missing -= std::isfinite(getDelay(cache)) ? amount : 0;
            }
            // Caches that have much of the item come first, and then the nearest.
            std::vector<std::tuple<double, double, CacheId>> choices;
            for (CacheId cache = 0; missing > DUST / 10 && cache < m_packed.caches; ++cache)
            {
                if (std::isfinite(getDelay(cache) + m_packed.GetCopyCost(index, cache)))
                {
                    choices.emplace_back(m_parts[index].count(cache) > 0 ? -m_parts[index][cache]
                                                                         : 0,
                                         getDelay(cache),
                                         cache);
                }
            }
            std::sort(choices.begin(), choices.end());
            for (auto choice = choices.begin(); choice != choices.end() && missing > DUST / 10;
                 ++choice)
            {
                missing -= Add(index, std::get<CacheId>(*choice), missing);
            }
            if (missing > DUST / 10)
            {
                return false;
            }
        }
        return true;
    }

    const PackedProblem& m_packed;
    const Problem& m_problem;
    bool m_opens; //!< Whether more caches can be opened, so that no capacity or load limit binds
    std::vector<std::map<CacheId, double>> m_parts; //!< By item and cache, the fraction of a copy
    std::vector<double> m_used;                //!< By cache, the capacity in use, in packed units
    std::vector<std::vector<size_t>> m_donors; //!< By cache, the items that may give space up
};

} // namespace

FractionalPoint
MakeFeasible(const PackedProblem& packed, const PrimalDual& lp)
{
    Amounts amounts(packed, lp);
    return amounts.Correct() ? amounts.Serve() : FractionalPoint();
}

} // namespace ns3::coopcache
