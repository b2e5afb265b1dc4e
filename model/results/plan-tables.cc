// SPDX-License-Identifier: GPL-2.0-only

#include "plan-tables.h"

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/placement/evaluation/objectives.h"
#include "model/scenario/files/table-reader.h"
#include "model/scenario/loading/caches-file.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

void
WritePlacement(std::ostream& out, const Problem& problem, const Placement& placement)
{
    out << "node,object\n";
    for (const Copy& copy : placement.GetCopies())
    {
        out << ToCell(problem.nodes[copy.node]) << ','
            << ToCell(problem.catalog.GetName(copy.object)) << '\n';
    }
}

void
WriteAssignments(std::ostream& out, const Problem& problem, const Plan& plan)
{
    out << "node,object,servedBy,share\n";
    for (const auto& [client, object, server, share] : plan.assignments)
    {
        out << ToCell(problem.nodes[client]) << ',' << ToCell(problem.catalog.GetName(object))
            << ',' << ToCell(problem.nodes[server]) << ',' << FormatNumber(share) << '\n';
    }
}

/// \return the caches with the sizes that the plan chose, that its opened caches have, or that it
/// uses of the budget
std::vector<CacheSite>
ListChosen(const Problem& problem, const Plan& plan, const Evaluation& evaluation)
{
    std::vector<CacheSite> caches = problem.caches;
    for (size_t cache = 0; cache < caches.size(); ++cache)
    {
        const CacheUse& use = evaluation.caches[cache];
        const Capacity used{problem.budget.inBytes ? use.bytes : use.objects,
                            problem.budget.inBytes};
        caches[cache].capacity =
            !plan.capacities.empty() ? plan.capacities[cache]
            : !plan.openings.empty() || (problem.budget.amount == Capacity::UNLIMITED &&
                                         (use.objects > 0 || caches[cache].isExisting))
                ? use.capacity
                : used;
        caches[cache].maxLoad = caches[cache].capacity.amount > 0 ? use.maxLoad : std::nullopt;
    }
    return caches;
}

void
WriteOpenings(std::ostream& out, const Problem& problem, const Plan& plan)
{
    out << "node,type,count\n";
    for (const auto& [node, type, count] : plan.openings)
    {
        out << ToCell(problem.nodes[node]) << ','
            << (type ? ToCell(problem.cacheTypes[*type].name) : "") << ',' << count << '\n';
    }
}

void
WriteTrees(std::ostream& out, const Problem& problem, const Plan& plan)
{
    out << "object,parent,node\n";
    for (const auto& [object, parent, node] : plan.trees)
    {
        out << ToCell(problem.catalog.GetName(object)) << ',' << ToCell(problem.nodes[parent])
            << ',' << ToCell(problem.nodes[node]) << '\n';
    }
}

void
WriteClusters(std::ostream& out,
              const Problem& problem,
              const std::vector<Hierarchy::Cluster>& clusters)
{
    std::string prefix = "cluster-";
    while (std::any_of(problem.nodes.begin(), problem.nodes.end(), [&](const std::string& name) {
        return name.rfind(prefix, 0) == 0;
    }))
    {
        prefix += '-';
    }
    const auto name = [&](size_t index) {
        return clusters[index].node == NO_NODE ? Concat(prefix, index)
                                               : ToCell(problem.nodes[clusters[index].node]);
    };
    out << "name,parent,diameter\n";
    for (size_t index = 0; index < clusters.size(); ++index)
    {
        out << name(index) << ','
            << (index + 1 < clusters.size() ? name(clusters[index].parent) : "") << ','
            << FormatNumber(clusters[index].diameterMs) << '\n';
    }
}

} // namespace

void
WritePlan(const Problem& problem,
          const Plan& plan,
          const Evaluation& evaluation,
          const OpenTable& open)
{
    WritePlacement(open("placement.csv"), problem, plan.placement);
    WriteAssignments(open("assignments.csv"), problem, plan);
    if (!plan.capacities.empty() || !plan.openings.empty() || problem.newCaches ||
        problem.budget.amount != Capacity::UNLIMITED)
    {
        WriteCaches(open("caches.csv"), problem.nodes, ListChosen(problem, plan, evaluation));
    }
    if (!plan.openings.empty())
    {
        WriteOpenings(open("openings.csv"), problem, plan);
    }
    if (CountsUpdates(plan.objective))
    {
        WriteTrees(open("trees.csv"), problem, plan);
    }
    if (plan.hierarchy)
    {
        WriteClusters(open("clusters.csv"), problem, plan.hierarchy->clusters);
    }
}

std::vector<Assignment>
ReadAssignments(const std::string& path,
                const Scenario& scenario,
                std::vector<std::string>& notices)
{
    const auto findNode = [&](std::string_view name) { return scenario.topology.GetNode(name); };
    std::vector<Assignment> assignments;
    TableReader table(path, {{"node", "object", "servedBy"}, {"share"}});
    while (table.Next())
    {
        assignments.push_back(
            {table.Lookup("node", findNode),
             table.Lookup("object",
                          [&](std::string_view name) { return scenario.catalog.GetObject(name); }),
             table.Lookup("servedBy", findNode),
             table.Find("share", ParseNumber).value_or(1)});
    }
    table.AddNotices(notices);
    return assignments;
}

} // namespace ns3::coopcache
