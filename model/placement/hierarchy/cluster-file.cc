// SPDX-License-Identifier: GPL-2.0-only

#include "cluster-file.h"

#include "cluster-tree.h"
#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/files/table-reader.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

struct Row
{
    std::string name;
    std::string place{}; //!< "file:line", for messages
    std::string parent{};
    std::optional<double> diameterMs{};
    std::vector<const Row*> children{};
};

[[noreturn]] void
Fail(const Row& row, const std::string& cause)
{
    throw Error(row.place + ": " + Quote(row.name) + " " + cause);
}

/// \return the rows by name. A parent that has no row of its own gets one.
std::map<std::string, Row>
ReadRows(const std::string& path, std::vector<std::string>& notices)
{
    std::map<std::string, Row> rows;
    std::vector<Row*> listed;
    TableReader table(path, {{"name", "parent"}, {"diameter"}});
    table.AddNotices(notices);
    while (table.Next())
    {
        const std::string name(table.Require("name"));
        const auto [row, isNew] = rows.try_emplace(name,
                                                   Row{name,
                                                       table.GetPlace(),
                                                       std::string(table.GetText("parent")),
                                                       table.Find("diameter", ParseDelayMs)});
        if (!isNew)
        {
            table.Fail(Quote(name) + " is listed twice; give each node or cluster one row");
        }
        listed.push_back(&row->second);
    }
    for (const Row* row : listed)
    {
        if (!row->parent.empty())
        {
            rows.try_emplace(row->parent, Row{row->parent, row->place})
                .first->second.children.push_back(row);
        }
    }
    return rows;
}

/// \return the rows, each before its parent
std::vector<const Row*>
OrderRows(const std::string& path, const std::map<std::string, Row>& rows)
{
    std::vector<const Row*> order;
    for (const auto& [name, row] : rows)
    {
        if (row.parent.empty() && !order.empty())
        {
            Fail(row,
                 "and " + Quote(order[0]->name) +
                     " both lack a parent; a hierarchy has one root, so give one of them a parent");
        }
        if (row.parent.empty())
        {
            order.push_back(&row);
        }
    }
    for (size_t next = 0; next < order.size(); ++next)
    {
        order.insert(order.end(), order[next]->children.rbegin(), order[next]->children.rend());
    }
    if (rows.empty())
    {
        throw Error(path + ": lists no cluster; add a row name,parent for each node");
    }
    for (auto entry = rows.begin(); order.size() < rows.size(); ++entry)
    {
        if (std::find(order.begin(), order.end(), &entry->second) == order.end())
        {
            Fail(entry->second,
                 "has parents that form a cycle; each chain of parents must end at the root");
        }
    }
    return {order.rbegin(), order.rend()};
}

} // namespace

Parameter
GetClustersParameter()
{
    return {"clusters",
            "FILE",
            "",
            "A table of clusters of nodes, with the columns name,parent[,diameter]. An algorithm "
            "takes it "
            "as its hierarchy, which is by default derived from the delays. A hash strategy hashes "
            "within the cluster of each client, and by default over all caches"};
}

std::vector<std::optional<uint32_t>>
ReadClusterOfNodes(const std::string& path, const Problem& problem)
{
    std::vector<std::string> notices;
    std::map<std::string, uint32_t> numbers;
    std::vector<std::optional<uint32_t>> clusters(problem.nodes.size());
    for (const auto& [name, row] : ReadRows(path, notices))
    {
        const auto node = std::find(problem.nodes.begin(), problem.nodes.end(), name);
        if (node == problem.nodes.end() && row.children.empty())
        {
            Fail(row, "is neither a parent nor a node" + Suggest(name, problem.nodes));
        }
        // A node that is named as a parent heads that cluster.
        if (node != problem.nodes.end() && !(row.parent.empty() && row.children.empty()))
        {
            clusters[node - problem.nodes.begin()] =
                numbers.emplace(row.children.empty() ? row.parent : name, numbers.size())
                    .first->second;
        }
    }
    return clusters;
}

Hierarchy
ReadHierarchy(const std::string& path, const Problem& problem, std::vector<std::string>& notices)
{
    const std::map<std::string, Row> rows = ReadRows(path, notices);
    const std::vector<const Row*> order = OrderRows(path, rows);
    std::map<std::string, uint32_t> places;
    for (const Row* row : order)
    {
        places.emplace(row->name, places.size());
    }

    Hierarchy hierarchy;
    for (const Row* row : order)
    {
        Hierarchy::Cluster& cluster = hierarchy.clusters.emplace_back();
        cluster.parent = row->parent.empty() ? 0 : places.at(row->parent);
        if (!row->children.empty())
        {
            continue;
        }
        cluster.node = std::find(problem.nodes.begin(), problem.nodes.end(), row->name) -
                       problem.nodes.begin();
        if (cluster.node == problem.nodes.size())
        {
            Fail(*row, "is neither a parent nor a node" + Suggest(row->name, problem.nodes));
        }
        if (row->diameterMs > 0)
        {
            Fail(*row, "is a node, so its diameter must be 0 or left empty");
        }
    }

    VisitPairs(hierarchy, [&](uint32_t cluster, NodeId a, NodeId b) {
        double& diameter = hierarchy.clusters[cluster].diameterMs;
        diameter = order[cluster]->diameterMs ? 0 : std::max(diameter, GetDistance(problem, a, b));
    });
    for (size_t index = 0; index < order.size(); ++index)
    {
        double& diameter = hierarchy.clusters[index].diameterMs;
        for (const Row* child : order[index]->children)
        {
            diameter = std::max(diameter, hierarchy.clusters[places.at(child->name)].diameterMs);
            if (order[index]->diameterMs.value_or(diameter) < diameter)
            {
                Fail(*order[index],
                     "is narrower than its child " + Quote(child->name) +
                         "; a cluster's diameter must be at least that of each child");
            }
        }
        diameter = order[index]->diameterMs.value_or(diameter);
    }
    hierarchy.missPenaltyMs = hierarchy.clusters.back().diameterMs;
    return MergeEqualLevels(hierarchy);
}

} // namespace ns3::coopcache
