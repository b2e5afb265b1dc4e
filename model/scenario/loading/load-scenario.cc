// SPDX-License-Identifier: GPL-2.0-only

#include "load-scenario.h"

#include "caches-file.h"
#include "capacities.h"
#include "model/base/text.h"
#include "model/scenario/chunks.h"
#include "model/scenario/reach/reach-file.h"
#include "model/scenario/requests/changes.h"
#include "model/scenario/requests/workloads.h"
#include "model/scenario/shortest-paths.h"
#include "model/scenario/topologies/load-map.h"
#include "model/scenario/traces/trace-survey.h"
#include "model/scenario/traces/trace.h"
#include "origins.h"
#include "sample.h"
#include "scenario-tables.h"

#include "ns3/coop-error.h"

#include <cmath>

namespace ns3::coopcache
{

namespace
{

std::vector<NodeId>
ChooseClients(const Topology& topology, bool onlyLeaves)
{
    const std::vector<uint32_t> degrees = CountDegrees(topology);
    std::vector<NodeId> clients;
    for (NodeId node = 0; node < degrees.size(); ++node)
    {
        if (!onlyLeaves || degrees[node] <= 1)
        {
            clients.push_back(node);
        }
    }
    if (clients.empty())
    {
        throw Error("clients are to be at the leaves, but every node of the topology has several "
                    "links; use --clients=all");
    }
    return clients;
}

/// \return an object of which the catalogue says nothing. Its size is 0 until the trace is read.
ObjectInfo
MakeUsualObject(const ScenarioOptions& options)
{
    return {0,
            NO_NODE,
            options.maxCopies,
            options.updateRate,
            options.maxLatencyMs,
            options.maxUpdateLatencyMs};
}

void
LoadDemand(const ScenarioOptions& options, Scenario& scenario)
{
    const uint32_t listed = scenario.catalog.GetNObjects();
    if (!options.demandFile.empty())
    {
        ReadDemand(options.demandFile, options.period, scenario);
    }
    else if (!options.period.empty())
    {
        throw Error("a period is chosen, but there is no demand file to choose it from; give "
                    "--demand=FILE, or leave out --period");
    }
    if (options.training && (options.traceFile.empty() || !options.demandFile.empty() ||
                             !(*options.training >= 0 && *options.training <= 1)))
    {
        throw Error("--train needs a share from 0 to 1 and a --trace, and cannot be combined with "
                    "--demand");
    }
    if (!options.traceFile.empty())
    {
        scenario.traceFile = options.traceFile;
        scenario.trace = options.trace;
        if (!options.clientsFile.empty())
        {
            ReadClients(options.clientsFile, scenario);
        }
        SurveyTrace(scenario);
        if (options.clientsAtLeaves && scenario.traceSurvey->layout.namesAllNodes)
        {
            scenario.notices.push_back(
                NameTrace(scenario) +
                ": --clients has no effect, because the node of every request is given");
        }
        scenario.trainingRequests =
            std::llround(options.training.value_or(0) * scenario.traceRequests);
    }
    else if (options.demandFile.empty())
    {
        MakeZipfDemand(options, scenario);
    }
    if (const uint32_t lacking = scenario.catalog.GetNObjects() - listed;
        lacking > 0 && !options.catalogFile.empty())
    {
        scenario.notices.push_back(options.catalogFile + ": lacks " + Plural(lacking, "object") +
                                   " of the demand, such as " +
                                   Quote(scenario.catalog.GetName(listed)) +
                                   "; their sizes come from the trace or the options");
    }

    const auto drawSize = MakeSizeLaw(options.sizes, options.objectSize, options.seed);
    bool hasDrawn = false;
    for (ObjectId object = 0; object < scenario.catalog.GetNObjects(); ++object)
    {
        ObjectInfo& info = scenario.catalog[object];
        hasDrawn = hasDrawn || info.size == 0;
        const uint64_t size = info.size > 0 ? info.size : drawSize();
        if (const double ttl = info.ttl; object >= listed)
        {
            info = MakeUsualObject(options);
            info.ttl = ttl;
        }
        info.size = size;
    }
    if (!hasDrawn && options.sizes != "fixed")
    {
        scenario.notices.emplace_back(
            "--sizes has no effect, because the files give the size of every object");
    }
}

/// Splits the objects, once their sizes are known, and turns their demand into that of the chunks.
void
SplitObjects(const ScenarioOptions& options, Scenario& scenario)
{
    Catalog& catalog = scenario.catalog;
    if (!options.chunkSize)
    {
        if (scenario.rangeRequests > 0)
        {
            scenario.notices.emplace_back(
                "without a chunk size, a range is served from a whole copy but leaves none, and a "
                "plan counts it as a request for the whole object; see --chunkSize");
        }
        return;
    }
    catalog.SplitIntoChunks(*options.chunkSize);
    scenario.notices.push_back(Concat(Plural(catalog.GetNWholeObjects(), "object"),
                                      " split into ",
                                      Plural(catalog.GetNObjects(), "chunk"),
                                      ". A capacity without a unit counts chunks, and a plan's "
                                      "figures are for requests of one chunk"));
    scenario.demand = SpreadOverChunks(catalog, std::move(scenario.demand));
    for (auto& [name, demand] : scenario.periods)
    {
        demand = SpreadOverChunks(catalog, std::move(demand));
    }
}

/// Splits the objects, and takes their demand from the trace if there is no other.
void
CompleteDemand(const ScenarioOptions& options, const LoadHints& hints, Scenario& scenario)
{
    scenario.isDemandOfTrace = !options.traceFile.empty() && options.demandFile.empty();
    const bool measures = hints.needsDemand && scenario.isDemandOfTrace;
    const uint64_t requests = options.training ? scenario.trainingRequests : scenario.traceRequests;
    // Without ranges, all chunks of an object have one demand, which is quicker to count whole.
    if (measures && scenario.rangeRequests == 0)
    {
        scenario.demand = MeasureDemand(requests, scenario);
    }
    SplitObjects(options, scenario);
    if (measures && scenario.rangeRequests > 0)
    {
        scenario.demand = MeasureDemand(requests, scenario);
    }
}

/// \throws Error unless the sample is a share that the other options go with
void
CheckSample(const ScenarioOptions& options)
{
    if (!(options.sample > 0 && options.sample <= 1))
    {
        throw Error("the share of a sample must be above 0 and at most 1");
    }
    for (const std::string& path :
         {options.initialFile, options.storageCostsFile, options.eventsFile})
    {
        if (options.sample < 1 && !path.empty())
        {
            throw Error(path +
                        ": a sample leaves objects out, so it goes with neither initial copies, "
                        "nor storage costs, nor events; leave out this file or --sample");
        }
    }
}

/// If the list has only existing caches, lets each other node have a new one like the usual.
void
AddCandidates(const ScenarioOptions& options, CacheSite usual, bool hasRoom, Scenario& scenario)
{
    std::map<NodeId, CacheSite> sites;
    for (const CacheSite& cache : scenario.caches)
    {
        if (!cache.isExisting)
        {
            return;
        }
        sites[cache.node] = cache;
    }
    if (!hasRoom)
    {
        throw Error(options.cachesFile +
                    ": lists only existing caches, so --newCaches has none to choose from; list "
                    "the possible sites too, or give --capacity for a new cache at any node");
    }
    scenario.notices.push_back(options.cachesFile +
                               ": lists only existing caches, so any other node may get a new one");
    scenario.caches.clear();
    for (usual.node = 0; usual.node < scenario.topology.GetNNodes(); ++usual.node)
    {
        scenario.caches.push_back(sites.emplace(usual.node, usual).first->second);
    }
}

void
LoadCaches(const ScenarioOptions& options, Scenario& scenario)
{
    scenario.budget = options.budget.value_or(Capacity{});
    if (!options.cacheTypesFile.empty())
    {
        ReadCacheTypes(options.cacheTypesFile, scenario);
    }
    for (CacheType& type : scenario.cacheTypes)
    {
        if (!type.maxLoad)
        {
            type.maxLoad = options.maxLoad;
        }
    }
    const bool hasRoom = options.capacity || options.budget || !scenario.cacheTypes.empty();
    CacheSite usual{NO_NODE,
                    options.capacity.value_or(Capacity{}),
                    {},
                    options.maxLoad,
                    options.openCost,
                    options.serviceRate};
    if (!options.cachesFile.empty())
    {
        ReadCaches(options.cachesFile, usual, !hasRoom, scenario);
        if (options.newCaches)
        {
            AddCandidates(options, usual, hasRoom, scenario);
        }
    }
    else if (hasRoom)
    {
        for (usual.node = 0; usual.node < scenario.topology.GetNNodes(); ++usual.node)
        {
            scenario.caches.push_back(usual);
        }
    }
}

/// Sets which caches each client may use, once the objects have their origins.
void
LoadReach(const ScenarioOptions& options, Scenario& scenario)
{
    scenario.servesOnPath = options.servesOnPath;
    for (ObjectId object = 0; options.servesOnPath && object < scenario.catalog.GetNObjects();
         ++object)
    {
        if (scenario.catalog[object].origin == NO_NODE)
        {
            throw Error("--serve=on-path keeps clients to their routes to the origin, but " +
                        Quote(scenario.catalog.GetName(object)) + " has no origin");
        }
    }
    if (options.reachFile.empty())
    {
        return;
    }
    std::vector<bool> hasCache(scenario.topology.GetNNodes());
    for (const CacheSite& cache : scenario.caches)
    {
        hasCache[cache.node] = true;
    }
    scenario.reach = ReadReach(
        options.reachFile,
        [&](std::string_view name) { return scenario.topology.GetNode(name); },
        [&](NodeId node) -> bool { return hasCache[node]; },
        scenario.notices);
    AlignReach(scenario);
    const std::vector<NodeId> clients =
        scenario.demand.GetTotal() > 0 ? ListRequesters(scenario.demand) : scenario.clients;
    if (const auto notice = NoteUnlisted(*scenario.reach, clients, scenario.topology.GetNames()))
    {
        scenario.notices.push_back(*notice);
    }
}

} // namespace

Scenario
LoadScenario(const ScenarioOptions& options)
{
    return LoadScenario(options, {});
}

Scenario
LoadScenario(const ScenarioOptions& options, const LoadHints& hints)
{
    CheckSample(options);
    Scenario scenario;
    scenario.sample = options.sample;
    scenario.topology = LoadMap(
        {options.topology, options.linkDelayMs, options.isMatrixOneWay, options.mapColumns});
    if (scenario.topology.CountComponents() > 1)
    {
        scenario.topology = scenario.topology.GetLargestComponent();
    }
    if (scenario.topology.GetNNodes() > MAX_PROBLEM_NODES)
    {
        throw Error(Concat(options.topology,
                           ": has ",
                           scenario.topology.GetNNodes(),
                           " nodes, and a plan or a simulation can have ",
                           MAX_PROBLEM_NODES,
                           ", because it holds the delays between all of them"));
    }
    scenario.topology.SetMissingRates(options.linkRate);
    scenario.notices = scenario.topology.GetNotices();
    scenario.clients = ChooseClients(scenario.topology, options.clientsAtLeaves);

    std::vector<std::optional<NodeId>> attachments;
    if (!options.catalogFile.empty())
    {
        attachments = ReadCatalog(options.catalogFile, MakeUsualObject(options), scenario);
    }
    scenario.traceSurvey = options.traceFile.empty() ? nullptr : hints.survey;
    LoadDemand(options, scenario);
    CompleteDemand(options, hints, scenario);
    LoadCaches(options, scenario);
    ApplySample(scenario);
    if (const std::optional<std::string> notice = ResolveShares(scenario, scenario.sample))
    {
        scenario.notices.push_back(*notice);
    }
    if (!options.storageCostsFile.empty())
    {
        ReadStorageCosts(options.storageCostsFile, scenario);
    }
    if (!options.initialFile.empty())
    {
        scenario.initial = ReadCopies(options.initialFile, scenario, scenario.notices);
    }
    // Last, so that no table can put clients or a cache on an origin's host.
    const uint32_t routers = scenario.topology.GetNNodes();
    AttachOrigins(options, std::move(attachments), scenario);
    const bool hasLastMile = options.lastMile.delayMs != 0 || options.lastMile.rate;
    for (NodeId node = 0; hasLastMile && node < routers; ++node)
    {
        scenario.lastMiles[node] = options.lastMile;
    }
    scenario.maxUtilization = options.maxUtilization;
    scenario.newCaches = options.newCaches;
    scenario.minCopies = options.minCopies;
    scenario.survives = options.survives;
    if (options.peerDelayMs)
    {
        LinkPeers({NO_NODE, NO_NODE, *options.peerDelayMs, options.linkRate}, routers, scenario);
    }
    if (!options.eventsFile.empty())
    {
        ReadEvents(options.eventsFile, scenario);
        AlignEvents(scenario);
        ApplyFirstChanges(scenario);
    }
    LoadReach(options, scenario);
    return scenario;
}

} // namespace ns3::coopcache
