// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_REQUEST_COUNTS_H
#define COOP_REQUEST_COUNTS_H

#include "ns3/coop-predictor.h"

#include <map>

namespace ns3::coopcache
{

/// The requests that each node has counted since its last report.
class RequestCounts
{
  public:
    /// Counts a request.
    void Add(NodeId node, ObjectId object)
    {
        ++m_counts[node][object];
    }

    /// Ends an interval. \return a report for each node that has ever made a request
    std::vector<DemandReport> TakeReports(double start, double end)
    {
        std::vector<DemandReport> reports;
        for (auto& [node, counts] : m_counts)
        {
            reports.push_back({node, start, end, {counts.begin(), counts.end()}});
            counts.clear();
        }
        return reports;
    }

  private:
    std::map<NodeId, std::map<ObjectId, uint64_t>> m_counts; //!< By node and object
};

/// \return the bytes of a report in a message: 8 for each object and its count
inline uint64_t
GetBytes(const DemandReport& report)
{
    return 8 * report.counts.size();
}

/// The share of their period that reports get to arrive, before anything is decided from them.
constexpr double REPORT_GRACE = 0.1;

/// \return the bytes of a message that passes several reports on
inline uint64_t
GetBytes(const std::vector<DemandReport>& reports)
{
    uint64_t bytes = 0;
    for (const DemandReport& report : reports)
    {
        bytes += GetBytes(report);
    }
    return bytes;
}

} // namespace ns3::coopcache

#endif // COOP_REQUEST_COUNTS_H
