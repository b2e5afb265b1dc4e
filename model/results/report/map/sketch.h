// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SKETCH_H
#define COOP_SKETCH_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

// The geometry of a drawn map. All lengths are in pixels.

namespace ns3::coopcache
{

/// A point of a drawing, measured from its top left corner.
struct Pixel
{
    double x = 0; //!< To the right
    double y = 0; //!< Downwards
};

/// The circles and straight lines that stand for a network's nodes and links.
struct Sketch
{
    double width = 0;                             //!< The width of the drawing
    double height = 0;                            //!< The height of the drawing
    std::vector<Pixel> centres;                   //!< The centre of each node
    std::vector<double> radii;                    //!< The radius of each node
    std::vector<std::pair<size_t, size_t>> links; //!< The two nodes that each link joins
};

/// \return the distance between two points
inline double
GetDistance(Pixel a, Pixel b)
{
    return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/// \return the distance from a point to the nearest point of the line between two ends
inline double
GetDistance(Pixel point, Pixel from, Pixel to)
{
    const Pixel line{to.x - from.x, to.y - from.y};
    const double along = std::clamp(((point.x - from.x) * line.x + (point.y - from.y) * line.y) /
                                        (line.x * line.x + line.y * line.y + 1e-12),
                                    0.0,
                                    1.0);
    return GetDistance(point, {from.x + along * line.x, from.y + along * line.y});
}

} // namespace ns3::coopcache

#endif // COOP_SKETCH_H
