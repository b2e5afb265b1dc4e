// SPDX-License-Identifier: GPL-2.0-only

#include "plan-finders.h"

#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// The most pairs of an item and a cache, and of an item and a set of caches.
constexpr double MOST_COPIES = 100;
constexpr double MOST_SETS = 5e4;

/// The most sets that are tried for all items together. A whole placement counts as many.
constexpr int64_t MOST_TRIALS = 4'000'000;
constexpr int64_t TRIALS_OF_PLACEMENT = 200;

/// Two lower bounds on a cost, in packed units: with the prices of capacity, and without them.
struct Bounds
{
    double priced = 0;
    double plain = 0;

    Bounds operator+(const Bounds& other) const
    {
        return {priced + other.priced, plain + other.plain};
    }
};

/// A depth-first search that gives each item in turn a set of caches.
class Enumerator
{
  public:
    Enumerator(const PackedProblem& packed,
               const Prices& prices,
               LocalSearch& local,
               SearchState& state)
        : m_packed(packed),
          m_prices(prices),
          m_local(local),
          m_state(state),
          m_room(packed.problem),
          m_order(packed.items.size())
    {
        std::iota(m_order.begin(), m_order.end(), 0);
        std::stable_sort(m_order.begin(), m_order.end(), [&](size_t a, size_t b) {
            return packed.items[a].rate > packed.items[b].rate;
        });
        Bounds rest{prices.GetCommonPart(packed) / packed.costUnit,
                    (packed.outsideCost - packed.costs.rebate) / packed.costUnit};
        for (CacheId cache = 0; cache < packed.caches; ++cache)
        {
            // A site that earns more than it costs is counted as open from the start.
            const double plain = packed.GetNetOpenCost(cache);
            const double priced =
                plain - (prices.caches[cache] > 0 ? prices.caches[cache] * packed.rooms[cache] : 0);
            rest = rest + Bounds{std::min(priced, 0.0), std::min(plain, 0.0)};
            m_sites.push_back({std::max(priced, 0.0), std::max(plain, 0.0)});
        }
        m_choices.resize(m_order.size());
        m_rests.assign(m_order.size() + 1, rest);
        for (size_t depth = m_order.size(); depth-- > 0;)
        {
            m_rests[depth] = m_rests[depth + 1] + ListChoices(m_order[depth], m_choices[depth]);
        }
    }

    /// Searches with a ceiling on the bound that rises, until it has passed the best cost.
    void Run()
    {
        const double root = std::max(m_rests[0].priced, m_rests[0].plain);
        for (double width = 1e-3 * (std::abs(root) + 1);
             std::exchange(m_isPruned, false) && std::isfinite(root);
             width *= 2)
        {
            m_floor = std::exchange(m_ceiling, root + width);
            Descend(0, 0, {});
        }
    }

  private:
    /// A set of caches for one item.
    struct Choice
    {
        uint32_t set;
        Bounds cost;
    };

    /// Lists the sets that serve all of the item's clients, cheapest first. \return the least costs
    Bounds ListChoices(size_t index, std::vector<Choice>& choices) const
    {
        const PackedProblem::Item& item = m_packed.items[index];
        Bounds least{INFINITY, INFINITY};
        for (uint32_t set = 0; set < 1U << m_packed.caches; ++set)
        {
            std::vector<float> nearest(&m_packed.ceilings[item.first],
                                       &m_packed.ceilings[item.first] + item.count);
            Holders holders;
            double cost = 0;
            double price = 0;
            for (CacheId cache = 0; cache < m_packed.caches; ++cache)
            {
                if ((set >> cache & 1) != 0)
                {
                    holders.emplace_back(cache, 1);
                    AddDelays(item.count,
                              m_packed.GetDelays(item, cache, GetScratch(0, item.count)),
                              nearest.data(),
                              GetScratch(1, item.count));
                    cost += m_packed.GetCopyCost(index, cache);
                    price += m_prices.caches[cache] * m_packed.GetWeight(item, cache) +
                             m_prices.terms.PriceSize(item.size);
                }
            }
            if (holders.size() <= item.maxCopies && std::isfinite(cost) &&
                *std::max_element(nearest.begin(), nearest.end()) <= m_packed.longest)
            {
                cost += std::inner_product(nearest.begin(),
                                           nearest.end(),
                                           &m_packed.rates[item.first],
                                           0.0) +
                        m_packed.terms.JudgeCopies(index, holders);
                choices.push_back({set, {cost + price, cost}});
                least = {std::min(least.priced, cost + price), std::min(least.plain, cost)};
            }
        }
        std::stable_sort(choices.begin(), choices.end(), [](const Choice& a, const Choice& b) {
            return a.cost.priced < b.cost.priced;
        });
        return least;
    }

    /// \return whether this round leaves out the placements that have such a bound
    bool Prunes(double bound)
    {
        const bool mayWin = bound * m_packed.costUnit < m_state.cost * (1 - 1e-5);
        m_isPruned = m_isPruned || (mayWin && bound > m_ceiling && m_trials < MOST_TRIALS);
        return !mayWin || bound > m_ceiling || m_trials >= MOST_TRIALS;
    }

    /// Tries the choices of the items from that depth on, with the caches in `used` opened.
    void Descend(size_t depth, uint32_t used, Bounds spent)
    {
        const Bounds total = spent + m_rests[depth];
        if (Prunes(std::max(total.priced, total.plain)))
        {
            return;
        }
        if (depth == m_order.size())
        {
            if (std::max(total.priced, total.plain) > m_floor)
            {
                m_local.Set(m_room);
                m_local.Submit(m_prices.terms, m_state);
                m_trials += m_state.IsOver() ? MOST_TRIALS : TRIALS_OF_PLACEMENT;
            }
            return;
        }
        const ObjectId object = m_packed.items[m_order[depth]].object;
        for (const auto& [set, cost] : m_choices[depth])
        {
            if (Prunes(spent.priced + cost.priced + m_rests[depth + 1].priced))
            {
                break;
            }
            ++m_trials;
            Bounds next = spent + cost;
            uint32_t added = 0;
            for (CacheId cache = 0; cache < m_packed.caches && added != set; ++cache)
            {
                if ((set >> cache & 1) != 0 && m_room.Fits(cache, object))
                {
                    m_room.Add(cache, object);
                    added |= 1U << cache;
                    next = (used >> cache & 1) != 0 ? next : next + m_sites[cache];
                }
            }
            if (added == set)
            {
                Descend(depth + 1, used | set, next);
            }
            for (CacheId cache = 0; added >> cache != 0; ++cache)
            {
                if ((added >> cache & 1) != 0)
                {
                    m_room.Remove(cache, object);
                }
            }
        }
    }

    const PackedProblem& m_packed;
    const Prices& m_prices;
    LocalSearch& m_local;
    SearchState& m_state;
    Room m_room;
    std::vector<size_t> m_order;                //!< By depth, the item
    std::vector<std::vector<Choice>> m_choices; //!< By depth, the item's choices
    std::vector<Bounds> m_rests; //!< By depth, the least that the items from there on add
    std::vector<Bounds> m_sites; //!< By cache, what its first copy adds
    double m_floor = 0; //!< Placements with a bound up to this were tried in earlier rounds
    double m_ceiling = -INFINITY;
    bool m_isPruned = true; //!< Whether the ceiling has kept out a placement that may be the best
    int64_t m_trials = 0;
};

} // namespace

void
Enumerate(PackedProblem& packed, const Prices& prices, LocalSearch& local, SearchState& state)
{
    if (1.0 * packed.items.size() * packed.caches <= MOST_COPIES &&
        std::ldexp(packed.items.size(), packed.caches) <= MOST_SETS)
    {
        packed.Reprice(prices.terms);
        Enumerator(packed, prices, local, state).Run();
    }
}

} // namespace ns3::coopcache
