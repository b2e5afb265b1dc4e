// SPDX-License-Identifier: GPL-2.0-only

#include "application-context.h"
#include "model/network/content/route-encoding.h"
#include "model/network/support/events.h"
#include "model/network/support/request-player.h"
#include "model/network/support/seeds.h"
#include "model/network/support/setting-attributes.h"
#include "model/results/chunk-sources.h"
#include "model/scenario/chunks.h"
#include "model/scenario/requests/workloads.h"

#include "ns3/boolean.h"
#include "ns3/coop-client-application.h"
#include "ns3/log.h"
#include "ns3/uinteger.h"

namespace ns3::coopcache
{

NS_LOG_COMPONENT_DEFINE("CoopClientApplication");
NS_OBJECT_ENSURE_REGISTERED(ClientApplication);

namespace
{

/// \return the hops from a client through the caches that it has asked, to the one that has served
uint32_t
CountHops(NetworkView& network, NodeId node, const std::vector<NodeId>& stops, ServerId server)
{
    uint32_t hops = 0;
    for (const NodeId stop : stops)
    {
        hops += network.CountHops(std::exchange(node, stop), stop);
        if (stop == server.node && server.role == ServerId::CACHE)
        {
            break;
        }
    }
    return hops + network.CountHops(node, server.node);
}

} // namespace

TypeId
ClientApplication::GetTypeId()
{
    static TypeId tid = AddSettings(
        TypeId("ns3::coopcache::ClientApplication")
            .SetParent<CoopApplication>()
            .SetGroupName("CoopCache")
            .AddConstructor<ClientApplication>()
            .AddAttribute("MaxRequests",
                          "The number of requests after which the client generates no more; 0 for "
                          "no limit. Requests that a script makes with Fetch() do not count.",
                          UintegerValue(0),
                          MakeUintegerAccessor(&ClientApplication::m_maxRequests),
                          MakeUintegerChecker<uint64_t>())
            .AddAttribute("UseNearestCache",
                          "Whether a client that has no cache on its own node sends its requests "
                          "to the nearest cache first, as to a proxy. This applies under a plan, "
                          "and under every strategy except 'none' and hash routing. Under a plan, "
                          "a miss can then take a longer route than the plan assumes.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&ClientApplication::m_useNearestCache),
                          MakeBooleanChecker())
            .AddTraceSource("Request",
                            "The client has made a request for the object.",
                            MakeTraceSourceAccessor(&ClientApplication::m_requestTrace),
                            "ns3::coopcache::CoopApplication::ObjectCallback")
            .AddTraceSource("RequestDone",
                            "A request of this client has completed or failed. The record gives "
                            "its outcome and its latency.",
                            MakeTraceSourceAccessor(&ClientApplication::m_doneTrace),
                            "ns3::coopcache::ClientApplication::RequestCallback"),
        {Bind("rate", &ClientApplication::m_rate, &ClientApplication::RestartRequests),
         Bind("zipf", &ClientApplication::m_zipf, &ClientApplication::RestartRequests),
         Bind("timeout", &ClientApplication::m_timeout),
         Bind("accessDelay", &ClientApplication::m_accessDelay),
         Bind("accessRate", &ClientApplication::m_accessRate)});
    return tid;
}

ClientApplication::ClientApplication()
    : m_random(CreateObject<UniformRandomVariable>()),
      m_player(std::make_unique<RequestPlayer>(RequestPlayer::Script()))
{
}

ClientApplication::~ClientApplication() = default;

int64_t
ClientApplication::AssignStreams(int64_t stream)
{
    m_random->SetStream(stream);
    return 1;
}

void
ClientApplication::StartApplication()
{
    NS_LOG_FUNCTION(this);
    m_running = true;
    const std::map<NodeId, LastMile>& lines = GetContext().scenario.lastMiles;
    if (const auto line = lines.find(GetNodeIndex());
        line != lines.end() && m_accessDelay.IsZero() && m_accessRate.GetBitRate() == 0)
    {
        m_accessDelay = ToTime(line->second.delayMs / 1e3);
        m_accessRate = DataRate(std::llround(line->second.rate.value_or(0)));
    }
    m_fetcher = std::make_shared<ObjectFetcher>(GetContext(), GetNodeIndex(), m_timeout);
    m_strategy = GetContext().caches.GetStrategy(
        {[this] { return m_random->GetValue(); },
         [this](ServerId server) { return m_fetcher->Avoids(server); },
         m_useNearestCache});
    GetContext().stopped.erase(this);
    RestartRequests();
}

void
ClientApplication::RestartRequests()
{
    const std::pair wanted(m_rate, m_zipf);
    if (!m_running || m_playing == wanted)
    {
        return;
    }
    if (const auto before = std::exchange(m_playing, wanted); before && before->first == 0)
    {
        GetContext().traces.planOutdated();
    }
    if (m_rate == 0)
    {
        m_player->Play({});
        return;
    }
    const Demand demand({{GetNodeIndex(), m_rate}},
                        ZipfPopularity(GetContext().scenario.catalog.GetNWholeObjects(), m_zipf));
    const auto play = [this](const Request& request, ByteRange /* whole */) {
        if (++m_madeRequests == m_maxRequests)
        {
            GetContext().exhausted.insert(this);
        }
        Fetch(request.object);
    };
    m_player->Play(
        {MakePoissonRequests(demand, DrawSeed(*m_random)),
         m_maxRequests > 0 ? m_maxRequests - std::min(m_madeRequests, m_maxRequests) : UINT64_MAX,
         play,
         nullptr});
}

void
ClientApplication::StopApplication()
{
    NS_LOG_FUNCTION(this);
    m_running = false;
    m_playing.reset();
    m_player->Play({});
    GetContext().stopped.insert(this);
    if (m_fetcher)
    {
        m_fetcher->Close();
    }
    // The requests that remain are at a server on this node, or on the last mile.
    for (const auto& [id, request] : m_pending)
    {
        Simulator::ScheduleNow(&ClientApplication::Finish, this, id, Outcome::STOPPED);
    }
}

void
ClientApplication::DoDispose()
{
    m_running = false;
    m_player.reset();
    m_fetcher.reset();
    m_pending.clear();
    CoopApplication::DoDispose();
}

void
ClientApplication::Fetch(ObjectId object)
{
    StartRequest(object, nullptr);
}

uint64_t
ClientApplication::StartRequest(ObjectId object, DoneHandler onDone, ByteRange range)
{
    NS_LOG_FUNCTION(this << object);
    ApplicationContext& context = GetContext();
    NS_ABORT_MSG_UNLESS(object < context.scenario.catalog.GetNObjects(),
                        "coop-cache: a client was asked to fetch object "
                            << object << ", but the catalogue has only "
                            << context.scenario.catalog.GetNObjects()
                            << " objects, which are numbered from 0");
    const Catalog& catalog = context.scenario.catalog;
    NS_ABORT_MSG_IF(range.offset > 0 && range.offset >= GetWholeSize(catalog, object),
                    "coop-cache: a range starts at offset "
                        << range.offset << ", beyond the end of object " << object
                        << "; give StartRequest() an offset below the object's size of "
                        << GetWholeSize(catalog, object) << " bytes");
    const std::vector<Piece> pieces = ListPieces(catalog, object, range);
    const uint64_t id = context.requests++;
    uint64_t routeId = std::exchange(context.routes, context.routes + pieces.size());
    Pending request{{id, GetSecondsNow(), GetNodeIndex(), object},
                    Simulator::Now(),
                    context.versions.Get(object),
                    std::move(onDone)};
    for (const Piece& piece : pieces)
    {
        context.traces.requested(GetNodeIndex(), piece.chunk);
        request.bytes += piece.bytes;
        ++request.chunks;
    }
    if (!context.ranks->IsOwn(GetNodeIndex()))
    {
        return id;
    }
    m_pending.emplace(id, std::move(request));
    NS_LOG_INFO("client " << GetNodeIndex() << " makes request " << id << " for object " << object);
    m_requestTrace(object);
    for (const auto& [chunk, bytes] : pieces)
    {
        if (m_accessDelay.IsZero())
        {
            Send(id, routeId++, chunk, bytes);
        }
        else
        {
            Simulator::Schedule(m_accessDelay,
                                &ClientApplication::Send,
                                this,
                                id,
                                routeId++,
                                chunk,
                                bytes);
        }
    }
    return id;
}

void
ClientApplication::Send(uint64_t id, uint64_t routeId, ObjectId chunk, uint64_t bytes)
{
    if (m_pending.count(id) == 0)
    {
        return; // the application has stopped meanwhile
    }
    if (!m_running)
    {
        Receive(id, AnswerPart::Fail(Outcome::STOPPED));
        return;
    }
    ApplicationContext& context = GetContext();
    RequestRoute route{routeId, {GetSecondsNow(), GetNodeIndex(), chunk}};
    context.caches.Route(route, *m_strategy);

    // Under a plan, no cache keeps anything or asks another stop, so the query needs no route.
    const Query query{Query::GET,
                      chunk,
                      bytes,
                      0,
                      context.caches.GetReactive() ? EncodeRoute(route) : ""};
    const Reply reply = [this, id, stops = route.stops](const AnswerPart& part) {
        if (const auto entry = part.last ? m_pending.find(id) : m_pending.end();
            entry != m_pending.end() && part.outcome == Outcome::COMPLETED)
        {
            uint32_t& hops = entry->second.record.hops;
            hops = std::max(hops,
                            CountHops(GetContext().network, GetNodeIndex(), stops, part.servedBy));
        }
        Receive(id, part);
    };
    const auto avoids = [this](ServerId server) { return m_fetcher->Avoids(server); };
    m_fetcher->Fetch(query,
                     context.locator.FindNextOnRoute(route, 0, avoids),
                     route.way == RequestRoute::BACK
                         ? reply
                         : context.directAnswers.Await(routeId, m_fetcher, reply));
}

void
ClientApplication::Receive(uint64_t id, const AnswerPart& part)
{
    const auto entry = m_pending.find(id);
    if (entry == m_pending.end() || entry->second.chunks == 0)
    {
        return;
    }
    // A request ends in its own event even without a wait, so that a trace sink which makes the
    // next request does not recurse.
    Pending& request = entry->second;
    if (part.outcome != Outcome::COMPLETED)
    {
        request.chunks = 0;
        Simulator::ScheduleNow(&ClientApplication::Finish, this, id, part.outcome);
        return;
    }
    RequestRecord& record = request.record;
    const bool isCache = part.servedBy.role == ServerId::CACHE;
    record.bytes += part.bytes;
    record.cachedBytes += isCache || part.isRevalidated ? part.bytes : 0;
    record.isStale |= part.bytes > 0 && IsOlder(part.version, request.version);
    const double rate = m_accessRate.GetBitRate();
    request.lineFree =
        std::max(request.lineFree, Simulator::Now()) + ToTime(rate > 0 ? 8 * part.bytes / rate : 0);
    if (part.last)
    {
        AddChunkSource(record, part.servedBy.node, isCache, part.roundTripNs / 1e6);
        if (--request.chunks == 0)
        {
            Simulator::Schedule(request.lineFree + m_accessDelay - Simulator::Now(),
                                &ClientApplication::Finish,
                                this,
                                id,
                                part.outcome);
        }
    }
}

void
ClientApplication::Finish(uint64_t id, Outcome outcome)
{
    const auto entry = m_pending.find(id);
    if (entry == m_pending.end())
    {
        return;
    }
    Pending request = m_pending.extract(entry).mapped();
    RequestRecord& record = request.record;
    if (outcome != Outcome::COMPLETED)
    {
        record = {id, record.time, record.node, record.object, outcome};
    }
    else
    {
        NS_ABORT_MSG_UNLESS(
            record.bytes == request.bytes,
            "coop-cache: object "
                << record.object << " arrived with " << record.bytes << " bytes, but "
                << request.bytes
                << " were requested; this is a bug in coop-cache, so please report it");
        record.latencyMs = (Simulator::Now() - request.start).GetNanoSeconds() / 1e6;
        const NodeId origin = GetContext().scenario.catalog[record.object].origin;
        const double direct =
            origin == NO_NODE ? 0 : 2 * GetContext().network.GetDelays()(record.node, origin);
        record.directRoundTripMs = std::isinf(direct) ? 0 : direct;
    }
    NS_LOG_INFO("request " << id << " ends after "
                           << (Simulator::Now() - request.start).As(Time::MS) << ": "
                           << ToString(record.outcome));
    GetContext().traces.requestDone(record);
    m_doneTrace(record);
    if (request.onDone)
    {
        request.onDone(record);
    }
}

} // namespace ns3::coopcache
