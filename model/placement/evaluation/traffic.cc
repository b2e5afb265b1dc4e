// SPDX-License-Identifier: GPL-2.0-only

#include "traffic.h"

#include "model/scenario/text.h"
#include "model/transfer/queue-model.h"

#include <cmath>

namespace ns3::coopcache
{

Traffic::Traffic(const Problem& problem)
    : m_problem(problem),
      m_model(problem),
      m_caches(problem.nodes.size()),
      m_latest(problem.nodes.size(), {UINT64_MAX, 0})
{
    for (const CacheSite& cache : problem.caches)
    {
        m_caches[cache.node] = &cache;
    }
}

void
Traffic::Add(const Flow& flow)
{
    // A client and the cache on its node have their own connections, and small objects have theirs.
    const uint64_t size = m_problem.catalog[flow.object].size;
    const uint64_t key =
        (uint64_t{flow.client} * m_caches.size() + flow.server) * 8 + (flow.isCache ? 4 : 0) +
        (flow.isAssigned && m_caches[flow.client] ? 2 : 0) + (size > WireFormat::MAX_BODY ? 1 : 0);
    auto& latest = m_latest[flow.client];
    if (latest.first != key)
    {
        latest = *m_indices.try_emplace(key, m_connections.size()).first;
        if (latest.second == m_connections.size())
        {
            m_connections.push_back({flow, {}});
        }
    }
    const TransferModel::Terms terms = m_model.GetTerms(size);
    for (size_t term = 0; term < terms.size(); ++term)
    {
        m_connections[latest.second].terms[term] += flow.rate * terms[term];
    }
}

double
Traffic::CostStartUp(const Connection& connection, const TransferModel::Path& path) const
{
    const double rate = connection.terms[TransferModel::REQUEST];
    if (!m_problem.horizon || !(m_problem.horizon->measuredSeconds > 0 && rate > 0))
    {
        return 0;
    }
    // The connection's requests are Poisson, so this is the chance that its first is measured.
    const auto [warmup, seconds] = *m_problem.horizon;
    const double chance = std::exp(-rate * warmup) * -std::expm1(-rate * seconds);
    return chance * m_model.GetStartUpMs(path, connection.terms[TransferModel::BYTES] / rate) /
           seconds;
}

double
Traffic::Predict(Evaluation& evaluation) const
{
    const std::vector<LinkNetwork::Link>& links = m_model.GetLinks();
    std::vector<double> linkLoads(links.size());
    std::map<std::pair<NodeId, bool>, double> serverLoads;
    double idle = 0; // like the sums below, in requests a second x ms
    double transfer = 0;
    double startUp = 0;
    for (const Connection& connection : m_connections)
    {
        const Flow& ends = connection.first;
        const double rate = connection.terms[TransferModel::REQUEST];
        const double bytes = connection.terms[TransferModel::BYTES];
        const auto serviceRate = ends.isCache ? m_caches[ends.server]->serviceRate
                                              : GetOriginServiceRate(m_problem, ends.server);
        const TransferModel::Path path = m_model.FindPath(ends.client, ends.server, serviceRate);
        idle += TransferModel::Multiply(path.whole, connection.terms);
        transfer += TransferModel::Multiply(path.links, connection.terms) -
                    2 * rate * m_problem.delays(ends.client, ends.server);
        startUp += CostStartUp(connection, path);
        for (const auto& [route, wire] : {std::pair(&path.route.data, m_model.GetDataBytes()),
                                          std::pair(&path.route.acks, m_model.GetAckBytes())})
        {
            for (const uint32_t link : *route)
            {
                linkLoads[link] +=
                    8 * (rate * wire.perRequest + bytes * wire.perByte) / links[link].rate;
            }
        }
        if (serviceRate)
        {
            serverLoads[{ends.server, ends.isCache}] += 8 * bytes / *serviceRate;
        }
    }

    const auto costQueue = [](const QueueModel& queue, double load) {
        return load < 1 ? queue.GetCost(load) : INFINITY;
    };
    const QueueModel linkQueue = QueueModel::ForLinks(m_problem);
    LatencyPrediction& prediction = evaluation.latency;
    double queues = 0;
    for (size_t link = 0; link < links.size(); ++link)
    {
        const double load = linkLoads[link];
        queues += costQueue(linkQueue, load);
        if (load > prediction.linkUtilization)
        {
            prediction.linkUtilization = load;
            prediction.busiestLink =
                links[link].from + " -> " + (links[link].to.empty() ? "LAN" : links[link].to);
        }
        if (load > m_problem.maxUtilization.value_or(INFINITY) * (1 + 1e-6))
        {
            evaluation.violations.push_back({Violation::UTILIZATION,
                                             Concat(links[link].Describe(),
                                                    " is loaded to ",
                                                    FormatPercent(load),
                                                    ", and the limit is ",
                                                    FormatPercent(*m_problem.maxUtilization))});
        }
    }
    transfer += queues;
    for (const auto& [server, load] : serverLoads)
    {
        queues += costQueue(QueueModel(), load);
        if (load > prediction.serverUtilization)
        {
            prediction.serverUtilization = load;
            prediction.busiestServer = (server.second ? "the cache at " : "the origin at ") +
                                       Quote(m_problem.nodes[server.first]);
        }
    }
    const double total = m_problem.demand.GetTotal();
    if (total > 0 && std::isfinite(queues) && std::isfinite(evaluation.accessCost))
    {
        prediction.meanMs = (idle + queues + startUp) / total;
        prediction.startUpMs = startUp / total;
        prediction.transferMs = transfer / total;
    }
    return idle + queues;
}

} // namespace ns3::coopcache
