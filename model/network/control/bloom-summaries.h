// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_BLOOM_SUMMARIES_H
#define COOP_BLOOM_SUMMARIES_H

#include "model/caching/bloom-filter.h"
#include "model/network/support/scoped-timer.h"
#include "model/network/transport/control-channel.h"
#include "target-placement.h"

namespace ns3::coopcache
{

/// Each cache sends a Bloom filter of its content to every other, at each period in which the other
/// lacks the present one.
class BloomSummaries
{
  public:
    /// Starts to exchange, the first time at once. The directory and the channel must outlive this.
    BloomSummaries(Directory& directory,
                   const CacheMap& caches,
                   ControlChannel& channel,
                   Time period,
                   double bitsPerObject);

    /// \return in order, the caches whose summaries at a node claim the object, and the node's own
    /// if it has it
    std::vector<NodeId> FindHolders(NodeId node, ObjectId object) const;

    /// Drops the summaries that a node has.
    void Forget(NodeId node);

    /// Sends no more.
    void Stop();

  private:
    /// A filter that several caches may have.
    using Filter = std::shared_ptr<const BloomFilter>;

    /// Sends the summaries.
    void Exchange();

    Directory& m_directory;    //!< Has the copies
    CacheMap m_caches;         //!< That take part
    ControlChannel& m_channel; //!< Carries the summaries
    double m_bitsPerObject;    //!< Of each
    ScopedTimer m_timer;       //!< For the next exchange
    std::map<NodeId, std::pair<std::vector<ObjectId>, Filter>>
        m_latest; //!< By cache, its content and its summary
    std::map<NodeId, std::map<NodeId, Filter>> m_received; //!< By receiver and sender
};

} // namespace ns3::coopcache

#endif // COOP_BLOOM_SUMMARIES_H
