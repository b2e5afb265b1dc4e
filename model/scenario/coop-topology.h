// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TOPOLOGY_H
#define COOP_TOPOLOGY_H

#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace ns3::coopcache
{

/// Index of a node in a Topology or a Problem. It is not ns-3's node id.
using NodeId = uint32_t;

/// The NodeId that means "no node".
constexpr NodeId NO_NODE = std::numeric_limits<NodeId>::max();

/// The largest number of nodes that a Topology can have.
constexpr uint32_t MAX_NODES = 1'000'000;

/**
 * \ingroup coop-cache
 * A duplex link.
 */
struct Link
{
    NodeId a = NO_NODE;  //!< The node at one end
    NodeId b = NO_NODE;  //!< The node at the other end
    double delayMs = 0;  //!< Half of the round trip's propagation delay, in milliseconds
    double rate = 0;     //!< Bits a second from a to b; 0 if the map gives no rate
    double backRate = 0; //!< Bits a second from b to a; 0 if that is the same as `rate`

    /// \return the bits a second at which one of the two ends sends
    double GetRate(NodeId sender) const
    {
        return sender == b && backRate > 0 ? backRate : rate;
    }
};

/**
 * \ingroup coop-cache
 * What a map says of a node, beside its name.
 */
struct NodeInfo
{
    std::string id{}; //!< The node's id in the map's file; FindNode() accepts it as a name
    /// The node's label in the map's file; FindNode() accepts it if it is unique
    std::string label{};
    /// The node's coordinates to the east and to the north, in any unit. They serve only for
    /// drawing.
    std::optional<std::pair<double, double>> place{};
    double demand = 0; //!< The traffic that the node sends and receives, in any unit
    std::optional<double> longitude{}; //!< In degrees east, if the map is geographic
};

/**
 * \ingroup coop-cache
 * A network of named nodes and the links between them. LoadTopology() reads one from a file.
 */
class Topology
{
  public:
    /// Adds a node, unless one with this name exists already, in which case `info` is ignored.
    /// \return the node with this name
    /// \throws Error if the topology would have more than MAX_NODES nodes
    NodeId AddNode(const std::string& name, const NodeInfo& info = {});

    /// \return what the map says of the node, such as its label and position
    const NodeInfo& GetInfo(NodeId node) const;

    /**
     * Adds a link, with its delay rounded to whole nanoseconds like the simulator's. A self-loop is
     * left out. Of parallel links, the one with the least delay, and then the highest rate, stays.
     *
     * \throws Error for an unknown end, or a negative delay or rate
     */
    void AddLink(Link link);

    /// Gives a rate, in bits a second, to each link that has none.
    void SetMissingRates(double rate);

    /// Records, as a sentence for the user, something that had to be assumed about the map.
    void AddNotice(std::string notice);

    /// \return the index in GetLinks() of the link between two nodes, if there is one
    std::optional<size_t> FindLink(NodeId a, NodeId b) const;

    /// \return the number of nodes
    uint32_t GetNNodes() const;

    /// \return the names of the nodes, indexed by NodeId
    const std::vector<std::string>& GetNames() const;

    /// \return the node with that name, or else with that id or label, if there is one
    std::optional<NodeId> FindNode(std::string_view name) const;

    /**
     * \return the node of that name
     * \throws Error if there is no such node; the message suggests a similar name
     */
    NodeId GetNode(std::string_view name) const;

    /// \return the links, at most one for each pair of nodes
    const std::vector<Link>& GetLinks() const;

    /// \return a sentence for each thing that was assumed or left out when the topology was built
    std::vector<std::string> GetNotices() const;

    /// \return the number of connected parts
    uint32_t CountComponents() const;

    /// \return the connected part with the most nodes. If that leaves nodes out, it has a notice
    /// that says so.
    Topology GetLargestComponent() const;

  private:
    std::vector<std::string> m_names;                //!< The name of each node
    std::unordered_map<std::string, NodeId> m_nodes; //!< Finds a node by its name
    std::vector<NodeInfo> m_infos;                   //!< What the map says of each node
    /// Finds a node by its id or label. A label that several nodes have gives NO_NODE.
    std::unordered_map<std::string, NodeId> m_aliases;
    std::vector<Link> m_links; //!< The links, in the order in which they were first added
    /// Finds a link's index by its two ends, the lower first.
    std::map<std::pair<NodeId, NodeId>, size_t> m_linkOf;
    std::vector<std::string> m_notices; //!< The sentences that AddNotice() has recorded
    std::vector<std::string> m_leftOut; //!< The names of the nodes outside the largest part
    uint32_t m_selfLoops = 0; //!< The number of links from a node to itself that were left out
    /// By the index of a link, how many links parallel to it were left out.
    std::map<size_t, uint32_t> m_parallelLinks;
    /// For each link, whether it was added from its other end too
    std::vector<bool> m_isListedBack;
};

/**
 * \ingroup coop-cache
 * A file format for topologies. To add one, call Registry<TopologyFormat>::Add().
 */
struct TopologyFormat
{
    static constexpr const char* KIND = "topology format"; //!< What messages call an entry

    std::string name;    //!< The format's name in `coopcache list`
    std::string summary; //!< The line that describes it in `coopcache list`
    /// Tells whether a file that starts with this text has the format. It is empty for the default
    /// format, which reads the files that no other format recognises.
    std::function<bool(std::string_view start)> recognise;
    /// Reads a file, and throws Error on bad input. A link gets `usualDelayMs` if its delay can be
    /// neither read nor derived from the file.
    std::function<Topology(const std::string& path, double usualDelayMs)> read;
};

/**
 * \ingroup coop-cache
 * A topology that needs no file, and is asked for as `name` or `name:1,2`. To add one, call
 * Registry<TopologyGenerator>::Add().
 */
struct TopologyGenerator
{
    static constexpr const char* KIND = "topology generator"; //!< What messages call an entry

    std::string name;    //!< The name that chooses the generator, as in "tree" for tree:3,2
    std::string summary; //!< The line that describes it in `coopcache list`
    std::vector<std::string> arguments; //!< Names of the positive whole numbers after the colon
    /// Builds the topology from the values of the arguments. Links without a delay of their own get
    /// `delayMs`.
    std::function<Topology(const std::vector<uint32_t>& values, double delayMs)> generate;

    /// \return the name with its arguments as the help shows them, such as "path:N"
    std::string GetUsage() const;
};

/**
 * \ingroup coop-cache
 * Reads a topology from a file, whose format is recognised by its content, or generates one.
 *
 * \param source a generator such as `abilene` or `tree:3,2`, or else a file
 * \param linkDelayMs the delay of generated links, and of links whose delay can be neither read nor
 * derived from the file
 * \return the whole topology, connected or not
 * \throws Error on bad input
 */
Topology LoadTopology(const std::string& source, double linkDelayMs = 5);

} // namespace ns3::coopcache

#endif // COOP_TOPOLOGY_H
