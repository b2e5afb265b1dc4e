// SPDX-License-Identifier: GPL-2.0-only

#include "scenario-tables.h"

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/files/table-reader.h"
#include "model/scenario/traces/client-map.h"

#include <algorithm>
#include <set>
#include <utility>

namespace ns3::coopcache
{

namespace
{

NodeId
ReadNode(const TableReader& table, const Scenario& scenario, const char* column = "node")
{
    return table.Lookup(column,
                        [&](std::string_view name) { return scenario.topology.GetNode(name); });
}

ObjectId
ReadObject(const TableReader& table, const Scenario& scenario)
{
    return table.Lookup("object",
                        [&](std::string_view name) { return scenario.catalog.GetObject(name); });
}

/// \return the value if there is one, or else the usual one
template <typename Value>
std::optional<Value>
Or(const std::optional<Value>& value, const std::optional<Value>& usual)
{
    return value ? value : usual;
}

/// Sets the demand to that of the period, or to the mean of all if none is named.
void
ChoosePeriod(const std::string& path, const std::string& period, Scenario& scenario)
{
    auto& periods = scenario.periods;
    if (period.empty())
    {
        for (const auto& [name, demand] : periods)
        {
            for (ObjectId object = 0; object < demand.GetNObjects(); ++object)
            {
                for (const auto& [node, rate] : demand.GetRates(object))
                {
                    scenario.demand.Add(node, object, rate / periods.size());
                }
            }
        }
        return;
    }
    std::vector<std::string> names;
    for (auto& [name, demand] : std::exchange(periods, {}))
    {
        if (name == period)
        {
            scenario.demand = std::move(demand);
            return;
        }
        names.push_back(name);
    }
    throw Error(path + ": has no period " + Quote(period) +
                (names.empty() ? "" : ", only " + Quote(Join(names, ", "))));
}

} // namespace

uint32_t
ParseCopies(std::string_view text)
{
    return std::min<uint64_t>(ParseCount(text), std::numeric_limits<uint32_t>::max());
}

double
ParseTtl(std::string_view text)
{
    return text == "-" || TryNumber(text) == -1 ? 0 : ParseSeconds(text);
}

std::vector<std::optional<NodeId>>
ReadCatalog(const std::string& path, const ObjectInfo& usual, Scenario& scenario)
{
    std::vector<std::optional<NodeId>> origins;
    TableReader table(path,
                      {{"object"},
                       {"size",
                        "origin",
                        "maxCopies",
                        "updateRate",
                        "maxLatency",
                        "maxUpdateLatency",
                        "writer",
                        "ttl",
                        "bytes",
                        "length"}});
    for (const char* other : {"bytes", "length"})
    {
        table.GetColumns().Rename(other, "size");
        table.GetColumns().Drop(other);
    }
    while (table.Next())
    {
        ObjectInfo info;
        info.size = table.GetText("size") == "-1"
                        ? usual.size
                        : table.Find("size", ParseObjectSize).value_or(usual.size);
        info.maxCopies = Or(table.Find("maxCopies", ParseCopies), usual.maxCopies);
        info.updateRate = table.Find("updateRate", ParseNumber).value_or(usual.updateRate);
        info.maxLatencyMs = Or(table.Find("maxLatency", ParseDelayMs), usual.maxLatencyMs);
        info.maxUpdateLatencyMs =
            Or(table.Find("maxUpdateLatency", ParseDelayMs), usual.maxUpdateLatencyMs);
        info.ttl = table.Find("ttl", ParseTtl).value_or(0);
        info.writer =
            table.GetText("writer").empty() ? NO_NODE : ReadNode(table, scenario, "writer");
        table.Lookup("object", [&](std::string_view name) {
            return scenario.catalog.Add(std::string(name), info);
        });
        const std::string_view origin = table.GetText("origin");
        origins.push_back(
            origin.empty()
                ? std::nullopt
                : std::optional(origin == "none" ? NO_NODE : ReadNode(table, scenario, "origin")));
    }
    table.AddNotices(scenario.notices);
    return origins;
}

ObjectId
FindOrAddObject(Catalog& catalog, std::string_view name)
{
    const auto known = catalog.FindObject(name);
    return known ? *known : catalog.Add(std::string(name), {0});
}

void
ReadDemand(const std::string& path, const std::string& period, Scenario& scenario)
{
    std::map<std::string, size_t> places; // of the periods
    TableReader table(path, {{"node", "object", "rate"}, {"period"}});
    while (table.Next())
    {
        const NodeId node = ReadNode(table, scenario);
        const ObjectId object = table.Lookup("object", [&](std::string_view name) {
            return FindOrAddObject(scenario.catalog, name);
        });
        Demand* demand = &scenario.demand;
        if (table.HasColumn("period"))
        {
            const auto [place, isNew] = places.emplace(table.Require("period"), places.size());
            if (isNew)
            {
                scenario.periods.emplace_back(place->first, Demand());
            }
            demand = &scenario.periods[place->second].second;
        }
        demand->Add(node, object, table.Get("rate", ParseNumber));
    }
    table.AddNotices(scenario.notices);
    ChoosePeriod(path, period, scenario);
}

void
ReadClients(const std::string& path, Scenario& scenario)
{
    std::map<std::pair<IpAddress, int>, NodeId> prefixes; // one prefix has several spellings
    TableReader table(path, {{"client", "node"}});
    while (table.Next())
    {
        const NodeId node = ReadNode(table, scenario);
        const std::optional<AddressPrefix> prefix = table.Lookup("client", ParsePrefix);
        if (scenario.clientNodes.emplace(table.Require("client"), node).first->second != node ||
            (prefix &&
             prefixes.try_emplace({prefix->address, prefix->length}, node).first->second != node))
        {
            table.Fail("client " + Quote(table.GetText("client")) + " is at another node already");
        }
    }
    table.AddNotices(scenario.notices);
}

void
ReadCacheTypes(const std::string& path, Scenario& scenario)
{
    std::set<std::string> names;
    std::set<bool> units;
    TableReader table(path, {{"type", "capacity", "openCost"}, {"maxLoad"}});
    while (table.Next())
    {
        const CacheType type{std::string(table.Require("type")),
                             table.Get("capacity", Capacity::Parse),
                             table.Find("maxLoad", ParseNumber),
                             table.Get("openCost", ParseNumber)};
        if (!names.insert(type.name).second)
        {
            table.Fail("type " + Quote(type.name) + " is listed twice");
        }
        if (type.capacity.amount != Capacity::UNLIMITED &&
            units.insert(type.capacity.inBytes).second && units.size() > 1)
        {
            table.Fail("capacities must all be counts of objects, or all be sizes");
        }
        scenario.cacheTypes.push_back(type);
    }
    table.AddNotices(scenario.notices);
    if (names.empty())
    {
        throw Error(path + ": lists no type of cache");
    }
}

void
ReadStorageCosts(const std::string& path, Scenario& scenario)
{
    TableReader table(path, {{"node", "object", "cost"}});
    while (table.Next())
    {
        const std::pair copy{ReadNode(table, scenario), ReadObject(table, scenario)};
        if (!scenario.storageCosts.emplace(copy, table.Get("cost", ParseNumber)).second)
        {
            table.Fail("object " + Quote(table.GetText("object")) + " at node " +
                       Quote(table.GetText("node")) + " has a cost already");
        }
    }
    table.AddNotices(scenario.notices);
}

Placement
ReadPlacement(const std::string& path, const Scenario& scenario)
{
    std::vector<std::string> notices;
    return ReadCopies(path, scenario, notices);
}

Placement
ReadCopies(const std::string& path, const Scenario& scenario, std::vector<std::string>& notices)
{
    std::set<NodeId> caches;
    for (const CacheSite& cache : scenario.caches)
    {
        caches.insert(cache.node);
    }
    Placement placement;
    TableReader table(path, {{"node", "object"}});
    while (table.Next())
    {
        const NodeId node = ReadNode(table, scenario);
        if (caches.count(node) == 0)
        {
            table.Fail("node " + Quote(table.GetText("node")) +
                       " has no cache; list the node in --caches, or remove this row");
        }
        placement.Add(node, ReadObject(table, scenario));
    }
    table.AddNotices(notices);
    return placement;
}

} // namespace ns3::coopcache
