// SPDX-License-Identifier: GPL-2.0-only

#include "shared-fetches.h"

#include "ns3/simulator.h"

namespace ns3::coopcache
{

std::optional<Reply>
SharedFetches::Join(const Key& key, Reply reply)
{
    std::shared_ptr<Fetch>& fetch = m_fetches[key];
    const bool isNew = !fetch;
    if (isNew)
    {
        fetch = std::make_shared<Fetch>();
    }
    fetch->waiting.emplace_back(reply, Simulator::Now());
    if (isNew)
    {
        return [this, key, own = fetch](const AnswerPart& part) {
            if (part.last)
            {
                m_fetches.erase(key);
            }
            Distribute(*own, part);
        };
    }
    if (const AnswerPart arrived = fetch->arrived; arrived.bytes > 0)
    {
        reply(arrived);
    }
    return std::nullopt;
}

void
SharedFetches::Distribute(Fetch& fetch, const AnswerPart& part)
{
    const uint64_t bytes = fetch.arrived.bytes + part.bytes;
    fetch.arrived = part;
    fetch.arrived.bytes = bytes;
    // A reply may join another request, which has then had this part already.
    auto waiter = fetch.waiting.begin();
    AnswerPart own = part;
    for (size_t left = fetch.waiting.size(); left > 0; --left, ++waiter)
    {
        // One who joins late has not waited for the whole round trip.
        own.roundTripNs = std::min<uint64_t>(part.roundTripNs,
                                             (Simulator::Now() - waiter->second).GetNanoSeconds());
        waiter->first(own);
    }
}

} // namespace ns3::coopcache
