// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LINK_SURVEY_H
#define COOP_LINK_SURVEY_H

#include "model/transfer/link-network.h"

#include "ns3/node.h"

#include <unordered_map>

namespace ns3::coopcache
{

/**
 * The links of the simulated network. A channel with a DataRate is one link that its devices share.
 * Otherwise each device is one. If that has no DataRate either, as a radio has not, the rate is
 * unknown, and counts as infinite.
 */
class LinkSurvey
{
  public:
    /// Lists the links of all nodes that exist. The given nodes go by these names, others by id.
    LinkSurvey(const std::vector<Ptr<Node>>& nodes, const std::vector<std::string>& names);

    /// \return the links, with the rates that they had at the survey
    const std::vector<LinkNetwork::Link>& GetLinks() const
    {
        return m_links;
    }

    /// \return the index of the link on which a device sends
    uint32_t GetIndex(Ptr<const NetDevice> device) const
    {
        return m_indices.at(PeekPointer(device));
    }

    /// \return the device that sends on a link, or the first of those that share it
    const NetDevice* GetSender(uint32_t link) const
    {
        return m_senders[link];
    }

    /// \return the bits a second of a link now, which a script may have changed since the survey
    double GetPresentRate(uint32_t link) const;

  private:
    std::vector<LinkNetwork::Link> m_links;  //!< The links, in the order of nodes and their devices
    std::vector<Ptr<Object>> m_rateHolders;  //!< By link, the channel or device that has its rate
    std::vector<const NetDevice*> m_senders; //!< For each link, the device that sends on it
    /// The index of the link of each device, and of each shared channel
    std::unordered_map<const Object*, uint32_t> m_indices;
};

} // namespace ns3::coopcache

#endif // COOP_LINK_SURVEY_H
