// SPDX-License-Identifier: GPL-2.0-only

#include "changes-file.h"

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/files/table-reader.h"

namespace ns3::coopcache
{

void
PlacementChange::Apply(Placement& placement) const
{
    for (const auto& [node, object] : dropped)
    {
        placement.Remove(node, object);
    }
    for (const auto& [node, object] : added)
    {
        placement.Add(node, object);
    }
}

PlacementChange
ComparePlacements(const Placement& before, const Placement& after)
{
    const auto subtract = [](const Placement& from, const Placement& taken) {
        std::vector<Copy> copies = from.GetCopies();
        copies.erase(
            std::remove_if(copies.begin(),
                           copies.end(),
                           [&](const Copy& copy) { return taken.Has(copy.node, copy.object); }),
            copies.end());
        return copies;
    };
    return {0, subtract(after, before), subtract(before, after)};
}

ChangeTable::ChangeTable(std::ostream& out, TableNames names)
    : m_out(out),
      m_names(names)
{
    m_out << "time,node,object,action\n";
}

void
ChangeTable::Add(double time, const Placement& placement)
{
    const PlacementChange change = ComparePlacements(m_last, placement);
    for (const auto& [copies, action] :
         {std::pair(&change.dropped, "drop"), std::pair(&change.added, "add")})
    {
        for (const auto& [node, object] : *copies)
        {
            m_out << FormatNumber(time) << ',' << m_names.GetNode(node) << ','
                  << m_names.GetObject(object) << ',' << action << '\n';
        }
    }
    change.Apply(m_last);
}

namespace
{

/// Checks the rows of a table of changes, and gathers those of each time.
class ChangeReader
{
  public:
    ChangeReader(const std::string& path, const Scenario& scenario, bool allowsExcess)
        : m_table(path, {{"time", "node", "object", "action"}}),
          m_scenario(scenario),
          m_budget{allowsExcess ? Capacity() : scenario.budget, 0, ""}
    {
        for (const CacheSite& cache : scenario.caches)
        {
            m_caches[cache.node].capacity = allowsExcess ? Capacity() : cache.capacity;
        }
    }

    std::vector<PlacementChange> Read(std::vector<std::string>& notices)
    {
        while (m_table.Next())
        {
            const double time = m_table.Get("time", ParseSeconds);
            if (time < m_time)
            {
                m_table.Fail(
                    "the time is earlier than that of the row before; sort the rows by time");
            }
            if (time > m_time)
            {
                EndTime();
                m_time = time;
            }
            ReadRow();
        }
        EndTime();
        m_table.AddNotices(notices);
        return m_changes;
    }

  private:
    struct Use
    {
        Capacity capacity;
        uint64_t amount = 0;
        std::string lastAdded; //!< The place of the last row that added a copy
    };

    void ReadRow()
    {
        const NodeId node = m_table.Lookup("node", [&](std::string_view name) {
            return m_scenario.topology.GetNode(name);
        });
        const ObjectId object = m_table.Lookup("object", [&](std::string_view name) {
            return m_scenario.catalog.GetObject(name);
        });
        const std::string action = ToLower(m_table.Require("action"));
        const auto cache = m_caches.find(node);
        if (cache == m_caches.end())
        {
            m_table.Fail("node " + Quote(m_table.GetText("node")) + " has no cache");
        }
        if (action != "add" && action != "drop")
        {
            m_table.Fail("the action is " + Quote(action) + ", and must be add or drop");
        }
        const bool adds = action == "add";
        if (!(adds ? m_now.Add(node, object) : m_now.Remove(node, object)))
        {
            m_table.Fail(Concat("the cache ",
                                adds ? "already holds " : "does not hold ",
                                Quote(m_table.GetText("object"))));
        }
        for (Use* use : {&cache->second, &m_budget})
        {
            const uint64_t weight = use->capacity.GetWeight(m_scenario.catalog[object].size);
            use->amount = adds ? use->amount + weight : use->amount - weight;
            use->lastAdded = adds ? m_table.GetPlace() : use->lastAdded;
        }
    }

    static void CheckUse(const Use& use, const std::string& excess)
    {
        if (use.amount > use.capacity.amount)
        {
            throw Error(Concat(use.lastAdded,
                               ": ",
                               excess,
                               " of ",
                               use.capacity.ToString(),
                               " at this time; --allowExcess accepts that"));
        }
    }

    void EndTime()
    {
        for (const auto& [node, use] : m_caches)
        {
            CheckUse(use,
                     "the cache at " + Quote(m_scenario.topology.GetNames()[node]) +
                         " exceeds its capacity");
        }
        CheckUse(m_budget, "the caches exceed their budget");
        m_changes.emplace_back(ComparePlacements(m_before, m_now)).time = m_time;
        m_changes.back().Apply(m_before);
    }

    TableReader m_table;
    const Scenario& m_scenario;
    Use m_budget;
    std::map<NodeId, Use> m_caches;
    double m_time = 0;
    Placement m_before; //!< As it was before m_time
    Placement m_now;
    std::vector<PlacementChange> m_changes;
};

} // namespace

std::vector<PlacementChange>
ReadChanges(const std::string& path,
            const Scenario& scenario,
            bool allowsExcess,
            std::vector<std::string>& notices)
{
    return ChangeReader(path, scenario, allowsExcess).Read(notices);
}

} // namespace ns3::coopcache
