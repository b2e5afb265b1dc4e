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
        uint32_t limit; //!< Its index
        bool isAck;     //!< Whether with its acknowledgements, and not its data
    };

    /**
     * \param problem has the caches
     * \param network has the links
     * \param share of each link
     * \param pushRate bits a second, of the caches without their own
     */
    PushLimits(const Problem& problem, LinkNetwork network, double share, double pushRate);

    /// \return by index, the limits in bytes a second
    const std::vector<double>& GetRates() const;

    /// \return the index of the limit of the cache at a node
    uint32_t GetLimitOf(NodeId node) const;

    /// \return the limit in words
    std::string Describe(uint32_t limit) const;

    /// \return what a push counts against; nothing without a route
    const std::optional<std::vector<Use>>& GetUses(NodeId source, NodeId node);

    /// \return the size of pushes on the wire
    const WireFormat& GetWire() const;

  private:
    LinkNetwork m_network;            //!< Has the first limits; one for each node follows
    std::vector<std::string> m_nodes; //!< Names
    std::vector<double> m_rates;      //!< See GetRates()
    std::map<std::pair<NodeId, NodeId>, std::optional<std::vector<Use>>>
        m_uses; //!< By source and cache
};

} // namespace ns3::coopcache

#endif // COOP_PUSH_LIMITS_H
