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

/// Stands where there is no node.
constexpr NodeId NO_NODE = std::numeric_limits<NodeId>::max();

/// The most nodes of a Topology.
constexpr uint32_t MAX_NODES = 1'000'000;

/**
 * \ingroup coop-cache
 * A duplex link.
 */
struct Link
{
    NodeId a = NO_NODE; //!< One end
    NodeId b = NO_NODE; //!< The other end
    double delayMs = 0; //!< One-way propagation delay
    double rate = 0;    //!< Bits a second in each direction; 0 where the map gives none
};

/**
 * \ingroup coop-cache
 * What a map says of a node, beside its name.
 */
struct NodeInfo
{
    std::string id{};    //!< In its file; the node can be named by this too
    std::string label{}; //!< Likewise, if no other node has it
    std::optional<std::pair<double, double>> place{}; //!< East and north, in any unit, for drawing
    double demand = 0; //!< The traffic that it sends and receives, in any unit
};

/**
 * \ingroup coop-cache
 * Named nodes and the links between them.
 */
class Topology
{
  public:
    /// \return the node of that name, which is added with that data if it is new.
    /// \throws Error beyond a million nodes
    NodeId AddNode(const std::string& name, const NodeInfo& info = {});

    /// \return the node's data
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

    /// Records something that a reader had to assume.
    void AddNotice(std::string notice);

    /// \return the index of the link between two nodes, if there is one
    std::optional<size_t> FindLink(NodeId a, NodeId b) const;

    /// \return the number of nodes
    uint32_t GetNNodes() const;

    /// \return the names of the nodes, by NodeId
    const std::vector<std::string>& GetNames() const;

    /// \return the node with that name, or else with that id or label, if there is one
    std::optional<NodeId> FindNode(std::string_view name) const;

    /**
     * \return the node of that name
     * \throws Error that suggests a similar name
     */
    NodeId GetNode(std::string_view name) const;

    /// \return the links, at most one for each pair of nodes
    const std::vector<Link>& GetLinks() const;

    /// \return what was assumed or left out, a sentence each
    std::vector<std::string> GetNotices() const;

    /// \return the number of connected parts
    uint32_t CountComponents() const;

    /// \return the connected part with the most nodes, with a notice if that is not all of them
    Topology GetLargestComponent() const;

  private:
    std::vector<std::string> m_names;                //!< By node
    std::unordered_map<std::string, NodeId> m_nodes; //!< By name
    std::vector<NodeInfo> m_infos;                   //!< By node
    std::unordered_map<std::string, NodeId>
        m_aliases;             //!< By id and label; NO_NODE for a label of several
    std::vector<Link> m_links; //!< In order of first appearance
    std::map<std::pair<NodeId, NodeId>, size_t> m_linkOf; //!< Index of the link, by its sorted ends
    std::vector<std::string> m_notices;                   //!< From AddNotice()
    std::vector<std::string> m_leftOut;                   //!< Nodes outside the largest part
    uint32_t m_selfLoops = 0;                             //!< Left out
    /// For each link that stands for parallel ones, by its index, how many were left out
    std::map<size_t, uint32_t> m_parallelLinks;
    std::vector<bool> m_isListedBack; //!< By link, whether it was added from its other end too
};

/**
 * \ingroup coop-cache
 * A file format for topologies; see Registry.
 */
struct TopologyFormat
{
    static constexpr const char* KIND = "topology format"; //!< For messages

    std::string name;    //!< For lists
    std::string summary; //!< One line
    /// Whether a file that starts with this text has the format. Empty for the format of all
    /// others.
    std::function<bool(std::string_view start)> recognise;
    /// Gives the delay to links that the file has no clue for. It throws Error on bad input.
    std::function<Topology(const std::string& path, double usualDelayMs)> read;
};

/**
 * \ingroup coop-cache
 * A topology that needs no file, asked for as `name` or `name:1,2`; see Registry.
 */
struct TopologyGenerator
{
    static constexpr const char* KIND = "topology generator"; //!< For messages

    std::string name;                   //!< Before the colon
    std::string summary;                //!< One line
    std::vector<std::string> arguments; //!< Names of the positive whole numbers after the colon
    /// Builds the topology from those numbers, with the given delay where it has none of its own.
    std::function<Topology(const std::vector<uint32_t>& values, double delayMs)> generate;

    /// \return how to ask for it, such as "path:N"
    std::string GetUsage() const;
};

/**
 * \ingroup coop-cache
 * \param source a generator such as `abilene` or `tree:3,2`, or else a file
 * \param linkDelayMs the delay of generated links, and of those that the file has no clue for
 * \return the whole topology, connected or not
 * \throws Error on bad input
 */
Topology LoadTopology(const std::string& source, double linkDelayMs = 5);

} // namespace ns3::coopcache

#endif // COOP_TOPOLOGY_H
