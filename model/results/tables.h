// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TABLES_H
#define COOP_TABLES_H

#include "ns3/coop-metrics.h"
#include "ns3/coop-problem.h"

#include <map>
#include <ostream>

// Writers of the result tables. A writer refers to the node names and the catalogue, so they must
// outlive it.

namespace ns3::coopcache
{

/// Gives the names of nodes and objects as cells of a CSV file.
class TableNames
{
  public:
    /// Takes the names of the nodes, and a catalogue that has those of the objects.
    TableNames(const std::vector<std::string>& nodes, const Catalog& catalog)
        : m_nodes(nodes),
          m_catalog(catalog)
    {
    }

    /// Takes the names of a problem's nodes and objects.
    TableNames(const Problem& problem)
        : TableNames(problem.nodes, problem.catalog)
    {
    }

    /// \return the node's name, quoted if CSV requires it
    std::string GetNode(NodeId node) const;

    /// \return the object's name, quoted if CSV requires it
    std::string GetObject(ObjectId object) const;

  private:
    const std::vector<std::string>& m_nodes; //!< The name of each node
    const Catalog& m_catalog;                //!< Has the names of the objects
};

/// Writes loads.csv.
void WriteLoads(std::ostream& out, const Scenario& scenario, const Metrics& metrics);

/// Writes links.csv.
void WriteLinks(std::ostream& out, const Scenario& scenario, const Metrics& metrics);

/// Writes pushes.csv or schedule.csv.
class PushTable
{
  public:
    /// Writes the header, with that text at its end.
    PushTable(std::ostream& out, TableNames names, std::string_view more = "");

    /// Writes a row, with that text at its end.
    void Add(const PushRecord& push, std::string_view more = "");

  private:
    std::ostream& m_out; //!< Where the rows are written
    TableNames m_names;  //!< Names the nodes and objects in a row
};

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
