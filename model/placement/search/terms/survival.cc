// SPDX-License-Identifier: GPL-2.0-only

// The cost is that after the worst failure of one cache, and the limits hold after each. A copy
// then also earns for the clients to which it is the second nearest. The iteration's bound is that
// without a failure.

#include "model/placement/search/bound/primal-dual.h"
#include "model/placement/search/load/failure-states.h"
#include "model/placement/search/plans/local-search.h"

namespace ns3::coopcache
{

namespace
{

class SurvivalTerm : public Term
{
  public:
    explicit SurvivalTerm(PackedProblem& packed)
        : m_packed(packed),
          m_states(std::make_shared<FailureStates>(packed))
    {
    }

    std::unique_ptr<Term> Clone() const override
    {
        return std::make_unique<SurvivalTerm>(*this);
    }

    bool CouplesCopies() const override
    {
        return true;
    }

    double JudgeCopies(size_t index, const Holders& holders, double* changes) const override
    {
        return m_states->Judge(index, holders, changes);
    }

    void Settle(const LocalSearch& local, SearchState& /* state */, Draft& draft) const override
    {
        m_states->Set(draft.room.GetPlacement());
        m_states->Rank(draft);
        draft.rank.cost += local.GetHoldingCost();
        for (uint32_t index = 0; index < m_packed.items.size(); ++index)
        {
            draft.rank.cost -= m_states->GetHolders(index).empty() ? 0 : GetExtra({index});
        }
    }

    /// Balances the failures by their weights, and then makes the exchanges that lower the smoothed
    /// cost.
    void Improve(PrimalDual& /* lp */, int effort, LocalSearch& local, SearchState& state) override
    {
        m_states->Set(local.GetRoom().GetPlacement());
        for (int round = 0; round < effort / 2 && !m_packed.model.CountsLoad() && !state.IsOver();
             ++round)
        {
            m_states->Smooth(0.15);
            m_states->MoveWeights(1.0 / (round + 5));
            Rejudge(local);
            local.Improve(1, 0);
            Offer(local, state);
        }
        for (int round = 0; round < effort && !state.IsOver(); ++round)
        {
            m_states->Smooth(0.2 * std::pow(0.1, 1.0 * round / effort));
            m_states->MoveWeights(0.5);
            m_states->PriceLoads(true);
            Rejudge(local);
            Exchange(local);
            Offer(local, state);
            m_states->UpdatePenalties();
        }
        // Without prices of load, no plan is judged to cost more than it does.
        m_states->PriceLoads(false);
        Rejudge(local);
    }

  private:
    /// \return what JudgeCopies() gives for the present holders of some items, in the problem's
    /// unit
    double GetExtra(const std::vector<uint32_t>& items) const
    {
        double extra = 0;
        for (const uint32_t index : items)
        {
            extra +=
                m_packed.costUnit * m_states->Judge(index, m_states->GetHolders(index), nullptr);
        }
        return extra;
    }

    void Rejudge(LocalSearch& local)
    {
        ++m_packed.version;
        local.Set(local.GetRoom());
    }

    void Offer(const LocalSearch& local, SearchState& state) const
    {
        Draft draft{local.GetRoom(), {local.CountMisses()}};
        Settle(local, state, draft);
        state.Offer(std::move(draft));
    }

    void Exchange(LocalSearch& local)
    {
        double cost = m_states->GetSmoothCost();
        size_t breaches = local.GetRoom().CountBreaches();
        local.ExchangeInCaches([&](const std::vector<uint32_t>& items, double rise) {
            rise += GetExtra(items);
            m_states->Change(local.GetRoom().GetPlacement(), items);
            const double after = m_states->GetSmoothCost();
            const std::pair now(local.GetRoom().CountBreaches(), after + rise - GetExtra(items));
            if (now >= std::pair(breaches, cost - 1e-9 * std::abs(cost)))
            {
                m_states->Undo();
                return false;
            }
            cost = after;
            breaches = now.first;
            return true;
        });
    }

    PackedProblem& m_packed;
    std::shared_ptr<FailureStates> m_states; //!< All clones share it with the local search
};

void
DeclareSurvival(CostModel& model)
{
    model.suitsSolver = model.suitsSolver && !model.goal.survives;
}

std::unique_ptr<Term>
StartSurvival(PackedProblem& packed)
{
    return packed.model.goal.survives ? std::make_unique<SurvivalTerm>(packed) : nullptr;
}

const bool g_registered = Registry<TermKind>::Add({"survival", DeclareSurvival, StartSurvival});

} // namespace

} // namespace ns3::coopcache
