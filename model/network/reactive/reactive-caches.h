// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_REACTIVE_CACHES_H
#define COOP_REACTIVE_CACHES_H

#include "model/caching/cache-system.h"
#include "model/network/applications/shared-fetches.h"
#include "model/network/control/target-placement.h"
#include "model/network/transport/control-channel.h"

namespace ns3::coopcache
{

class ObjectFetcher;

/**
 * Takes the steps of a CacheSystem as a request's packets arrive. A query carries its route, so
 * each cache knows whom to ask next, and whether to keep what comes back.
 */
class ReactiveCaches
{
  public:
    /// The owner's part.
    struct Handlers
    {
        std::function<std::unique_ptr<RequestSource>()>
            openFuture;                           //!< Gives all requests; optional
        std::function<void(const Copy&)> arrived; //!< A cache has kept a copy
    };

    /// The references must outlive this. The problem has the whole capacities.
    /// \throws Error for bad options
    ReactiveCaches(Directory& directory,
                   const CacheMap& caches,
                   ControlChannel& channel,
                   Problem problem,
                   const CachingOptions& options,
                   Handlers handlers);

    /// Routes a client's request, of which the route has the id, and sends it on its way.
    void Ask(RequestRoute route, const std::shared_ptr<ObjectFetcher>& retriever, Reply reply);

    /// \return whether the cache has the object of a query with a route
    bool Lookup(NodeId node, const Query& query);

    /// Gets the object after a miss, and keeps it if the strategy says so.
    void Forward(NodeId node, ObjectFetcher& retriever, const Query& query, Reply reply);

    /// Serves a request at once and without packets.
    void WarmUp(uint64_t id, NodeId client, ObjectId object);

    /// \return whether a request has left that copy
    bool Holds(const Copy& copy) const;

    /// \return the caches where requests have left the object
    std::set<NodeId> FindHolders(ObjectId object) const;

    /// Adds each cache's objects to those of its summary, if the strategy looks for copies. Every
    /// rank must call this.
    void Advertise(std::map<NodeId, std::vector<ObjectId>>& contents) const;

    /// Removes a copy.
    void Remove(const Copy& copy);

    /// Removes the copies of a cache that has failed or recovered, and says whether to avoid it.
    void Empty(NodeId node, bool isFailed);

    /// Takes the present routes.
    void OnRoutesChanged();

  private:
    /// A request whose object may come straight from the source.
    struct Referral
    {
        std::weak_ptr<ObjectFetcher> retriever; //!< Of the client
        Reply reply;                            //!< Takes the object
    };

    /// \return what the system needs of the network
    CacheSystem::Engine MakeEngine(uint64_t seed);

    /// \return the first stop from that index on that is worth asking, or else the source if that
    /// is
    std::optional<ServerId> ChooseNext(const RequestRoute& route,
                                       size_t first,
                                       NodeId asker,
                                       const ObjectFetcher& retriever) const;

    /// Has the source of a route answer its client, after a miss at that cache.
    void Refer(NodeId node, const RequestRoute& route, const Query& query);

    /// Ends a referral with the whole object, or with nothing if the client has to fetch that
    /// itself.
    void EndReferral(uint64_t id, const Query& query, const std::optional<AnswerPart>& part);

    /// Sends a copy to a cache.
    void Send(NodeId from,
              const Copy& copy,
              std::function<void()> arrived,
              std::function<void()> lost);

    /// Sends a copy that a policy passes on. It takes its room at once, and serves when it has
    /// arrived.
    void Pass(NodeId from, const Copy& copy);

    /// Sets the version of a copy that comes or goes, and tells those who listen.
    void OnChange(const Copy& copy, bool isAdded);

    Directory& m_directory;    //!< Knows the servers
    CacheMap m_caches;         //!< By node
    ControlChannel& m_channel; //!< Carries what does not go back along the stops
    Handlers m_handlers;       //!< The owner
    bool m_findsCopies;        //!< Whether the strategy does
    uint32_t m_version = 0;    //!< Of the copy that is being kept

    bool m_isWarming = false; //!< Whether copies travel at once

    SharedFetches m_fetches;                  //!< Of all caches
    std::map<uint64_t, Referral> m_referrals; //!< By request

    std::map<std::pair<NodeId, ObjectId>, uint32_t> m_travelling; //!< The versions of those copies
    RequestRoute m_route;                                         //!< For WarmUp()
    CacheSystem m_system;                                         //!< Decides
};

} // namespace ns3::coopcache

#endif // COOP_REACTIVE_CACHES_H
