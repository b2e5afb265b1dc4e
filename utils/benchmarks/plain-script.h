// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PLAIN_SCRIPT_H
#define COOP_PLAIN_SCRIPT_H

// The yardstick for packet speed and for TCP's settings: what a user would write with ns-3's own
// helpers and defaults.

#include "ns3/coop-metrics.h"
#include "ns3/coop-topology.h"

namespace ns3::coopcache
{

/// What a plain script has measured.
struct PlainResult
{
    uint64_t hops;        //!< Transmissions by devices
    double meanLatencyMs; //!< From the start of a handshake to the last byte
};

/**
 * Makes the requests' transfers, each on its own connection, with global routing and FqCoDel.
 * \throws Error unless every byte arrives
 */
PlainResult RunPlainScript(const Topology& topology, const std::vector<RequestRecord>& requests);

} // namespace ns3::coopcache

#endif // COOP_PLAIN_SCRIPT_H
