// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_OPTION_FILES_H
#define COOP_OPTION_FILES_H

#include "options.h"

namespace ns3::coopcache
{

/**
 * \return a command's options, with those of the files that --study and --repeat name. The
 * description's own take precedence. \throws Error on bad input
 */
Options ReadOptions(const std::string& command,
                    const RunDescription& description,
                    const RunObserver& observer = {});

/// Loads the plug-ins that the options name, or the files of their options `study` and `repeat` do.
/// The other options need not be valid yet. \throws Error if that fails
void LoadPlugins(const std::string& command, const std::vector<Argument>& given);

} // namespace ns3::coopcache

#endif // COOP_OPTION_FILES_H
