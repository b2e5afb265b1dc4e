// SPDX-License-Identifier: GPL-2.0-only

// The map of a report. The checks read the SVG that was drawn and walk along its lines in small
// steps, so they share no geometry with the code that places the labels.

#include "model/base/text.h"
#include "model/results/report/map/map.h"
#include "test/harness.h"

#include "ns3/coop-request-engine.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// \return the elements with that tag in one group of a map, each from its tag to the end of its
/// line
std::vector<std::string>
ListElements(const std::string& svg, const std::string& group, const std::string& tag)
{
    std::vector<std::string> elements;
    const size_t start = svg.find("<g class=\"" + group);
    const size_t end = svg.find("</g>", start);
    for (size_t at = svg.find('<' + tag, start); at < end; at = svg.find('<' + tag, at + 1))
    {
        elements.push_back(svg.substr(at, svg.find('\n', at) - at));
    }
    return elements;
}

double
ReadLength(const std::string& element, const std::string& attribute)
{
    return std::stod(element.substr(element.find(' ' + attribute + "=\"") + attribute.size() + 3));
}

/// The space that a label's letters take: 9 pixels above the baseline, and 3 below it.
struct InkBox
{
    explicit InkBox(const std::string& text)
        : left(ReadLength(text, "x") - ReadLength(text, "textLength") / 2),
          right(left + ReadLength(text, "textLength")),
          top(ReadLength(text, "y") - 9),
          bottom(top + 12)
    {
    }

    double GetDistanceTo(double x, double y) const
    {
        return std::hypot(std::max({left - x, x - right, 0.0}),
                          std::max({top - y, y - bottom, 0.0}));
    }

    double left;
    double right;
    double top;
    double bottom;
};

/// \return the least distance from a box to the middle of a line
double
WalkAlong(const std::string& line, const InkBox& box)
{
    const double x = ReadLength(line, "x1");
    const double y = ReadLength(line, "y1");
    const double dx = ReadLength(line, "x2") - x;
    const double dy = ReadLength(line, "y2") - y;
    const int steps = 1 + static_cast<int>(std::hypot(dx, dy));
    double least = INFINITY;
    for (int step = 0; step <= steps; ++step)
    {
        least = std::min(least, box.GetDistanceTo(x + dx * step / steps, y + dy * step / steps));
    }
    return least;
}

void
CheckLabels(const std::string& svg, int width)
{
    std::vector<InkBox> boxes;
    for (const std::string& label : ListElements(svg, "labels", "text"))
    {
        const InkBox box(label);
        COOP_CHECK(box.left >= 0 && box.right <= width && box.top >= 0);
        for (const InkBox& other : boxes)
        {
            COOP_CHECK(box.right < other.left || other.right < box.left || box.bottom < other.top ||
                       other.bottom < box.top);
        }
        boxes.push_back(box);
        for (const std::string& link : ListElements(svg, "links", "line"))
        {
            COOP_AT_MOST(ReadLength(link, "stroke-width") / 2, WalkAlong(link, box));
        }
        for (const std::string& pointer : ListElements(svg, "pointers", "line"))
        {
            // A label's own pointer ends at its edge.
            COOP_CHECK(box.GetDistanceTo(ReadLength(pointer, "x2"), ReadLength(pointer, "y2")) <
                           1.5 ||
                       WalkAlong(pointer, box) > 0.5);
        }
        for (const std::string& node : ListElements(svg, "nodes", "circle"))
        {
            COOP_AT_MOST(ReadLength(node, "r"),
                         box.GetDistanceTo(ReadLength(node, "cx"), ReadLength(node, "cy")));
        }
    }
}

void
CheckCirclesAreApart(const std::string& svg)
{
    const std::vector<std::string> nodes = ListElements(svg, "nodes", "circle");
    for (size_t a = 0; a < nodes.size(); ++a)
    {
        for (size_t b = 0; b < a; ++b)
        {
            COOP_AT_MOST(ReadLength(nodes[a], "r") + ReadLength(nodes[b], "r"),
                         std::hypot(ReadLength(nodes[a], "cx") - ReadLength(nodes[b], "cx"),
                                    ReadLength(nodes[a], "cy") - ReadLength(nodes[b], "cy")));
        }
    }
}

/// Draws a run of LRU on a topology at both widths, and checks that nothing covers a label and that
/// the busiest nodes are the named ones. \return how many nodes the wide map leaves unnamed
size_t
CheckMap(const std::string& topology)
{
    ScenarioOptions options;
    options.topology = topology;
    options.objects = 100;
    options.capacity = Capacity{10};
    const Scenario scenario = LoadScenario(options);
    const nlohmann::json map =
        DescribeMap(scenario, RunRequests(scenario, {{3000}, {"lce", "lru"}}));
    size_t unnamed = 0;
    for (const int width : {NARROW_FIGURE, WIDE_FIGURE})
    {
        test::SetContext(Concat(topology, " at ", width));
        const Drawing drawing = DrawMap(map, width);
        COOP_EQUAL(ListElements(drawing.svg, "links", "line").size(), map["links"].size());
        CheckLabels(drawing.svg, width);

        const std::string labels = Join(ListElements(drawing.svg, "labels", "text"), "");
        double leastNamed = INFINITY;
        double mostUnnamed = 0;
        unnamed = 0;
        for (const nlohmann::json& node : map["nodes"])
        {
            if (test::Contains(labels, '>' + node["name"].get<std::string>() + '<'))
            {
                leastNamed = std::min(leastNamed, node["served"].get<double>());
            }
            else
            {
                mostUnnamed = std::max(mostUnnamed, node["served"].get<double>());
                ++unnamed;
            }
        }
        COOP_AT_MOST(mostUnnamed, leastNamed);
        COOP_AT_MOST(std::min<size_t>(map["nodes"].size(), 4), map["nodes"].size() - unnamed);
        COOP_EQUAL(
            test::Contains(drawing.remark, Concat("only ", map["nodes"].size() - unnamed, " of")),
            unnamed > 0);
        if (width == WIDE_FIGURE)
        {
            CheckCirclesAreApart(drawing.svg);
        }
    }
    return unnamed;
}

COOP_TEST("report", NothingCoversTheLabelsOfASmallMap)
{
    COOP_EQUAL(CheckMap("abilene"), 0U);
    COOP_EQUAL(CheckMap(test::GetSample("../../examples/networks/rediris.txt")), 0U);
    COOP_EQUAL(CheckMap("path:1"), 0U);
    COOP_EQUAL(CheckMap("tree:2,3"), 0U);
}

COOP_DATA_TEST("report", NothingCoversTheLabelsOfGeantOrSprint)
{
    COOP_EQUAL(CheckMap(test::GetDataFolder() + "/topology-zoo/Geant2012.graphml"), 0U);
    COOP_CHECK(CheckMap(test::GetDataFolder() + "/rocketfuel/1239.latencies.intra") > 0);
}

} // namespace

} // namespace ns3::coopcache
