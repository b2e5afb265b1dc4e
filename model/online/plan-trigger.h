// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PLAN_TRIGGER_H
#define COOP_PLAN_TRIGGER_H

#include "model/transfer/link-network.h"

#include "ns3/coop-delay-matrix.h"

#include <cmath>

namespace ns3::coopcache
{

/**
 * Decides, for all engines, when a change of the network calls for a new plan. A route that comes
 * or goes does so at once. Other changes do so only so often, however often they happen.
 */
class PlanTrigger
{
  public:
    /**
     * \param period the least seconds between plans that follow delays and rates; 0 for none
     * \param countsRates whether the plans depend on the links' rates
     */
    PlanTrigger(double period, bool countsRates)
        : m_period(period),
          m_countsRates(countsRates)
    {
    }

    /// \return the least seconds between reactions to changes that should not wait for a whole
    /// period
    double GetShortPeriod() const
    {
        return m_period / 5;
    }

    /// Takes the network for which the first plan is made.
    void Start(const DelayMatrix& delays, const LinkNetwork& links);

    /// Takes the network for which a plan is made because of a change.
    void NotePlan(double time, const DelayMatrix& delays, const LinkNetwork& links);

    /// \return from when on a plan is due for the network as it is at that time; infinite unless
    /// a route has come or gone, or a delay or a rate has changed by more than a fifth
    double GetDueTime(double time, const DelayMatrix& delays, const LinkNetwork& links) const;

    /// \return when a plan is due after a client has changed over to other caches at that time
    double GetDueTimeAfterHandover(double time) const
    {
        return m_period > 0 ? std::max(time, m_planned + GetShortPeriod()) : INFINITY;
    }

  private:
    double m_period;              //!< The least seconds between plans that follow delays and rates
    bool m_countsRates;           //!< Whether the plans depend on the links' rates
    double m_planned = -INFINITY; //!< When a change last brought a plan
    DelayMatrix m_delays;         //!< The delays at that time
    std::vector<double> m_rates;  //!< The links' rates at that time
};

} // namespace ns3::coopcache

#endif // COOP_PLAN_TRIGGER_H
