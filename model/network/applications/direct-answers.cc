// SPDX-License-Identifier: GPL-2.0-only

#include "direct-answers.h"

#include "application-context.h"
#include "model/caching/reactive-strategy.h"
#include "model/network/support/events.h"

namespace ns3::coopcache
{

DirectAnswers::DirectAnswers(ApplicationContext& context)
    : m_context(context)
{
}

Reply
DirectAnswers::Await(uint64_t id, const std::shared_ptr<ObjectFetcher>& fetcher, const Reply& reply)
{
    m_waiting[id] = {fetcher, reply};
    return [this, id, reply, isOwn = std::make_shared<bool>(false)](const AnswerPart& part) {
        const bool isEmpty = part.servedBy.node == NO_NODE && part.outcome == Outcome::COMPLETED;
        if ((*isOwn = *isOwn || (!isEmpty && m_waiting.erase(id) > 0)))
        {
            reply(part);
        }
    };
}

void
DirectAnswers::Refer(NodeId cache, const RequestRoute& route, const Query& query)
{
    const auto fail = [this, id = route.id, query] { End(id, query, std::nullopt); };
    const auto receive = [this, cache, route, query, fail](const AnswerPart& part) {
        if (part.outcome != Outcome::COMPLETED)
        {
            fail();
        }
        else if (part.last) // a source with a service rate reads the whole object out first
        {
            Answer(cache, route, query, part);
        }
    };
    const auto ask = [this, source = GetSource(route), query, receive, fail] {
        m_context.locator.IsRunning(source)
            ? m_context.transport->CallDirectly(source,
                                                {Query::GET_IF_HELD, query.object, query.amount},
                                                receive)
            : fail();
    };
    m_context.channel.Send(
        {ControlMessage::DATA, cache, route.source, query.data.size(), ask, fail});
}

void
DirectAnswers::Answer(NodeId cache, const RequestRoute& route, const Query& query, AnswerPart part)
{
    const NodeId client = route.request.node;
    const DelayMatrix& delays = m_context.network.GetDelays();
    const double tripMs =
        delays(client, cache) + delays(cache, route.source) + delays(client, route.source);
    part.bytes = query.amount;
    part.roundTripNs = std::isinf(tripMs) ? 0 : std::llround(1e6 * tripMs);
    m_context.channel.Send({ControlMessage::DATA,
                            route.source,
                            client,
                            part.bytes,
                            [this, id = route.id, query, part] { End(id, query, part); },
                            [this, id = route.id, query] { End(id, query, std::nullopt); }});
    if (route.way == RequestRoute::DIRECT_AND_COPY &&
        FillsCaches(m_context.scenario.catalog, {query.object, query.amount}))
    {
        SendSideCopy(route, part.GetStamp());
    }
}

void
DirectAnswers::SendSideCopy(const RequestRoute& route, const Stamp& stamp)
{
    // As in a multicast, the copy travels by itself only from where the two routes part.
    const NodeId fork = m_context.caches.GetReactive()->FindFork(route);
    const Copy copy{route.stops.back(), route.request.object};
    const auto keep = [this, route, stamp, fork, copy] {
        if (fork == route.source)
        {
            m_context.traces.sentUnasked(GetSource(route), m_context.caches.GetSize(copy.object));
        }
        if (m_context.failedCaches.count(copy.node) == 0)
        {
            m_context.caches.KeepSideCopy(route, stamp);
        }
    };
    const double delayMs = m_context.network.GetDelays()(fork, route.source);
    ScheduleCall(ToTime(std::isinf(delayMs) ? 0 : delayMs / 1e3),
                 [this, fork, copy, keep] { m_context.copySender.Send(fork, copy, keep); });
}

void
DirectAnswers::End(uint64_t id, const Query& query, const std::optional<AnswerPart>& part)
{
    const auto entry = m_waiting.extract(id);
    if (const auto fetcher = entry ? entry.mapped().fetcher.lock() : nullptr)
    {
        part ? entry.mapped().reply(*part)
             : fetcher->Fetch(query, std::nullopt, entry.mapped().reply);
    }
}

} // namespace ns3::coopcache
