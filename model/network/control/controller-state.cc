// SPDX-License-Identifier: GPL-2.0-only

#include "controller-state.h"

#include "control-loop.h"
#include "model/network/transport/tcp/tcp-transport.h"
#include "model/scenario/scenario-events.h"

#include "ns3/double.h"

#include <algorithm>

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

std::unique_ptr<Transport>
MakeTransport(NetworkView& network)
{
    return std::make_unique<TcpTransport>(network);
}

} // namespace

ControllerState::ControllerState()
    : context(std::make_shared<ApplicationContext>(MakeTransport))
{
}

ControllerState::~ControllerState() = default;

Problem
ControllerState::GetWholeProblem() const
{
    const auto links = std::make_shared<LinkNetwork>(context->network.GetLinks());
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
                                << site.node << ", where none is installed");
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

    std::map<double, std::vector<NodeRate>> bySkew;
    for (const Ptr<ClientApplication>& client : clients)
    {
        if (const double rate = Read<DoubleValue>(*client, "RequestRate"); rate > 0)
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
        problem.demand.Add(Demand(rates, ZipfPopularity(problem.catalog.GetNObjects(), exponent)));
    }
    if (settings.reportPeriod.IsStrictlyPositive())
    {
        // An object without an origin needs a copy, whether anyone has reported it or not.
        const Demand truth = std::exchange(problem.demand, loop ? loop->GetEstimate() : Demand());
        for (ObjectId object = 0; object < truth.GetNObjects(); ++object)
        {
            if (problem.catalog[object].origin == NO_NODE && truth.IsRequested(object) &&
                !problem.demand.IsRequested(object))
            {
                problem.demand.Add(FindControlNode(), object, 1e-9);
            }
        }
    }
    return problem;
}

Problem
ControllerState::GetProblem() const
{
    Problem problem = GetWholeProblem();
    KeepPinnedPart(settings.GetCachingOptions(), problem);
    return problem;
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
                        "coop-cache: the ControlNode '" << settings.controlNode
                                                        << "' is not a node of the controller");
        return name - names.begin();
    }
    const Catalog& catalog = context->scenario.catalog;
    for (ObjectId object = 0; object < catalog.GetNObjects(); ++object)
    {
        if (catalog[object].origin != NO_NODE)
        {
            return catalog[object].origin;
        }
    }
    return 0;
}

bool
ControllerState::IsOnline() const
{
    const Algorithm* algorithm = Registry<Algorithm>::Find(settings.algorithm);
    return algorithm && algorithm->makeOnline && !givenPlan;
}

void
ControllerState::CheckRanks() const
{
    const auto refuse = [this](bool isNeeded, const std::string& what, const std::string& reason) {
        if (isNeeded && context->ranks->GetCount() > 1)
        {
            throw Error(what + " cannot run on several ranks, because " + reason);
        }
    };
    refuse(HasUpdates(context->scenario) || HasEvent(context->scenario, ChangesContent),
           "updates and expiries",
           "a writer must know at once which caches hold its object");
    refuse(settings.keepsReads || IsOnline(),
           "online algorithms and --keepReads",
           "the controller must know at once of each copy that a read leaves");
    if (settings.strategy.empty())
    {
        return;
    }
    const Strategy& strategy = Registry<Strategy>::Get(settings.strategy);
    refuse(Registry<Policy>::Get(settings.policy).cooperates,
           settings.policy,
           "a cache must know at once what the others hold");
    refuse(strategy.findsCopies && settings.summaryPeriod.IsZero(),
           strategy.name,
           "a client must know at once where the copies are; it runs with Bloom summaries");
    refuse(
        strategy.answersDirectly,
        strategy.name,
        "a client must know at once if the answer that it awaits from another server has failed");
}

} // namespace ns3::coopcache
