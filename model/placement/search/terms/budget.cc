// SPDX-License-Identifier: GPL-2.0-only

// All caches together may hold no more than a budget. Each copy pays one price for what it takes.

#include "model/placement/search/bound/primal-dual.h"
#include "model/solver/line-search.h"

namespace ns3::coopcache
{

namespace
{

class BudgetTerm : public Term
{
  public:
    BudgetTerm(const PackedProblem& packed, const Capacity& budget)
        : m_packed(packed),
          m_inBytes(budget.inBytes),
          m_room(budget.amount / (budget.inBytes ? packed.sizeUnit : 1))
    {
    }

    std::unique_ptr<Term> Clone() const override
    {
        return std::make_unique<BudgetTerm>(*this);
    }

    float PriceSize(float size) const override
    {
        return m_inBytes ? m_price * size : m_price;
    }

    /// Sets the price at which the fractions fill the budget, at the caches' last prices.
    void StepSizes(const PrimalDual& lp, std::vector<CopyFraction>& fractions) override
    {
        std::vector<Taker> takers;
        for (const CopyFraction& fraction : fractions)
        {
            // No fraction is larger than the degree to which its cache is open.
            if (const float most = std::min(lp.GetOpened(fraction.cache), 1.0); most > 0)
            {
                const float weight = GetWeight(fraction.item);
                takers.push_back({(fraction.target +
                                   fraction.step * (m_price * weight - lp.GetRoomPrice(fraction))) /
                                      most,
                                  fraction.step * weight / most,
                                  weight * most});
            }
        }
        const float before = std::exchange(m_price, FindPrice(takers, m_room, m_price));
        for (CopyFraction& fraction : fractions)
        {
            fraction.target -= fraction.step * (m_price - before) * GetWeight(fraction.item);
        }
    }

    double GetRebate() const override
    {
        // PriceSize() is rounded to single precision, which the last factor allows for.
        return m_price * m_room * m_packed.costUnit * (1 + 3e-7);
    }

  private:
    float GetWeight(size_t index) const
    {
        return m_inBytes ? m_packed.items[index].size : 1;
    }

    const PackedProblem& m_packed;
    bool m_inBytes;
    double m_room;     //!< The budget in packed units
    float m_price = 0; //!< The price of a unit of the budget
};

std::unique_ptr<Term>
StartBudget(PackedProblem& packed)
{
    const Capacity budget = SimplifyCapacities(packed.problem).second;
    return budget.amount == Capacity::UNLIMITED ? nullptr
                                                : std::make_unique<BudgetTerm>(packed, budget);
}

const bool g_registered = Registry<TermKind>::Add({"budget", nullptr, StartBudget});

} // namespace

} // namespace ns3::coopcache
