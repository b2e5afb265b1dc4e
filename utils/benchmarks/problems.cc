// SPDX-License-Identifier: GPL-2.0-only

#include "problems.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// \return a number in (0, 1]. The standard's distributions differ between libraries.
double
DrawUniform(std::mt19937_64& random)
{
    return std::ldexp((random() >> 11) + 1, -53);
}

double
DrawLogNormal(std::mt19937_64& random, double sigma)
{
    const double radius = std::sqrt(-2 * std::log(DrawUniform(random)));
    return std::exp(sigma * radius * std::cos(2 * M_PI * DrawUniform(random)));
}

} // namespace

Topology
MakeRandomMap(uint32_t nodes, std::mt19937_64& random)
{
    Topology map;
    std::vector<std::pair<double, double>> places;
    while (places.size() < nodes)
    {
        const double x = 30 * DrawUniform(random);
        const double y = 30 * DrawUniform(random);
        const NodeId node = map.AddNode("n" + std::to_string(places.size()));
        std::vector<std::pair<double, NodeId>> others;
        for (NodeId other = 0; other < node; ++other)
        {
            others.emplace_back(std::hypot(x - places[other].first, y - places[other].second),
                                other);
        }
        std::sort(others.begin(), others.end());
        others.resize(std::min<size_t>(others.size(), 2));
        for (const auto& [delay, other] : others)
        {
            map.AddLink({node, other, delay});
        }
        places.emplace_back(x, y);
    }
    return map;
}

Problem
MakeScatteredProblem(const Topology& map,
                     double originDelayMs,
                     uint32_t objects,
                     uint64_t slots,
                     std::mt19937_64& random,
                     double zipf,
                     double sigma)
{
    Scenario scenario;
    scenario.topology = map;
    const NodeId origin = scenario.topology.AddNode("origin");
    scenario.topology.AddLink({0, origin, originDelayMs});
    scenario.catalog = Catalog(objects, 1);
    const std::vector<double> popularity = ZipfPopularity(objects, zipf);
    for (NodeId node = 0; node < origin; ++node)
    {
        scenario.caches.push_back({node, {slots}});
        const double rate = DrawLogNormal(random, sigma);
        for (ObjectId object = 0; object < objects; ++object)
        {
            scenario.catalog[object].origin = origin;
            scenario.demand.Add(node,
                                object,
                                rate * popularity[object] * DrawLogNormal(random, sigma));
        }
    }
    return MakeProblem(scenario);
}

Problem
MakeProblemFor(const Algorithm& algorithm, uint32_t nodes, uint32_t objects, uint64_t seed)
{
    const auto isIn = [&](const char* family) { return algorithm.name.rfind(family, 0) == 0; };
    std::mt19937_64 random(seed);
    const Topology map = MakeRandomMap(nodes, random);
    const uint64_t slots = std::max(objects / 10, 1U);
    Problem problem = MakeScatteredProblem(map, 20, objects, slots, random);
    const double total = problem.demand.GetTotal();
    for (ObjectId object = 0; object < objects; ++object)
    {
        problem.catalog[object].updateRate = isIn("connected") ? 0.1 * total / objects : 0;
        problem.catalog[object].maxLatencyMs =
            isIn("cache-placement-latency") ? std::optional(12.0) : std::nullopt;
    }
    for (CacheSite& cache : problem.caches)
    {
        cache.maxLoad = isIn("page-placement") || isIn("cache-placement")
                            ? std::optional(total / (isIn("page-placement") ? 6 : 3))
                            : std::nullopt;
        cache.openCost = algorithm.opensCaches ? total / 2 : 0;
        if (isIn("budget"))
        {
            cache.capacity = Capacity{};
        }
    }
    problem.budget = isIn("budget") ? Capacity{slots * nodes} : Capacity{};
    if (isIn("cache-placement-typed"))
    {
        problem.cacheTypes = {{"small", {slots}, total / 3, total / 2},
                              {"large", {4 * slots}, total, 1.2 * total}};
    }
    return problem;
}

Scenario
LoadScaled(ScenarioOptions options)
{
    std::vector<double> rates;
    const Topology map = LoadTopology(options.topology);
    for (const Link& link : map.GetLinks())
    {
        if (link.rate > 0)
        {
            rates.push_back(link.rate);
        }
    }
    if (rates.empty())
    {
        return LoadScenario(options);
    }
    std::sort(rates.begin(), rates.end());
    options.linkRate = rates[rates.size() / 2];
    const double factor = std::min(100e6 / options.linkRate, 1.0);
    options.originRate = 1e9 / factor;

    Scenario scenario = LoadScenario(options);
    const Topology unscaled = std::exchange(scenario.topology, {});
    for (const std::string& name : unscaled.GetNames())
    {
        scenario.topology.AddNode(name);
    }
    for (Link link : unscaled.GetLinks())
    {
        link.rate =
            std::max(link.rate * factor, std::min(link.rate, 2e6)); // not scaled below 2 Mbit/s
        scenario.topology.AddLink(link);
    }
    return scenario;
}

} // namespace ns3::coopcache
