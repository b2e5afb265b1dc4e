// SPDX-License-Identifier: GPL-2.0-only

#include "bill.h"

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/files/table-reader.h"
#include "model/scenario/loading/origins.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

constexpr double MONTH_SECONDS = 30 * 86'400;

/// \return the origins' hosts that a node is, or is joined to
std::vector<size_t>
FindOrigins(NodeId node, const Scenario& scenario)
{
    std::vector<size_t> origins;
    for (const NodeId origin : ListOrigins(scenario.catalog))
    {
        if (origin == node || scenario.topology.FindLink(origin, node))
        {
            origins.push_back(origin);
        }
    }
    return origins;
}

/// \return the link between two nodes, or without a peer all links of the node
std::vector<size_t>
FindLinks(NodeId node, NodeId peer, const Topology& topology)
{
    std::vector<size_t> links;
    for (NodeId other = 0; other < topology.GetNNodes(); ++other)
    {
        if (const auto link = topology.FindLink(node, other);
            link && (peer == NO_NODE || other == peer))
        {
            links.push_back(*link);
        }
    }
    return links;
}

/// A row of the table of prices.
struct PriceRow
{
    int detail = 0; //!< How many nodes it names
    std::vector<double> PriceList::*item = nullptr;
    double price = 0;
    std::vector<size_t> places{}; //!< The indices that it sets, if it names a node
};

PriceRow
ReadPrice(const TableReader& table, const Scenario& scenario)
{
    static const std::map<std::string, std::vector<double> PriceList::*> items{
        {"egress", &PriceList::egress},
        {"transit", &PriceList::transit},
        {"storage", &PriceList::storage},
        {"site", &PriceList::sites}};
    const auto findNode = [&](const char* column) {
        return table.GetText(column).empty() ? NO_NODE
                                             : table.Lookup(column, [&](std::string_view name) {
                                                   return scenario.topology.GetNode(name);
                                               });
    };
    const auto item = items.find(ToLower(table.Require("item")));
    if (item == items.end())
    {
        table.Fail(Quote(table.GetText("item")) +
                   " is not one of egress, transit, storage and site");
    }
    const NodeId node = findNode("node");
    const NodeId peer = findNode("peer");
    if (peer != NO_NODE && (node == NO_NODE || item->first != "transit"))
    {
        table.Fail("a peer names the other end of a link, so it needs the item transit and a node");
    }
    PriceRow row{(node != NO_NODE ? 1 : 0) + (peer != NO_NODE ? 1 : 0),
                 item->second,
                 table.Get("price", ParseNumber)};
    if (node != NO_NODE)
    {
        row.places = item->first == "egress"    ? FindOrigins(node, scenario)
                     : item->first == "transit" ? FindLinks(node, peer, scenario.topology)
                                                : std::vector<size_t>{node};
    }
    if (node != NO_NODE && row.places.empty())
    {
        table.Fail(peer == NO_NODE
                       ? Quote(table.GetText("node")) +
                             (item->first == "egress" ? " has no origin" : " has no link")
                       : "no link joins " + Quote(table.GetText("node")) + " and " +
                             Quote(table.GetText("peer")));
    }
    return row;
}

/// \return by node, the bytes of storage that are paid for
std::map<NodeId, double>
ListStorage(const Scenario& scenario, const Placement& planned, Summary& summary)
{
    std::map<NodeId, double> held;
    for (const Copy& copy : planned.GetCopies())
    {
        held[copy.node] += scenario.catalog[copy.object].size;
    }
    std::map<NodeId, double> storage;
    bool billsHeld = false;
    for (const CacheSite& cache : scenario.caches)
    {
        const bool isOpenEnded = cache.capacity.amount == Capacity::UNLIMITED ||
                                 scenario.budget.amount != Capacity::UNLIMITED ||
                                 !scenario.cacheTypes.empty();
        storage[cache.node] =
            isOpenEnded ? held[cache.node] : GetBytes(cache.capacity, scenario.catalog);
        billsHeld = billsHeld || isOpenEnded;
    }
    if (billsHeld)
    {
        summary.Notice({"a cache without a fixed capacity is billed for the copies that the plan "
                        "has put there"});
    }
    return storage;
}

} // namespace

PriceList
PriceList::Read(const std::string& path,
                const Scenario& scenario,
                std::vector<std::string>& notices)
{
    std::vector<PriceRow> rows;
    TableReader table(path, {{"item", "price"}, {"node", "peer"}});
    while (table.Next())
    {
        const PriceRow row = ReadPrice(table, scenario);
        if (std::any_of(rows.begin(), rows.end(), [&](const PriceRow& other) {
                return other.item == row.item && other.detail == row.detail &&
                       other.places == row.places;
            }))
        {
            table.Fail("an earlier row has this price already");
        }
        if (row.item == &PriceList::transit && row.detail == 0)
        {
            notices.push_back(table.GetPlace() + ": the row names no link, so every link without a "
                                                 "price of its own is billed for transit");
        }
        rows.push_back(row);
    }
    if (rows.empty())
    {
        throw Error(path + ": has no prices");
    }
    table.AddNotices(notices);

    const std::vector<double> free(scenario.topology.GetNNodes());
    PriceList prices{free, std::vector<double>(scenario.topology.GetLinks().size()), free, free};
    std::stable_sort(rows.begin(), rows.end(), [](const PriceRow& a, const PriceRow& b) {
        return a.detail < b.detail;
    });
    for (const PriceRow& row : rows)
    {
        std::vector<double>& amounts = prices.*row.item;
        std::fill_n(amounts.begin(), row.detail == 0 ? amounts.size() : 0, row.price);
        for (const size_t place : row.places)
        {
            amounts[place] = row.price;
        }
    }
    return prices;
}

void
ReportBill(const PriceList& prices,
           const Scenario& scenario,
           const Metrics& metrics,
           const Placement& planned,
           Summary& summary)
{
    if (!(metrics.linkSeconds > 0))
    {
        summary.Set("monthlyCost", nullptr);
        summary.Notice(
            {"there is no bill, because no time has passed between the measured requests"});
        return;
    }
    double egress = 0;
    for (const auto& [node, load] : metrics.origins)
    {
        egress += prices.egress[node] * (load.hitBytes + load.pushBytes) / 1e9 * MONTH_SECONDS /
                  metrics.linkSeconds;
    }
    double transit = 0;
    for (size_t link = 0; 2 * link < metrics.linkPeakRates.size(); ++link)
    {
        transit += prices.transit[link] *
                   std::max(metrics.linkPeakRates[2 * link], metrics.linkPeakRates[2 * link + 1]) /
                   1e6;
    }
    double storage = 0;
    double sites = 0;
    for (const auto& [node, bytes] : ListStorage(scenario, planned, summary))
    {
        storage += prices.storage[node] * bytes / 1e9;
        sites += bytes > 0 ? prices.sites[node] : 0;
    }
    if (scenario.sample < 1)
    {
        summary.Notice({"the bill is for the traffic and the storage of the sample alone"});
    }
    const double total = egress + transit + storage + sites;
    summary.Set("monthlyCost", total);
    summary.Set("costs",
                nlohmann::ordered_json{{"egress", egress},
                                       {"transit", transit},
                                       {"storage", storage},
                                       {"site", sites}});
    SayBill(summary.GetJson()["costs"], summary);
}

void
SayBill(const nlohmann::ordered_json& costs, Summary& summary)
{
    double total = 0;
    std::vector<std::string> parts;
    for (const auto& part : costs.items())
    {
        total += part.value().get<double>();
        parts.push_back(part.key() + ' ' + FormatMoney(part.value()));
    }
    summary.Say("Monthly cost", FormatMoney(total) + ": " + Join(parts, ", "));
}

std::string
FormatMoney(double amount)
{
    return Fixed(amount, amount >= 10'000 ? 0 : 2);
}

double
GetBytes(const Capacity& capacity, const Catalog& catalog)
{
    double total = 0;
    for (ObjectId object = 0; !capacity.inBytes && object < catalog.GetNObjects(); ++object)
    {
        total += catalog[object].size;
    }
    return capacity.amount * (capacity.inBytes ? 1 : total / std::max(catalog.GetNObjects(), 1U));
}

} // namespace ns3::coopcache
