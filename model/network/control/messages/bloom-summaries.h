// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_BLOOM_SUMMARIES_H
#define COOP_BLOOM_SUMMARIES_H

#include "model/caching/stores/bloom-filter.h"
#include "model/network/applications/application-context.h"
#include "model/network/support/scoped-timer.h"

namespace ns3::coopcache
{

/// Exchanges summaries between the caches. In each period, a cache sends a Bloom filter of its
/// content to every other cache that does not yet have its latest filter.
class BloomSummaries
{
  public:
    /// Starts the exchanges among the caches at these nodes, the first one at once. The context
    /// must outlive this.
    BloomSummaries(ApplicationContext& context,
                   std::vector<NodeId> caches,
                   Time period,
                   double bitsPerObject,
                   bool listsCached);

    /// \return in order, the caches that seem to hold the object according to the summaries that a
    /// node has received, and the node's own cache if that holds it
    std::vector<NodeId> FindHolders(NodeId node, ObjectId object) const;

    /// Drops the summaries that a node has.
    void Forget(NodeId node)
    {
        m_received.erase(node);
    }

    /// Stops sending summaries.
    void Stop()
    {
        m_timer.Cancel();
    }

  private:
    /// A filter that several caches may have.
    using Filter = std::shared_ptr<const BloomFilter>;

    /// \return the objects that each cache advertises, in order. Every rank must call this.
    std::map<NodeId, std::vector<ObjectId>> ListContents() const;

    /// Sends the summaries.
    void Exchange();

    ApplicationContext& m_context; //!< Has the stores and the channel
    std::vector<NodeId> m_caches;  //!< The nodes that take part
    double m_bitsPerObject;        //!< The bits of a filter for each object in it
    bool m_listsCached;  //!< Whether the copies that requests have left are advertised too
    ScopedTimer m_timer; //!< Starts each exchange
    std::map<NodeId, std::pair<std::vector<ObjectId>, Filter>>
        m_latest; //!< Each cache's content, and its filter
    std::map<NodeId, std::map<NodeId, Filter>>
        m_received; //!< The filters that have arrived, by receiver and sender
};

} // namespace ns3::coopcache

#endif // COOP_BLOOM_SUMMARIES_H
