// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_NETWORK_VIEW_H
#define COOP_NETWORK_VIEW_H

#include "route-probe.h"

#include <cmath>

namespace ns3::coopcache
{

/// What the path from one node to another can carry.
struct PathLimits
{
    double rate = INFINITY; //!< Bytes a second of its slowest link whose rate is known
    double roundTrip = 0;   //!< Seconds of propagation, there and back
};

/// The nodes that take part in caching, and the routes, delays and rates between them. It probes
/// the routes when they are first needed.
class NetworkView
{
  public:
    /// \return the node's index; it is added under that name if it is new
    NodeId AddNode(Ptr<Node> node, const std::string& name);

    /// \return the ns-3 nodes, by index
    const std::vector<Ptr<Node>>& GetNodes() const
    {
        return m_nodes;
    }

    /// \return their names
    const std::vector<std::string>& GetNames() const
    {
        return m_names;
    }

    /// \return the node that has the address; NO_NODE if it is none of these
    NodeId FindNode(Ipv4Address address) const;

    /// \return the delays along the routes
    const DelayMatrix& GetDelays();

    /// \return the links, with the routes and the rates that they had when they were last probed
    const LinkNetwork& GetLinks();

    /// \return the links with their present rates, and with routes that follow later changes
    LinkNetwork SurveyLinks();

    /// \return the path from a server to a client as it is now
    PathLimits GetPathLimits(NodeId server, NodeId client);

    /// Has the routes probed again when they are next needed.
    void ForgetRoutes()
    {
        m_network = ProbedNetwork();
    }

  private:
    std::vector<Ptr<Node>> m_nodes;       //!< By index
    std::vector<std::string> m_names;     //!< By index
    std::map<uint32_t, NodeId> m_indices; //!< The index of each node, by ns-3's node id
    ProbedNetwork m_network;            //!< The last probe, which is out of date if it lacks a node
    std::optional<LinkSurvey> m_survey; //!< Reads the present rates of that probe's links
};

} // namespace ns3::coopcache

#endif // COOP_NETWORK_VIEW_H
