// SPDX-License-Identifier: GPL-2.0-only

#include "map-builder.h"

#include "model/base/text.h"
#include "model/base/units.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// Of a link whose length is 0: 2 km of fibre, as within a city.
constexpr double LEAST_DELAY_MS = 0.01;

/// \return parse(value) of the first of the keys that has one
template <typename Parser>
auto
Read(const std::string& where,
     const Attributes& attributes,
     std::initializer_list<const char*> keys,
     const Parser& parse) -> std::optional<decltype(parse(std::string_view()))>
{
    for (const char* key : keys)
    {
        if (const auto entry = attributes.find(key);
            entry != attributes.end() && !Trim(entry->second).empty())
        {
            try
            {
                return parse(Trim(entry->second));
            }
            catch (const Error& error)
            {
                throw Error(Concat(where, ": ", key, ' ', error.what()));
            }
        }
    }
    return std::nullopt;
}

double
ParseCoordinate(std::string_view text)
{
    const auto value = TryNumber(text);
    return value && std::abs(*value) <= 1e9 ? *value
                                            : throw Error(Quote(text) + " is not a coordinate");
}

/// \return the text on one line
std::string
CleanName(std::string_view text)
{
    std::string name(text);
    std::replace_if(
        name.begin(),
        name.end(),
        [](unsigned char c) { return c < ' '; },
        ' ');
    return std::string(Trim(name));
}

} // namespace

MapBuilder::MapBuilder(const MapSource& source)
    : m_path(source.path),
      m_usualDelayMs(source.usualDelayMs),
      m_attributes(LinkColumns(source.columns))
{
}

void
MapBuilder::AddNode(const std::string& where, const std::string& id, const Attributes& attributes)
{
    Node node{{CleanName(id), Read(where, attributes, {"label", "name"}, CleanName).value_or("")},
              {}};
    if (node.info.id.empty() || !m_ids.emplace(node.info.id, m_nodes.size()).second)
    {
        throw Error(where + (node.info.id.empty() ? ": a node has no id"
                                                  : ": two nodes have the id " + Quote(id)));
    }
    if (m_nodes.size() == MAX_NODES)
    {
        throw Error(Concat(where, ": a topology can have ", MAX_NODES, " nodes"));
    }
    const auto north = Read(where, attributes, {"latitude", "lat"}, ParseCoordinate);
    const auto east = Read(where, attributes, {"longitude", "lon", "long", "lng"}, ParseCoordinate);
    const auto x = Read(where, attributes, {"x"}, TryNumber).value_or(std::nullopt);
    const auto y = Read(where, attributes, {"y"}, TryNumber).value_or(std::nullopt);
    if (north && east)
    {
        node.position = {*north, *east};
    }
    else if (x && y)
    {
        node.info.place = {*x, *y};
    }
    m_nodes.push_back(node);
}

bool
MapBuilder::HasNode(const std::string& id) const
{
    return m_ids.count(CleanName(id)) > 0;
}

NodeId
MapBuilder::GetNode(const std::string& where, const std::string& id) const
{
    const auto node = m_ids.find(CleanName(id));
    return node != m_ids.end()
               ? node->second
               : throw Error(where + (id.empty() ? ": an end is missing"
                                                 : ": no node has the id " + Quote(id)));
}

void
MapBuilder::AddLink(const std::string& where,
                    const std::string& a,
                    const std::string& b,
                    const Attributes& attributes)
{
    if (m_edges.size() == MAX_LINKS)
    {
        throw Error(Concat(where, ": a topology can have ", MAX_LINKS, " links"));
    }
    const auto first = m_ids.find(CleanName(a));
    const auto second = m_ids.find(CleanName(b));
    const bool isEarly = first == m_ids.end() || second == m_ids.end();
    if (isEarly)
    {
        m_earlyEdges.push_back({m_edges.size(), where, a, b});
    }
    Connect(isEarly ? NO_NODE : first->second,
            isEarly ? NO_NODE : second->second,
            m_attributes.Read(where, attributes));
}

void
MapBuilder::AddLinkWithEnds(const std::string& where,
                            const std::string& a,
                            const std::string& b,
                            const Attributes& attributes)
{
    for (const std::string& id : {a, b})
    {
        if (!HasNode(id))
        {
            AddNode(where, id);
        }
    }
    AddLink(where, a, b, attributes);
}

void
MapBuilder::Connect(NodeId a, NodeId b, const LinkFacts& facts)
{
    m_edges.push_back({a, b, facts});
}

void
MapBuilder::DescribeAttributes()
{
    if (const std::string text = m_attributes.DescribeAttributes(); !text.empty())
    {
        m_notices.insert(m_notices.begin(), m_path + ": " + text);
    }
}

void
MapBuilder::AddDemand(const std::string& where,
                      const std::string& a,
                      const std::string& b,
                      std::string_view amount)
{
    const double traffic =
        Read(where, {{"demand", std::string(amount)}}, {"demand"}, ParseNumber).value_or(0);
    m_nodes[GetNode(where, a)].info.demand += traffic;
    m_nodes[GetNode(where, b)].info.demand += traffic;
}

void
MapBuilder::AddNotice(const std::string& notice)
{
    m_notices.insert(m_notices.end(),
                     std::find(m_notices.begin(), m_notices.end(), notice) == m_notices.end() ? 1
                                                                                              : 0,
                     notice);
}

void
MapBuilder::CheckCounts(const std::string& where, uint64_t nodes, uint64_t links) const
{
    if (nodes != m_nodes.size() || links != m_edges.size())
    {
        throw Error(where + ": the header counts " + Plural(nodes, "node") + " and " +
                    Plural(links, "link") +
                    Concat(", but the file has ", m_nodes.size(), " and ", m_edges.size()));
    }
}

Topology
MapBuilder::NameNodes()
{
    std::unordered_map<std::string, uint32_t> uses;
    for (const Node& node : m_nodes)
    {
        ++uses[node.info.label.empty() ? node.info.id : node.info.label];
    }
    Topology topology;
    size_t repeated = 0;
    for (Node& node : m_nodes)
    {
        NodeInfo& info = node.info;
        std::string name = info.label.empty() ? info.id : info.label;
        const bool isRepeated = !info.label.empty() && uses[name] > 1;
        for (bool isTaken = isRepeated; isTaken; isTaken = !uses.emplace(name, 1).second)
        {
            name += '#' + info.id;
        }
        repeated += isRepeated ? 1 : 0;
        info.place = node.position ? std::pair(node.position->longitude, node.position->latitude)
                                   : info.place;
        info.longitude =
            node.position && !m_isPlane ? std::optional(node.position->longitude) : std::nullopt;
        topology.AddNode(name, info);
    }
    if (repeated > 0)
    {
        AddNotice(Plural(repeated, "node") + " with a label that another has too, named LABEL#ID");
    }
    return topology;
}

void
MapBuilder::JudgeCoordinates()
{
    m_isPlane = m_coordinates == PLANE;
    bool isWithinOne = true;
    bool hasFractions = false;
    for (const Node& node : m_nodes)
    {
        const auto [north, east] = node.position.value_or(Position{0, 0});
        m_isPlane = m_isPlane || std::abs(north) > 90 || east < -180 || east > 360;
        isWithinOne = isWithinOne && std::max(std::abs(north), std::abs(east)) <= 1.5;
        hasFractions = hasFractions || std::trunc(north) != north || std::trunc(east) != east;
    }
    // Algorithms for drawing graphs put the nodes into a square of about this size, around zero.
    if (m_coordinates == UNDECLARED && isWithinOne && hasFractions)
    {
        AddNotice("the positions are all close to zero, so they are taken for a layout and not for "
                  "degrees");
        for (Node& node : m_nodes)
        {
            if (const std::optional<Position> position = std::exchange(node.position, std::nullopt))
            {
                node.info.place = {position->longitude, position->latitude};
            }
        }
    }
}

void
MapBuilder::WarnOfUnusedNumbers()
{
    const auto hasUsualDelay = [this](const Edge& edge) {
        return edge.facts.source == LinkFacts::NONE &&
               !(m_nodes[edge.a].position && m_nodes[edge.b].position);
    };
    if (const std::vector<std::string> unused = m_attributes.ListUnusedNumbers();
        !unused.empty() && std::all_of(m_edges.begin(), m_edges.end(), hasUsualDelay))
    {
        AddNotice(
            Concat(m_path,
                   ": every link has the delay of --linkDelay, although there are numbers in ",
                   ListSome(unused),
                   "; to use them, say --mapColumns=delay=NAME, or rtt=NAME or length=NAME"));
    }
}

void
MapBuilder::GuessPositions()
{
    const auto hasPosition = [](const Node& node) { return node.position.has_value(); };
    if (std::all_of(m_nodes.begin(), m_nodes.end(), hasPosition) ||
        std::none_of(m_nodes.begin(), m_nodes.end(), hasPosition))
    {
        return;
    }
    std::vector<std::vector<NodeId>> neighbours(m_nodes.size());
    for (const Edge& link : m_edges)
    {
        neighbours[link.a].push_back(link.b);
        neighbours[link.b].push_back(link.a);
    }
    const auto centre = [&](NodeId node) {
        std::vector<Position> around;
        for (const NodeId other : neighbours[node])
        {
            if (const auto& position = m_nodes[other].position; position && other != node)
            {
                around.push_back(*position);
            }
        }
        m_nodes[node].position = FindCentre(around, m_isPlane);
    };

    // Outwards from the known positions, and then a few times again, so that a chain spreads
    // evenly.
    std::vector<NodeId> reached;
    for (NodeId node = 0; node < m_nodes.size(); ++node)
    {
        if (m_nodes[node].position)
        {
            reached.push_back(node);
        }
    }
    const size_t known = reached.size();
    for (size_t next = 0; next < reached.size(); ++next)
    {
        for (const NodeId node : neighbours[reached[next]])
        {
            if (!m_nodes[node].position)
            {
                centre(node);
                m_nodes[node].isGuessed = true;
                reached.push_back(node);
            }
        }
    }
    for (int round = 0; round < 30; ++round)
    {
        std::for_each(reached.begin() + known, reached.end(), centre);
    }
}

double
MapBuilder::FindDelayMs(const Edge& edge, std::map<std::string, size_t>& assumed) const
{
    const auto& [source, value, rate, isRateBare] = edge.facts;
    const auto& [from, to] = std::tie(m_nodes[edge.a].position, m_nodes[edge.b].position);
    if (source == LinkFacts::DELAY || edge.a == edge.b)
    {
        return source == LinkFacts::DELAY ? value : 0;
    }
    const bool trustsWeight = source == LinkFacts::WEIGHT && m_coordinates == UNDECLARED;
    if (source != LinkFacts::DISTANCE && (!(from && to) || trustsWeight))
    {
        ++assumed[source == LinkFacts::WEIGHT
                      ? "with a weight, which is taken for the delay in ms"
                      : Concat("without a delay, a length or coordinates, given ",
                               m_usualDelayMs,
                               " ms")];
        return source == LinkFacts::WEIGHT ? value : m_usualDelayMs;
    }
    const bool hasLength = source == LinkFacts::DISTANCE;
    const double km =
        hasLength   ? value
        : m_isPlane ? std::hypot(from->latitude - to->latitude, from->longitude - to->longitude)
                    : GetGreatCircleKm(*from, *to);
    if (source == LinkFacts::WEIGHT)
    {
        ++assumed["with a weight, which is passed over in favour of the coordinates"];
    }
    ++assumed[km < 1e-6   ? Concat("of zero length, given ", LEAST_DELAY_MS, " ms")
              : hasLength ? "with the delay of its length in fibre"
              : m_nodes[edge.a].isGuessed || m_nodes[edge.b].isGuessed
                  ? "at a node without coordinates, which is put amid its neighbours"
              : m_isPlane ? "between coordinates that are not geographic, taken as km of fibre"
                          : "with the delay of fibre along the great circle"];
    return km < 1e-6 ? LEAST_DELAY_MS : km / FIBRE_KM_PER_MS;
}

void
MapBuilder::JoinDirections(std::map<std::string, size_t>& assumed)
{
    // Within each direction the best edge comes first. Any others stay as parallel links.
    const auto getEnds = [&](size_t index) {
        return std::pair(m_edges[index].a, m_edges[index].b);
    };
    const auto getRank = [&](size_t index) {
        const LinkFacts& facts = m_edges[index].facts;
        return std::tuple(getEnds(index), facts.value, -facts.rate, index);
    };
    std::vector<uint32_t> order(m_edges.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](size_t a, size_t b) {
        return getRank(a) < getRank(b);
    });

    std::vector<uint32_t> joined;
    for (auto next = order.begin(); next != order.end(); ++next)
    {
        const auto [a, b] = getEnds(*next);
        const auto back =
            std::partition_point(next, order.end(), [&, ends = std::pair(b, a)](size_t index) {
                return getEnds(index) < ends;
            });
        if (a >= b || back == order.end() || getEnds(*back) != std::pair(b, a) ||
            (next != order.begin() && getEnds(next[-1]) == getEnds(*next)))
        {
            continue;
        }
        Edge& first = m_edges[std::min(*next, *back)];
        const Edge& second = m_edges[std::max(*next, *back)];
        if (first.facts.value == second.facts.value && first.facts.rate == second.facts.rate)
        {
            continue; // the topology takes these for one link by itself
        }
        const double delayMs = (FindDelayMs(first, assumed) + FindDelayMs(second, assumed)) / 2;
        const double rate = first.facts.rate > 0 ? first.facts.rate : second.facts.rate;
        first.facts = {LinkFacts::DELAY, delayMs, rate};
        first.backRate = second.facts.rate == rate ? 0 : second.facts.rate;
        joined.push_back(std::max(*next, *back));
        ++assumed["whose two directions differ: each keeps its rate, and the round trip is the sum "
                  "of the two delays"];
    }
    for (const uint32_t index : joined)
    {
        m_edges[index].a = NO_NODE;
    }
}

Topology
MapBuilder::Finish(const std::vector<std::string>& fileNotices)
{
    if (m_nodes.empty())
    {
        throw Error(m_path + ": has no nodes");
    }
    for (const auto& [index, where, a, b] : m_earlyEdges)
    {
        m_edges[index].a = GetNode(where, a);
        m_edges[index].b = GetNode(where, b);
    }
    m_ids = {};
    m_attributes.CheckChoice(m_path);
    const double rateUnit = m_attributes.ChooseRateUnit(m_path);
    for (Edge& edge : m_edges)
    {
        edge.facts.rate *= edge.facts.isRateBare ? rateUnit : 1;
    }
    JudgeCoordinates();
    GuessPositions();
    WarnOfUnusedNumbers();
    Topology topology = NameNodes();

    std::map<std::string, size_t> assumed;
    if (m_isDirected)
    {
        JoinDirections(assumed);
    }
    // Each edge goes as its link comes, so that a large map is not held twice.
    for (; !m_edges.empty(); m_edges.pop_front())
    {
        if (const Edge& edge = m_edges.front(); edge.a != NO_NODE)
        {
            topology.AddLink(
                {edge.a, edge.b, FindDelayMs(edge, assumed), edge.facts.rate, edge.backRate});
        }
    }
    for (const std::string& notice : fileNotices)
    {
        topology.AddNotice(m_path + ": " + notice);
    }
    m_notices.insert(m_notices.end(),
                     m_attributes.GetNotices().begin(),
                     m_attributes.GetNotices().end());
    for (const auto& [what, count] : assumed)
    {
        topology.AddNotice(Plural(count, "link") + " " + what);
    }
    for (const std::string& notice : m_notices)
    {
        topology.AddNotice(notice);
    }
    return topology;
}

} // namespace ns3::coopcache
