// SPDX-License-Identifier: GPL-2.0-only

#include "lower-bound.h"

namespace ns3::coopcache
{

LowerBound::LowerBound(PackedProblem& packed, SearchState& state)
    : m_packed(packed),
      m_state(state)
{
}

void
LowerBound::Raise(PrimalDual& lp, bool isLast, bool holdsPrices)
{
    lp.Advance(0, m_state, holdsPrices);
    if (m_state.IsStopped())
    {
        return;
    }
    Prices prices;
    const double estimate = lp.Survey(&prices);
    const bool couples = m_packed.terms.CoupleCopies();
    if (couples ? isLast : estimate > m_state.bound)
    {
        lp.Complete(prices);
        couples ? OfferCertified(std::move(prices)) : Offer(estimate, std::move(prices));
    }
}

void
LowerBound::Offer(double bound, Prices prices)
{
    if (bound > m_state.bound)
    {
        m_state.bound = bound;
        m_prices = std::move(prices);
    }
}

void
LowerBound::OfferCertified(Prices prices)
{
    const double bound = coopcache::Certify(m_packed, prices, m_state.GetDeadline());
    m_certified = std::max(m_certified, bound);
    Offer(bound, std::move(prices));
}

double
LowerBound::Certify() const
{
    return m_state.bound > m_certified
               ? std::max(coopcache::Certify(m_packed, *m_prices), m_certified)
               : m_certified;
}

bool
LowerBound::ProvesInfeasible() const
{
    const Goal& goal = m_packed.model.goal;
    return !goal.hasCosts && goal.opening == Goal::FIXED && Certify() > 1e-6 * m_state.bound;
}

} // namespace ns3::coopcache
