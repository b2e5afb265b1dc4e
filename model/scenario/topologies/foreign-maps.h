// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FOREIGN_MAPS_H
#define COOP_FOREIGN_MAPS_H

// Tells the user that a map has a format that is not read, so that it is not taken for a bad list
// of links.

#include <string>

namespace ns3::coopcache
{

/// \throws Error if the file has the marks of a well-known format that is not read
void RefuseForeignMap(const std::string& path);

/// Throws an Error that says what the file is, and which formats are read.
[[noreturn]] void FailForFormat(const std::string& where, const std::string& what);

} // namespace ns3::coopcache

#endif // COOP_FOREIGN_MAPS_H
