// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LINK_SURVEY_H
#define COOP_LINK_SURVEY_H

#include "model/transfer/link-network.h"

#include "ns3/ipv4.h"
#include "ns3/ipv6.h"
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
    /// What a script has changed since the survey, or since the last look.
    struct Changes
    {
        /// By link, the nanoseconds by which its delay has grown; empty if no delay has changed.
        std::vector<int64_t> delays;
        bool hasRates = false;      //!< Whether a rate has changed
        bool hasInterfaces = false; //!< Whether an IP interface has gone down or come up
    };

    /// Lists the links of all nodes that exist. The given nodes go by these names, others by id.
    LinkSurvey(const std::vector<Ptr<Node>>& nodes, const std::vector<std::string>& names);

    /// \return the links, with the rates that they had at the last look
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

    /// Reads the attributes and the interfaces again. ns-3 has no trace sources for them.
    Changes FindChanges();

  private:
    /// An attribute of an object, which is read without a search for its name.
    struct Attribute
    {
        /// Looks the attribute up. The object may be null, or lack the attribute.
        Attribute(Ptr<Object> object, const char* name);

        /// \return its value, or the one given if there is no such attribute
        template <typename Value>
        auto Get(Value value) const
        {
            if (accessor)
            {
                accessor->Get(PeekPointer(owner), value);
            }
            return value.Get();
        }

        Ptr<Object> owner;                     //!< The channel or the device
        Ptr<const AttributeAccessor> accessor; //!< Null if there is no such attribute
    };

    /// Where a link has its rate and its delay.
    struct Source
    {
        Attribute rate;      //!< The attribute DataRate of the device or of the shared channel
        Attribute delay;     //!< The attribute Delay of the channel
        bool isShared;       //!< Whether all devices on the channel share the rate
        int64_t nanoseconds; //!< The delay at the last look
    };

    /// \return for each IP interface of the nodes, whether it is up
    std::vector<bool> ListInterfaces() const;

    std::vector<LinkNetwork::Link> m_links; //!< The links, in the order of nodes and their devices
    std::vector<Source> m_sources;          //!< By link, where it has its rate and its delay
    std::vector<Ptr<Ipv4>> m_ipv4;          //!< The IPv4 stacks of the nodes
    std::vector<Ptr<Ipv6>> m_ipv6;          //!< Their IPv6 stacks
    std::vector<bool> m_areUp; //!< Whether each of their interfaces was up at the last look
    std::vector<const NetDevice*> m_senders; //!< For each link, the device that sends on it
    /// The index of the link of each device, and of each shared channel
    std::unordered_map<const Object*, uint32_t> m_indices;
};

} // namespace ns3::coopcache

#endif // COOP_LINK_SURVEY_H
