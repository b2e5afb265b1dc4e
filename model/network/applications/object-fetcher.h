// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_OBJECT_FETCHER_H
#define COOP_OBJECT_FETCHER_H

#include "model/network/transport/tcp/tcp-requester.h"

#include <set>

namespace ns3::coopcache
{

/**
 * Gets an object for a client. If a server fails, it asks the next nearest for the bytes that are
 * still missing. When none is left, it tries the origin a few more times.
 */
class ObjectFetcher
{
  public:
    /// Takes the arguments of a TcpRequester.
    ObjectFetcher(Directory& directory, NodeId node, Time timeout);

    /**
     * \param query a GET
     * \param proxy whom to ask first, whether it holds the object or not
     * \param reply takes the parts, which end in a failure only when all has been tried
     */
    void Retrieve(const Query& query, const std::optional<ServerId>& proxy, Reply reply);

    /// \return whether the server has fallen silent lately, so that it is better not asked
    bool IsSuspect(ServerId server) const;

    /// \return the connections
    TcpRequester& GetFetcher();

    /// Closes every connection, and fails the answers that are due.
    void Close();

  private:
    /// An object on its way.
    struct Retrieval
    {
        Query query;                        //!< For what is missing
        Reply reply;                        //!< Takes it
        std::set<ServerId> tried{};         //!< In this round
        int rounds = 0;                     //!< Since bytes last arrived
        bool mayRecover = false;            //!< Whether a failure in this round may pass
        Outcome outcome = Outcome::NO_COPY; //!< To report if nothing more is found
    };

    /// Asks a server.
    void Ask(const std::shared_ptr<Retrieval>& retrieval, ServerId server, Query::Kind kind);

    /// Asks the nearest server that has not been tried, or gives up.
    void AskNext(const std::shared_ptr<Retrieval>& retrieval);

    /// Notes why a server failed.
    void NoteFailure(Retrieval& retrieval, ServerId server, Outcome outcome);

    Directory& m_directory;              //!< Knows the servers
    NodeId m_node;                       //!< Where this runs
    Time m_timeout;                      //!< Longest silence
    TcpRequester m_fetcher;              //!< Has the connections
    bool m_isClosing = false;            //!< Whether failures are final
    std::map<ServerId, Time> m_suspects; //!< Caches, and until when
};

} // namespace ns3::coopcache

#endif // COOP_OBJECT_FETCHER_H
