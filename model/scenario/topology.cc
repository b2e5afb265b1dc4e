// SPDX-License-Identifier: GPL-2.0-only

#include "files/column-map.h"
#include "model/base/text.h"
#include "topologies/load-map.h"

#include "ns3/coop-error.h"
#include "ns3/coop-topology.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cmath>
#include <tuple>

namespace ns3::coopcache
{

namespace
{

/// \return for each node, one node of its connected part, the same for the whole part
std::vector<NodeId>
LabelComponents(const Topology& topology)
{
    boost::disjoint_sets_with_storage<> parts(topology.GetNNodes());
    for (const Link& link : topology.GetLinks())
    {
        parts.union_set(link.a, link.b);
    }
    std::vector<NodeId> labels(topology.GetNNodes());
    for (NodeId node = 0; node < labels.size(); ++node)
    {
        labels[node] = parts.find_set(node);
    }
    return labels;
}

} // namespace

NodeId
Topology::AddNode(const std::string& name, const NodeInfo& info)
{
    if (GetNNodes() == MAX_NODES && m_nodes.count(name) == 0)
    {
        throw Error(Concat("a topology can have ", MAX_NODES, " nodes"));
    }
    const auto [entry, added] = m_nodes.emplace(name, GetNNodes());
    if (added)
    {
        m_names.push_back(name);
        m_infos.push_back(info);
        if (!info.id.empty())
        {
            m_aliases[info.id] = entry->second;
        }
        if (!info.label.empty() && info.label != name)
        {
            const auto [alias, isNew] = m_aliases.emplace(info.label, entry->second);
            alias->second =
                isNew || (alias->second != NO_NODE && m_infos[alias->second].id == info.label)
                    ? alias->second
                    : NO_NODE;
        }
    }
    return entry->second;
}

const NodeInfo&
Topology::GetInfo(NodeId node) const
{
    return m_infos.at(node);
}

std::optional<size_t>
Topology::FindLink(NodeId a, NodeId b) const
{
    const auto link = m_linkOf.find(std::minmax(a, b));
    return link == m_linkOf.end() ? std::nullopt : std::optional<size_t>(link->second);
}

void
Topology::AddLink(Link link)
{
    if (link.a >= GetNNodes() || link.b >= GetNNodes())
    {
        throw Error("a link ends at a node that is not in the topology");
    }
    if (!std::isfinite(link.delayMs + link.rate + link.backRate) ||
        std::min({link.delayMs, link.rate, link.backRate}) < 0)
    {
        throw Error(Concat("the link from ",
                           Quote(m_names[link.a]),
                           " to ",
                           Quote(m_names[link.b]),
                           " has a delay or rate that is negative or not finite"));
    }
    if (link.a == link.b)
    {
        ++m_selfLoops;
        return;
    }
    if (m_links.size() == MAX_LINKS && !FindLink(link.a, link.b))
    {
        throw Error(Concat("a topology can have ", MAX_LINKS, " links"));
    }
    link.delayMs = std::round(link.delayMs * 1e6) / 1e6;
    const auto [entry, added] = m_linkOf.emplace(std::minmax(link.a, link.b), m_links.size());
    if (added)
    {
        m_links.push_back(link);
        m_isListedBack.push_back(false);
        return;
    }
    const auto rank = [](const Link& l) { return std::tuple(l.delayMs, -l.rate); };
    Link& kept = m_links[entry->second];
    if (link.a == kept.b && rank(link) == rank(kept) && !m_isListedBack[entry->second])
    {
        m_isListedBack[entry->second] = true; // many files list each direction of a link
        return;
    }
    ++m_parallelLinks[entry->second];
    if (rank(link) < rank(kept))
    {
        kept = link;
    }
}

void
Topology::SetMissingRates(double rate)
{
    for (Link& link : m_links)
    {
        if (link.rate <= 0)
        {
            link.rate = rate;
        }
    }
}

void
Topology::AddNotice(std::string notice)
{
    m_notices.push_back(std::move(notice));
}

uint32_t
Topology::GetNNodes() const
{
    return m_names.size();
}

const std::vector<std::string>&
Topology::GetNames() const
{
    return m_names;
}

std::optional<NodeId>
Topology::FindNode(std::string_view name) const
{
    const auto entry = m_nodes.find(std::string(name));
    if (entry != m_nodes.end())
    {
        return entry->second;
    }
    const auto alias = m_aliases.find(std::string(name));
    return alias == m_aliases.end() || alias->second == NO_NODE ? std::nullopt
                                                                : std::optional(alias->second);
}

NodeId
Topology::GetNode(std::string_view name) const
{
    if (const auto node = FindNode(name))
    {
        return *node;
    }
    std::vector<std::string> labelled;
    for (NodeId node = 0; node < GetNNodes() && labelled.size() < 3 && !name.empty(); ++node)
    {
        if (m_infos[node].label == name)
        {
            labelled.push_back(Quote(m_names[node]));
        }
    }
    if (!labelled.empty())
    {
        throw Error(Quote(name) + " is the label of several nodes; name one, such as " +
                    Join(labelled, " or "));
    }
    if (std::find(m_leftOut.begin(), m_leftOut.end(), name) != m_leftOut.end())
    {
        throw Error(Quote(name) + " is outside the largest connected part of the topology");
    }
    const std::string hint = Suggest(name, m_names);
    const std::vector<std::string> some(m_names.begin(),
                                        m_names.begin() + std::min<size_t>(m_names.size(), 5));
    throw Error(
        Quote(name) + " is not a node of the topology" +
        (hint.empty() ? "; its nodes have names such as " + ToOneLine(Join(some, ", ")) : hint));
}

const std::vector<Link>&
Topology::GetLinks() const
{
    return m_links;
}

std::vector<std::string>
Topology::GetNotices() const
{
    std::vector<std::string> notices = m_notices;
    if (m_selfLoops > 0)
    {
        notices.push_back("left out " + Plural(m_selfLoops, "self-loop"));
    }
    if (const size_t twice = std::count(m_isListedBack.begin(), m_isListedBack.end(), true))
    {
        notices.push_back(Plural(twice, "link") +
                          " listed from both ends, taken as the two directions of one");
    }
    if (!m_parallelLinks.empty())
    {
        const auto& [index, leftOut] = *m_parallelLinks.begin();
        const Link& link = m_links[index];
        notices.push_back(
            Concat(Plural(leftOut + 1 + m_isListedBack[index], "parallel link"),
                   " between ",
                   Quote(m_names[link.a]),
                   " and ",
                   Quote(m_names[link.b]),
                   " count as one, of ",
                   link.delayMs,
                   " ms and ",
                   link.rate > 0 ? FormatBitRate(link.rate) : "the usual rate",
                   m_parallelLinks.size() > 1
                       ? ", and so do those of " + Plural(m_parallelLinks.size() - 1, "other pair")
                       : "",
                   "; the one with the least delay and then the highest rate is used, and their "
                   "rates are not added"));
    }
    return notices;
}

uint32_t
Topology::CountComponents() const
{
    std::vector<NodeId> labels = LabelComponents(*this);
    std::sort(labels.begin(), labels.end());
    return std::unique(labels.begin(), labels.end()) - labels.begin();
}

Topology
Topology::GetLargestComponent() const
{
    const std::vector<NodeId> labels = LabelComponents(*this);
    std::vector<uint32_t> sizes(labels.size());
    for (const NodeId label : labels)
    {
        ++sizes[label];
    }
    const auto largest = std::max_element(labels.begin(), labels.end(), [&](NodeId a, NodeId b) {
        return sizes[a] < sizes[b];
    });
    if (labels.empty() || sizes[*largest] == labels.size())
    {
        return *this;
    }

    Topology part;
    part.m_notices = GetNotices();
    std::vector<std::string> others;
    std::vector<NodeId> renumbered(labels.size(), NO_NODE);
    for (NodeId node = 0; node < labels.size(); ++node)
    {
        if (labels[node] == *largest)
        {
            renumbered[node] = part.AddNode(m_names[node], m_infos[node]);
        }
        else
        {
            part.m_leftOut.insert(part.m_leftOut.end(),
                                  {m_names[node], m_infos[node].id, m_infos[node].label});
            others.push_back(Quote(m_names[node]));
        }
    }
    part.AddNotice(Concat("the map has ",
                          CountComponents(),
                          " separate parts; the largest is used, with ",
                          sizes[*largest],
                          " of ",
                          GetNNodes(),
                          " nodes, and without ",
                          ListSome(others)));
    for (const Link& link : m_links)
    {
        if (labels[link.a] == *largest)
        {
            part.AddLink(
                {renumbered[link.a], renumbered[link.b], link.delayMs, link.rate, link.backRate});
        }
    }
    return part;
}

} // namespace ns3::coopcache
