// SPDX-License-Identifier: GPL-2.0-only

#include "changing-network.h"
#include "fixed-routes.h"
#include "instant-control.h"
#include "model/base/hash.h"
#include "model/base/interruption.h"
#include "model/caching/reactive-strategy.h"
#include "model/results/cache-layout.h"
#include "model/scenario/requests/changes.h"
#include "model/scenario/requests/entries.h"
#include "model/scenario/shortest-paths.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

class RequestEngine
{
  public:
    RequestEngine(const Scenario& scenario, const RequestRun& run, const Replanning& replanning)
        : m_scenario(scenario),
          m_run(run),
          m_links(scenario.topology),
          m_system(scenario.catalog,
                   {[this]() -> const DelayMatrix& { return m_control.GetDelays(); },
                    [this](NodeId root) { return m_links.GetRoutes(root); },
                    [this](NodeId from, const Copy& copy) {
                        m_meter.AddHandover(from, copy);
                        return m_system.GetStamp({from}, copy.object);
                    },
                    [this] {
                        return SplitRequests(m_scenario.catalog,
                                             OpenRequests(m_scenario, m_run.seed, m_run.limits));
                    },
                    [this] { return ListRoles(m_scenario); },
                    [this](NodeId from, NodeId to, uint64_t bytes) {
                        m_meter.AddControl(from, to, bytes);
                    },
                    [this] { return m_links.GetTime(); },
                    IsDemandKnownAhead(scenario)}),
          m_meter(scenario, run, m_system, m_links),
          m_notifier(m_system,
                     scenario,
                     run.caching.strategy.empty() ? !run.invalidatesPlan : !run.invalidates,
                     [this](const UpdateMessage& message) {
                         m_meter.AddRefresh(message);
                         message.onArrival();
                     }),
          m_control(scenario, run, replanning, m_system, m_notifier, m_meter),
          m_updates(MakeUpdates(scenario.catalog, run.seed)),
          m_update(m_updates->Next())
    {
        StartServers();
        m_strategy =
            m_system.GetStrategy({[this] { return ToFraction(Hash(m_run.seed, m_routes - 1)); }});
        if (m_system.GetReactive() && !m_system.GetReactive()->GetRegistered().HasFixedRoutes())
        {
            m_meter.SetListener(*m_strategy);
        }
        if (run.limits.warmup == 0)
        {
            m_meter.Start();
        }
        if (ChangesByItself(scenario))
        {
            m_network.emplace(scenario, run, replanning, m_links, m_system, m_control);
        }
        else if (m_isPlain && m_strategy->HasFixedRoutes() && !ServerQueues::AreNeeded(scenario) &&
                 !HasEvent(scenario, IsFailure))
        {
            m_fixedRoutes.emplace(scenario.topology.GetNNodes(), m_system, *m_strategy, m_meter);
        }
    }

    Metrics Run()
    {
        const EntryReader read = OpenEntries(m_scenario, m_run.seed, m_run.limits);
        for (std::vector<TraceEntry> entries; read(entries);)
        {
            EndIfInterrupted();
            Play(entries);
        }
        if (m_fixedRoutes)
        {
            m_fixedRoutes->Finish();
        }
        return m_meter.Finish();
    }

  private:
    /// Starts the servers, and gives the caches their strategy.
    void StartServers()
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
        if (!m_run.caching.strategy.empty())
        {
            m_system.SetStrategy(MakeProblem(m_scenario), m_run.caching);
            m_control.ConnectStrategy();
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
            Change(request.object, entry.operation == TraceRecord::REMOVE);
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
    void Change(ObjectId object, bool expires)
    {
        for (const ObjectId chunk : ListChunks(m_scenario.catalog, object))
        {
            if (!expires)
            {
                m_meter.AddUpdate();
            }
            m_notifier.Update(chunk, expires);
        }
    }

    /// Makes the updates, events, reports and plans up to that time, in their order.
    void ApplyChanges(double time)
    {
        for (const std::vector<Event>& events = m_scenario.events;;)
        {
            const double update = m_update ? m_update->time : INFINITY;
            const double event = m_event < events.size() ? events[m_event].time : INFINITY;
            const double network = m_network ? m_network->GetNextTime() : INFINITY;
            m_nextChange = std::min({update, event, network, m_control.GetNextTime()});
            if (m_nextChange > time)
            {
                return;
            }
            m_links.SetTime(m_nextChange);
            if (m_nextChange == update)
            {
                Change(std::exchange(m_update, m_updates->Next())->object, false);
            }
            else if (m_nextChange < event)
            {
                m_nextChange == network ? m_network->Act() : m_control.Act();
            }
            else if (const Event& next = events[m_event++]; ChangesContent(next))
            {
                Change(next.object, next.kind == Event::EXPIRE);
            }
            else if (ChangesLink(next))
            {
                m_network->Change(next);
            }
            else if (IsFailureOfCache(next))
            {
                m_control.SetFailed(next);
            }
        }
    }

    /// Takes a request for an object that is not split through the caches, and fills its record.
    void ServeWhole(const Request& request, RequestRecord& record)
    {
        m_control.Count(request.node, request.object);
        m_route.id = m_routes++;
        m_route.request = request;
        m_system.Route(m_route, *m_strategy);
        m_system.GetLocator().CompleteSource(m_route);
        const uint64_t size = m_system.GetSize(request.object);
        m_meter.AddPiece(m_route, m_system.Serve(m_route), {size, size}, record);
    }

    /// Takes any request through the caches, and fills its record.
    void ServePieces(const TraceEntry& entry, RequestRecord& record)
    {
        for (const ServedPiece& served :
             m_system.Serve(entry.request, entry.range, *m_strategy, m_routes))
        {
            m_control.Count(entry.request.node, served.piece.chunk);
            m_meter.AddPiece(served, record);
        }
    }

    const Scenario& m_scenario;
    const RequestRun& m_run;
    uint64_t m_played = 0; //!< The requests so far, including those of the warm-up
    uint64_t m_routes = 0; //!< The pieces of those requests, which is the id of the next route
    RequestRoute m_route;
    LinkTraffic m_links;
    CacheSystem m_system;
    std::shared_ptr<RequestStrategy> m_strategy;
    RequestMeter m_meter;
    UpdateNotifier m_notifier;
    InstantControl m_control;
    /// Whether each request is for all of an object that is not split, in caches without details.
    const bool m_isPlain = m_scenario.catalog.GetChunkSize() == 0 &&
                           m_scenario.rangeRequests == 0 && !m_system.HasDetails();
    std::optional<ChangingNetwork> m_network; //!< Is set if the links or the reach change
    std::optional<FixedRoutes> m_fixedRoutes; //!< Is set if the requests can take its short cut
    std::unique_ptr<RequestSource> m_updates; //!< Draws the updates that objects get at random
    std::optional<Request> m_update;          //!< The next of these updates
    size_t m_event = 0;                       //!< The index of the scenario's next event
    double m_nextChange = 0; //!< The time of the next update, event, report or plan
};

} // namespace

Metrics
RunRequests(const Scenario& scenario, const RequestRun& run)
{
    return RunRequests(scenario, run, {});
}

Metrics
RunRequests(const Scenario& scenario, const RequestRun& run, const Replanning& replanning)
{
    if (scenario.loss > 0 || HasEvent(scenario, [](const Event& event) {
            return IsFailure(event) && !IsFailureOfCache(event);
        }))
    {
        throw Error("losses, and failures of links and nodes, need the packet engine or flows; use "
                    "--engine=packet, or leave out --loss and those failures in --events");
    }
    if (scenario.topology.CountComponents() != 1 || !(run.sampleInterval > 0))
    {
        throw Error("the topology must be connected, and the sample interval above 0");
    }
    return RequestEngine(scenario, run, replanning).Run();
}

} // namespace ns3::coopcache
