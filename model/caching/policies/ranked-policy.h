// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RANKED_POLICY_H
#define COOP_RANKED_POLICY_H

#include "model/caching/stores/queues.h"

namespace ns3::coopcache
{

/// A policy that evicts the copy with the lowest priority. Among equal priorities, it evicts the
/// copy that was used longest ago.
class RankedPolicy : public EvictionPolicy
{
  public:
    Slot ChooseVictim(const Access& /* newcomer */) override
    {
        m_floor = m_ranking.GetPriority(m_ranking.GetLowest());
        return m_ranking.GetLowest();
    }

    Slot PeekVictim(const Access& /* newcomer */) override
    {
        return m_ranking.GetLowest();
    }

    void OnRemove(Slot slot) override
    {
        m_ranking.Remove(slot);
    }

  protected:
    Ranking m_ranking;  //!< The slots of the copies, in order of priority
    double m_floor = 0; //!< The priority of the last victim
};

} // namespace ns3::coopcache

#endif // COOP_RANKED_POLICY_H
