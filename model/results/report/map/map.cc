// SPDX-License-Identifier: GPL-2.0-only

#include "map.h"

#include "layout.h"
#include "map-labels.h"
#include "map-spacing.h"
#include "model/base/text.h"
#include "model/results/report/gnuplot.h"
#include "model/results/tables.h"
#include "model/scenario/loading/origins.h"

#include "ns3/coop-error.h"

#include <array>
#include <iomanip>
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
    uint64_t served; //!< The requests that it answered from its own copies
    bool showsHarm =
        false; //!< Whether `served` is instead the harm of its failure, in percent of the worst
};

struct MapLink
{
    NodeId a;
    NodeId b;
    uint64_t bytes;  //!< The bytes that it carried in its busier direction
    double load = 0; //!< The value that its colour shows
};

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(MapNode, name, role, x, y, served)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(MapLink, a, b, bytes)

/// \return the attribute of an SVG element that gives a length
std::string
ToAttribute(const char* name, double pixels)
{
    return Concat(' ', name, "=\"", Fixed(pixels, 1), '"');
}

std::string
DrawSegment(Pixel from, Pixel to, const std::string& attributes)
{
    return "<line" + ToAttribute("x1", from.x) + ToAttribute("y1", from.y) +
           ToAttribute("x2", to.x) + ToAttribute("y2", to.y) + attributes + "/>\n";
}

/// \return text whose middle is at the height of the point
std::string
DrawText(Pixel at, const std::string& text, const std::string& attributes = "")
{
    return "<text" + ToAttribute("x", at.x) + ToAttribute("y", at.y + 4) + attributes + '>' +
           ToMarkup(text) + "</text>\n";
}

/// \return a node's symbol, with a title that a browser shows under the mouse
std::string
DrawSymbol(const std::string& role, Pixel at, double radius, const std::string& title)
{
    const std::string inside = "><title>" + ToMarkup(title) + "</title></";
    if (role == "origin")
    {
        return Concat("<path d=\"M",
                      Fixed(at.x - radius, 1),
                      ',',
                      Fixed(at.y, 1),
                      'l',
                      radius,
                      ',',
                      -radius,
                      ' ',
                      radius,
                      ',',
                      radius,
                      ' ',
                      -radius,
                      ',',
                      radius,
                      "z\"",
                      inside,
                      "path>\n");
    }
    return "<circle" + ToAttribute("cx", at.x) + ToAttribute("cy", at.y) +
           ToAttribute("r", radius) +
           (role == "cache" ? " fill=\"#0072b2\"" : " fill=\"#777777\"") + inside + "circle>\n";
}

/// \return the attributes of a link's line, for its load as a fraction of the highest load
std::string
StyleLink(double fraction, double thinnest)
{
    // Each row is a fraction, and the red, green and blue that show it.
    constexpr std::array<std::array<double, 4>, 4> stops{
        {{0, 205, 205, 205}, {0.05, 240, 200, 112}, {0.3, 213, 128, 0}, {1, 122, 37, 0}}};
    const size_t upper = fraction <= stops[1][0] ? 1 : fraction <= stops[2][0] ? 2 : 3;
    const auto& [low, high] = std::pair(stops[upper - 1], stops[upper]);
    std::vector<std::string> channels;
    for (size_t channel = 1; channel < 4; ++channel)
    {
        const double along = (fraction - low[0]) / (high[0] - low[0]);
        channels.push_back(Fixed(low[channel] + along * (high[channel] - low[channel]), 0));
    }
    return " stroke=\"rgb(" + Join(channels, ",") + ")\"" +
           ToAttribute("stroke-width", thinnest + (4 - thinnest) * std::sqrt(fraction));
}

/// \return a name cut to 32 letters, and about its width in Helvetica of 12 pixels. The label is
/// fitted to that width, so it keeps its place if the browser uses another font.
std::pair<std::string, double>
MeasureName(const std::string& name)
{
    std::string text;
    double width = 0;
    size_t letters = 0;
    for (const char c : name)
    {
        const auto isIn = [&](std::string_view set) { return set.find(c) != set.npos; };
        const auto byte = static_cast<unsigned char>(c);
        if ((byte & 0xc0) != 0x80) // the first byte of a letter in UTF-8
        {
            if (++letters > 32)
            {
                return {text + "...", width + 10};
            }
            width += isIn("fijltI.,:;'/ ")          ? 3.2
                     : isIn("r-()")                 ? 4
                     : isIn("mwMW") || byte >= 0xe0 ? 10.3
                     : c >= 'A' && c <= 'Z'         ? 8.2
                                                    : 6.6;
        }
        text += c;
    }
    return {text, width};
}

/// \return the most requests that any one node of each role answered
std::map<std::string, uint64_t>
FindMostServed(const std::vector<MapNode>& nodes)
{
    std::map<std::string, uint64_t> most;
    for (const MapNode& node : nodes)
    {
        most[node.role] = std::max(most[node.role], node.served);
    }
    return most;
}

Sketch
MakeSketch(const std::vector<MapNode>& nodes, const std::vector<MapLink>& links, int width)
{
    Sketch sketch;
    sketch.width = width;
    const double largest = std::clamp(std::round(width / std::sqrt(nodes.size()) / 7), 4.0, 11.0);
    const double most =
        nodes[0].showsHarm ? 100 : std::max<double>(FindMostServed(nodes)["cache"], 1);
    for (const MapNode& node : nodes)
    {
        sketch.centres.push_back({node.x, -node.y});
        sketch.radii.push_back(node.role == "origin"
                                   ? std::max(largest, 7.0)
                                   : largest * (0.25 + 0.75 * std::sqrt(node.served / most)));
    }
    for (const MapLink& link : links)
    {
        if (std::max(link.a, link.b) >= nodes.size())
        {
            throw Error(
                "a run's figures.json is damaged; remove the run's folder to make it again");
        }
        sketch.links.emplace_back(link.a, link.b);
    }
    SpaceNodes(sketch);
    return sketch;
}

/// \return a label for each node: origins first, then by the requests that a node answered, and
/// then by the number of its links
std::vector<MapLabel>
RankLabels(const std::vector<MapNode>& nodes, const std::vector<MapLink>& links)
{
    std::vector<size_t> degrees(nodes.size());
    for (const MapLink& link : links)
    {
        ++degrees[link.a];
        ++degrees[link.b];
    }
    std::vector<MapLabel> labels;
    labels.reserve(nodes.size());
    for (const MapNode& node : nodes)
    {
        labels.push_back({labels.size(), MeasureName(node.name).second});
    }
    const auto getImportance = [&](size_t node) {
        return std::tuple(nodes[node].role == "origin", nodes[node].served, degrees[node]);
    };
    std::stable_sort(labels.begin(), labels.end(), [&](const MapLabel& a, const MapLabel& b) {
        return getImportance(a.node) > getImportance(b.node);
    });
    return labels;
}

/// \return the links, pointers, nodes and labels, each kind in a group and above the kind before
std::string
DrawNetwork(const Sketch& sketch,
            const std::vector<MapNode>& nodes,
            const std::vector<MapLink>& links,
            const std::vector<MapLabel>& labels,
            double highestLoad)
{
    std::string svg = "<g class=\"links\">\n";
    const double thinnest = std::clamp(sketch.width / 5 / (links.size() + 1), 0.5, 1.5);
    for (const MapLink& link : links)
    {
        svg += DrawSegment(sketch.centres[link.a],
                           sketch.centres[link.b],
                           StyleLink(link.load / highestLoad, thinnest));
    }
    svg += R"(</g><g class="pointers" stroke="#222222" stroke-dasharray="1.5 2">)";
    for (const MapLabel& label : labels)
    {
        svg += label.pointer ? DrawSegment(sketch.centres[label.node], *label.pointer, "") : "";
    }
    svg += R"(</g><g class="nodes">)";
    for (size_t node = 0; node < nodes.size(); ++node)
    {
        svg += DrawSymbol(nodes[node].role,
                          sketch.centres[node],
                          sketch.radii[node],
                          nodes[node].name +
                              (nodes[node].showsHarm
                                   ? Concat(": ", nodes[node].served, "% of the worst")
                                   : " answered " + Plural(nodes[node].served, "request")));
    }
    svg += R"(</g><g class="labels" text-anchor="middle">)";
    for (const MapLabel& label : labels)
    {
        svg +=
            DrawText(label.centre,
                     MeasureName(nodes[label.node].name).first,
                     ToAttribute("textLength", label.width) + " lengthAdjust=\"spacingAndGlyphs\"");
    }
    return svg + "</g>\n";
}

/// Draws the key below the map, whose height it adds to. \return the key
std::string
DrawKey(const std::vector<MapNode>& nodes,
        const std::string& scaleTitle,
        double highestLoad,
        Sketch& sketch)
{
    constexpr int steps = 60;
    constexpr double step = 5;
    const bool isWide = sketch.width >= WIDE_FIGURE;
    const double top = sketch.height + 14;
    std::string svg;
    Pixel at{isWide ? 60.0 : 20.0, top};
    for (const auto& [role, served] : FindMostServed(nodes))
    {
        svg += DrawSymbol(role, {at.x + 6, at.y}, role == "router" ? 3 : 7, role);
        svg += DrawText({at.x + 20, at.y},
                        role == "router"
                            ? "Router without a cache"
                            : Concat(role == "cache" ? "Cache" : "Origin",
                                     nodes[0].showsHarm ? ""
                                                        : " (the busiest answered " +
                                                              Plural(served, "request") + ')'));
        at.y += 19;
    }
    const Pixel scale = isWide ? Pixel{sketch.width / 2 + 40, top} : Pixel{at.x, at.y + 4};
    svg += DrawText(scale, scaleTitle);
    for (int index = 0; index < steps; ++index)
    {
        svg += DrawSegment({scale.x + index * step, scale.y + 16},
                           {scale.x + (index + 1) * step + 0.5, scale.y + 16},
                           StyleLink(index / (steps - 1.0), 2));
    }
    for (const auto& [fraction, anchor] : {std::pair(0.0, "start"), {0.5, "middle"}, {1.0, "end"}})
    {
        const double load = fraction * highestLoad;
        svg += DrawText({scale.x + fraction * steps * step, scale.y + 31},
                        load >= 100 ? Fixed(load, 0) : Concat(std::setprecision(3), load),
                        Concat(" text-anchor=\"", anchor, '"'));
    }
    sketch.height = std::max(at.y, scale.y + 44);
    return svg;
}

} // namespace

nlohmann::json
DescribeMap(const Scenario& scenario, const Metrics& metrics)
{
    const Topology& topology = scenario.topology;
    const std::set<NodeId> origins = ListOrigins(scenario.catalog);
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

nlohmann::json
DescribeHarm(const Scenario& scenario,
             const std::vector<double>& ofNodes,
             const std::vector<double>& ofLinks)
{
    Metrics idle;
    idle.linkBytes.resize(2 * ofLinks.size());
    nlohmann::json map = DescribeMap(scenario, idle);
    for (size_t node = 0; node < ofNodes.size(); ++node)
    {
        map["nodes"][node]["served"] = std::llround(100 * ofNodes[node]);
    }
    for (const double share : ofLinks)
    {
        map["utilizations"].insert(map["utilizations"].end(), 2, share);
    }
    map["showsHarm"] = true;
    return map;
}

Drawing
DrawMap(const nlohmann::json& map, int width)
{
    const bool showsHarm = map.value("showsHarm", false);
    auto nodes = map.at("nodes").get<std::vector<MapNode>>();
    for (MapNode& node : nodes)
    {
        node.showsHarm = showsHarm;
    }
    auto links = map.at("links").get<std::vector<MapLink>>();
    // Runs that took no time have no utilisations, nor have those that the first release stored.
    const auto utilizations = map.value("utilizations", std::vector<double>());
    for (size_t link = 0; link < links.size(); ++link)
    {
        links[link].load = utilizations.empty() ? links[link].bytes / 1e6
                                                : 100 * std::max(utilizations.at(2 * link),
                                                                 utilizations.at(2 * link + 1));
    }
    // The busiest links are drawn last, so that no idle link hides them.
    std::stable_sort(links.begin(), links.end(), [](const MapLink& a, const MapLink& b) {
        return a.load < b.load;
    });
    const double highestLoad =
        showsHarm ? 100 : std::max(links.empty() ? 0 : links.back().load, 1e-3);

    Sketch sketch = MakeSketch(nodes, links, width);
    const std::vector<MapLabel> labels = PlaceLabels(sketch, RankLabels(nodes, links));
    std::string body = DrawNetwork(sketch, nodes, links, labels, highestLoad);
    body += DrawKey(nodes,
                    showsHarm              ? "What a link's failure adds (% of the worst)"
                    : utilizations.empty() ? "Link load (MB in the busier direction)"
                                           : "Utilisation (% in busier direction)",
                    highestLoad,
                    sketch);

    Drawing drawing{Concat(R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 )",
                           width,
                           ' ',
                           sketch.height,
                           R"(" font-family="Helvetica, Arial, sans-serif" font-size="12">)",
                           R"(<rect width="100%" height="100%" fill="white"/>)",
                           body,
                           "</svg>\n")};
    if (std::any_of(labels.begin(), labels.end(), [](const MapLabel& label) {
            return label.pointer.has_value();
        }))
    {
        drawing.remark = "A dotted line joins a name to its node. ";
    }
    if (labels.size() < nodes.size())
    {
        drawing.remark += Concat("There is space to name only ",
                                 labels.size(),
                                 " of the ",
                                 nodes.size(),
                                 " nodes: origins come first, and then the largest circles. ");
    }
    return drawing;
}

} // namespace ns3::coopcache
