// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PLUGINS_H
#define COOP_PLUGINS_H

#include <string>

namespace ns3::coopcache
{

/// Loads a shared library that adds entries to the registries, unless it is loaded already.
/// \throws Error if it is missing, was built for another version, or adds nothing
void LoadPlugin(const std::string& path);

} // namespace ns3::coopcache

#endif // COOP_PLUGINS_H
