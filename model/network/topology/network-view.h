// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_NETWORK_VIEW_H
#define COOP_NETWORK_VIEW_H

#include "network-reading.h"

#include "ns3/nstime.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

/// What the path from one node to another can carry.
struct PathLimits
{
    double rate = INFINITY; //!< The bytes a second of the slowest link whose rate is known
    double roundTrip = 0;   //!< Seconds of propagation, there and back
};

/// The delay and the rate of a path, as a user gives them.
struct GivenPath
{
    double delayMs;             //!< Half the round trip; infinite if there is no path
    std::optional<double> rate; //!< Bits a second from the server to the client
};

/// The nodes that take part in caching, and the routes, delays and rates between them. It reads
/// the routes when they are first needed.
class NetworkView
{
  public:
    /// Gives the path between two of the nodes, or nothing to leave it to the view.
    using PathSource = std::function<std::optional<GivenPath>(NodeId client, NodeId server)>;

    /// \return the node's index; it is added under that name if it is new
    NodeId AddNode(Ptr<Node> node, const std::string& name);

    /// Notes that a node has a cache or an origin, so that the paths to it are worth measuring.
    void MarkServer(NodeId node)
    {
        m_isServer[node] = true;
    }

    /// \return the ns-3 nodes, by index
    const std::vector<Ptr<Node>>& GetNodes() const
    {
        return m_nodes;
    }

    /// \return the names of the nodes, by index
    const std::vector<std::string>& GetNames() const
    {
        return m_names;
    }

    /// \return the node that has an IPv4 or IPv6 address; NO_NODE if it is none of these
    NodeId FindNode(const Address& address) const;

    /// \return the address at which a client reaches a server. Without a route, it is the server's
    /// first address of a version of IP that the client has, or nothing if there is none.
    std::optional<Address> GetAddress(NodeId client, NodeId server);

    /// \return all that was last read of the network
    const NetworkReading& GetReading();

    /// \return the delays along the routes
    const DelayMatrix& GetDelays()
    {
        return GetReading().delays;
    }

    /// \return the links with their present rates, and the routes over them
    LinkNetwork SurveyLinks();

    /// \return the device that sends on a link, or the first of those that share it; null for a
    /// link that stands for a given path
    const NetDevice* FindSender(uint32_t link);

    /// \return the path from a server to a client as it is now
    PathLimits GetPathLimits(NodeId server, NodeId client);

    /// \return for each node, the next of the nodes on its route to the root; NO_NODE at the root
    /// and without a route
    std::vector<NodeId> FindNextNodes(NodeId root);

    /// \return the number of IP hops on the route from a client to a server; 0 without a route
    uint32_t CountHops(NodeId client, NodeId server);

    /// \return whether it is certain that two nodes have no route between them. Where routes change
    /// by themselves, only an attempt can tell.
    bool IsCutOff(NodeId client, NodeId server)
    {
        return !changesUnannounced && std::isinf(GetDelays()(client, server));
    }

    /// Has the routes read again when they are next needed.
    void ForgetRoutes()
    {
        m_reading = NetworkReading();
        if (onChanged)
        {
            onChanged();
        }
    }

    /**
     * Looks whether a script has changed a delay, a rate or an interface, and follows it. Unless
     * `isUrgent`, it does nothing if links are not watched, or were looked at very recently.
     */
    void Look(bool isUrgent = false);

    /// Notes that a server has answered. If the routes show no path to it, the connection's round
    /// trip stands in for them from the next reading on.
    void NoteAnswer(NodeId client, NodeId server, Time roundTrip);

    /// Notes that a server has not answered, so that earlier answers no longer count.
    void NoteSilence(NodeId client, NodeId server)
    {
        m_answered.erase(std::minmax(client, server));
    }

    /// \return the delays in ms of the paths that only answers have shown, by their ends, the lower
    /// first
    const std::map<std::pair<NodeId, NodeId>, double>& GetAnswered() const
    {
        return m_answered;
    }

    /// What the view can tell its watcher.
    enum News
    {
        LINKS,      //!< Delays or rates have changed, and the view has them along the old routes
        INTERFACES, //!< Interfaces have gone down or come up, and the routes are forgotten
        ANSWER,     //!< A server has answered to which the routes show no path
    };

    std::function<void(News)> onNews; //!< Is told what the view has found out; may be empty
    std::function<void()> onRetimed;  //!< Is told when delays or rates have changed; may be empty
    bool watchesLinks = false;        //!< Whether a script may change links without telling
    std::function<void()> onChanged;  //!< Is told when a node is added or the routes are forgotten
    /// What probes have shown, which takes effect when the routes are next read
    ProbeResults measurements;
    PathSource givenPaths;           //!< Overrides the delays of the next readings; may be empty
    bool changesUnannounced = false; //!< Whether the network may change between readings

  private:
    /// \return the path that a script has given, or else one that only answers have shown
    std::optional<GivenPath> FindGivenPath(NodeId client, NodeId server);

    /// Puts those paths in the place of those that were read.
    void ApplyGivenPaths();

    /// Adds the changes of the links' delays, in nanoseconds, to the delays of the routes.
    void Retime(const std::vector<int64_t>& byLink);

    std::vector<Ptr<Node>> m_nodes;       //!< The ns-3 nodes, by index
    std::vector<std::string> m_names;     //!< The name of each node, by index
    std::vector<bool> m_isServer;         //!< Whether each node has a cache or an origin
    std::map<uint32_t, NodeId> m_indices; //!< The index of each node, by ns-3's node id
    /// The latest reading of the routes, which is out of date if it lacks a node
    NetworkReading m_reading;
    std::optional<LinkSurvey> m_survey; //!< Reads the present rates of that reading's links
    std::vector<bool> m_isGiven; //!< By connection, whether its delay is not read; empty if all are
    std::map<std::pair<NodeId, NodeId>, double> m_answered; //!< What GetAnswered() returns
    Time m_nextLook;              //!< Before this time, a look that is not urgent does nothing
    bool m_hasSeenChange = false; //!< Whether any look has found a change
};

} // namespace ns3::coopcache

#endif // COOP_NETWORK_VIEW_H
