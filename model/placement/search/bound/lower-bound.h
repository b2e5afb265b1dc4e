// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LOWER_BOUND_H
#define COOP_LOWER_BOUND_H

#include "primal-dual.h"

namespace ns3::coopcache
{

/// Raises the lower bound of a search, and keeps the prices that prove it.
class LowerBound
{
  public:
    /// The arguments must outlive this.
    LowerBound(PackedProblem& packed, SearchState& state);

    /**
     * Advances an iteration to its next survey, and keeps the bound if it is the best.
     *
     * \param lp the iteration
     * \param isLast whether this call ends a round. Where a term couples copies, the bound is slow
     * to compute, so it is computed only then.
     * \param holdsPrices whether the terms' prices of requests stay as they are
     */
    void Raise(PrimalDual& lp, bool isLast, bool holdsPrices = false);

    /// Keeps a bound that these prices give, if it is the best.
    void Offer(double bound, Prices prices);

    /// Certifies the bound that these prices give, and keeps it if it is the best.
    void OfferCertified(Prices prices);

    /// \return the prices of the best bound, or nothing while that is 0
    const std::optional<Prices>& GetPrices() const
    {
        return m_prices;
    }

    /// \return the best bound, in double precision
    double Certify() const;

    /// \return whether the goal has no costs and yet a bound above 0. Multiples of those prices
    /// then give any bound, so that not even fractions of copies can keep the limits.
    bool ProvesInfeasible() const;

  private:
    PackedProblem& m_packed;        //!< What is planned
    SearchState& m_state;           //!< Has the best bound
    std::optional<Prices> m_prices; //!< The prices that gave it
    double m_certified = 0;         //!< The best bound that OfferCertified() has computed
};

} // namespace ns3::coopcache

#endif // COOP_LOWER_BOUND_H
