// SPDX-License-Identifier: GPL-2.0-only

#include "cache-system.h"
#include "link-traffic.h"
#include "model/results/chunk-sources.h"
#include "model/scenario/changes.h"
#include "model/scenario/chunks.h"
#include "model/scenario/entries.h"
#include "model/scenario/hash.h"
#include "model/scenario/shortest-paths.h"
#include "server-queues.h"

#include "ns3/coop-request-engine.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

class RequestEngine
{
  public:
    RequestEngine(const Scenario& scenario, const RequestRun& run)
        : m_scenario(scenario),
          m_run(run),
          m_links(scenario.topology, GetRouteFinder(scenario.topology)),
          m_system(scenario.catalog,
                   {[this]() -> const DelayMatrix& { return m_delays; },
                    [this](NodeId root) { return m_links.GetRoutes(root); },
                    [this](NodeId from, const Copy& copy) {
                        CountHandover(from, copy);
                        return 0;
                    },
                    [this] {
                        return SplitRequests(m_scenario.catalog,
                                             OpenRequests(m_scenario, m_run.seed, m_run.limits));
                    },
                    [this] { return ListRoles(m_scenario); }}),
          m_caches(scenario.topology.GetNNodes()),
          m_origins(m_caches.size()),
          m_updates(MakeUpdates(scenario.catalog, run.seed)),
          m_update(m_updates->Next())
    {
        FillCaches();
        m_strategy =
            m_system.GetStrategy({[this] { return ToFraction(Hash(m_run.seed, m_route.id)); }});
        if (ServerQueues::AreNeeded(scenario))
        {
            m_queues.emplace(scenario, [this](const RequestRecord& record) { Count(record); });
        }
    }

    Metrics Run()
    {
        const EntryReader read = OpenEntries(m_scenario, m_run.seed, m_run.limits);
        for (std::vector<TraceEntry> entries; read(entries);)
        {
            Play(entries);
        }
        if (m_queues)
        {
            m_queues->Release(INFINITY);
        }
        EndSample();
        m_metrics.linkSeconds = m_metrics.requests > 0 ? m_route.request.time - m_firstTime : 0;
        for (NodeId node = 0; node < m_caches.size(); ++node)
        {
            if (m_caches[node].requests > 0)
            {
                m_metrics.caches[node] = m_caches[node];
            }
            if (m_origins[node].requests > 0)
            {
                m_metrics.origins[node] = m_origins[node];
            }
        }
        if (m_metrics.requests > 0)
        {
            m_system.AddTurnover(m_metrics.caches);
        }
        m_metrics.linkBytes = m_links.GetLinkBytes();
        return m_metrics;
    }

  private:
    /// Starts the servers, and gives the caches their plan and their strategy.
    void FillCaches()
    {
        ContentLocator& locator = m_system.GetLocator();
        for (NodeId node = 0; node < m_origins.size(); ++node)
        {
            locator.SetRunning({node, ServerId::ORIGIN}, true);
        }
        for (const CacheSite& cache : m_scenario.caches)
        {
            locator.SetRunning({cache.node}, true);
        }
        Problem problem = MakeProblem(m_scenario);
        if (HoldsPlan(m_run.caching))
        {
            m_delays = problem.delays;
            locator.SetAssignments(m_run.plan.assignments);
            for (const auto& [node, object] : m_run.plan.placement.GetCopies())
            {
                m_system.GetStore(node).Pin(object, 0);
            }
        }
        if (!m_run.caching.strategy.empty())
        {
            m_system.SetStrategy(std::move(problem), m_run.caching);
        }
    }

    void CountHandover(NodeId from, const Copy& copy)
    {
        if (m_isMeasuring)
        {
            m_links.GetLeg(from, copy.node).bytes += m_system.GetSize(copy.object);
            m_metrics.passedBytes += m_system.GetSize(copy.object);
        }
    }

    /// Plays a batch, and prefetches what its later requests will need.
    void Play(const std::vector<TraceEntry>& entries)
    {
        constexpr size_t ahead = 12;
        for (size_t index = 0; index < entries.size(); ++index)
        {
            if (index + ahead < entries.size())
            {
                m_system.Prefetch(entries[index + ahead].request);
            }
            Play(entries[index]);
        }
    }

    /// Serves a request, or makes a write or a delete.
    void Play(const TraceEntry& entry)
    {
        const Request& request = entry.request;
        if (request.time >= m_nextChange)
        {
            ApplyChanges(request.time);
        }
        if (entry.operation != TraceRecord::READ)
        {
            Change(request.object, entry.operation == TraceRecord::REMOVE);
            return;
        }
        m_route.request.time = request.time;
        m_route.request.node = request.node;
        if (m_played == m_run.limits.warmup)
        {
            m_isMeasuring = true;
            m_system.ResetTurnover();
        }
        RequestRecord record = m_blank;
        record.id = m_played++ - m_run.limits.warmup;
        record.time = request.time;
        record.node = request.node;
        record.object = request.object;
        if (m_isPlain)
        {
            Serve({request.object, m_system.GetSize(request.object)}, true, record);
        }
        else
        {
            for (const Piece& piece : ListPieces(m_scenario.catalog, request.object, entry.range))
            {
                Serve(piece, FillsCaches(m_scenario.catalog, piece), record);
            }
        }
        Finish(record);
    }

    /// Updates an object or lets it expire, which drops the copies that requests have left.
    void Change(ObjectId object, bool expires)
    {
        for (const ObjectId chunk : ListChunks(m_scenario.catalog, object))
        {
            m_metrics.updates += expires ? 0 : 1;
            for (const CacheSite& cache : m_scenario.caches)
            {
                if (expires || m_run.invalidates)
                {
                    m_system.GetStore(cache.node).Remove(chunk);
                }
            }
        }
    }

    /// Makes the updates and expiries up to that time.
    void ApplyChanges(double time)
    {
        for (; m_update && m_update->time <= time; m_update = m_updates->Next())
        {
            Change(m_update->object, false);
        }
        const std::vector<Event>& events = m_scenario.events;
        for (; m_event < events.size() && events[m_event].time <= time; ++m_event)
        {
            if (ChangesContent(events[m_event]))
            {
                Change(events[m_event].object, events[m_event].kind == Event::EXPIRE);
            }
        }
        m_nextChange = std::min(m_update ? m_update->time : INFINITY,
                                m_event < events.size() ? events[m_event].time : INFINITY);
    }

    /// Takes one piece of a request through the caches, and adds it to the record.
    void Serve(Piece piece, bool fillsCaches, RequestRecord& record)
    {
        m_route.request.object = piece.chunk;
        m_system.Route(m_route, *m_strategy);
        if (m_route.source == NO_NODE)
        {
            const auto nearest = m_system.GetLocator().FindNearestCopy(record.node, piece.chunk);
            SetSource(m_route, nearest.value_or(GetSource(m_route)));
        }
        const size_t server = m_system.Serve(m_route, 0, fillsCaches);
        ++m_route.id;
        if (m_isMeasuring || m_queues)
        {
            Measure(server,
                    {piece.bytes, fillsCaches ? m_system.GetSize(piece.chunk) : piece.bytes},
                    record);
        }
    }

    /// The bytes of a piece on the legs of its route.
    struct LegBytes
    {
        uint64_t wanted;  //!< The bytes on the leg that ends at the client
        uint64_t fetched; //!< The bytes on the other legs, where a cache may fetch a whole chunk

        uint64_t GetAt(size_t stop) const
        {
            return stop == 0 ? wanted : fetched;
        }
    };

    /// Counts a piece that the stop of that index has served, or the source behind the stops.
    void Measure(size_t server, LegBytes bytes, RequestRecord& record)
    {
        const std::vector<NodeId>& stops = m_route.stops;
        const NodeId node = server < stops.size() ? stops[server] : m_route.source;
        const bool isCache = server < stops.size() || m_route.isPinned;
        const bool isDirect = m_route.way != RequestRoute::BACK && server == stops.size();
        bytes.fetched = isDirect ? bytes.wanted : bytes.fetched;
        for (size_t stop = 0; m_isMeasuring && stop < server; ++stop)
        {
            m_caches[stops[stop]].Add(bytes.GetAt(stop), false);
        }
        record.bytes += bytes.wanted;
        record.cachedBytes += isCache ? bytes.wanted : 0;
        if (node == NO_NODE)
        {
            record.outcome = Outcome::NO_COPY;
            return;
        }
        double roundTripMs = 0;
        if (m_isMeasuring)
        {
            (isCache ? m_caches : m_origins)[node].Add(bytes.GetAt(server), true);
            roundTripMs = Travel(server, isDirect, bytes, record);
        }
        AddChunkSource(record, node, isCache, roundTripMs);
    }

    /// Completes the record of a request whose pieces have been served, and counts it.
    void Finish(RequestRecord& record)
    {
        if (!m_isMeasuring)
        {
            if (m_queues)
            {
                m_queues->Add(record, false);
            }
            return;
        }
        if (record.outcome == Outcome::COMPLETED)
        {
            const NodeId origin = m_system.GetOrigin(record.object);
            record.latencyMs += record.roundTripMs;
            record.directRoundTripMs =
                origin == NO_NODE ? 0 : 2 * m_links.GetLeg(origin, record.node).delayMs;
        }
        if (m_metrics.requests++ == 0)
        {
            m_firstTime = record.time;
        }
        if (m_queues)
        {
            m_queues->Add(record, true);
        }
        else
        {
            Count(record);
        }
    }

    void Count(const RequestRecord& record)
    {
        m_metrics.Add(record);
        if (m_run.onRequest)
        {
            m_run.onRequest(record);
        }
        if (m_run.onSample)
        {
            AddToSample(record);
        }
    }

    /// Lays a piece on the links, and adds the time that it takes there to the record's latency.
    /// \return its round trip in ms
    double Travel(size_t server, bool isDirect, LegBytes bytes, RequestRecord& record)
    {
        const std::vector<NodeId>& stops = m_route.stops;
        const NodeId source = server < stops.size() ? stops[server] : m_route.source;
        double roundTripMs = 0;
        double sendingMs = 0;
        uint32_t hops = 0;
        for (size_t stop = 0; stop <= server; ++stop)
        {
            LinkTraffic::Leg& leg = m_links.GetLeg(stop < server ? stops[stop] : source,
                                                   stop > 0 ? stops[stop - 1] : record.node);
            roundTripMs += 2 * leg.delayMs;
            hops += leg.hops;
            leg.bytes += isDirect ? 0 : bytes.GetAt(stop);
            sendingMs = std::max(sendingMs, leg.msPerByte * bytes.GetAt(stop));
        }
        if (isDirect)
        {
            LinkTraffic::Leg& leg = m_links.GetLeg(source, record.node);
            roundTripMs = roundTripMs / 2 + leg.delayMs;
            leg.bytes += bytes.wanted;
            sendingMs = leg.msPerByte * bytes.wanted;
        }
        if (const ObjectId chunk = m_route.request.object;
            isDirect && m_route.way == RequestRoute::DIRECT_AND_COPY && server > 0 &&
            FillsCaches(m_scenario.catalog, {chunk, bytes.wanted}))
        {
            m_links.GetLeg(m_links.FindFork(source, record.node, stops.back()), stops.back())
                .bytes += m_system.GetSize(chunk);
            m_metrics.passedBytes += m_system.GetSize(chunk);
        }
        record.latencyMs += sendingMs;
        record.hops = std::max(record.hops, hops);
        return roundTripMs;
    }

    void AddToSample(const RequestRecord& record)
    {
        // In whole nanoseconds, as with packets.
        const double length = std::max(std::round(1e9 * m_run.sampleInterval), 1.0);
        // A request that has waited at a server counts in the interval in which it is released.
        const double start =
            std::max(std::floor(std::round(1e9 * record.time) / length) * length / 1e9,
                     m_sample.time);
        if (start != m_sample.time)
        {
            EndSample();
        }
        m_sample.time = start;
        ++m_sample.metrics.requests;
        m_sample.metrics.Add(record);
    }

    void EndSample()
    {
        if (m_sample.metrics.requests > 0)
        {
            m_sample.seconds = m_run.sampleInterval;
            m_run.onSample(std::exchange(m_sample, {}));
        }
    }

    const Scenario& m_scenario;
    const RequestRun& m_run;
    /// Whether each request is for all of an object that is not split.
    const bool m_isPlain = m_scenario.catalog.GetChunkSize() == 0 && m_scenario.rangeRequests == 0;
    uint64_t m_played = 0; //!< The requests so far, including those of the warm-up
    RequestRecord m_blank; //!< Is copied for each request, which is faster than clearing a record
    RequestRoute m_route;
    bool m_isMeasuring = false;
    Metrics m_metrics;
    DelayMatrix m_delays; //!< The delays between all nodes; empty unless the caches hold a plan
    LinkTraffic m_links;
    CacheSystem m_system;
    std::shared_ptr<RequestStrategy> m_strategy;
    std::vector<Load> m_caches;
    std::vector<Load> m_origins;
    std::optional<ServerQueues> m_queues; //!< Is set if there are service rates or last miles
    double m_firstTime = 0;               //!< The time of the first measured request
    std::unique_ptr<RequestSource> m_updates;
    std::optional<Request> m_update;
    size_t m_event = 0;
    double m_nextChange = 0;
    Sample m_sample;
};

} // namespace

Metrics
RunRequests(const Scenario& scenario, const RequestRun& run)
{
    if (scenario.loss > 0 || HasEvent(scenario, IsFailure))
    {
        throw Error("failures and losses need the packet engine; use --engine=packet, or leave out "
                    "--loss and the failures in --events");
    }
    if (scenario.topology.CountComponents() != 1 || !(run.sampleInterval > 0))
    {
        throw Error("the topology must be connected, and the sample interval above 0");
    }
    return RequestEngine(scenario, run).Run();
}

} // namespace ns3::coopcache
