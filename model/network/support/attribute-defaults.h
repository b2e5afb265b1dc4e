// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ATTRIBUTE_DEFAULTS_H
#define COOP_ATTRIBUTE_DEFAULTS_H

#include "ns3/type-id.h"

namespace ns3::coopcache
{

/// \return whether the user has left the default of an attribute alone
inline bool
HasOriginalDefault(TypeId type, const std::string& name)
{
    // Setting a default replaces the pointer, even if the value is the original one.
    TypeId::AttributeInformation info;
    return type.LookupAttributeByName(name, &info) &&
           info.initialValue == info.originalInitialValue;
}

} // namespace ns3::coopcache

#endif // COOP_ATTRIBUTE_DEFAULTS_H
