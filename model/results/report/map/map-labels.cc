// SPDX-License-Identifier: GPL-2.0-only

#include "map-labels.h"

namespace ns3::coopcache
{

namespace
{

/// The free space around a label, in pixels. It includes half of the width of a link's line.
constexpr double LABEL_PADDING = 2.5;

/// A label that is farther than this from the edge of its node gets a pointer.
constexpr double BESIDE_NODE = 10;

/// A pointer that is longer than this crosses much of the map, so only a few are allowed.
constexpr double SHORT_POINTER = 45;
constexpr int MOST_LONG_POINTERS = 8;

/// \return whether the nodes are so dense that hardly any pointer could pass between them
bool
IsDense(const Sketch& sketch)
{
    constexpr double leastAreaOfNode = 1500;
    return sketch.width * sketch.height < leastAreaOfNode * sketch.centres.size();
}

/// \return the point of a label's box that is nearest to another point
Pixel
FindNearest(const MapLabel& label, Pixel point)
{
    const auto& [x, y] = label.centre;
    return {std::clamp(point.x, x - label.width / 2, x + label.width / 2),
            std::clamp(point.y, y - LABEL_HEIGHT / 2, y + LABEL_HEIGHT / 2)};
}

/// \return the distance from a label's box to the edge of a node
double
GetClearance(const Sketch& sketch, const MapLabel& label, size_t node)
{
    const Pixel centre = sketch.centres[node];
    return GetDistance(centre, FindNearest(label, centre)) - sketch.radii[node];
}

/// \return whether a line enters a label's padded box. It does unless one of the two axes, or the
/// line's normal, separates them.
bool
IsCrossed(const MapLabel& label, Pixel from, Pixel to)
{
    const Pixel box{label.width / 2 + LABEL_PADDING, LABEL_HEIGHT / 2 + LABEL_PADDING};
    const Pixel half{(to.x - from.x) / 2, (to.y - from.y) / 2};
    const Pixel offset{from.x + half.x - label.centre.x, from.y + half.y - label.centre.y};
    return std::abs(offset.x) <= box.x + std::abs(half.x) &&
           std::abs(offset.y) <= box.y + std::abs(half.y) &&
           std::abs(offset.x * half.y - offset.y * half.x) <=
               box.x * std::abs(half.y) + box.y * std::abs(half.x);
}

/// \return whether a label lies within the drawing, and it and its pointer cover nothing
bool
IsFreePlace(const Sketch& sketch, const std::vector<MapLabel>& placed, const MapLabel& label)
{
    const auto coversLabel = [&](const MapLabel& other) {
        return (std::abs(label.centre.x - other.centre.x) < (label.width + other.width) / 2 + 7 &&
                std::abs(label.centre.y - other.centre.y) < LABEL_HEIGHT + LABEL_PADDING) ||
               (other.pointer && IsCrossed(label, sketch.centres[other.node], *other.pointer)) ||
               (label.pointer && IsCrossed(other, sketch.centres[label.node], *label.pointer));
    };
    const auto coversLink = [&](const std::pair<size_t, size_t>& link) {
        return IsCrossed(label, sketch.centres[link.first], sketch.centres[link.second]);
    };
    if (2 * std::abs(label.centre.x - sketch.width / 2) + label.width > sketch.width - 2 ||
        2 * std::abs(label.centre.y - sketch.height / 2) + LABEL_HEIGHT > sketch.height - 2 ||
        std::any_of(placed.begin(), placed.end(), coversLabel) ||
        std::any_of(sketch.links.begin(), sketch.links.end(), coversLink))
    {
        return false;
    }
    for (size_t node = 0; node < sketch.centres.size(); ++node)
    {
        // A reader takes a label to name the node beside it, and a pointer to end at the first node
        // that it meets. Only in a dense map may a pointer pass over the others.
        const bool isOther = node != label.node;
        const double least = !isOther        ? LABEL_PADDING
                             : label.pointer ? BESIDE_NODE - 2
                                             : GetClearance(sketch, label, label.node) + 3;
        if (GetClearance(sketch, label, node) < least ||
            (isOther && label.pointer && !IsDense(sketch) &&
             GetDistance(sketch.centres[node], sketch.centres[label.node], *label.pointer) <
                 sketch.radii[node] + 1))
        {
            return false;
        }
    }
    return true;
}

/// \return the label at the nearest free place within that distance of its node, if there is one
std::optional<MapLabel>
FindFreePlace(const Sketch& sketch,
              const std::vector<MapLabel>& placed,
              MapLabel label,
              double reach)
{
    constexpr int directions = 48;
    const Pixel node = sketch.centres[label.node];
    for (int ring = 1; 3 * ring <= reach; ++ring)
    {
        const double distance = 3 * ring + 0.5;
        for (int turn = 0; turn < directions; ++turn)
        {
            // Above, right, below and left come first, because a label looks best there.
            const int direction = turn % 4 * (directions / 4) + turn / 4;
            const double angle = 2 * M_PI * direction / directions;
            const Pixel way{std::sin(angle), -std::cos(angle)};
            const double length = sketch.radii[label.node] + distance;
            label.centre = {
                node.x + length * way.x + std::clamp(2 * way.x, -1.0, 1.0) * label.width / 2,
                node.y + length * way.y + std::clamp(2 * way.y, -1.0, 1.0) * LABEL_HEIGHT / 2};
            label.pointer =
                distance > BESIDE_NODE ? std::optional(FindNearest(label, node)) : std::nullopt;
            if (IsFreePlace(sketch, placed, label))
            {
                return label;
            }
        }
    }
    return std::nullopt;
}

/// Adds labels to those that are placed, in their order, up to the first that has no free place.
/// \return all that are placed
std::vector<MapLabel>
PlaceInOrder(const Sketch& sketch,
             const std::vector<MapLabel>& labels,
             std::vector<MapLabel> placed)
{
    int longPointers = 0;
    for (const MapLabel& label : labels)
    {
        const double reach = longPointers < MOST_LONG_POINTERS ? sketch.height / 2 : SHORT_POINTER;
        const std::optional<MapLabel> found = FindFreePlace(sketch, placed, label, reach);
        if (!found)
        {
            break;
        }
        longPointers += GetClearance(sketch, *found, label.node) > SHORT_POINTER ? 1 : 0;
        placed.push_back(*found);
    }
    return placed;
}

} // namespace

std::vector<MapLabel>
PlaceLabels(const Sketch& sketch, const std::vector<MapLabel>& labels)
{
    // If all labels fit, fewer need a pointer when those that fit beside their nodes go first.
    if (!IsDense(sketch))
    {
        std::vector<MapLabel> placed;
        std::vector<MapLabel> waiting;
        for (const MapLabel& label : labels)
        {
            const std::optional<MapLabel> found = FindFreePlace(sketch, placed, label, BESIDE_NODE);
            (found ? placed : waiting).push_back(found.value_or(label));
        }
        placed = PlaceInOrder(sketch, waiting, placed);
        if (placed.size() == labels.size())
        {
            return placed;
        }
    }
    return PlaceInOrder(sketch, labels, {});
}

} // namespace ns3::coopcache
