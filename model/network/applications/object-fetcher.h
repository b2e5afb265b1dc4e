// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_OBJECT_FETCHER_H
#define COOP_OBJECT_FETCHER_H

#include "model/network/transport/requester.h"

#include "ns3/coop-cache-network.h"

#include <set>

namespace ns3::coopcache
{

struct ApplicationContext;

/**
 * Gets objects for a client or a cache. If a server fails, it asks the next nearest for the bytes
 * that are still missing. When none is left, it tries the origin a few more times.
 */
class ObjectFetcher
{
  public:
    /// The context must outlive this. A server may be silent for the timeout plus four round trips.
    ObjectFetcher(ApplicationContext& context, NodeId node, Time timeout);

    /**
     * Fetches an object, from other servers too if the first one fails.
     *
     * \param query a query of the kind GET
     * \param first the server to ask first, whether it holds the object or not; by default the
     * nearest copy
     * \param reply receives the parts of the answer, which end in a failure only when every server
     * has been tried
     */
    void Fetch(const Query& query, const std::optional<ServerId>& first, Reply reply);

    /// \return whether the server has fallen silent lately, so that it is better not asked
    bool Avoids(ServerId server) const;

    /// \return the Requester that sends this fetcher's queries
    Requester& GetRequester()
    {
        return *m_requester;
    }

    /// Fails the fetches that are under way, without trying other servers.
    void Close();

  private:
    /// An object that is being fetched.
    struct Transfer
    {
        Query query;                //!< Asks for the bytes that are still missing
        Reply reply;                //!< Receives the bytes as they arrive
        double start;               //!< When the fetch began, in seconds
        std::set<ServerId> tried{}; //!< The servers that have failed in this round
        int rounds = 0;          //!< How often all servers have been tried since bytes last arrived
        bool mayRecover = false; //!< Whether a failure in this round may be temporary
        Outcome outcome = Outcome::NO_COPY; //!< What to report if nothing more is found
    };

    /// Asks one server for the missing bytes, and goes on to the next if it fails.
    void Ask(const std::shared_ptr<Transfer>& transfer, ServerId server, Query::Kind kind);

    /// Asks the nearest server that has not been tried, or gives up.
    void AskNext(const std::shared_ptr<Transfer>& transfer);

    /// Notes why a server failed.
    void NoteFailure(Transfer& transfer, ServerId server, Outcome outcome);

    ApplicationContext& m_context;          //!< Has the locator and the catalogue
    NodeId m_node;                          //!< The node of the client or cache that fetches
    Time m_timeout;                         //!< How long a server may be silent
    std::unique_ptr<Requester> m_requester; //!< Sends the queries
    bool m_isClosing = false; //!< Whether Close() is running, so that no other server is tried
    std::map<ServerId, Time>
        m_avoided; //!< The caches that have timed out, and until when they are avoided
};

} // namespace ns3::coopcache

#endif // COOP_OBJECT_FETCHER_H
