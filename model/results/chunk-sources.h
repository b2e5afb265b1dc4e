// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CHUNK_SOURCES_H
#define COOP_CHUNK_SOURCES_H

#include "ns3/coop-metrics.h"

#include <algorithm>

namespace ns3::coopcache
{

/// Notes where one chunk of a request has come from. The record names the origin if any chunk came
/// from there, and otherwise the farthest cache, so a request is a hit only if all its chunks are.
inline void
AddChunkSource(RequestRecord& record, NodeId server, bool isCache, double roundTripMs)
{
    if (record.servedBy == NO_NODE ||
        (record.fromCache == isCache ? roundTripMs > record.roundTripMs : record.fromCache))
    {
        record.servedBy = server;
        record.fromCache = isCache;
    }
    record.roundTripMs = std::max(record.roundTripMs, roundTripMs);
}

} // namespace ns3::coopcache

#endif // COOP_CHUNK_SOURCES_H
