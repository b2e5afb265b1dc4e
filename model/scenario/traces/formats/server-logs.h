// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SERVER_LOGS_H
#define COOP_SERVER_LOGS_H

#include "ns3/coop-trace-format.h"

namespace ns3::coopcache
{

/// \return the reader of a log that has the format of TraceOptions::logFormat
/// \throws Error if the format is bad, or fits none of the first lines
std::unique_ptr<TraceReader> OpenFormattedLog(const std::string& path, const TraceOptions& options);

/// \return the reader of a log that is nearly in the Common Log Format; null if the file is no log
/// \throws Error, with a format to start from, for a log whose fields are not plain
std::unique_ptr<TraceReader> OpenUnknownLog(const std::string& path, const TraceOptions& options);

} // namespace ns3::coopcache

#endif // COOP_SERVER_LOGS_H
