// SPDX-License-Identifier: GPL-2.0-only

// Belady's rule reads the run's requests in advance, and evicts the copy whose next request comes
// last. It is from Belady, "A study of replacement algorithms for a virtual-storage computer".

#include "model/base/text.h"
#include "model/caching/stores/queues.h"

#include <deque>

namespace ns3::coopcache
{

namespace
{

/// The requests of a run, each linked to the next for its object.
class Future
{
  public:
    static constexpr uint32_t NEVER = UINT32_MAX;

    explicit Future(CacheNetwork& network)
        : m_network(network),
          m_firsts(network.GetProblem().catalog.GetNObjects(), NEVER)
    {
        constexpr size_t most = 1'000'000'000;
        std::vector<uint32_t> lasts = m_firsts;
        for (const auto source = network.OpenFuture(); const auto request = source->Next();)
        {
            if (m_requests.size() == most)
            {
                throw Error(Concat("belady can look ahead over ",
                                   most,
                                   " requests at most; shorten the run with --requests"));
            }
            uint32_t& last = lasts[request->object];
            (last == NEVER ? m_firsts[request->object] : m_requests[last].next) = m_requests.size();
            last = m_requests.size();
            m_requests.push_back({request->object, request->node, NEVER});
        }
    }

    /// \return the first request after that one which is for the object and could reach the cache
    uint32_t FindNext(uint64_t request, ObjectId object, NodeId cache) const
    {
        // An initial copy comes with no request of its own.
        const bool isOwn = request < m_requests.size() && m_requests[request].object == object;
        uint32_t next = isOwn ? m_requests[request].next : m_firsts[object];
        while (next != NEVER &&
               (next < request || !m_network.WouldAsk(m_requests[next].client, object, cache)))
        {
            next = m_requests[next].next;
        }
        return next;
    }

  private:
    struct Entry
    {
        ObjectId object;
        NodeId client;
        uint32_t next;
    };

    CacheNetwork& m_network;
    std::vector<uint32_t> m_firsts;
    std::deque<Entry> m_requests;
};

class Belady : public EvictionPolicy
{
  public:
    Belady(std::shared_ptr<const Future> future, NodeId node)
        : m_future(std::move(future)),
          m_node(node)
    {
    }

    void OnHit(Slot slot, const Access& access) override
    {
        Await(slot, access.request);
    }

    Slot ChooseVictim(const Access& newcomer) override
    {
        // A request that a copy waited for may have ended at an earlier cache.
        for (Slot slot = m_ranking.GetLowest();
             m_ranking.GetPriority(slot) < std::min<double>(newcomer.request, Future::NEVER);
             slot = m_ranking.GetLowest())
        {
            Await(slot, m_ranking.GetPriority(slot));
        }
        return m_ranking.GetHighest();
    }

    void OnRemove(Slot slot) override
    {
        m_ranking.Remove(slot);
    }

    void OnInsert(Slot slot, const Access& access) override
    {
        GrowTo(m_objects, slot) = access.object;
        Await(slot, access.request);
    }

  private:
    void Await(Slot slot, uint64_t after)
    {
        m_ranking.Set(slot, m_future->FindNext(after, m_objects[slot], m_node));
    }

    std::shared_ptr<const Future> m_future;
    NodeId m_node;
    Ranking m_ranking;
    std::vector<ObjectId> m_objects;
};

Policy::Factory
PrepareBelady(CacheNetwork& network, const CachingOptions& /* options */)
{
    return [future = std::make_shared<const Future>(network)](const CacheSite& site) {
        return std::make_unique<Belady>(future, site.node);
    };
}

const bool g_registered = Registry<Policy>::Add(
    {"belady",
     "Reads the requests in advance, at 12 bytes each, and evicts the copy whose next request that "
     "could reach this cache comes last, whatever its size",
     PrepareBelady});

} // namespace

} // namespace ns3::coopcache
