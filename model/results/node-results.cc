// SPDX-License-Identifier: GPL-2.0-only

#include "node-results.h"

#include "model/base/text.h"

#include <algorithm>
#include <set>

namespace ns3::coopcache
{

std::vector<double>
NodeResults::OfNode::ListValues() const
{
    if (failed == requests)
    {
        return {};
    }
    return {1.0 * hits / (requests - failed),
            latencyMs.GetMean().value(),
            latencyMs.GetPercentile(95).value()};
}

void
NodeResults::Add(const RequestRecord& request)
{
    m_nodes.resize(std::max<size_t>(m_nodes.size(), request.node + 1));
    OfNode& node = m_nodes[request.node];
    ++node.requests;
    if (request.outcome != Outcome::COMPLETED)
    {
        ++node.failed;
        return;
    }
    node.hits += request.fromCache ? 1 : 0;
    node.latencyMs.Add(request.latencyMs);
}

void
NodeResults::Write(std::ostream& out,
                   const TableNames& names,
                   const std::vector<NodeId>& clients) const
{
    std::set<NodeId> nodes(clients.begin(), clients.end());
    for (NodeId node = 0; node < m_nodes.size(); ++node)
    {
        if (m_nodes[node].requests > 0)
        {
            nodes.insert(node);
        }
    }
    out << "node,requests,failed,hitRatio,meanLatencyMs,p95LatencyMs\n";
    const OfNode idle;
    for (const NodeId node : nodes)
    {
        const OfNode& results = node < m_nodes.size() ? m_nodes[node] : idle;
        const std::vector<double> values = results.ListValues();
        out << names.GetNode(node) << ',' << results.requests << ',' << results.failed;
        for (const double value : values)
        {
            out << ',' << FormatNumber(value);
        }
        out << (values.empty() ? ",,,\n" : "\n");
    }
}

nlohmann::json
NodeResults::DescribeWorst(const std::vector<std::string>& names) const
{
    std::multimap<std::pair<double, double>, NodeId, std::greater<>> ranked;
    for (NodeId node = 0; node < m_nodes.size(); ++node)
    {
        if (const OfNode& results = m_nodes[node]; results.requests > 0)
        {
            ranked.emplace(std::pair(1.0 * results.failed / results.requests,
                                     results.latencyMs.GetMean().value_or(0)),
                           node);
        }
    }
    nlohmann::json rows = nlohmann::json::array();
    for (auto entry = ranked.begin(); entry != ranked.end() && rows.size() < 5; ++entry)
    {
        const OfNode& results = m_nodes[entry->second];
        rows.push_back({names[entry->second], results.requests, results.failed});
        for (const double value : results.ListValues())
        {
            rows.back().push_back(value);
        }
    }
    return rows;
}

} // namespace ns3::coopcache
