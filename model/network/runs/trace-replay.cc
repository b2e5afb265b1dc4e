// SPDX-License-Identifier: GPL-2.0-only

// Replays a trace in a network that a script has built.

#include "model/base/text.h"
#include "model/network/control/controller-state.h"
#include "model/network/support/abort-on-error.h"
#include "model/scenario/chunks.h"
#include "model/scenario/loading/scenario-tables.h"
#include "model/scenario/traces/trace.h"
#include "runs.h"
#include "write-player.h"

#include "ns3/double.h"
#include "ns3/names.h"
#include "ns3/simulator.h"

namespace ns3::coopcache
{

namespace
{

using ClientsByNode = std::map<NodeId, Ptr<ClientApplication>>;

void
PlayTrace(Controller* controller, ClientsByNode clients)
{
    ControllerState& state = controller->GetState();
    const auto play = [clients](const Request& request, ByteRange range) {
        clients.at(request.node)->StartRequest(request.object, nullptr, range);
    };
    state.player.emplace(RequestPlayer::Script{
        ToRequests(OpenTrace(state.context->scenario), MakeWritePlayer(controller)),
        UINT64_MAX,
        play,
        nullptr});
}

} // namespace

void
StartReplay(Controller& controller,
            const std::string& path,
            const TraceOptions& options,
            const std::string& clientNodes)
{
    ControllerState& state = controller.GetState();
    Scenario& scenario = state.context->scenario;
    if (state.clients.empty() || state.loop || !scenario.traceFile.empty())
    {
        throw Error("ReplayTrace() was called at the wrong time or twice; call it once, after "
                    "InstallClients() and before Simulator::Run()");
    }
    // A script may have named its nodes after it installed the applications.
    for (const Ptr<Node>& node : state.context->network.GetNodes())
    {
        const std::string name = Names::FindName(node);
        const std::string id = std::to_string(node->GetId());
        scenario.topology.AddNode(
            name.empty() || scenario.topology.FindNode(name) ? "node " + id : name,
            {id, state.context->network.GetNames()[scenario.topology.GetNNodes()]});
    }
    ClientsByNode clients;
    for (const Ptr<ClientApplication>& client : state.clients)
    {
        client->SetAttribute("RequestRate", DoubleValue(0));
        clients.emplace(client->GetNodeIndex(), client);
        scenario.clients.push_back(client->GetNodeIndex());
    }

    const uint32_t listed = scenario.catalog.GetNObjects();
    scenario.traceFile = path;
    scenario.trace = options;
    if (!clientNodes.empty())
    {
        ReadClients(clientNodes, scenario);
    }
    SurveyTrace(scenario);
    const Demand demand = MeasureDemand(scenario.traceRequests, scenario);
    for (ObjectId object = 0; object < demand.GetNObjects(); ++object)
    {
        for (const auto& [node, rate] : demand.GetRates(object))
        {
            if (clients.count(node) == 0)
            {
                throw Error(path + ": node " + Quote(scenario.topology.GetNames()[node]) +
                            " makes requests, but has no client; install one there before calling "
                            "ReplayTrace()");
            }
        }
    }
    scenario.demand.Add(demand);
    scenario.isDemandOfTrace = true;
    for (ObjectId object = listed; object < scenario.catalog.GetNObjects(); ++object)
    {
        ObjectInfo& info = scenario.catalog[object];
        info.size = info.size > 0 ? info.size : ScenarioOptions().objectSize;
        info.origin = state.origins.empty()
                          ? NO_NODE
                          : state.origins[(object - listed) % state.origins.size()]->GetNodeIndex();
    }
    for (const std::string& notice : scenario.notices)
    {
        std::clog << "coop-cache: note: " << ToOneLine(notice) << '\n';
    }

    state.context->caches.GetEngine().openFuture = [&scenario] {
        return SplitRequests(scenario.catalog, ToRequests(OpenTrace(scenario)));
    };
    // The requests are scheduled from an event, so that those at time 0 find everything started.
    Simulator::ScheduleNow(&PlayTrace, &controller, clients);
}

} // namespace ns3::coopcache
