// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PUSH_LIMITS_H
#define COOP_PUSH_LIMITS_H

#include "model/transfer/link-network.h"

#include "ns3/coop-problem.h"

namespace ns3::coopcache
{

/// The rates that pushes must keep to: a share of each link, and each cache's push rate. Both are
/// limits on bytes on the wire.
class PushLimits
{
  public:
    /// A limit that a push counts against.
    struct Use
    {
        uint32_t limit; //!< The index of the limit in GetRates()
        /// Whether the push's acknowledgements count against the limit, rather than its data.
        bool isAck;
    };

    /**
     * \param problem has the caches
     * \param network has the links
     * \param share the share of each link's rate that pushes may use
     * \param pushRate the bits a second into each cache that has no push rate of its own
     */
    PushLimits(const Problem& problem, LinkNetwork network, double share, double pushRate);

    /// \return by index, the limits in bytes a second
    const std::vector<double>& GetRates() const;

    /// \return the index of the limit of the cache at a node
    uint32_t GetLimitOf(NodeId node) const;

    /// \return the limit in words
    std::string Describe(uint32_t limit) const;

    /// \return the limits that a push from the source to the cache at the node counts against;
    /// nothing if there is no route
    const std::optional<std::vector<Use>>& GetUses(NodeId source, NodeId node);

    /// \return the format that gives the size of pushes on the wire
    const WireFormat& GetWire() const;

  private:
    /// Its links are the first limits, and one limit for each node follows them.
    LinkNetwork m_network;
    std::vector<std::string> m_nodes; //!< The names of the nodes, for messages
    std::vector<double> m_rates;      //!< By limit, the bytes a second that pushes may use
    /// The results of GetUses(), by the nodes of the source and of the cache.
    std::map<std::pair<NodeId, NodeId>, std::optional<std::vector<Use>>> m_uses;
};

} // namespace ns3::coopcache

#endif // COOP_PUSH_LIMITS_H
