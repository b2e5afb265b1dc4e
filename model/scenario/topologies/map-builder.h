// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_MAP_BUILDER_H
#define COOP_MAP_BUILDER_H

#include "geography.h"
#include "link-attributes.h"
#include "load-map.h"
#include "model/scenario/files/line-reader.h"

#include "ns3/coop-topology.h"

#include <deque>

namespace ns3::coopcache
{

/**
 * Makes a topology of what a file lists, and fills in what it leaves out. This is the one place
 * that knows the rules for names, delays and rates. Each `where` is "file:line", or its like, for
 * errors.
 */
class MapBuilder
{
  public:
    /// Starts the map of a file.
    explicit MapBuilder(const MapSource& source);

    /// Takes the units of the bare numbers of links that are added later; see LinkAttributeReader.
    void SetUnits(const Attributes& graph)
    {
        m_attributes.SetUnits(graph);
    }

    /// Says whether the file lists each direction of a link by itself. If not, a link that is
    /// listed from both ends with different values counts as two parallel links.
    void SetDirected(bool isDirected)
    {
        m_isDirected = isDirected;
    }

    /// What a file says of the numbers that it has for latitude and longitude.
    enum Coordinates : uint8_t
    {
        DEGREES,    //!< They are degrees, unless some are out of range
        PLANE,      //!< They are on a plane
        UNDECLARED, //!< They may be degrees, or the positions of a layout
    };

    /// Says what the coordinates of the nodes are.
    void SetCoordinates(Coordinates coordinates)
    {
        m_coordinates = coordinates;
    }

    /// Takes note of a column of links that is not read; see LinkAttributeReader::NoteUnused().
    void NoteUnused(const std::string& name, std::string_view value)
    {
        m_attributes.NoteUnused(name, value);
    }

    /// Adds a node. It reads a label or name; latitude and longitude, or lat and lon; and x and y,
    /// which serve only for drawing.
    void AddNode(const std::string& where,
                 const std::string& id,
                 const Attributes& attributes = {});

    /// \return whether a node has that id
    bool HasNode(const std::string& id) const;

    /// Adds a link between nodes that may come later. It reads a delay, a length in km, and a rate,
    /// under their usual keys.
    void AddLink(const std::string& where,
                 const std::string& a,
                 const std::string& b,
                 const Attributes& attributes = {});

    /// Adds a link, and those of its ends that are new.
    void AddLinkWithEnds(const std::string& where,
                         const std::string& a,
                         const std::string& b,
                         const Attributes& attributes = {});

    /// Adds a link between nodes that have been added, in a map that lists its links last.
    void Connect(NodeId a, NodeId b, const LinkFacts& facts = {});

    /// Adds traffic between two nodes.
    void AddDemand(const std::string& where,
                   const std::string& a,
                   const std::string& b,
                   std::string_view amount);

    /// Records something that had to be assumed, once.
    void AddNotice(const std::string& notice);

    /// \throws Error unless the file has the nodes and links that its header counts
    void CheckCounts(const std::string& where, uint64_t nodes, uint64_t links) const;

    /// Records which attributes of the links were read, for a format in which the file names them.
    void DescribeAttributes();

    /// \return the topology, with these notices about its file too
    Topology Finish(const std::vector<std::string>& fileNotices);

  private:
    /// A node as the file has it.
    struct Node
    {
        NodeInfo info;                    //!< What the topology keeps
        std::optional<Position> position; //!< Where the node is, on the Earth or in a plane
        bool isGuessed = false; //!< Whether the position is estimated from the node's neighbours
    };

    /// A link as the file has it.
    struct Edge
    {
        NodeId a;            //!< One end; NO_NODE until the file has listed that node
        NodeId b;            //!< The other end; NO_NODE until the file has listed that node
        LinkFacts facts;     //!< Its delay and rate
        double backRate = 0; //!< The rate from b to a, if that differs
    };

    /// A link that the file lists before one of its nodes.
    struct EarlyEdge
    {
        size_t index;      //!< The link's place in the list of links
        std::string where; //!< The file and line of the link, for an error
        std::string a;     //!< The id of one end
        std::string b;     //!< The id of the other end
    };

    /// \return the node with that id
    NodeId GetNode(const std::string& where, const std::string& id) const;

    /// \return a link's delay, and counts what had to be assumed for it
    double FindDelayMs(const Edge& edge, std::map<std::string, size_t>& assumed) const;

    /// Makes one edge of the two directions of a link, where they differ. The other gets the end
    /// NO_NODE.
    void JoinDirections(std::map<std::string, size_t>& assumed);

    /// \return a topology of the nodes, each named by its label if that is its own
    Topology NameNodes();

    /// Decides once for the whole map whether its coordinates are degrees, a plane or a layout.
    void JudgeCoordinates();

    /// Warns if every link has the usual delay, although the links have numbers that are not read.
    void WarnOfUnusedNumbers();

    /// Puts each node without a position among its neighbours.
    void GuessPositions();

    std::string m_path; //!< The name of the file, for messages
    /// The delay of links for which the file gives nothing to derive one from.
    double m_usualDelayMs;
    LinkAttributeReader m_attributes;    //!< Finds the delay and the rate of each link
    bool m_isDirected = false;           //!< Whether the file lists each direction by itself
    Coordinates m_coordinates = DEGREES; //!< What the file says of its coordinates
    bool m_isPlane = false;              //!< Whether the positions are not on the Earth
    std::vector<Node> m_nodes;           //!< The nodes, in the order of the file
    std::unordered_map<std::string, NodeId> m_ids; //!< Finds a node by its id in the file
    std::vector<EarlyEdge>
        m_earlyEdges;         //!< The links whose ends are looked up when all nodes are known
    std::deque<Edge> m_edges; //!< The links, in the order of the file
    std::vector<std::string> m_notices; //!< A sentence for each thing that had to be assumed
};

} // namespace ns3::coopcache

#endif // COOP_MAP_BUILDER_H
