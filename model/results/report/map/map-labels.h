// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_MAP_LABELS_H
#define COOP_MAP_LABELS_H

#include "sketch.h"

#include <optional>

namespace ns3::coopcache
{

/// The height in pixels of the box around a label's text.
constexpr double LABEL_HEIGHT = 13;

/// The place of a node's name on a map.
struct MapLabel
{
    size_t node = 0;  //!< The node that it names
    double width = 0; //!< The width of its text
    Pixel centre{};   //!< The middle of its text

    /// Where a pointer from the node ends, if the label is not plainly beside that node.
    std::optional<Pixel> pointer{};
};

/**
 * Puts each label as near its node as it can be without touching a link, a node, another label or
 * another label's pointer.
 *
 * \param sketch the nodes and links
 * \param labels the nodes and the widths of their names, the most important first
 * \return the labels with their places; if not all fit, only the most important ones
 */
std::vector<MapLabel> PlaceLabels(const Sketch& sketch, const std::vector<MapLabel>& labels);

} // namespace ns3::coopcache

#endif // COOP_MAP_LABELS_H
