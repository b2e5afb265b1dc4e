// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DIRECT_ANSWERS_H
#define COOP_DIRECT_ANSWERS_H

#include "object-fetcher.h"

namespace ns3::coopcache
{

/// Serves the requests whose strategy has the source answer the client directly, after a miss at
/// the last stop.
class DirectAnswers
{
  public:
    /// The context must outlive this.
    explicit DirectAnswers(ApplicationContext& context);

    /// Has a client await such an answer. If that fails, its fetcher gets the object after all.
    /// \return what takes the answer to the client's own query, which is empty if the source will
    /// answer
    Reply Await(uint64_t id, const std::shared_ptr<ObjectFetcher>& fetcher, const Reply& reply);

    /// Passes a request on from the cache that missed to the source.
    void Refer(NodeId cache, const RequestRoute& route, const Query& query);

  private:
    /// A client that waits.
    struct Waiting
    {
        std::weak_ptr<ObjectFetcher> fetcher; //!< Gets the object if the direct answer fails
        Reply reply;                          //!< Takes the object
    };

    /// Sends the source's whole answer to the client, and a copy to the cache if the route says so.
    void Answer(NodeId cache, const RequestRoute& route, const Query& query, AnswerPart part);

    /// Ends a client's wait with the whole object, or with nothing if it has to fetch that itself.
    void End(uint64_t id, const Query& query, const std::optional<AnswerPart>& part);

    ApplicationContext& m_context;         //!< Has the servers and the channel
    std::map<uint64_t, Waiting> m_waiting; //!< By the id of the request
};

} // namespace ns3::coopcache

#endif // COOP_DIRECT_ANSWERS_H
