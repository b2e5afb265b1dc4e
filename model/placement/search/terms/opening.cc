// SPDX-License-Identifier: GPL-2.0-only

// A cache that holds anything costs its opening.

#include "model/placement/search/bound/primal-dual.h"
#include "model/placement/search/plans/site-moves.h"

namespace ns3::coopcache
{

namespace
{

bool
IsOpenAlready(const Problem& problem, CacheId cache)
{
    return problem.newCaches && problem.caches[cache].isExisting;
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

    /// Opens or closes one cache at a time. The sites where the plan differs most from the LP's
    /// point come first.
    void Improve(PrimalDual& lp, int effort, LocalSearch& local, SearchState& state) override
    {
        size_t used = 0;
        for (CacheId cache = 0; cache < m_packed.caches; ++cache)
        {
            used += local.IsUsed(cache) && !m_packed.problem.caches[cache].isExisting ? 1 : 0;
        }
        // Under a limit on new caches, a free cache stays open, and a new one needs a place.
        const std::optional<uint32_t> most = m_packed.model.newSites;
        std::vector<SiteMove> moves;
        for (CacheId cache = 0; cache < m_packed.caches; ++cache)
        {
            if (!most ||
                (local.IsUsed(cache) ? m_packed.model.siteCosts[cache] > 0
                                     : used < *most || m_packed.problem.caches[cache].isExisting))
            {
                moves.push_back({cache});
            }
        }
        const auto getDifference = [&](const SiteMove& move) {
            return std::abs(lp.GetFractionalOpening(move[0]) - (local.IsUsed(move[0]) ? 1 : 0));
        };
        std::stable_sort(moves.begin(), moves.end(), [&](const SiteMove& a, const SiteMove& b) {
            return getDifference(a) > getDifference(b);
        });
        moves.resize(std::min<size_t>(moves.size(), effort));
        TrySiteMoves(m_packed, moves, lp.GetTerms(), effort, local, state);
    }

    void Complete(const Draft& /* draft */, Plan& plan) const override
    {
        const Problem& problem = m_packed.problem;
        if (!HasOpeningCosts(problem))
        {
            return;
        }
        const std::vector<CacheId> caches = IndexCaches(problem);
        for (const Copy& copy : plan.placement.GetCopies())
        {
            if (!IsOpenAlready(problem, caches[copy.node]) &&
                (plan.openings.empty() || plan.openings.back().node != copy.node))
            {
                plan.openings.push_back({copy.node});
            }
        }
        plan.objective =
            m_packed.model.goal.countsUpdates ? Objective::CONNECTED_OPENING : Objective::OPENING;
        if (!problem.newCaches)
        {
            plan.notes.emplace_back("auto opens at most one cache at each site, and its lower "
                                    "bound holds only for such "
                                    "plans; --algorithm=cache-placement may open several");
        }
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
        model.siteCosts[cache] +=
            IsOpenAlready(model.problem, cache) ? 0 : model.problem.caches[cache].openCost;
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
