// SPDX-License-Identifier: GPL-2.0-only

#include "fixed-routes.h"
#include "model/scenario/changes.h"
#include "model/scenario/chunks.h"
#include "model/scenario/entries.h"
#include "model/scenario/hash.h"
#include "model/scenario/shortest-paths.h"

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
                        m_meter.AddHandover(from, copy);
                        return 0;
                    },
                    [this] {
                        return SplitRequests(m_scenario.catalog,
                                             OpenRequests(m_scenario, m_run.seed, m_run.limits));
                    },
                    [this] { return ListRoles(m_scenario); }}),
          m_meter(scenario, run, m_system, m_links),
          m_updates(MakeUpdates(scenario.catalog, run.seed)),
          m_update(m_updates->Next())
    {
        FillCaches();
        m_strategy =
            m_system.GetStrategy({[this] { return ToFraction(Hash(m_run.seed, m_route.id)); }});
        if (m_isPlain && m_strategy->HasFixedRoutes() && !ServerQueues::AreNeeded(scenario))
        {
            m_fixedRoutes.emplace(scenario.topology.GetNNodes(), m_system, *m_strategy, m_meter);
        }
    }

    Metrics Run()
    {
        const EntryReader read = OpenEntries(m_scenario, m_run.seed, m_run.limits);
        for (std::vector<TraceEntry> entries; read(entries);)
        {
            Play(entries);
        }
        if (m_fixedRoutes)
        {
            m_fixedRoutes->Finish();
        }
        return m_meter.Finish();
    }

  private:
    /// Starts the servers, and gives the caches their plan and their strategy.
    void FillCaches()
    {
        ContentLocator& locator = m_system.GetLocator();
        for (NodeId node = 0; node < m_scenario.topology.GetNNodes(); ++node)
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
        if (m_played++ == m_run.limits.warmup)
        {
            m_meter.Start();
        }
        if (m_fixedRoutes)
        {
            if (const NodeId origin = m_system.GetOrigin(request.object); origin != NO_NODE)
            {
                m_fixedRoutes->Serve(request, origin, m_route.id++, m_played > m_run.limits.warmup);
                return;
            }
            m_fixedRoutes->Flush();
        }
        m_route.request = request;
        RequestRecord record{0, request.time, request.node, request.object};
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
        m_meter.AddRequest(record);
    }

    /// Updates an object or lets it expire, which drops the copies that requests have left.
    void Change(ObjectId object, bool expires)
    {
        for (const ObjectId chunk : ListChunks(m_scenario.catalog, object))
        {
            if (!expires)
            {
                m_meter.AddUpdate();
            }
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
        m_meter.AddPiece(m_route,
                         server,
                         {piece.bytes, fillsCaches ? m_system.GetSize(piece.chunk) : piece.bytes},
                         record);
    }

    const Scenario& m_scenario;
    const RequestRun& m_run;
    /// Whether each request is for all of an object that is not split.
    const bool m_isPlain = m_scenario.catalog.GetChunkSize() == 0 && m_scenario.rangeRequests == 0;
    uint64_t m_played = 0; //!< The requests so far, including those of the warm-up
    RequestRoute m_route;
    DelayMatrix m_delays; //!< The delays between all nodes; empty unless the caches hold a plan
    LinkTraffic m_links;
    CacheSystem m_system;
    std::shared_ptr<RequestStrategy> m_strategy;
    RequestMeter m_meter;
    std::optional<FixedRoutes> m_fixedRoutes; //!< Is set if the requests can take its short cut
    std::unique_ptr<RequestSource> m_updates; //!< Draws the updates that objects get at random
    std::optional<Request> m_update;          //!< The next of these updates
    size_t m_event = 0;                       //!< The index of the scenario's next event
    double m_nextChange = 0;                  //!< The time of the next update or event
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
