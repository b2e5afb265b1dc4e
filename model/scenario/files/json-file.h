// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_JSON_FILE_H
#define COOP_JSON_FILE_H

#include "line-reader.h"

#include <nlohmann/json.hpp>

namespace ns3::coopcache
{

/// \return the document as JSON.
/// \throws Error, with the line, if it is not that or is too large or nested too deep
nlohmann::json ReadJson(const Document& document);

} // namespace ns3::coopcache

#endif // COOP_JSON_FILE_H
