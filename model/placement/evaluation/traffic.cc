// SPDX-License-Identifier: GPL-2.0-only

#include "traffic.h"

#include "model/base/text.h"
#include "model/transfer/queue-model.h"

#include <cmath>

namespace ns3::coopcache
{

Traffic::Traffic(const Problem& problem)
    : m_problem(problem),
      m_model(problem, problem.delays, problem.network.get()),
      m_caches(problem.nodes.size()),
      m_latest(problem.nodes.size(), {UINT64_MAX, 0})
{
    for (const CacheSite& cache : problem.caches)
    {
        m_caches[cache.node] = &cache;
    }
}

void
Traffic::Add(const Flow& flow, double rate, const TransferModel::Terms& factors)
{
    // A client and the cache on its node have their own connections, and small objects have theirs.
    const uint64_t key =
        (uint64_t{flow.client} * m_caches.size() + flow.server) * 8 + (flow.isCache ? 4 : 0) +
        (flow.isAssigned && m_caches[flow.client] ? 2 : 0) + (flow.isLarge ? 1 : 0);
    auto& latest = m_latest[flow.client];
    if (latest.first != key)
    {
        latest = *m_indices.try_emplace(key, m_connections.size()).first;
        if (latest.second == m_connections.size())
        {
            m_connections.push_back({flow, {}});
        }
    }
    TransferModel::Add(rate, factors, m_connections[latest.second].terms);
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

Traffic::Totals
Traffic::AddUp() const
{
    const std::vector<LinkNetwork::Link>& links = m_model.GetLinks();
    const TransferModel::WireBytes data = m_model.GetDataBytes();
    const TransferModel::WireBytes acks = m_model.GetAckBytes();
    Totals totals{std::vector<LinkLoad>(links.size())};
    for (const Connection& connection : m_connections)
    {
        const Flow& ends = connection.first;
        const double rate = connection.terms[TransferModel::REQUEST];
        const double bytes = connection.terms[TransferModel::BYTES];
        const auto serviceRate = ends.isCache ? m_caches[ends.server]->serviceRate
                                              : GetOriginServiceRate(m_problem, ends.server);
        const TransferModel::Path path = m_model.FindPath(ends.client, ends.server, serviceRate);
        totals.idle += TransferModel::Multiply(path.whole, connection.terms);
        totals.sending += TransferModel::Multiply(path.links, connection.terms) -
                          2 * rate * m_problem.delays(ends.client, ends.server);
        totals.startUp += CostStartUp(connection, path);
        for (const uint32_t link : path.route.data)
        {
            totals.links[link].answers += rate;
            totals.links[link].dataShare +=
                8 * (rate * data.perRequest + bytes * data.perByte) / links[link].rate;
        }
        for (const uint32_t link : path.route.acks)
        {
            totals.links[link].queries += rate;
            totals.links[link].ackShare +=
                8 * (rate * acks.perRequest + bytes * acks.perByte) / links[link].rate;
        }
        if (serviceRate)
        {
            totals.servers[{ends.server, ends.isCache}] +=
                8 * bytes / *serviceRate / (ends.isCache ? m_caches[ends.server]->servers : 1);
        }
    }
    return totals;
}

void
Traffic::ReportLoads(const Totals& totals, Evaluation& evaluation) const
{
    LatencyPrediction& prediction = evaluation.latency;
    for (size_t index = 0; index < totals.links.size(); ++index)
    {
        const LinkNetwork::Link& link = m_model.GetLinks()[index];
        const double load = totals.links[index].GetUtilization();
        if (load > prediction.linkUtilization)
        {
            prediction.linkUtilization = load;
            prediction.busiestLink = link.from + " -> " + (link.to.empty() ? "LAN" : link.to);
        }
        if (load > m_problem.maxUtilization.value_or(INFINITY) * (1 + 1e-6))
        {
            evaluation.violations.push_back({Violation::UTILIZATION,
                                             Concat(link.Describe(),
                                                    " is loaded to ",
                                                    FormatPercent(load),
                                                    ", and the limit is ",
                                                    FormatPercent(*m_problem.maxUtilization))});
        }
    }
    for (const auto& [server, load] : totals.servers)
    {
        if (load > prediction.serverUtilization)
        {
            prediction.serverUtilization = load;
            prediction.busiestServer = (server.second ? "the cache at " : "the origin at ") +
                                       Quote(m_problem.nodes[server.first]);
        }
    }
}

double
Traffic::Predict(Evaluation& evaluation) const
{
    const Totals totals = AddUp();
    ReportLoads(totals, evaluation);
    LatencyPrediction& prediction = evaluation.latency;
    if (std::max(prediction.linkUtilization, prediction.serverUtilization) >= 1)
    {
        return INFINITY;
    }

    const QueueModel queue = QueueModel::ForLinks(m_problem);
    double atLinks = 0;
    double behindAnswers = 0;
    for (const LinkLoad& link : totals.links)
    {
        atLinks += queue.GetCost(link.GetUtilization());
        if (link.answers > 0)
        {
            behindAnswers += link.queries * queue.GetBacklog(link.GetUtilization()) * 1e3 *
                             link.dataShare / link.answers;
        }
    }
    double cost = totals.idle + atLinks;
    for (const auto& [server, load] : totals.servers)
    {
        cost += QueueModel().GetCost(load);
    }
    if (const double total = m_problem.demand.GetTotal();
        total > 0 && std::isfinite(evaluation.accessCost))
    {
        prediction.meanMs = (cost + behindAnswers + totals.startUp) / total;
        prediction.startUpMs = totals.startUp / total;
        prediction.transferMs = (totals.sending + atLinks + behindAnswers) / total;
    }
    return cost;
}

} // namespace ns3::coopcache
