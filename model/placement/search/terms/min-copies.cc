// SPDX-License-Identifier: GPL-2.0-only

// An object has no copy, or at least a given number. The term chooses which objects are kept, and
// the local search where their copies go. The bound is that of the problem without this limit.

#include "model/placement/search/bound/primal-dual.h"
#include "model/placement/search/core/choose-objects.h"
#include "model/placement/search/plans/local-search.h"

#include <numeric>

namespace ns3::coopcache
{

namespace
{

class MinCopiesTerm : public Term
{
  public:
    /// Ranks the items by what a copy saves for its size, and keeps as many as fill half of the
    /// caches.
    explicit MinCopiesTerm(PackedProblem& packed)
        : m_packed(packed),
          m_least(packed.problem.minCopies),
          m_choice(std::make_shared<Choice>())
    {
        const bool weighs = SizesMatter(packed.problem);
        const Room empty(packed.problem);
        FirstSavings first(packed);
        std::vector<std::pair<float, size_t>> ranked;
        for (size_t index = 0; index < packed.items.size(); ++index)
        {
            const PackedProblem::Item& item = packed.items[index];
            const float scale = first.TurnTo(item.object) / (weighs ? item.size : 1);
            std::vector<float> savings;
            for (CacheId cache = 0; cache < packed.caches; ++cache)
            {
                if (empty.Fits(cache, item.object))
                {
                    savings.push_back(scale * first.savings[cache]);
                }
            }
            if (std::min<size_t>(savings.size(), item.maxCopies) >= m_least)
            {
                ranked.emplace_back(-*std::max_element(savings.begin(), savings.end()), index);
            }
            m_highestRate = std::max(m_highestRate, item.rate);
        }
        std::sort(ranked.begin(), ranked.end());
        double space = CountSpace();
        size_t count = 0;
        for (const auto& [saving, index] : ranked)
        {
            m_choice->order.push_back(index);
            space -= 2.0 * m_least * (weighs ? packed.items[index].size : 1);
            count += space >= 0 || packed.items[index].needsCopy ? 1 : 0;
        }
        Keep(count);
    }

    std::unique_ptr<Term> Clone() const override
    {
        return std::make_unique<MinCopiesTerm>(*this);
    }

    bool CouplesCopies() const override
    {
        return true;
    }

    /// The copies cost nothing, but the changes lead each kept item to enough copies, and any other
    /// to none.
    double JudgeCopies(size_t index, const Holders& holders, double* changes) const override
    {
        if (!changes)
        {
            return 0;
        }
        const PackedProblem::Item& item = m_packed.items[index];
        const double weight =
            2.0 * m_packed.longest * (item.needsCopy ? m_highestRate : item.rate) +
            (item.needsCopy ? m_packed.missPenalty : 0);
        // A later copy earns more, so that one item is completed before the next is begun.
        const auto getChange = [&](size_t copy) {
            return !m_choice->isKept[index] ? weight : copy <= m_least ? -weight * copy : 0;
        };
        std::for_each(changes, changes + m_packed.caches, [&](double& change) {
            change += getChange(holders.size() + 1);
        });
        for (const auto& [cache, amount] : holders)
        {
            changes[cache] += getChange(holders.size()) - getChange(holders.size() + 1);
        }
        return 0;
    }

    /// Searches for the best number of kept items.
    void Improve(PrimalDual& lp, int effort, LocalSearch& local, SearchState& state) override
    {
        Room best = local.GetRoom();
        size_t count = m_choice->count;
        Draft::Rank least = Adapt(count, best, lp.GetTerms(), local, state);
        best = local.GetRoom();
        int64_t step = std::max<int64_t>(count / 4, 1);
        for (int failures = 0; effort-- > 0 && step != 0 && !state.IsOver();)
        {
            const size_t tried = std::clamp<int64_t>(count + step, 0, m_choice->order.size());
            if (const Draft::Rank rank =
                    tried != count ? Adapt(tried, best, lp.GetTerms(), local, state) : least;
                rank < least)
            {
                least = rank;
                best = local.GetRoom();
                count = tried;
                failures = 0;
            }
            else
            {
                step = ++failures % 2 == 0 ? -step / 2 : -step;
            }
        }
        Keep(count);
        local.Set(best);
        local.Polish(lp.GetTerms(), 4, state);
    }

  private:
    /// Which items are to have copies. All clones of the term share it with the local search.
    struct Choice
    {
        std::vector<size_t>
            order;        //!< The items that can have enough copies, the most valuable first
        size_t count = 0; //!< How many of those are kept
        std::vector<bool> isKept; //!< By item
    };

    /// \return about how much all caches together hold, in packed units
    double CountSpace() const
    {
        const Problem& problem = m_packed.problem;
        double existing = 0;
        double others = 0;
        double largest = 0;
        for (CacheId cache = 0; cache < m_packed.caches; ++cache)
        {
            (problem.caches[cache].isExisting ? existing : others) += m_packed.rooms[cache];
            largest = std::max(largest, m_packed.rooms[cache]);
        }
        const Capacity budget = SimplifyCapacities(problem).second;
        return std::min(existing +
                            std::min(others, largest * problem.newCaches.value_or(m_packed.caches)),
                        budget.amount / (budget.inBytes ? m_packed.sizeUnit : 1));
    }

    void Keep(size_t count)
    {
        m_choice->count = count;
        m_choice->isKept.assign(m_packed.items.size(), false);
        for (size_t rank = 0; rank < count; ++rank)
        {
            m_choice->isKept[m_choice->order[rank]] = true;
        }
        ++m_packed.version;
    }

    /// Adapts a plan to that many kept items, and offers it. \return its rank
    Draft::Rank Adapt(size_t count,
                      const Room& start,
                      const Terms& terms,
                      LocalSearch& local,
                      SearchState& state)
    {
        Keep(count);
        local.Set(DropUnkept(start));
        local.Fill();
        local.Improve(2, 0);
        // An item that has found too little space gives up what it has.
        for (int round = 0; round < 3 && local.GetRoom().CountBreaches() > 0; ++round)
        {
            for (size_t index = 0; index < m_packed.items.size(); ++index)
            {
                const size_t copies =
                    local.GetRoom().GetPlacement().GetHolders(m_packed.items[index].object).size();
                m_choice->isKept[index] = m_choice->isKept[index] && copies >= m_least;
            }
            ++m_packed.version;
            local.Set(DropUnkept(local.GetRoom()));
            local.Fill();
        }
        return local.Submit(terms, state);
    }

    Room DropUnkept(Room room) const
    {
        const std::vector<CacheId> caches = IndexCaches(m_packed.problem);
        for (size_t index = 0; index < m_packed.items.size(); ++index)
        {
            const ObjectId object = m_packed.items[index].object;
            while (!m_choice->isKept[index] && !room.GetPlacement().GetHolders(object).empty())
            {
                room.Remove(caches[room.GetPlacement().GetHolders(object).back()], object);
            }
        }
        return room;
    }

    PackedProblem& m_packed;
    size_t m_least;
    std::shared_ptr<Choice> m_choice;
    float m_highestRate = 0;
};

void
DeclareMinCopies(CostModel& model)
{
    model.suitsSolver = model.suitsSolver && model.problem.minCopies <= 1;
}

std::unique_ptr<Term>
StartMinCopies(PackedProblem& packed)
{
    return packed.problem.minCopies > 1 && packed.model.goal.hasCosts
               ? std::make_unique<MinCopiesTerm>(packed)
               : nullptr;
}

const bool g_registered = Registry<TermKind>::Add({"min copies", DeclareMinCopies, StartMinCopies});

} // namespace

} // namespace ns3::coopcache
