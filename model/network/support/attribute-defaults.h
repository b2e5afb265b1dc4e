// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ATTRIBUTE_DEFAULTS_H
#define COOP_ATTRIBUTE_DEFAULTS_H

#include "ns3/type-id.h"

namespace ns3::coopcache
{

/**
 * Tells whether the module may put its own value in the place of an attribute's default.
 *
 * A default that the user has set stays, even if it is ns-3's own value. ConfigStore, however, sets
 * every default when it loads a file. After that, a default stays only if its value is not the
 * original one, or if the attribute ns3::coopcache::Defaults::Kept names it.
 *
 * \return whether the user has left the default alone
 */
bool HasOriginalDefault(TypeId type, const std::string& name);

} // namespace ns3::coopcache

#endif // COOP_ATTRIBUTE_DEFAULTS_H
