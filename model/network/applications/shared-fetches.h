// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SHARED_FETCHES_H
#define COOP_SHARED_FETCHES_H

#include "model/network/transport/messages.h"

#include "ns3/nstime.h"

#include <list>
#include <map>
#include <tuple>

namespace ns3::coopcache
{

/// The objects that a cache is fetching, so that a miss can join the fetch of an earlier one.
class SharedFetches
{
  public:
    /**
     * Names a fetch: the object, the last cache that may be asked for it, and the version if the
     * fetch is conditional. Requests with different last caches could otherwise wait for each
     * other.
     */
    using Key = std::tuple<ObjectId, NodeId, std::optional<uint32_t>>;

    /**
     * Adds a handler to a fetch. The handler gets all parts of the object, including any that have
     * already arrived.
     * \return nothing if the fetch is already under way. Otherwise the caller must start the fetch,
     * and pass its parts to the returned function.
     */
    std::optional<Reply> Join(const Key& key, Reply reply);

  private:
    /// A fetch that is under way.
    struct Fetch
    {
        AnswerPart arrived{0, false}; //!< The sum of the parts that have arrived
        /// The handlers that receive the parts, and the time at which each joined
        std::list<std::pair<Reply, Time>> waiting{};
    };

    /// Passes a part to all who wait for it.
    static void Distribute(Fetch& fetch, const AnswerPart& part);

    std::map<Key, std::shared_ptr<Fetch>> m_fetches; //!< The fetches that are under way
};

} // namespace ns3::coopcache

#endif // COOP_SHARED_FETCHES_H
