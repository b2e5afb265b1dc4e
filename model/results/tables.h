// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TABLES_H
#define COOP_TABLES_H

#include "model/scenario/files/table-names.h"

#include "ns3/coop-metrics.h"
#include "ns3/coop-scenario.h"

#include <map>
#include <ostream>

// Writers of the result tables. A writer refers to the node names and the catalogue, so they must
// outlive it.

namespace ns3::coopcache
{

/// Writes loads.csv.
void WriteLoads(std::ostream& out, const Scenario& scenario, const Metrics& metrics);

/// Writes links.csv.
void WriteLinks(std::ostream& out, const Scenario& scenario, const Metrics& metrics);

/// Writes series.csv.
class SampleTable
{
  public:
    /// Writes the header.
    explicit SampleTable(std::ostream& out);

    /// Writes a row. Without a completed request, the hit ratio and the latencies are blank.
    void Add(const Sample& sample);

  private:
    std::ostream& m_out; //!< Where the rows are written
};

/// Writes requests.csv, in the order that the requests were made.
class RequestTable
{
  public:
    /// Writes the header.
    RequestTable(std::ostream& out, TableNames names);

    /// Writes a request's row as soon as the rows of all earlier requests are written. Ids must
    /// count from 0. A failed request has blank cells.
    void Add(const RequestRecord& request);

  private:
    std::ostream& m_out;                         //!< Where the rows are written
    TableNames m_names;                          //!< Names the nodes and objects in a row
    uint64_t m_next = 0;                         //!< The id of the next request to write
    std::map<uint64_t, RequestRecord> m_waiting; //!< Later requests that have ended first
};

/// \return for each entry of Metrics::linkBytes, the share of its link's rate that those bytes
/// took; nothing if no time has passed
std::vector<double> GetUtilizations(const Topology& topology, const Metrics& metrics);

} // namespace ns3::coopcache

#endif // COOP_TABLES_H
