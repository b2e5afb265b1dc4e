// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PUSH_TABLE_H
#define COOP_PUSH_TABLE_H

#include "model/scenario/files/table-names.h"

#include "ns3/coop-records.h"

#include <ostream>

namespace ns3::coopcache
{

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

} // namespace ns3::coopcache

#endif // COOP_PUSH_TABLE_H
