// SPDX-License-Identifier: GPL-2.0-only

#include "tcp-variants.h"

#include "model/network/support/ns3-versions.h"

#include "ns3/tcp-bbr.h"
#include "ns3/tcp-dctcp.h"
#include "ns3/tcp-l4-protocol.h"
#include "ns3/tcp-ledbat.h"
#include "ns3/tcp-lp.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// \return whether any of the nodes has the variant, or one that is derived from it
bool
UsesVariant(const std::vector<Ptr<Node>>& nodes, TypeId variant)
{
    return std::any_of(nodes.begin(), nodes.end(), [&](const Ptr<Node>& node) {
        const auto tcp = node->GetObject<TcpL4Protocol>();
        TypeIdValue type;
        return tcp && tcp->GetAttributeFailSafe("SocketType", type) &&
               (type.Get() == variant || type.Get().IsChildOf(variant));
    });
}

} // namespace

bool
NeedsTimestamps(const std::vector<Ptr<Node>>& nodes)
{
    return UsesVariant(nodes, TcpLedbat::GetTypeId()) || UsesVariant(nodes, TcpLp::GetTypeId());
}

std::vector<std::string>
ListVariantCaveats(const std::vector<Ptr<Node>>& nodes)
{
    std::vector<std::string> caveats;
    if (UsesVariant(nodes, TcpBbr::GetTypeId()) && !BBR_KNOWS_OF_PAUSES<TcpCongestionOps>)
    {
        caveats.emplace_back(
            "in this release of ns-3, TcpBbr can stall for minutes on a connection that has been "
            "idle, which makes latencies far too long; use ns-3.45 or later, or another variant of "
            "TCP");
    }
    if (UsesVariant(nodes, TcpDctcp::GetTypeId()))
    {
        caveats.emplace_back(
            "TcpDctcp sees no congestion marks, and then reacts only to losses, unless the script "
            "installs queues that set them, such as RedQueueDisc with UseEcn. The links that the "
            "module builds from a map set none");
    }
    return caveats;
}

} // namespace ns3::coopcache
