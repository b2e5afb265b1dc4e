// SPDX-License-Identifier: GPL-2.0-only

#include "shared-fetches.h"

#include "ns3/simulator.h"

namespace ns3::coopcache
{

std::optional<Reply>
SharedFetches::Join(const Key& key, Reply reply)
{
    const auto [fetch, isNew] = m_fetches.try_emplace(key);
    fetch->second.waiting.emplace_back(reply, Simulator::Now());
    if (isNew)
    {
        return [this, key](const AnswerPart& part) { Distribute(key, part); };
    }
    if (const AnswerPart arrived = fetch->second.arrived; arrived.bytes > 0)
    {
        reply(arrived);
    }
    return std::nullopt;
}

void
SharedFetches::Distribute(const Key& key, const AnswerPart& part)
{
    Fetch& fetch = m_fetches.at(key);
    const uint64_t bytes = fetch.arrived.bytes + part.bytes;
    fetch.arrived = part;
    fetch.arrived.bytes = bytes;
    const auto waiting = fetch.waiting; // a reply may join another request
    if (part.last)
    {
        m_fetches.erase(key);
    }
    for (const auto& [reply, since] : waiting)
    {
        // One who joins late has not waited for the whole round trip.
        AnswerPart own = part;
        own.roundTripNs =
            std::min<uint64_t>(part.roundTripNs, (Simulator::Now() - since).GetNanoSeconds());
        reply(own);
    }
}

} // namespace ns3::coopcache
