// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_MAP_SPACING_H
#define COOP_MAP_SPACING_H

#include "sketch.h"

namespace ns3::coopcache
{

/**
 * Scales a sketch's centres from any unit to pixels within its width, and chooses its height.
 * Crowded regions get more of the drawing, and nodes move off each other and off the links of other
 * nodes. Every node stays near its place, so that a geographic map can still be recognised.
 */
void SpaceNodes(Sketch& sketch);

} // namespace ns3::coopcache

#endif // COOP_MAP_SPACING_H
