// SPDX-License-Identifier: GPL-2.0-only

#include "caches-file.h"

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/files/table-reader.h"

#include "ns3/coop-registry.h"

#include <algorithm>
#include <set>

namespace ns3::coopcache
{

namespace
{

uint32_t
ParseServers(std::string_view text)
{
    const uint64_t servers = ParseCount(text);
    return servers >= 1 && servers <= 1000
               ? servers
               : throw Error(Quote(text) + " is not between 1 and 1000");
}

/// \return the node in the column parent or backup; NO_NODE if the cell is blank or says so
NodeId
ReadUpstream(const TableReader& table, const char* column, const Topology& topology)
{
    const std::string_view cell = table.GetText(column);
    const std::vector<std::string>& names = topology.GetNames();
    if (cell.empty() || ((cell == "origin" || cell == "none" || cell == "-") &&
                         std::count(names.begin(), names.end(), cell) == 0))
    {
        return NO_NODE;
    }
    return table.Lookup(column, [&](std::string_view name) { return topology.GetNode(name); });
}

CacheSite
ReadCache(const TableReader& table,
          const CacheSite& usual,
          bool needsCapacity,
          const Topology& topology)
{
    CacheSite cache = usual;
    cache.node =
        table.Lookup("node", [&](std::string_view name) { return topology.GetNode(name); });
    if (needsCapacity || !table.GetText("capacity").empty())
    {
        cache.capacity = table.Get("capacity", Capacity::Parse);
    }
    cache.pushRate = table.Find("pushRate", [](std::string_view text) {
        return text == "0" ? 0 : ParseBitRate(text);
    });
    if (const std::optional<double> load = table.Find("maxLoad", ParseNumber))
    {
        cache.maxLoad = load;
    }
    cache.openCost = table.Find("openCost", ParseNumber).value_or(usual.openCost);
    if (const std::optional<double> rate = table.Find("serviceRate", ParseBitRate))
    {
        cache.serviceRate = rate;
    }
    if (table.HasColumn("parent"))
    {
        cache.parent = ReadUpstream(table, "parent", topology);
    }
    cache.backup = ReadUpstream(table, "backup", topology);
    cache.servers = table.Find("servers", ParseServers).value_or(1);
    cache.memory = table.Find("memory", Capacity::Parse).value_or(Capacity{0});
    cache.diskTimeMs = table.Find("diskTime", ParseDelayMs).value_or(0);
    cache.diskRate = table.Find("diskRate", ParseBitRate);
    cache.isExisting =
        !table.GetText("existing").empty() &&
        table.Lookup("existing", [](std::string_view text) { return ParseFlag(ToLower(text)); });
    for (const CacheColumn* column : Registry<CacheColumn>::GetAll())
    {
        if (!table.GetText(column->name).empty())
        {
            cache.*column->member = table.Lookup(column->name, column->read);
        }
    }
    return cache;
}

/// Follows the parents and the backups from the last node of a path, apart from the caches that are
/// known to lead into no cycle. \return whether there is one, which the path then ends with
bool
FindCycle(const std::map<NodeId, const CacheSite*>& sites,
          std::vector<NodeId>& path,
          std::set<NodeId>& sound)
{
    const CacheSite& cache = *sites.at(path.back());
    for (const NodeId next : {cache.parent.value_or(NO_NODE), cache.backup})
    {
        if (next == NO_NODE || sound.count(next) > 0)
        {
            continue;
        }
        path.push_back(next);
        if (std::count(path.begin(), path.end(), next) > 1 || FindCycle(sites, path, sound))
        {
            return true;
        }
        path.pop_back();
    }
    sound.insert(cache.node);
    return false;
}

} // namespace

std::optional<std::pair<NodeId, std::string>>
FindBadTier(const std::vector<CacheSite>& caches, const std::vector<std::string>& nodes)
{
    std::map<NodeId, const CacheSite*> sites;
    for (const CacheSite& cache : caches)
    {
        sites[cache.node] = &cache;
    }
    for (const CacheSite& cache : caches)
    {
        const NodeId parent = cache.parent.value_or(NO_NODE);
        for (const auto& [role, node] : {std::pair("parent", parent), {"backup", cache.backup}})
        {
            if (node != NO_NODE && sites.count(node) == 0)
            {
                return {{cache.node,
                         Concat("the ",
                                role,
                                ' ',
                                Quote(node < nodes.size() ? nodes[node] : Concat(node)),
                                " of ",
                                Quote(nodes[cache.node]),
                                " has no cache; add it to the list of caches")}};
            }
        }
        if (parent == NO_NODE && cache.backup != NO_NODE)
        {
            return {{cache.node,
                     Quote(nodes[cache.node]) +
                         " has a backup, but no parent that the backup could stand in for"}};
        }
    }
    std::set<NodeId> sound;
    for (const CacheSite& cache : caches)
    {
        if (std::vector<NodeId> path{cache.node}; FindCycle(sites, path, sound))
        {
            std::vector<std::string> names;
            for (auto node = std::find(path.begin(), path.end(), path.back()); node != path.end();
                 ++node)
            {
                names.push_back(nodes[*node]);
            }
            return {{path[path.size() - 2],
                     "the parents and backups form a cycle, " + Join(names, " -> ") +
                         "; each chain must end at a cache without a parent"}};
        }
    }
    return std::nullopt;
}

void
ReadCaches(const std::string& path, const CacheSite& usual, bool needsCapacity, Scenario& scenario)
{
    TableLayout layout{{"node"}, {"pushRate", "maxLoad", "openCost", "serviceRate"}};
    (needsCapacity ? layout.required : layout.optional).emplace_back("capacity");
    for (const CacheColumn* column : Registry<CacheColumn>::GetAll())
    {
        layout.optional.push_back(column->name);
    }
    layout.optional.insert(
        layout.optional.end(),
        {"parent", "backup", "servers", "memory", "diskTime", "diskRate", "existing"});
    std::map<NodeId, std::string> places;
    TableReader table(path, layout);
    while (table.Next())
    {
        scenario.caches.push_back(ReadCache(table, usual, needsCapacity, scenario.topology));
        if (!places.emplace(scenario.caches.back().node, table.GetPlace()).second)
        {
            table.Fail("node " + Quote(table.GetText("node")) + " is listed twice");
        }
    }
    if (const auto bad = FindBadTier(scenario.caches, scenario.topology.GetNames()))
    {
        throw Error(places.at(bad->first) + ": " + bad->second);
    }
    table.AddNotices(scenario.notices);
    // Ties break by index, and a plan should not depend on the order of the rows.
    std::sort(scenario.caches.begin(),
              scenario.caches.end(),
              [](const CacheSite& a, const CacheSite& b) { return a.node < b.node; });
}

void
WriteCaches(std::ostream& out,
            const std::vector<std::string>& nodes,
            const std::vector<CacheSite>& caches)
{
    const auto name = [&](NodeId node) { return node == NO_NODE ? "" : ToCell(nodes[node]); };
    const auto number = [](std::optional<double> value) {
        return value ? FormatNumber(*value) : "";
    };
    std::vector<std::vector<std::string>> rows{{"node",
                                                "capacity",
                                                "pushRate",
                                                "maxLoad",
                                                "serviceRate",
                                                "policy",
                                                "admission",
                                                "parent",
                                                "backup",
                                                "servers",
                                                "memory",
                                                "diskTime",
                                                "diskRate",
                                                "existing"}};
    std::vector<bool> isUsed{true, true, true, true};
    isUsed.resize(rows[0].size());
    for (const CacheSite& cache : caches)
    {
        rows.push_back({name(cache.node),
                        cache.capacity.ToString(),
                        number(cache.pushRate),
                        number(cache.maxLoad),
                        number(cache.serviceRate),
                        cache.policy,
                        cache.admission,
                        cache.parent == NO_NODE ? "-" : name(cache.parent.value_or(NO_NODE)),
                        name(cache.backup),
                        cache.servers > 1 ? Concat(cache.servers) : "",
                        cache.memory.amount > 0 ? cache.memory.ToString() : "",
                        cache.diskTimeMs > 0 ? FormatNumber(cache.diskTimeMs) : "",
                        number(cache.diskRate),
                        cache.isExisting ? "true" : ""});
        for (size_t column = 0; column < isUsed.size(); ++column)
        {
            isUsed[column] = isUsed[column] || !rows.back()[column].empty();
        }
    }
    for (const std::vector<std::string>& row : rows)
    {
        for (size_t column = 0; column < row.size(); ++column)
        {
            out << (isUsed[column] ? (column > 0 ? "," : "") + row[column] : "");
        }
        out << '\n';
    }
}

} // namespace ns3::coopcache
