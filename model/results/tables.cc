// SPDX-License-Identifier: GPL-2.0-only

#include "tables.h"

#include "model/base/text.h"
#include "model/scenario/files/cells.h"

namespace ns3::coopcache
{

namespace
{

/// \return the quotient as a cell, which is blank if the whole is 0
std::string
FormatRatio(double part, double whole)
{
    return whole > 0 ? FormatNumber(part / whole) : "";
}

} // namespace

SampleTable::SampleTable(std::ostream& out)
    : m_out(out)
{
    m_out << "time,completed,failed,staleReads,hitRatio,meanLatencyMs,p99LatencyMs,pushedBytes,"
             "controlBytes\n";
}

void
SampleTable::Add(const Sample& sample)
{
    const Metrics& metrics = sample.metrics;
    m_out << FormatNumber(sample.time) << ',' << metrics.completed << ',' << metrics.failed << ','
          << metrics.staleReads << ',';
    const auto hitRatio = metrics.completed > 0
                              ? std::optional(1.0 * metrics.cacheHits / metrics.completed)
                              : std::nullopt;
    for (const std::optional<double>& value :
         {hitRatio, metrics.latencyMs.GetMean(), metrics.latencyMs.GetPercentile(99)})
    {
        m_out << (value ? FormatNumber(*value) : "") << ',';
    }
    m_out << metrics.pushedBytes << ',' << metrics.controlBytes << '\n';
}

RequestTable::RequestTable(std::ostream& out, TableNames names)
    : m_out(out),
      m_names(names)
{
    m_out << "time,node,object,servedBy,latencyMs\n";
}

void
RequestTable::Add(const RequestRecord& request)
{
    m_waiting.emplace(request.id, request);
    for (; !m_waiting.empty() && m_waiting.begin()->first == m_next; ++m_next)
    {
        const RequestRecord row = m_waiting.extract(m_waiting.begin()).mapped();
        m_out << FormatNumber(row.time) << ',' << m_names.GetNode(row.node) << ','
              << m_names.GetObject(row.object) << ',';
        if (row.outcome == Outcome::COMPLETED)
        {
            m_out << m_names.GetNode(row.servedBy) << ',' << FormatNumber(row.latencyMs) << '\n';
        }
        else
        {
            m_out << ",\n";
        }
    }
}

void
WriteLoads(std::ostream& out, const Scenario& scenario, const Metrics& metrics)
{
    out << "node,role,requests,hits,hitRatio,bytes,hitBytes,byteHitRatio,insertions,evictions,"
           "pushBytes,revalidations,memoryHits,diskHits,diskWrittenBytes,spills,"
           "busiestServerHits\n";
    for (const auto& [role, loads] :
         {std::pair("cache", &metrics.caches), std::pair("origin", &metrics.origins)})
    {
        for (const auto& [node, load] : *loads)
        {
            out << ToCell(scenario.topology.GetNames()[node]) << ',' << role << ',' << load.requests
                << ',' << load.hits << ',' << FormatRatio(load.hits, load.requests) << ','
                << load.bytes << ',' << load.hitBytes << ','
                << FormatRatio(load.hitBytes, load.bytes) << ',' << load.insertions << ','
                << load.evictions << ',' << load.pushBytes << ',' << load.revalidations << ','
                << load.memoryHits << ',' << load.diskHits << ',' << load.diskWrittenBytes << ','
                << load.spills << ',' << load.busiestServerHits << '\n';
        }
    }
}

void
WriteLinks(std::ostream& out, const Scenario& scenario, const Metrics& metrics)
{
    out << "from,to,bytes,p95BitsPerSecond\n";
    const std::vector<std::string>& names = scenario.topology.GetNames();
    for (size_t end = 0; end < metrics.linkBytes.size(); ++end)
    {
        const Link& link = scenario.topology.GetLinks()[end / 2];
        out << ToCell(names[end % 2 == 0 ? link.a : link.b]) << ','
            << ToCell(names[end % 2 == 0 ? link.b : link.a]) << ',' << metrics.linkBytes[end] << ','
            << (end < metrics.linkPeakRates.size() ? FormatNumber(metrics.linkPeakRates[end]) : "")
            << '\n';
    }
}

std::vector<double>
GetUtilizations(const Topology& topology, const Metrics& metrics)
{
    std::vector<double> shares;
    for (size_t end = 0; metrics.linkSeconds > 0 && end < metrics.linkBytes.size(); ++end)
    {
        const Link& link = topology.GetLinks()[end / 2];
        const double rate = link.GetRate(end % 2 == 0 ? link.a : link.b);
        shares.push_back(rate > 0 ? 8 * metrics.linkBytes[end] / (rate * metrics.linkSeconds) : 0);
    }
    return shares;
}

} // namespace ns3::coopcache
