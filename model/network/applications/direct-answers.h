// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DIRECT_ANSWERS_H
#define COOP_DIRECT_ANSWERS_H

#include "object-fetcher.h"

namespace ns3::coopcache
{

/// Serves the requests of strategies in which, after a miss at the last cache on the route, the
/// source answers the client directly.
class DirectAnswers
{
  public:
    /// The context must outlive this.
    explicit DirectAnswers(ApplicationContext& context);

    /**
     * Registers a client that expects a direct answer. If that answer fails, the fetcher gets the
     * object in the ordinary way.
     * \return the handler for the cache's answer to the client's query. That answer is empty if the
     * source will answer instead.
     */
    Reply Await(uint64_t id, const std::shared_ptr<ObjectFetcher>& fetcher, const Reply& reply);

    /// Passes a request on from the cache that missed to the source.
    void Refer(NodeId cache, const RequestRoute& route, const Query& query);

  private:
    /// A client that waits for a direct answer.
    struct Waiting
    {
        std::weak_ptr<ObjectFetcher> fetcher; //!< Gets the object if the direct answer fails
        Reply reply;                          //!< Receives the object
    };

    /// Sends the source's whole answer to the client, and a copy to the cache if the route says so.
    void Answer(NodeId cache, const RequestRoute& route, const Query& query, AnswerPart part);

    /// Sends the copy for a route's last stop, which leaves the answer's way where their routes
    /// part.
    void SendSideCopy(const RequestRoute& route, const Stamp& stamp);

    /// Ends a client's wait with the whole object, or with nothing if it has to fetch that itself.
    void End(uint64_t id, const Query& query, const std::optional<AnswerPart>& part);

    ApplicationContext& m_context;         //!< Has the servers and the channel
    std::map<uint64_t, Waiting> m_waiting; //!< The waiting clients, by the id of the route
};

} // namespace ns3::coopcache

#endif // COOP_DIRECT_ANSWERS_H
