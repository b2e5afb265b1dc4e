// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CHANGES_FILE_H
#define COOP_CHANGES_FILE_H

#include "model/scenario/files/table-names.h"

#include "ns3/coop-scenario.h"

#include <ostream>

namespace ns3::coopcache
{

/// The copies that a placement gains and loses at one time.
struct PlacementChange
{
    double time = 0;             //!< In simulated seconds
    std::vector<Copy> added{};   //!< The new copies
    std::vector<Copy> dropped{}; //!< The copies that it no longer has

    /// Makes the change to a placement.
    void Apply(Placement& placement) const;
};

/// \return the change from one placement to another
PlacementChange ComparePlacements(const Placement& before, const Placement& after);

/// Writes changes.csv.
class ChangeTable
{
  public:
    /// Writes the header.
    ChangeTable(std::ostream& out, TableNames names);

    /// Writes the rows that lead from the last placement to this one.
    void Add(double time, const Placement& placement);

  private:
    std::ostream& m_out; //!< Where the rows are written
    TableNames m_names;  //!< Names the nodes and objects in a row
    Placement m_last;    //!< The result of all rows so far
};

/**
 * Reads a table with the columns time, node, object and action, which starts from empty caches.
 *
 * \param path the file
 * \param scenario has the names, and the capacities
 * \param allowsExcess whether a cache may get more than its capacity
 * \param notices gets remarks on how the table was read
 * \return a change for each time, in order. The first is at time 0, and may be empty.
 * \throws Error on bad input
 */
std::vector<PlacementChange> ReadChanges(const std::string& path,
                                         const Scenario& scenario,
                                         bool allowsExcess,
                                         std::vector<std::string>& notices);

} // namespace ns3::coopcache

#endif // COOP_CHANGES_FILE_H
