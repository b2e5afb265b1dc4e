// SPDX-License-Identifier: GPL-2.0-only

// A cache that holds anything costs its opening.

#include "model/placement/search/bound/primal-dual.h"
#include "model/placement/search/plans/local-search.h"

#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// \return the copies at the open caches, in a room in which the others are closed
Room
KeepOpen(const Problem& problem, const Placement& placement, const std::vector<bool>& isOpen)
{
    Room room(problem);
    for (CacheId cache = 0; cache < isOpen.size(); ++cache)
    {
        if (!isOpen[cache])
        {
            room.Close(cache);
        }
    }
    room.AddWhatFits(placement);
    return room;
}

class OpeningTerm : public Term
{
  public:
    explicit OpeningTerm(const PackedProblem& packed)
        : m_packed(packed)
    {
    }

    std::unique_ptr<Term> Clone() const override
    {
        return std::make_unique<OpeningTerm>(*this);
    }

    /// Opens or closes one cache at a time, lets the local search adapt the copies, and keeps the
    /// change if it pays. The sites where the plan differs most from the LP's point come first.
    void Improve(PrimalDual& lp, int effort, LocalSearch& local, SearchState& state) override
    {
        std::vector<bool> isOpen;
        for (CacheId cache = 0; cache < m_packed.caches; ++cache)
        {
            isOpen.push_back(local.IsUsed(cache));
        }
        std::vector<CacheId> order(m_packed.caches);
        std::iota(order.begin(), order.end(), 0);
        const auto getDifference = [&](CacheId cache) {
            return std::abs(lp.GetFractionalOpening(cache) - (isOpen[cache] ? 1 : 0));
        };
        std::stable_sort(order.begin(), order.end(), [&](CacheId a, CacheId b) {
            return getDifference(a) > getDifference(b);
        });
        order.resize(std::min<size_t>(order.size(), effort));

        Placement best = local.GetRoom().GetPlacement();
        Draft::Rank least = local.Submit(lp.GetTerms(), state);
        for (auto cache = order.begin(); cache != order.end() && !state.ShouldStop(); ++cache)
        {
            isOpen[*cache].flip();
            local.Set(KeepOpen(m_packed.problem, best, isOpen));
            local.Fill();
            local.Improve(1, 0);
            if (const Draft::Rank rank = local.Submit(lp.GetTerms(), state); rank < least)
            {
                best = local.GetRoom().GetPlacement();
                least = rank;
            }
            else
            {
                isOpen[*cache].flip();
            }
        }
        local.Set(KeepOpen(m_packed.problem, best, isOpen));
        local.Polish(lp.GetTerms(), effort, state);
    }

    void Complete(const Draft& /* draft */, Plan& plan) const override
    {
        for (const Copy& copy : plan.placement.GetCopies())
        {
            if (plan.openings.empty() || plan.openings.back().node != copy.node)
            {
                plan.openings.push_back({copy.node});
            }
        }
        plan.objective =
            m_packed.model.goal.countsUpdates ? Objective::CONNECTED_OPENING : Objective::OPENING;
        plan.notes.emplace_back(
            "auto opens at most one cache at each site, and its lower bound holds only for such "
            "plans; --algorithm=cache-placement may open several");
    }

  private:
    const PackedProblem& m_packed;
};

void
DeclareOpening(CostModel& model)
{
    for (CacheId cache = 0; model.goal.opening != Goal::FIXED && cache < model.siteCosts.size();
         ++cache)
    {
        model.siteCosts[cache] += model.problem.caches[cache].openCost;
        model.suitsSolver = false;
    }
}

std::unique_ptr<Term>
StartOpening(PackedProblem& packed)
{
    return packed.model.goal.opening == Goal::ONCE ? std::make_unique<OpeningTerm>(packed)
                                                   : nullptr;
}

const bool g_registered = Registry<TermKind>::Add({"opening", DeclareOpening, StartOpening});

} // namespace

} // namespace ns3::coopcache
