// SPDX-License-Identifier: GPL-2.0-only

#include "object-fetcher.h"

#include "model/network/directory.h"

#include "ns3/simulator.h"

namespace ns3::coopcache
{

namespace
{

constexpr int MAX_ROUNDS = 5;

/// A cache that has timed out is avoided for this many timeouts.
constexpr int SUSPICION = 5;

} // namespace

ObjectFetcher::ObjectFetcher(Directory& directory, NodeId node, Time timeout)
    : m_directory(directory),
      m_node(node),
      m_timeout(timeout),
      m_fetcher(directory, node, timeout)
{
}

void
ObjectFetcher::Retrieve(const Query& query, const std::optional<ServerId>& proxy, Reply reply)
{
    const auto retrieval = std::make_shared<Retrieval>(Retrieval{query, std::move(reply)});
    if (proxy)
    {
        Ask(retrieval, *proxy, Query::GET);
    }
    else
    {
        AskNext(retrieval);
    }
}

bool
ObjectFetcher::IsSuspect(ServerId server) const
{
    const auto suspect = m_suspects.find(server);
    return suspect != m_suspects.end() && suspect->second > Simulator::Now();
}

void
ObjectFetcher::Ask(const std::shared_ptr<Retrieval>& retrieval, ServerId server, Query::Kind kind)
{
    retrieval->query.kind = kind;
    m_fetcher.Fetch(server,
                    retrieval->query,
                    [this, retrieval, server, kind](const AnswerPart& part) {
                        // The node's own cache has tried all that this could, unless it has
                        // stopped.
                        const bool isFinal =
                            m_isClosing || (server.node == m_node && kind == Query::GET &&
                                            part.outcome != Outcome::STOPPED);
                        if (part.outcome == Outcome::COMPLETED || isFinal)
                        {
                            retrieval->query.amount -= part.bytes;
                            retrieval->rounds = 0;
                            retrieval->reply(part);
                            return;
                        }
                        NoteFailure(*retrieval, server, part.outcome);
                        AskNext(retrieval);
                    });
}

void
ObjectFetcher::NoteFailure(Retrieval& retrieval, ServerId server, Outcome outcome)
{
    const bool isSilence = outcome == Outcome::TIMEOUT || outcome == Outcome::CONNECTION_LOST;
    const bool isLastResort = server.role == ServerId::ORIGIN ||
                              m_directory.GetCatalog()[retrieval.query.object].origin == NO_NODE;
    retrieval.tried.insert(server);
    retrieval.mayRecover = retrieval.mayRecover || (isSilence && isLastResort);
    if (outcome != Outcome::NO_COPY)
    {
        retrieval.outcome = outcome;
    }
    if (outcome == Outcome::TIMEOUT && server.role == ServerId::CACHE)
    {
        m_suspects[server] = Simulator::Now() + SUSPICION * m_timeout;
    }
    if (isSilence || outcome == Outcome::NO_COPY)
    {
        m_directory.GetLedger().ReportIfMeasuring(isSilence ? &Metrics::timeouts
                                                            : &Metrics::falseHits);
    }
}

void
ObjectFetcher::AskNext(const std::shared_ptr<Retrieval>& retrieval)
{
    retrieval->query.data.clear();
    const ObjectId object = retrieval->query.object;
    const NodeId origin = m_directory.GetCatalog()[object].origin;
    const auto findNext = [&](bool avoidsSuspects) {
        const auto server = m_directory.FindNearestCopy(m_node, object, [&](ServerId other) {
            return retrieval->tried.count(other) > 0 || (avoidsSuspects && IsSuspect(other));
        });
        const bool isReachable =
            server && std::isfinite(m_directory.GetDelays()(m_node, server->node));
        if (server && !isReachable)
        {
            retrieval->outcome = Outcome::NO_ROUTE;
        }
        return isReachable ? server : std::nullopt;
    };
    std::optional<ServerId> server = findNext(true);
    if (!server && std::exchange(retrieval->mayRecover, false) && ++retrieval->rounds < MAX_ROUNDS)
    {
        if (origin == NO_NODE)
        {
            retrieval->tried.clear();
        }
        else
        {
            retrieval->tried.erase({origin, ServerId::ORIGIN});
        }
    }
    if (!server)
    {
        server = findNext(false);
    }
    if (server)
    {
        Ask(retrieval, *server, Query::GET_IF_HELD);
    }
    else
    {
        retrieval->reply(AnswerPart::Fail(retrieval->outcome));
    }
}

TcpRequester&
ObjectFetcher::GetFetcher()
{
    return m_fetcher;
}

void
ObjectFetcher::Close()
{
    m_isClosing = true;
    m_fetcher.Close();
    m_isClosing = false;
}

} // namespace ns3::coopcache
