// SPDX-License-Identifier: GPL-2.0-only

#include "map-spacing.h"

namespace ns3::coopcache
{

namespace
{

/// Nodes are moved one by one only in maps of up to this many, because the work is quadratic.
constexpr size_t MOST_MOVED_NODES = 1000;

/// With more links than this, there is too little free space to keep the nodes off them.
constexpr size_t MOST_AVOIDED_LINKS = 200;

/// \return the centres' coordinates on one axis, in rising order
std::vector<double>
SortAxis(const Sketch& sketch, double Pixel::*axis)
{
    std::vector<double> values(sketch.centres.size());
    std::transform(sketch.centres.begin(),
                   sketch.centres.end(),
                   values.begin(),
                   [&](const Pixel& centre) { return centre.*axis; });
    std::sort(values.begin(), values.end());
    return values;
}

/// Scales the centres to the drawing, leaving a margin for labels, and sets its height. One axis is
/// stretched to at most three times the scale of the other if the nodes need the space.
void
FitToWidth(Sketch& sketch)
{
    constexpr double areaOfNode = 12'000;
    const size_t nodes = sketch.centres.size();
    const Pixel margin{std::max(sketch.width / 16, 30.0), nodes > 60 ? 60.0 : 36.0};
    const std::vector<double> xs = SortAxis(sketch, &Pixel::x);
    const std::vector<double> ys = SortAxis(sketch, &Pixel::y);
    const Pixel extent{xs.back() - xs.front() + 1e-12, ys.back() - ys.front() + 1e-12};
    const Pixel most{sketch.width - 2 * margin.x, std::min(1.4 * sketch.width, 620.0)};
    const double even = std::min(most.x / extent.x, most.y / extent.y);
    const double wanted = std::min(areaOfNode * nodes / most.x, most.y);
    const Pixel scale{std::min(most.x / extent.x, 2 * even),
                      std::clamp(wanted / extent.y, even, 3 * even)};
    sketch.height = std::ceil(scale.y * (ys.back() - ys.front()) + 2 * margin.y);
    for (Pixel& centre : sketch.centres)
    {
        centre = {sketch.width / 2 + scale.x * (centre.x - (xs.front() + xs.back()) / 2),
                  sketch.height / 2 + scale.y * (centre.y - (ys.front() + ys.back()) / 2)};
    }
}

/// \return the fraction of the nodes that have another within that distance
double
MeasureCrowding(const Sketch& sketch, double distance)
{
    double crowded = 0;
    for (const Pixel& centre : sketch.centres)
    {
        const auto isNear = [&](const Pixel& other) {
            return &other != &centre && GetDistance(centre, other) < distance;
        };
        crowded += std::any_of(sketch.centres.begin(), sketch.centres.end(), isNear) ? 1 : 0;
    }
    return crowded / sketch.centres.size();
}

/// Moves the coordinates on one axis by that fraction towards even spacing. Their order is kept.
void
EvenOutAxis(Sketch& sketch, double Pixel::*axis, double fraction)
{
    const std::vector<double> sorted = SortAxis(sketch, axis);
    for (Pixel& centre : sketch.centres)
    {
        const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), centre.*axis);
        const double rank = (first - sorted.begin()) + (last - first - 1) / 2.0;
        const double even =
            sorted.front() + (sorted.back() - sorted.front()) * rank / (sorted.size() - 1);
        centre.*axis += fraction * (even - centre.*axis);
    }
}

/// \return the sum of the squared lengths by which a node and its links come too close to other
/// nodes and links. Nodes should be `gap` apart, and a link half as far from a node that it passes.
double
MeasureConflicts(const Sketch& sketch, size_t node, double gap)
{
    double sum = 0;
    const auto require = [&](double distance, double least) {
        sum += distance < least ? (least - distance) * (least - distance) : 0;
    };
    const std::vector<Pixel>& at = sketch.centres;
    for (size_t other = 0; other < at.size(); ++other)
    {
        if (other != node)
        {
            require(GetDistance(at[node], at[other]),
                    sketch.radii[node] + sketch.radii[other] + gap);
        }
    }
    if (sketch.links.size() > MOST_AVOIDED_LINKS)
    {
        return sum;
    }
    for (const auto& [a, b] : sketch.links)
    {
        const bool isOwn = a == node || b == node;
        for (size_t passed = isOwn ? 0 : node; passed < (isOwn ? at.size() : node + 1); ++passed)
        {
            if (passed != a && passed != b)
            {
                require(GetDistance(at[passed], at[a], at[b]), sketch.radii[passed] + gap / 2);
            }
        }
    }
    return sum;
}

/// Moves one node at a time, in ever smaller steps, wherever that lessens its conflicts by more
/// than it costs to leave its first place.
void
ResolveConflicts(Sketch& sketch, double gap)
{
    constexpr int rounds = 30;
    constexpr int directions = 12;
    constexpr double costOfMoving = 0.01;
    const std::vector<Pixel> homes = sketch.centres;
    for (int round = 0; round < rounds; ++round)
    {
        const double step = (8 + 1.5 * gap) * std::pow(0.9, round);
        for (size_t node = 0; node < homes.size(); ++node)
        {
            Pixel& centre = sketch.centres[node];
            const auto getCost = [&] {
                return MeasureConflicts(sketch, node, gap) +
                       costOfMoving * std::pow(GetDistance(centre, homes[node]), 2);
            };
            const Pixel start = centre;
            const double edge = sketch.radii[node] + 12;
            Pixel best = start;
            double least = getCost();
            for (int direction = 0; least > 0 && direction < directions; ++direction)
            {
                const double angle = 2 * M_PI * (direction + round / 3.0) / directions;
                centre = {std::clamp(start.x + step * std::cos(angle), edge, sketch.width - edge),
                          std::clamp(start.y + step * std::sin(angle), edge, sketch.height - edge)};
                if (const double cost = getCost(); cost < least)
                {
                    least = cost;
                    best = centre;
                }
            }
            centre = best;
        }
    }
}

} // namespace

void
SpaceNodes(Sketch& sketch)
{
    FitToWidth(sketch);
    const size_t nodes = sketch.centres.size();
    if (nodes < 2 || nodes > MOST_MOVED_NODES)
    {
        return;
    }
    if (sketch.links.size() < nodes)
    {
        ResolveConflicts(sketch, 1); // A tree keeps its levels, unless its nodes touch.
        return;
    }
    const double spacing = std::sqrt(sketch.width * sketch.height / nodes);
    const double fraction = 0.7 * MeasureCrowding(sketch, std::min(spacing / 2, 50.0));
    EvenOutAxis(sketch, &Pixel::x, fraction);
    EvenOutAxis(sketch, &Pixel::y, fraction);
    ResolveConflicts(sketch, std::min(spacing * spacing / 250, 28.0) + 1);
}

} // namespace ns3::coopcache
