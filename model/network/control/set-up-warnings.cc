// SPDX-License-Identifier: GPL-2.0-only

#include "set-up-warnings.h"

#include "model/caching/caching-options.h"
#include "model/network/topology/routing/routing-kinds.h"
#include "model/scenario/reach/reach-file.h"

namespace ns3::coopcache
{

void
WarnOfSetUp(ControllerState& state, NetworkWatcher& watcher)
{
    NetworkView& network = state.context->network;
    if (state.settings.engine == Controller::FLOWS && !state.IsExperiment())
    {
        state.Tell("note",
                   "transfers are flows, which do not share the links with the packets of other "
                   "applications");
    }
    for (const std::string& caveat : state.context->transport->ListCaveats())
    {
        state.Tell("warning", caveat);
    }
    if (const auto& reach = state.context->scenario.reach; reach && !state.IsExperiment())
    {
        std::vector<NodeId> clients;
        for (const Ptr<ClientApplication>& client : state.clients)
        {
            clients.push_back(client->GetNodeIndex());
        }
        if (const auto notice = NoteUnlisted(*reach, clients, network.GetNames()))
        {
            state.Tell("note", *notice);
        }
    }
    // A routing protocol needs time, and a scenario's own events may have cut links already.
    if (AreAllRoutesFixed() && !state.IsExperiment())
    {
        watcher.WarnOfUnreachable(false);
    }
    // Measured delays are seldom a metric, and each plan says whether its guarantee holds.
    if (const auto reason = network.changesUnannounced || watcher.GetSource() == Controller::PROBES
                                ? std::nullopt
                                : network.GetDelays().ExplainNonMetric(network.GetNames()))
    {
        state.Tell("warning",
                   "the delays along the routes are not a metric, so the guarantees of most "
                   "algorithms do not hold: " +
                       *reason);
    }
    if (HoldsPlan(state.settings.GetCachingOptions()) && !state.givenPlan &&
        !state.settings.GetReportPeriod().IsStrictlyPositive() && !state.IsExperiment() &&
        !state.caches.empty() && state.GetProblem().demand.GetTotal() == 0)
    {
        state.Tell(
            "warning",
            "the controller knows of no demand, so its plan is empty. If the clients only call "
            "Fetch(), declare their demand with CoopCacheHelper::AddDemand(), or set "
            "ReportPeriod and ReplanPeriod to have it estimated");
    }
}

} // namespace ns3::coopcache
