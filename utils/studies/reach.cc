// SPDX-License-Identifier: GPL-2.0-only

// Two published findings on clients that may use only some of the caches.

#include "finding.h"
#include "model/base/hash.h"
#include "model/base/text.h"

#include "ns3/coop-planner.h"
#include "ns3/coop-request-engine.h"

#include <cmath>

namespace ns3::coopcache
{

namespace
{

constexpr uint64_t SEEDS = 5;

/// Gives numbers from [0, 1) that are the same on every platform.
struct Draws
{
    double operator()()
    {
        return ToFraction(Hash(seed, ++count));
    }

    uint64_t seed;
    uint64_t count = 0;
};

/// \return a cell with a radius of 400 m, with helpers on a grid and users at random places. A
/// helper within 100 m delivers a file in 1 ms, and the base station in 10 ms.
Scenario
MakeCell(double spacing, uint64_t seed)
{
    constexpr double radius = 400;
    constexpr double range = 100;
    Scenario cell;
    const NodeId station = cell.topology.AddNode("base station");
    std::vector<std::pair<double, double>> places;
    for (int column = -10; column < 10; ++column)
    {
        for (int row = -10; row < 10; ++row)
        {
            if (const std::pair place((column + 0.5) * spacing, (row + 0.5) * spacing);
                std::hypot(place.first, place.second) < radius)
            {
                cell.caches.push_back(
                    {cell.topology.AddNode(Concat("helper ", places.size())), Capacity{100}});
                cell.topology.AddLink({station, cell.caches.back().node, 100});
                places.push_back(place);
            }
        }
    }
    Draws draw{seed};
    std::vector<NodeRate> users;
    cell.reach.emplace();
    while (users.size() < 300)
    {
        const double distance = radius * std::sqrt(draw());
        const double angle = 2 * M_PI * draw();
        const NodeId user = cell.topology.AddNode(Concat("user ", users.size()));
        users.push_back({user, 1});
        cell.topology.AddLink({user, station, 10});
        for (size_t helper = 0; helper < places.size(); ++helper)
        {
            if (std::hypot(distance * std::cos(angle) - places[helper].first,
                           distance * std::sin(angle) - places[helper].second) < range)
            {
                cell.topology.AddLink({user, cell.caches[helper].node, 1});
                cell.reach->push_back({user, cell.caches[helper].node});
            }
        }
    }
    for (uint32_t file = 0; file < 1000; ++file)
    {
        cell.catalog.Add(Concat(file), {1, station});
    }
    cell.demand = Demand(users, ZipfPopularity(1000, 0.56));
    return cell;
}

Measurements
CompareFemtocaching(const std::vector<std::string>& /* arguments */)
{
    Measurements shares("Helpers", "Requests that helpers serve (%)");
    for (const double spacing : {200, 150, 125, 100, 80})
    {
        for (uint64_t seed = 0; seed < SEEDS; ++seed)
        {
            const Problem problem = MakeProblem(MakeCell(spacing, seed));
            Plan popular;
            for (const CacheSite& helper : problem.caches)
            {
                for (ObjectId object = 0; object < helper.capacity.amount; ++object)
                {
                    popular.placement.Add(helper.node, object);
                }
            }
            const double helpers = problem.caches.size();
            shares.Add("most popular files", helpers, 100 * Evaluate(problem, popular).hitRatio);
            shares.Add("greedy", helpers, 100 * Solve(problem, {"greedy"}).evaluation.hitRatio);
            shares.Add("auto",
                       helpers,
                       100 * Solve(problem, {"auto", "", 2.0, 0.01}).evaluation.hitRatio);
        }
    }
    return shares;
}

/// \return a network with delays of 1 to 100 ms, in which each of 100 objects is at a random node,
/// and 1,000 random pairs of a node and an object have one request a second each
Scenario
MakeCachingNetwork(const Topology& shape, uint64_t seed)
{
    Draws draw{seed};
    Scenario network;
    network.servesOnPath = true;
    for (const std::string& name : shape.GetNames())
    {
        network.caches.push_back({network.topology.AddNode(name), Capacity{2}});
    }
    for (const Link& link : shape.GetLinks())
    {
        network.topology.AddLink({link.a, link.b, 1 + 99 * draw()});
    }
    const auto drawNode = [&] { return static_cast<NodeId>(draw() * shape.GetNNodes()); };
    network.catalog = Catalog(100, 1);
    const std::vector<double> popularity = ZipfPopularity(100, 1.2);
    for (ObjectId object = 0; object < popularity.size(); ++object)
    {
        network.catalog[object].origin = drawNode();
        for (long pair = 0; pair < std::lround(1000 * popularity[object]); ++pair)
        {
            network.demand.Add(drawNode(), object, 1);
        }
    }
    return network;
}

/// \return a star: a client behind a cache of one object, one origin 1 ms behind the
/// cache, and one M ms behind it, whose object has a share of 1 / sqrt(M) of the requests
Scenario
MakeStar(double far)
{
    Scenario star;
    star.servesOnPath = true;
    for (const char* name : {"client", "cache", "near", "far"})
    {
        star.topology.AddNode(name);
    }
    star.topology.AddLink({0, 1, 1});
    star.topology.AddLink({1, 2, 1});
    star.topology.AddLink({1, 3, far});
    star.caches = {{1, Capacity{1}}};
    star.catalog = Catalog(2, 1);
    star.catalog[0].origin = 2;
    star.catalog[1].origin = 3;
    star.demand.Add(0, 0, 1 - 1 / std::sqrt(far));
    star.demand.Add(0, 1, 1 / std::sqrt(far));
    return star;
}

/// \return the nodes of a torus of that side, each with links to its four neighbours
Topology
MakeTorus(uint32_t side)
{
    Topology torus;
    for (NodeId node = 0; node < side * side; ++node)
    {
        torus.AddNode(Concat(node));
    }
    for (NodeId node = 0; node < side * side; ++node)
    {
        torus.AddLink({node, node / side * side + (node + 1) % side});
        torus.AddLink({node, (node + side) % (side * side)});
    }
    return torus;
}

Measurements
ComparePathReplication(const std::vector<std::string>& /* arguments */)
{
    Measurements gains("", "Caching gain (% of the most that any placement can gain)");
    const auto measure = [&](const std::string& name, const Scenario& scenario, uint64_t seed) {
        const Problem problem = MakeProblem(scenario);
        const Solution best = Solve(problem);
        const double most = 2 * (Evaluate(problem, {}).cost - best.plan.lowerBound.value()) /
                            problem.demand.GetTotal();
        const auto getRoundTrip = [&](const CachingOptions& caching, const Plan& plan) {
            return RunRequests(scenario, {{400'000, 100'000}, caching, plan, seed})
                .roundTripMs.GetMean()
                .value();
        };
        const double without = getRoundTrip({"none"}, {});
        const auto add = [&](const char* method, const CachingOptions& caching, const Plan& plan) {
            gains.Add(method, name, 100 * (without - getRoundTrip(caching, plan)) / most);
        };
        add("path replication with LRU", {"lce"}, {});
        add("greedy-path-replication", {"greedy-path-replication"}, {});
        add("adaptive", {"adaptive"}, {});
        add("auto", {}, best.plan);
    };
    for (uint64_t seed = 1; seed <= SEEDS; ++seed)
    {
        measure("star, M = 100", MakeStar(100), seed);
        measure("star, M = 10,000", MakeStar(10'000), seed);
        measure("Abilene", MakeCachingNetwork(LoadTopology("abilene"), seed), seed);
        measure("tree of 85 nodes", MakeCachingNetwork(LoadTopology("tree:4,4"), seed), seed);
        measure("torus of 100 nodes", MakeCachingNetwork(MakeTorus(10), seed), seed);
    }
    return gains;
}

const bool g_registered =
    Registry<Finding>::Add({"femtocaching",
                            "Greedy placement against the most popular files in every helper",
                            CompareFemtocaching}) &&
    Registry<Finding>::Add(
        {"path-replication", "LRU on the path against the best placement", ComparePathReplication});

} // namespace

} // namespace ns3::coopcache
