// SPDX-License-Identifier: GPL-2.0-only

#include "fetch-costs.h"

#include "model/solver/kernels.h"
#include "model/transfer/link-network.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// The cost of a server that cannot be reached. It is finite, so that differences are numbers.
constexpr float UNREACHABLE_MS = 1e7;

} // namespace

FetchCosts::FetchCosts(const Problem& problem, bool countsLatency)
    : m_problem(problem),
      m_countsLatency(countsLatency && problem.network)
{
    Update();
}

void
FetchCosts::Update()
{
    const size_t nodes = m_problem.nodes.size();
    m_width = (nodes + LANES - 1) / LANES * LANES;
    m_rows.resize(nodes);
    m_scratch.resize(m_width);
    ++m_version;
    if (!m_countsLatency)
    {
        return;
    }
    const std::vector<LinkNetwork::Link>& links = m_problem.network->links;
    if (m_resources.size() != nodes + links.size())
    {
        m_resources.assign(nodes + links.size(), {});
    }
    for (const auto& [node, rate] : m_problem.originServiceRates)
    {
        m_resources[node].msPerByte = 8e3 / rate;
    }
    for (const CacheSite& cache : m_problem.caches)
    {
        m_resources[cache.node].msPerByte =
            8e3 / cache.serviceRate.value_or(INFINITY) / cache.servers;
    }
    constexpr uint64_t manyBytes = 1'000'000;
    const double onWire = m_problem.network->wire.GetDataBytes(manyBytes) / manyBytes;
    for (size_t link = 0; link < links.size(); ++link)
    {
        m_resources[nodes + link].msPerByte = 8e3 * onWire / links[link].rate;
    }
}

std::vector<uint32_t>
FetchCosts::ListResources(NodeId client, NodeId server) const
{
    const LinkNetwork& network = *m_problem.network;
    std::vector<uint32_t> used;
    if (auto route = client != server && std::max(client, server) < network.nodes
                         ? network.findRoute(server, client)
                         : std::nullopt)
    {
        used = std::move(route->data);
    }
    for (uint32_t& link : used)
    {
        link += m_rows.size();
    }
    used.push_back(server);
    return used;
}

FetchCosts::Row
FetchCosts::Compute(NodeId server, NodeId origin) const
{
    Row row{std::vector<float>(m_width),
            std::vector<float>(m_countsLatency ? m_width : 0),
            m_version};
    for (NodeId client = 0; client < m_rows.size(); ++client)
    {
        if (m_problem.mayUse && server != origin && !m_problem.mayUse(client, server, origin))
        {
            row.fixed[client] = UNREACHABLE_MS;
            continue;
        }
        row.fixed[client] =
            std::min<double>((m_countsLatency ? 2 : 1) * m_problem.delays(client, server),
                             UNREACHABLE_MS);
        if (!m_countsLatency)
        {
            continue;
        }
        double slowest = 0;
        double waiting = 0;
        for (const uint32_t index : ListResources(client, server))
        {
            // At the load u, about u^2 / (2 (1 - u)) answers wait. A further byte adds the slope of
            // that.
            const Resource& used = m_resources[index];
            const double idle = 1 - used.load;
            slowest = std::max(slowest, used.msPerByte);
            waiting += used.msPerByte * (1 / (idle * idle) - 1) / 2;
        }
        row.perByte[client] = slowest + waiting;
    }
    return row;
}

const float*
FetchCosts::GetRow(NodeId server, NodeId origin, uint64_t size)
{
    const Row& row = Prepare(server, origin);
    if (!m_countsLatency)
    {
        return row.fixed.data();
    }
    AddWeighted(m_width, row.fixed.data(), size, row.perByte.data(), m_scratch.data());
    return m_scratch.data();
}

void
FetchCosts::AddFetch(double time, NodeId client, NodeId server, uint64_t bytes)
{
    if (!m_countsLatency)
    {
        return;
    }
    m_measuredAt = m_measuredAt.value_or(time);
    m_fetched[{client, server}] += bytes;
    // New rows take time for each pair of nodes, so a large network is measured less often.
    if (++m_fetches % std::max<size_t>(100, m_rows.size() * m_rows.size() / 16) == 0)
    {
        Measure(time);
    }
}

void
FetchCosts::Measure(double time)
{
    // A short memory would let all requests swing between two servers.
    constexpr double kept = 0.9;
    m_seconds = kept * m_seconds + time - *std::exchange(m_measuredAt, time);
    for (Resource& resource : m_resources)
    {
        resource.bytes *= kept;
    }
    for (const auto& [ends, bytes] : std::exchange(m_fetched, {}))
    {
        for (const uint32_t index : ListResources(ends.first, ends.second))
        {
            m_resources[index].bytes += bytes;
        }
    }
    const auto getLoad = [this](const Resource& resource) {
        constexpr double most = 0.95;
        return m_seconds > 0 ? std::min(resource.bytes * resource.msPerByte / 1e3 / m_seconds, most)
                             : 0;
    };
    if (std::any_of(m_resources.begin(), m_resources.end(), [&](const Resource& resource) {
            return std::abs(getLoad(resource) - resource.load) > 0.02;
        }))
    {
        for (Resource& resource : m_resources)
        {
            resource.load = getLoad(resource);
        }
        ++m_version;
    }
}

} // namespace ns3::coopcache
