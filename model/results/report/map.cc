// SPDX-License-Identifier: GPL-2.0-only

#include "map.h"

#include "gnuplot.h"
#include "layout.h"
#include "model/results/tables.h"
#include "model/scenario/text.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::coopcache
{

namespace
{

struct MapNode
{
    std::string name;
    std::string role;
    double x;
    double y;
    uint64_t served; //!< Requests
};

struct MapLink
{
    NodeId a;
    NodeId b;
    uint64_t bytes;  //!< In the busier direction
    double load = 0; //!< What its colour shows
};

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(MapNode, name, role, x, y, served)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(MapLink, a, b, bytes)

constexpr double WIDTH = 700;

/// Scales the places to pixels. \return the height of the drawing
double
FitToPage(std::vector<MapNode>& nodes)
{
    const auto [left, right] =
        std::minmax_element(nodes.begin(), nodes.end(), [](const MapNode& a, const MapNode& b) {
            return a.x < b.x;
        });
    const auto [bottom, top] =
        std::minmax_element(nodes.begin(), nodes.end(), [](const MapNode& a, const MapNode& b) {
            return a.y < b.y;
        });
    const double scale =
        std::min((WIDTH - 100) / (right->x - left->x + 1e-12), 520 / (top->y - bottom->y + 1e-12));
    const double height = std::max(scale * (top->y - bottom->y) + 70, 200.0);
    const Place centre{(left->x + right->x) / 2, (bottom->y + top->y) / 2};
    for (MapNode& node : nodes)
    {
        node.x = (node.x - centre.first) * scale + WIDTH / 2;
        node.y = (node.y - centre.second) * scale + height / 2;
    }
    return height;
}

/// Names the nodes, or of a large map the origins, as far as their names do not overlap.
void
AddNames(const std::vector<MapNode>& nodes, Gnuplot& plot)
{
    std::vector<const MapNode*> named;
    const auto getWidth = [](const MapNode& node) {
        return 7.5 * std::min<size_t>(node.name.size(), 40);
    };
    for (const MapNode& node : nodes)
    {
        const auto overlaps = [&](const MapNode* other) {
            return std::abs(node.y - other->y) < 15 &&
                   2 * std::abs(node.x - other->x) < getWidth(node) + getWidth(*other);
        };
        if ((nodes.size() <= 60 || node.role == "origin") &&
            std::none_of(named.begin(), named.end(), overlaps))
        {
            named.push_back(&node);
            plot << "set label " << plot.Text(node.name) << " at " << node.x << ',' << node.y + 20
                 << " center front font ',12'\n";
        }
    }
}

} // namespace

nlohmann::json
DescribeMap(const Scenario& scenario, const Metrics& metrics)
{
    const Topology& topology = scenario.topology;
    std::set<NodeId> origins;
    for (ObjectId object = 0; object < scenario.catalog.GetNObjects(); ++object)
    {
        origins.insert(scenario.catalog[object].origin);
    }
    origins.erase(NO_NODE);
    const std::vector<Place> places = LayOut(topology, origins.empty() ? 0 : *origins.begin());

    std::vector<MapNode> nodes;
    for (NodeId node = 0; node < places.size(); ++node)
    {
        nodes.push_back({topology.GetNames()[node],
                         origins.count(node) > 0 ? "origin" : "router",
                         places[node].first,
                         places[node].second,
                         0});
    }
    for (const CacheSite& cache : scenario.caches)
    {
        nodes[cache.node].role = "cache";
    }
    for (const auto* loads : {&metrics.caches, &metrics.origins})
    {
        for (const auto& [node, load] : *loads)
        {
            nodes[node].served += load.hits;
        }
    }
    std::vector<MapLink> links;
    for (const Link& link : topology.GetLinks())
    {
        links.push_back({link.a,
                         link.b,
                         std::max(metrics.linkBytes[2 * links.size()],
                                  metrics.linkBytes[2 * links.size() + 1])});
    }
    return {{"nodes", nodes},
            {"links", links},
            {"utilizations", GetUtilizations(topology, metrics)}};
}

std::string
DrawMap(const nlohmann::json& map)
{
    auto nodes = map.at("nodes").get<std::vector<MapNode>>();
    auto links = map.at("links").get<std::vector<MapLink>>();
    // Runs that took no time have no utilisations, nor have those that the first release stored.
    const auto utilizations = map.value("utilizations", std::vector<double>());
    for (size_t link = 0; link < links.size(); ++link)
    {
        links[link].load = utilizations.empty() ? links[link].bytes / 1e6
                                                : 100 * std::max(utilizations.at(2 * link),
                                                                 utilizations.at(2 * link + 1));
    }
    const double height = FitToPage(nodes);
    Gnuplot plot(860, height + 60);

    // The busiest links are drawn last, and the busiest caches first.
    std::stable_sort(links.begin(), links.end(), [](const MapLink& a, const MapLink& b) {
        return a.load < b.load;
    });
    plot << "$link << END\n";
    for (const auto& [a, b, bytes, load] : links)
    {
        plot << nodes.at(a).x << ' ' << nodes.at(a).y << ' ' << nodes.at(b).x - nodes[a].x << ' '
             << nodes[b].y - nodes[a].y << ' ' << load << '\n';
    }
    plot << "END\n";
    std::stable_sort(nodes.begin(), nodes.end(), [](const MapNode& a, const MapNode& b) {
        return a.served > b.served;
    });
    std::map<std::string, uint64_t> most;
    std::map<std::string, std::string> rows;
    for (const MapNode& node : nodes)
    {
        const uint64_t highest = most.emplace(node.role, node.served).first->second;
        rows[node.role] += Concat(node.x,
                                  ' ',
                                  node.y,
                                  ' ',
                                  0.25 + (nodes.size() <= 60 ? 1.9 : 1.2) *
                                             std::sqrt(node.served / std::max(1.0 * highest, 1.0)),
                                  '\n');
    }
    for (const auto& [role, text] : rows)
    {
        plot << '$' << role << " << END\n" << text << "END\n";
    }
    AddNames(nodes, plot);

    plot << "unset border\nunset xtics\nunset ytics\nunset grid\nset xrange [0:" << WIDTH
         << "]\nset yrange [0:" << height
         << "]\n"
            "set lmargin at screen 0.01\nset rmargin at screen 0.83\nset key below center maxrows "
            "1\n"
            "set palette defined (0 '#dddddd', 0.05 '#f0c870', 0.3 '#d58000', 1 '#7a2500') "
            "maxcolors 64\nset "
            "cbrange [0:"
         << std::max(links.empty() ? 0 : links.back().load, 1e-3) << "]\nset cblabel "
         << plot.Text(utilizations.empty() ? "Link load (MB in the busier direction)"
                                           : "Utilisation (% in busier direction)")
         << "\nplot ";
    if (!links.empty())
    {
        plot << "$link with vectors nohead lc palette lw " << (links.size() <= 100 ? 3 : 1.3)
             << " notitle, ";
    }
    const std::map<std::string, std::string> styles{
        {"router", "using 1:2 with points pt 7 ps 0.4 lc '#666666'"},
        {"cache", "with points pt 7 ps variable lc '#200072b2'"},
        {"origin", "using 1:2 with points pt 13 ps 1.8 lc 'black'"}};
    for (const auto& [role, served] : most)
    {
        const std::string name = role == "router" ? role
                                                  : Concat(role,
                                                           role == "cache" ? ", sized by load" : "",
                                                           ": up to ",
                                                           Plural(served, "request"));
        plot << '$' << role << ' ' << styles.at(role) << " title " << plot.Text(name) << ", ";
    }
    return (plot << '\n').Draw();
}

} // namespace ns3::coopcache
