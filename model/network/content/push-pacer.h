// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PUSH_PACER_H
#define COOP_PUSH_PACER_H

#include "model/network/transport/messages.h"

namespace ns3::coopcache
{

/// Tells the source of each push how fast to send it. The query for a push carries only a ticket.
class PushPacer
{
  public:
    /// Lets the source find a push's pace by its ticket.
    void Add(uint64_t ticket, const PushPace& pace)
    {
        m_paces[ticket] = std::make_shared<PushPace>(pace);
    }

    /// \return the pace of a push; null if the push has ended
    std::shared_ptr<PushPace> Find(uint64_t ticket) const
    {
        const auto pace = m_paces.find(ticket);
        return pace == m_paces.end() ? nullptr : pace->second;
    }

    /// Ends a push, and has its source send no more of it.
    void Cancel(uint64_t ticket)
    {
        if (const auto pace = m_paces.extract(ticket))
        {
            pace.mapped()->isCancelled = true;
        }
    }

  private:
    /// The pace of each push that is under way, by its ticket
    std::map<uint64_t, std::shared_ptr<PushPace>> m_paces;
};

} // namespace ns3::coopcache

#endif // COOP_PUSH_PACER_H
