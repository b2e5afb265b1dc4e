// SPDX-License-Identifier: GPL-2.0-only

#include "object-fetcher.h"

#include "application-context.h"
#include "model/network/support/events.h"

#include "ns3/log.h"
#include "ns3/simulator.h"

namespace ns3::coopcache
{

NS_LOG_COMPONENT_DEFINE("CoopObjectFetcher");

namespace
{

constexpr int MAX_ROUNDS = 5;

/// A cache that has timed out is avoided for this many timeouts.
constexpr int AVOIDED_TIMEOUTS = 5;

} // namespace

ObjectFetcher::ObjectFetcher(ApplicationContext& context, NodeId node, Time timeout)
    : m_context(context),
      m_node(node),
      m_timeout(timeout),
      m_requester(std::make_unique<Requester>(*context.transport, context.network, node, timeout))
{
}

void
ObjectFetcher::Fetch(const Query& query, const std::optional<ServerId>& first, Reply reply)
{
    const auto transfer =
        std::make_shared<Transfer>(Transfer{query, std::move(reply), GetSecondsNow()});
    if (first)
    {
        Ask(transfer, *first, Query::GET);
    }
    else
    {
        AskNext(transfer);
    }
}

bool
ObjectFetcher::Avoids(ServerId server) const
{
    const auto avoided = m_avoided.find(server);
    return avoided != m_avoided.end() && avoided->second > Simulator::Now();
}

void
ObjectFetcher::Ask(const std::shared_ptr<Transfer>& transfer, ServerId server, Query::Kind kind)
{
    transfer->query.kind = kind;
    NS_LOG_INFO("node " << m_node << " asks " << server << " for object "
                        << transfer->query.object);
    const auto receive = [this, transfer, server, kind](const AnswerPart& part) {
        // The node's own cache has tried all that this could, unless it has stopped.
        const bool isFinal = m_isClosing || (server.node == m_node && kind == Query::GET &&
                                             part.outcome != Outcome::STOPPED);
        if (part.outcome == Outcome::COMPLETED || isFinal)
        {
            transfer->query.amount -= part.bytes;
            transfer->rounds = 0;
            // An age counts from the query, since the answer's time on the way is not known.
            AnswerPart aged = part;
            aged.confirmedAt = std::min(part.confirmedAt, std::optional(transfer->start));
            transfer->reply(aged);
            return;
        }
        NoteFailure(*transfer, server, part.outcome);
        AskNext(transfer);
    };
    m_requester->Send(server, transfer->query, receive, Time());
}

void
ObjectFetcher::NoteFailure(Transfer& transfer, ServerId server, Outcome outcome)
{
    const bool isSilence = outcome == Outcome::TIMEOUT || outcome == Outcome::CONNECTION_LOST;
    const bool isLastResort = server.role == ServerId::ORIGIN ||
                              m_context.scenario.catalog[transfer.query.object].origin == NO_NODE;
    transfer.tried.insert(server);
    transfer.mayRecover = transfer.mayRecover || (isSilence && isLastResort);
    if (outcome != Outcome::NO_COPY)
    {
        transfer.outcome = outcome;
    }
    if (outcome == Outcome::TIMEOUT && server.role == ServerId::CACHE)
    {
        m_avoided[server] = Simulator::Now() + AVOIDED_TIMEOUTS * m_timeout;
    }
    NS_LOG_INFO(server << " has failed node " << m_node << ": " << ToString(outcome));
    m_context.traces.fellBack(outcome);
}

void
ObjectFetcher::AskNext(const std::shared_ptr<Transfer>& transfer)
{
    transfer->query.data.clear();
    const ObjectId object = transfer->query.object;
    const NodeId origin = m_context.scenario.catalog[object].origin;
    const auto findNext = [&](bool isChoosy) {
        return m_context.locator.FindNearestCopy(m_node, object, [&](ServerId other) {
            // Two caches that revalidated at each other would wait for ever.
            if (transfer->query.heldVersion && other.role == ServerId::CACHE)
            {
                return true;
            }
            // Without a known route, only the last resort is worth an attempt.
            return transfer->tried.count(other) > 0 || (isChoosy && Avoids(other)) ||
                   (other.role == ServerId::CACHE && origin != NO_NODE &&
                    std::isinf(m_context.network.GetDelays()(m_node, other.node)));
        });
    };
    std::optional<ServerId> server = findNext(true);
    if (!server && std::exchange(transfer->mayRecover, false) && ++transfer->rounds < MAX_ROUNDS)
    {
        if (origin == NO_NODE)
        {
            transfer->tried.clear();
        }
        else
        {
            transfer->tried.erase({origin, ServerId::ORIGIN});
        }
    }
    if (!server)
    {
        server = findNext(false);
    }
    if (server)
    {
        Ask(transfer, *server, Query::GET_IF_HELD);
    }
    else
    {
        transfer->reply(AnswerPart::Fail(transfer->outcome));
    }
}

void
ObjectFetcher::Close()
{
    m_isClosing = true;
    m_requester->Close();
    m_isClosing = false;
}

} // namespace ns3::coopcache
