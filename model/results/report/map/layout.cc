// SPDX-License-Identifier: GPL-2.0-only

#include "layout.h"

#include "model/base/hash.h"
#include "model/scenario/shortest-paths.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// \return the coordinates from the topology's file, or nothing if most nodes have none. A node
/// without coordinates is put beside a neighbour.
std::vector<Place>
FollowMap(const Topology& topology)
{
    std::vector<std::optional<Place>> known;
    Place low{INFINITY, INFINITY};
    Place high{-INFINITY, -INFINITY};
    for (NodeId node = 0; node < topology.GetNNodes(); ++node)
    {
        if (const auto& place = known.emplace_back(topology.GetInfo(node).place))
        {
            low = {std::min(low.first, place->first), std::min(low.second, place->second)};
            high = {std::max(high.first, place->first), std::max(high.second, place->second)};
        }
    }
    const auto unknown = [&]() -> size_t {
        return std::count(known.begin(), known.end(), std::nullopt);
    };
    const double step = std::max(high.first - low.first, high.second - low.second) / 20;
    if (!(step > 0) || 2 * unknown() > known.size())
    {
        return {};
    }
    while (unknown() > 0)
    {
        for (const Link& link : topology.GetLinks())
        {
            if (const NodeId from = known[link.a] ? link.a : link.b, to = link.a + link.b - from;
                known[from] && !known[to])
            {
                known[to] = {known[from]->first + step * std::cos(to),
                             known[from]->second + step * std::sin(to)};
            }
        }
    }
    std::vector<Place> places(known.size());
    std::transform(known.begin(), known.end(), places.begin(), [](const auto& place) {
        return *place;
    });
    return places;
}

/// Gives each leaf a column, and puts each other node above the middle of its leaves.
std::vector<Place>
LayOutTree(const PathTree& tree, NodeId root)
{
    std::vector<std::vector<NodeId>> children(tree.parent.size());
    for (NodeId node = 0; node < children.size(); ++node)
    {
        if (node != root)
        {
            children[tree.parent[node]].push_back(node);
        }
    }
    std::vector<NodeId> downwards{root};
    for (size_t next = 0; next < downwards.size(); ++next)
    {
        downwards.insert(downwards.end(),
                         children[downwards[next]].begin(),
                         children[downwards[next]].end());
    }
    std::vector<double> leaves(children.size());
    for (auto node = downwards.rbegin(); *node != root; ++node)
    {
        leaves[tree.parent[*node]] += leaves[*node] = std::max(leaves[*node], 1.0);
    }

    std::vector<Place> places(children.size());
    for (const NodeId node : downwards)
    {
        double left = places[node].first - leaves[node] / 2;
        for (const NodeId child : children[node])
        {
            places[child] = {left + leaves[child] / 2, places[node].second - 1};
            left += leaves[child];
        }
    }
    const double levels = -places[downwards.back()].second;
    for (auto& [x, y] : places)
    {
        // A path is laid on its side.
        std::tie(x, y) = leaves[root] <= 2 ? Place(-y, x) : Place(x, y * leaves[root] / levels / 2);
    }
    return places;
}

/// Lays a network out by the method of Zheng, Pawar and Goodman, "Graph drawing by stochastic
/// gradient descent". To bound the work, it uses only the links and the delays to a sample of
/// nodes.
std::vector<Place>
LayOutByDelay(const Topology& topology, const ShortestPaths& paths)
{
    const uint32_t nodes = topology.GetNNodes();
    SplitMix random(1);
    std::vector<Link> springs = topology.GetLinks();
    std::vector<uint32_t> pivots = DrawOrder(nodes, random);
    pivots.resize(std::min<size_t>(nodes, 100'000 / nodes + 10));
    double longest = 1e-6;
    for (const NodeId pivot : pivots)
    {
        const std::vector<double> delays = paths.To(pivot).delayMs;
        for (NodeId node = 0; node < nodes; ++node)
        {
            if (node != pivot)
            {
                springs.push_back({node, pivot, delays[node]});
            }
            longest = std::max(longest, delays[node]);
        }
    }

    std::vector<Place> places(nodes);
    for (Place& place : places)
    {
        place = {ToFraction(random()), ToFraction(random())};
    }
    const std::vector<uint32_t> order = DrawOrder(springs.size(), random);
    for (int round = 0; round < 40; ++round)
    {
        const double step = std::pow(0.75, round);
        for (const uint32_t index : order)
        {
            auto& [ax, ay] = places[springs[index].a];
            auto& [bx, by] = places[springs[index].b];
            // The square root loosens dense cores.
            const double wanted = std::sqrt(springs[index].delayMs / longest) + 0.01;
            const double length = std::sqrt((ax - bx) * (ax - bx) + (ay - by) * (ay - by)) + 1e-12;
            const double pull =
                std::min(step / (wanted * wanted), 1.0) * (length - wanted) / length / 2;
            const Place move{pull * (ax - bx), pull * (ay - by)};
            ax -= move.first;
            ay -= move.second;
            bx += move.first;
            by += move.second;
        }
    }
    return places;
}

/// Turns a drawing so that it is wider than high.
std::vector<Place>
Level(std::vector<Place> places)
{
    Place mean;
    for (const auto& [x, y] : places)
    {
        mean = {mean.first + x / places.size(), mean.second + y / places.size()};
    }
    Place moment;
    for (auto& [x, y] : places)
    {
        x -= mean.first;
        y -= mean.second;
        moment = {moment.first + x * x - y * y, moment.second + 2 * x * y};
    }
    const double angle = std::atan2(moment.second, moment.first) / 2;
    for (auto& [x, y] : places)
    {
        std::tie(x, y) = Place(x * std::cos(angle) + y * std::sin(angle),
                               y * std::cos(angle) - x * std::sin(angle));
    }
    return places;
}

} // namespace

std::vector<Place>
LayOut(const Topology& topology, NodeId root)
{
    if (std::vector<Place> places = FollowMap(topology); !places.empty())
    {
        return places;
    }
    const ShortestPaths paths(topology.GetNNodes(), topology.GetLinks());
    return topology.GetLinks().size() < topology.GetNNodes()
               ? LayOutTree(paths.To(root), root)
               : Level(LayOutByDelay(topology, paths));
}

} // namespace ns3::coopcache
