// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DRAWING_H
#define COOP_DRAWING_H

#include <string>

namespace ns3::coopcache
{

/// The width in pixels of a figure for a desktop screen or for print.
constexpr int WIDE_FIGURE = 860;

/// The width in pixels of a figure for a phone, where a wide one would shrink until its text could
/// not be read.
constexpr int NARROW_FIGURE = 360;

/// A figure as it is drawn at one width.
struct Drawing
{
    std::string svg;      //!< An SVG element; empty if the figure could not be drawn
    std::string remark{}; //!< Sentences for the caption that hold at this width only
};

} // namespace ns3::coopcache

#endif // COOP_DRAWING_H
