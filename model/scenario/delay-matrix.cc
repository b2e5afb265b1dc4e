// SPDX-License-Identifier: GPL-2.0-only

#include "coop-delay-matrix.h"
#include "model/base/text.h"
#include "topologies/load-map.h"

#include "ns3/coop-error.h"

#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// \return whether a is above b by more than rounding error
bool
Exceeds(double a, double b)
{
    return a > b * (1 + 1e-9);
}

} // namespace

DelayMatrix::DelayMatrix(uint32_t nodes)
    : m_nodes(nodes)
{
    if (nodes > MAX_PROBLEM_NODES)
    {
        throw Error(Concat("a problem can have at most ",
                           MAX_PROBLEM_NODES,
                           " nodes, and this one has ",
                           nodes,
                           "; use a smaller map"));
    }
    m_delays.assign(size_t{nodes} * nodes, INFINITY);
    for (NodeId node = 0; node < nodes; ++node)
    {
        Set(node, node, 0);
    }
}

void
DelayMatrix::Set(NodeId client, NodeId server, double delay)
{
    if (client >= m_nodes || server >= m_nodes)
    {
        throw Error("the problem is inconsistent: a delay is given for an unknown node");
    }
    if (!(delay >= 0))
    {
        throw Error("the problem is inconsistent: a delay is negative or not a number");
    }
    m_delays[size_t{server} * m_nodes + client] = delay;
    m_knownMetric = false;
}

void
DelayMatrix::AssumeMetric()
{
    m_knownMetric = true;
}

std::optional<std::string>
DelayMatrix::ExplainNonMetric(const std::vector<std::string>& names) const
{
    if (m_knownMetric)
    {
        return std::nullopt;
    }
    const DelayMatrix& delay = *this;
    const auto way = [&](NodeId from, NodeId to) {
        return "from " + Quote(names[from]) + " to " + Quote(names[to]);
    };
    for (NodeId a = 0; a < m_nodes; ++a)
    {
        for (NodeId b = 0; b < m_nodes; ++b)
        {
            if (std::isinf(delay(a, b)))
            {
                return "there is no route " + way(a, b);
            }
            if (Exceeds(delay(a, b), delay(b, a)) || (a == b && delay(a, b) > 0))
            {
                return Concat("the delay is ",
                              delay(a, b),
                              " ms ",
                              way(a, b),
                              a == b ? "" : Concat(", and ", delay(b, a), " ms back"));
            }
        }
    }
    for (NodeId to = 0; to < m_nodes; ++to)
    {
        for (NodeId via = 0; via < m_nodes; ++via)
        {
            for (NodeId from = 0; from < to; ++from)
            {
                const double detour = delay(from, via) + delay(via, to);
                if (Exceeds(delay(from, to), detour))
                {
                    return Concat("the delay is ",
                                  delay(from, to),
                                  " ms ",
                                  way(from, to),
                                  ", but ",
                                  detour,
                                  " ms by way of ",
                                  Quote(names[via]));
                }
            }
        }
    }
    return std::nullopt;
}

} // namespace ns3::coopcache
