// SPDX-License-Identifier: GPL-2.0-only

#include "controller-state.h"

#include "control-loop.h"
#include "flow-caveats.h"
#include "model/base/text.h"
#include "model/network/topology/devices.h"
#include "model/network/topology/ip-versions.h"
#include "model/network/transport/flow/flow-transport.h"
#include "model/network/transport/tcp/tcp-transport.h"
#include "model/results/cache-layout.h"
#include "model/scenario/chunks.h"
#include "model/scenario/loading/capacities.h"
#include "model/scenario/loading/origins.h"
#include "model/scenario/node-failures.h"
#include "model/scenario/reach/reach-file.h"
#include "model/scenario/requests/workloads.h"
#include "model/scenario/scenario-events.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/net-device.h"

#include <algorithm>
#include <iostream>

namespace ns3::coopcache
{

namespace
{

template <typename Value>
auto
Read(const Application& application, const char* attribute)
{
    Value value;
    application.GetAttribute(attribute, value);
    return value.Get();
}

/// \return the bits a second of an application's attribute, or nothing if that is 0 for no limit
std::optional<double>
GetRate(const Application& application, const char* attribute)
{
    const double rate = Read<DataRateValue>(application, attribute).GetBitRate();
    return rate > 0 ? std::optional(rate) : std::nullopt;
}

} // namespace

ControllerState::ControllerState()
    : context(std::make_shared<ApplicationContext>())
{
    MakeTransport();
    context->caches.GetEngine().listRoles = [this] { return ListNodeRoles(); };
    context->caches.GetEngine().getTime = GetSecondsNow;
}

ControllerState::~ControllerState() = default;

void
ControllerState::MakeTransport()
{
    NetworkView& network = context->network;
    if (settings.engine == Controller::PACKETS)
    {
        context->transport = std::make_unique<TcpTransport>(network);
        return;
    }
    const auto findWire = [&network] { return TcpTransport(network).GetWireFormat(); };
    context->transport =
        std::make_unique<FlowTransport>(network, metrics.meter, findWire, context->scenario.loss);
}

Problem
ControllerState::GetWholeProblem(bool skipsStopped) const
{
    const auto links = std::make_shared<LinkNetwork>(*context->network.GetReading().links);
    links->wire = context->transport->GetWireFormat();
    Problem problem{context->scenario,
                    context->network.GetNames(),
                    context->network.GetDelays(),
                    links};
    std::map<NodeId, CacheSite> listed;
    for (const CacheSite& site : std::exchange(problem.caches, {}))
    {
        NS_ABORT_MSG_UNLESS(caches.count(site.node) > 0,
                            "coop-cache: the deployment lists a cache at index "
                                << site.node
                                << ", where none is installed; install a cache on that node, or "
                                   "remove the entry from GetDeployment().caches");
        listed[site.node] = site;
    }
    for (const auto& [node, cache] : caches)
    {
        problem.caches.push_back(listed.count(node) > 0 ? listed[node]
                                                        : CacheSite{node, cache->GetCapacity()});
        if (const auto rate = GetRate(*cache, "ServiceRate"))
        {
            problem.caches.back().serviceRate = rate;
        }
    }
    ResolveShares(problem);
    problem.mayUse = GetReach(problem.caches);
    for (const Ptr<OriginApplication>& origin : origins)
    {
        if (const auto rate = GetRate(*origin, "ServiceRate"))
        {
            problem.originServiceRates[origin->GetNodeIndex()] = *rate;
        }
    }
    if (settings.maxUtilization > 0)
    {
        problem.maxUtilization = settings.maxUtilization;
    }

    const auto hasStopped = [this](const Ptr<ClientApplication>& client) {
        return context->stopped.count(PeekPointer(client)) > 0;
    };
    std::map<double, std::vector<NodeRate>> bySkew;
    for (const Ptr<ClientApplication>& client : clients)
    {
        if (const double rate = Read<DoubleValue>(*client, "RequestRate");
            rate > 0 && !(skipsStopped && (hasStopped(client) ||
                                           context->exhausted.count(PeekPointer(client)) > 0)))
        {
            bySkew[Read<DoubleValue>(*client, "ZipfExponent")].push_back(
                {client->GetNodeIndex(), rate});
        }
        if (const LastMile line{Read<TimeValue>(*client, "AccessDelay").GetNanoSeconds() / 1e6,
                                GetRate(*client, "AccessRate")};
            line.delayMs > 0 || line.rate)
        {
            problem.lastMiles[client->GetNodeIndex()] = line;
        }
    }
    for (const auto& [exponent, rates] : bySkew)
    {
        problem.demand.Add(SpreadOverChunks(
            problem.catalog,
            Demand(rates, ZipfPopularity(problem.catalog.GetNWholeObjects(), exponent))));
    }
    if (!refuges.empty())
    {
        problem.demand = MoveDemand(problem.demand, refuges);
    }
    if (settings.GetReportPeriod().IsStrictlyPositive())
    {
        // Before the run, a replanner that has had no report stands in.
        loop ? loop->GetReplanner().Estimate(problem, FindControlNode())
             : Replanner(settings.GetReplanOptions(0)).Estimate(problem, FindControlNode());
    }
    std::map<NodeId, bool> haveAllStopped;
    for (const Ptr<ClientApplication>& client : clients)
    {
        haveAllStopped.emplace(client->GetNodeIndex(), true).first->second &= hasStopped(client);
    }
    if (skipsStopped && !context->stopped.empty())
    {
        problem.demand = DropDemand(problem.demand, [&](NodeId node, ObjectId /* object */) {
            return haveAllStopped[node];
        });
    }
    return problem;
}

Problem
ControllerState::GetProblem(bool skipsStopped) const
{
    Problem problem = GetWholeProblem(skipsStopped);
    KeepPinnedPart(settings.GetCachingOptions(), problem);
    return problem;
}

const ReachRules&
ControllerState::GetReachRules() const
{
    Scenario& scenario = context->scenario;
    // A described run has read the file with its scenario.
    if (!settings.reach.empty() && !settings.replanning && !std::exchange(hasReadReach, true))
    {
        const std::vector<std::string>& names = context->network.GetNames();
        const auto findNode = [&](std::string_view name) -> NodeId {
            const auto found = std::find(names.begin(), names.end(), name);
            return found != names.end()
                       ? found - names.begin()
                       : throw Error(Quote(name) +
                                     " is no node with a client or a cache; give a node the name "
                                     "that it has in ns3::Names, or else its id");
        };
        const std::vector<Reach> read = ReadReach(
            settings.reach,
            findNode,
            [this](NodeId node) { return caches.count(node) > 0; },
            scenario.notices);
        std::vector<Reach>& all = scenario.reach ? *scenario.reach : scenario.reach.emplace();
        all.insert(all.end(), read.begin(), read.end());
        reachRules.reset();
    }
    // Before the run, a script may still change the attributes and the origins.
    if (!reachRules || !loop)
    {
        scenario.servesOnPath = settings.serve == ControllerSettings::ON_PATH ||
                                (IsExperiment() && scenario.servesOnPath);
        reachRules.emplace(scenario);
    }
    return *reachRules;
}

MayUse
ControllerState::GetReach(const std::vector<CacheSite>& sites) const
{
    NetworkView& network = context->network;
    return GetReachRules().GetRule(GetSecondsNow() + 5e-10, {sites, [&network](NodeId root) {
                                                                 return network.FindNextNodes(root);
                                                             }});
}

std::vector<NodeRole>
ControllerState::ListNodeRoles() const
{
    const std::vector<Ptr<Node>>& nodes = context->network.GetNodes();
    std::vector<NodeRole> roles =
        IsExperiment() ? ListRoles(context->scenario) : std::vector<NodeRole>(nodes.size());
    for (NodeId node = 0; node < nodes.size() && !IsExperiment(); ++node)
    {
        std::set<Ptr<NetDevice>> links;
        for (const auto& address : ListAddresses<IpV4>(nodes[node]))
        {
            links.insert(address.device);
        }
        for (const auto& address : ListAddresses<IpV6>(nodes[node]))
        {
            links.insert(address.device);
        }
        roles[node].isHost = links.size() == 1 && !IsWirelessBridge(*links.begin());
    }
    for (const Ptr<ClientApplication>& client : clients)
    {
        const NodeId node = client->GetNodeIndex();
        if (!IsExperiment())
        {
            roles[node].hasClients = true;
            roles[node].fallback = std::max(roles[node].fallback, NodeRole::NEAREST_HOST);
        }
        if (Read<BooleanValue>(*client, "UseNearestCache"))
        {
            roles.resize(nodes.size());
            roles[node].fallback = NodeRole::NEAREST_CACHE;
        }
    }
    roles.resize(roles.empty() ? 0 : nodes.size());
    return roles;
}

void
ControllerState::Tell(const std::string& kind, const std::string& text) const
{
    if (onNotice)
    {
        onNotice(text);
        return;
    }
    // Not NS_LOG_WARN, which release builds drop.
    std::clog << "coop-cache: " << kind << ": " << ToOneLine(text) << '\n';
    context->scenario.notices.push_back(text);
}

void
ControllerState::WarnOfRun()
{
    if (!loop || std::exchange(hasWarnedOfRun, true))
    {
        return;
    }
    const Metrics measured = metrics.Get();
    for (const std::string& caveat : settings.engine == Controller::FLOWS
                                         ? ListFlowCaveats(*this, measured)
                                         : std::vector<std::string>())
    {
        Tell("warning", caveat);
    }
    for (const std::string& sentence :
         DescribeLayout(context->scenario, context->network.GetNames(), measured))
    {
        Tell("note", sentence);
    }
}

PushLimits
ControllerState::GetPushLimits(const Problem& problem) const
{
    LinkNetwork links = context->network.SurveyLinks();
    links.wire = context->transport->GetWireFormat();
    return {problem, links, settings.pushShare, 1.0 * settings.pushRate.GetBitRate()};
}

NodeId
ControllerState::FindControlNode() const
{
    const std::vector<std::string>& names = context->network.GetNames();
    if (!settings.controlNode.empty())
    {
        const auto name = std::find(names.begin(), names.end(), settings.controlNode);
        NS_ABORT_MSG_IF(name == names.end(),
                        "coop-cache: the ControlNode '"
                            << settings.controlNode
                            << "' is not a node of the controller; name a node that has a client, "
                               "a cache or an origin, or add the node with Controller::AddNode()");
        return name - names.begin();
    }
    return FindFirstOrigin(context->scenario.catalog);
}

bool
ControllerState::IsOnline() const
{
    const Algorithm* algorithm = settings.FindAlgorithm();
    return algorithm && algorithm->makeOnline && !givenPlan;
}

void
ControllerState::CheckRanks() const
{
    const auto refuse = [this](bool isNeeded, const std::string& what, const std::string& reason) {
        if (isNeeded && context->ranks->GetCount() > 1)
        {
            throw Error(what + " cannot run on several ranks, because " + reason +
                        "; a single process has no such limit");
        }
    };
    refuse(HasUpdates(context->scenario) || HasEvent(context->scenario, ChangesContent),
           "updates and expiries",
           "the node that changes an object must know at once which caches hold it");
    refuse(HasEvent(context->scenario,
                    [](const Event& event) { return event.kind == Event::LINK_DELAY; }),
           "the event link-delay",
           "the ranks keep in step by the delays that the links have at the start");
    refuse(settings.keepsReads || IsOnline(),
           "online algorithms and --keepReads",
           "the controller must know at once of each copy that a read leaves");
    refuse(settings.engine == Controller::FLOWS,
           "the flow engine",
           "a flow changes the rates of flows on other ranks at once");
    refuse(settings.delaySource == Controller::PROBES,
           "DelaySource=probe",
           "each rank would measure only its own nodes");
    // MPI carries a packet in 2,000 bytes, with its headers and ns-3's tags. A longer segment is no
    // harm if IP splits it.
    constexpr uint32_t longestSegment = 1800;
    const uint32_t segment = context->transport->GetWireFormat().segmentSize;
    refuse(
        segment > longestSegment && IsExperiment() &&
            devices.Get(0)->GetMtu() > longestSegment + WireFormat::PACKET_HEADERS,
        Concat("TCP segments of ", segment, " bytes"),
        Concat(
            "ns-3 passes only short packets between ranks, so SegmentSize or Mtu must be at most ",
            longestSegment));
    if (settings.GetCachingOptions().strategy.empty())
    {
        return;
    }
    const Strategy& strategy = Registry<Strategy>::Get(settings.GetCachingOptions().strategy);
    refuse(Registry<Policy>::Get(settings.GetCachingOptions().policy).cooperates,
           settings.GetCachingOptions().policy,
           "a cache must know at once what the other caches hold");
    refuse(strategy.evicts, strategy.name, "its caches share what they have measured");
    refuse(strategy.findsCopies && settings.summaryPeriod.IsZero(),
           strategy.name,
           "a client must know at once where the copies are, unless Bloom summaries "
           "(SummaryPeriod) tell it");
    refuse(
        strategy.answersDirectly,
        strategy.name,
        "a client must know at once if the answer that it awaits from another server has failed");
}

} // namespace ns3::coopcache
