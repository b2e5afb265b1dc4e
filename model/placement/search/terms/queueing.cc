// SPDX-License-Identifier: GPL-2.0-only

// The cost of a request is its latency: the time of an idle transfer, and the time that it waits at
// links and servers. Those cannot be loaded beyond their rates.

#include "model/placement/search/core/term.h"

namespace ns3::coopcache
{

namespace
{

void
DeclareQueueing(CostModel& model)
{
    const Problem& problem = model.problem;
    if (model.goal.measure != TimeMeasure::LATENCY)
    {
        return;
    }
    const bool hasCosts = model.goal.hasCosts;
    model.suitsSolver = false;
    model.eachLink.queue = hasCosts ? std::optional(QueueModel::ForLinks(problem)) : std::nullopt;
    model.eachLink.limit = std::min(model.eachLink.limit, 1.0);
    model.Tabulate();
    for (uint32_t server = 0; server < model.servers.size(); ++server)
    {
        const NodeId node = model.servers[server];
        const std::optional<double> rate = server < problem.caches.size()
                                               ? problem.caches[server].serviceRate
                                               : GetOriginServiceRate(problem, node);
        if (rate)
        {
            model.serverResources.emplace(
                server,
                Resource{model.NameServer(server),
                         *rate *
                             (server < problem.caches.size() ? problem.caches[server].servers : 1),
                         true,
                         hasCosts ? std::optional(QueueModel()) : std::nullopt,
                         1});
        }
        for (uint32_t client = 0; hasCosts && client < model.clients.size(); ++client)
        {
            if (Factors& path = model.idle.paths[model.GetPair(client, server)];
                std::isfinite(path[0]))
            {
                TransferModel::Add(
                    1,
                    model.transfers.FindPath(model.clients[client], node, rate).whole,
                    path);
            }
        }
    }
}

const bool g_registered = Registry<TermKind>::Add({"queueing", DeclareQueueing});

} // namespace

} // namespace ns3::coopcache
