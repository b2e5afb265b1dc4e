// SPDX-License-Identifier: GPL-2.0-only

#include "fixed-routes.h"
#include "model/scenario/changes.h"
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
                        return m_system.GetVersions().Get(copy.object);
                    },
                    [this] {
                        return SplitRequests(m_scenario.catalog,
                                             OpenRequests(m_scenario, m_run.seed, m_run.limits));
                    },
                    [this] { return ListRoles(m_scenario); }}),
          m_meter(scenario, run, m_system, m_links),
          m_notifier(m_system,
                     scenario,
                     run.caching.strategy.empty() ? !run.invalidatesPlan : !run.invalidates,
                     [this](const UpdateMessage& message) {
                         m_meter.AddRefresh(message);
                         message.onArrival();
                     }),
          m_updates(MakeUpdates(scenario.catalog, run.seed)),
          m_update(m_updates->Next())
    {
        FillCaches();
        m_strategy =
            m_system.GetStrategy({[this] { return ToFraction(Hash(m_run.seed, m_routes - 1)); }});
        if (run.limits.warmup == 0)
        {
            m_meter.Start();
        }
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
            m_notifier.SetTrees(m_run.plan.trees);
            m_system.GetTarget().SetGoal(problem, m_run.plan.placement, {});
            for (const Copy& copy : m_run.plan.placement.GetCopies())
            {
                m_system.GetTarget().Insert(copy, 0);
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
        m_links.SetTime(request.time);
        if (entry.operation != TraceRecord::READ)
        {
            Change(request.time, request.object, entry.operation == TraceRecord::REMOVE);
            return;
        }
        if (m_played++ == m_run.limits.warmup)
        {
            m_meter.Start();
            if (m_run.measuresPeaks)
            {
                m_links.MeasurePeaks(request.time);
            }
        }
        if (m_fixedRoutes)
        {
            if (const NodeId origin = m_system.GetOrigin(request.object); origin != NO_NODE)
            {
                m_fixedRoutes->Serve(request, origin, m_routes++, m_played > m_run.limits.warmup);
                return;
            }
            m_fixedRoutes->Flush();
        }
        RequestRecord record{0, request.time, request.node, request.object};
        if (m_isPlain)
        {
            ServeWhole(request, record);
        }
        else
        {
            ServePieces(entry, record);
        }
        m_meter.AddRequest(record);
    }

    /// Updates an object, or lets it expire.
    void Change(double time, ObjectId object, bool expires)
    {
        m_links.SetTime(time);
        for (const ObjectId chunk : ListChunks(m_scenario.catalog, object))
        {
            if (!expires)
            {
                m_meter.AddUpdate();
            }
            m_notifier.Update(chunk, expires);
        }
    }

    /// Makes the updates and expiries up to that time.
    void ApplyChanges(double time)
    {
        for (; m_update && m_update->time <= time; m_update = m_updates->Next())
        {
            Change(m_update->time, m_update->object, false);
        }
        const std::vector<Event>& events = m_scenario.events;
        for (; m_event < events.size() && events[m_event].time <= time; ++m_event)
        {
            if (ChangesContent(events[m_event]))
            {
                Change(events[m_event].time,
                       events[m_event].object,
                       events[m_event].kind == Event::EXPIRE);
            }
        }
        m_nextChange = std::min(m_update ? m_update->time : INFINITY,
                                m_event < events.size() ? events[m_event].time : INFINITY);
    }

    /// Takes a request for an object that is not split through the caches, and fills its record.
    void ServeWhole(const Request& request, RequestRecord& record)
    {
        m_route.id = m_routes++;
        m_route.request = request;
        m_system.Route(m_route, *m_strategy);
        m_system.GetLocator().CompleteSource(m_route);
        const uint64_t size = m_system.GetSize(request.object);
        m_meter.AddPiece(m_route, m_system.Serve(m_route), {size, size}, record);
    }

    /// Takes a request for chunks or for a range through the caches, and fills its record.
    void ServePieces(const TraceEntry& entry, RequestRecord& record)
    {
        for (const auto& [route, piece, fillsCaches, server] :
             m_system.Serve(entry.request, entry.range, *m_strategy, m_routes))
        {
            const uint64_t fetched = fillsCaches ? m_system.GetSize(piece.chunk) : piece.bytes;
            m_meter.AddPiece(route, server, {piece.bytes, fetched}, record);
        }
    }

    const Scenario& m_scenario;
    const RequestRun& m_run;
    /// Whether each request is for all of an object that is not split.
    const bool m_isPlain = m_scenario.catalog.GetChunkSize() == 0 && m_scenario.rangeRequests == 0;
    uint64_t m_played = 0; //!< The requests so far, including those of the warm-up
    uint64_t m_routes = 0; //!< The pieces of those requests, which is the id of the next route
    RequestRoute m_route;
    DelayMatrix m_delays; //!< The delays between all nodes; empty unless the caches hold a plan
    LinkTraffic m_links;
    CacheSystem m_system;
    std::shared_ptr<RequestStrategy> m_strategy;
    RequestMeter m_meter;
    UpdateNotifier m_notifier;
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
