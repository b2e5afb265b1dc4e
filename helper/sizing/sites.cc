// SPDX-License-Identifier: GPL-2.0-only

#include "sites.h"

#include "helper/description/planning.h"
#include "model/base/text.h"
#include "model/placement/budget/apportion.h"
#include "model/results/bill.h"
#include "model/scenario/loading/capacities.h"
#include "model/scenario/loading/origins.h"
#include "model/scenario/shortest-paths.h"

#include "ns3/coop-request-engine.h"

#include <algorithm>
#include <numeric>

namespace ns3::coopcache
{

uint64_t
AddUp(const Division& division)
{
    return std::accumulate(division.begin(), division.end(), uint64_t{0});
}

Sites::Sites(const Scenario& given)
    : scenario(given),
      footprint(GetFootprint(given.catalog, given.sample))
{
    std::set<bool> units;
    for (const CacheSite& cache : scenario.caches)
    {
        for (const Capacity& capacity : {cache.capacity, cache.memory})
        {
            if (capacity.amount != Capacity::UNLIMITED && capacity.amount > 0)
            {
                units.insert(capacity.inBytes);
            }
        }
    }
    if (units.size() > 1)
    {
        throw Error("some capacities count objects and others bytes, so they cannot be added up; "
                    "give all in one unit");
    }
    if (units.count(!footprint.inBytes) > 0)
    {
        footprint =
            footprint.inBytes
                ? Capacity{scenario.catalog.GetNObjects()}
                : Capacity{static_cast<uint64_t>(GetBytes(footprint, scenario.catalog)), true};
    }
    for (const CacheSite& cache : scenario.caches)
    {
        // Hashing does not divide the objects evenly among a cache's servers.
        const uint64_t useful = footprint.amount * cache.servers;
        const bool isFixed = cache.isExisting && cache.capacity.amount != Capacity::UNLIMITED;
        lower.push_back(isFixed ? cache.capacity.amount : 0);
        upper.push_back(isFixed ? cache.capacity.amount : std::min(cache.capacity.amount, useful));
    }
}

Scenario
Sites::Apply(const Division& division) const
{
    Scenario sized = scenario;
    for (size_t site = 0; site < division.size(); ++site)
    {
        CacheSite& cache = sized.caches[site];
        cache.capacity = {division[site], footprint.inBytes};
        cache.memory.amount = std::min(cache.memory.amount, division[site]);
    }
    sized.newCaches.reset();
    RemoveEmptyCaches(sized);
    return sized;
}

Scenario
Sites::Share(uint64_t budget) const
{
    Scenario shared = scenario;
    for (size_t site = 0; site < upper.size(); ++site)
    {
        shared.caches[site].capacity = {upper[site], footprint.inBytes};
    }
    shared.budget = {budget, footprint.inBytes};
    return shared;
}

bool
Sites::IsAllowed(const Division& division) const
{
    size_t opened = 0;
    for (size_t site = 0; site < division.size(); ++site)
    {
        opened += division[site] > 0 && !scenario.caches[site].isExisting ? 1 : 0;
    }
    return opened <= scenario.newCaches.value_or(opened);
}

std::vector<double>
Sites::ListOpen(const Division& division) const
{
    std::vector<double> open;
    for (size_t site = 0; site < division.size(); ++site)
    {
        const bool isChosen =
            !scenario.newCaches || scenario.caches[site].isExisting || division[site] > 0;
        open.push_back(isChosen && lower[site] < upper[site] ? 1 : 0);
    }
    return open;
}

std::vector<std::vector<double>>
Sites::ListMoves(const Division& division) const
{
    std::vector<std::vector<double>> moves;
    for (size_t from = 0; scenario.newCaches && from < division.size(); ++from)
    {
        for (size_t to = 0; to < division.size(); ++to)
        {
            if (division[from] > 0 && division[to] == 0 && !scenario.caches[from].isExisting &&
                !scenario.caches[to].isExisting)
            {
                std::vector<double>& weights = moves.emplace_back(division.begin(), division.end());
                std::swap(weights[from], weights[to]);
            }
        }
    }
    return moves;
}

Division
Sites::Divide(uint64_t total, std::vector<double> weights) const
{
    Division limits;
    for (size_t site = 0; site < weights.size(); ++site)
    {
        weights[site] = lower[site] < upper[site] ? weights[site] : 0;
        limits.push_back(weights[site] > 0 ? upper[site] : 0);
    }
    const uint64_t free = total - std::min(total, AddUp(lower));
    Division division = Apportion(std::min(free, AddUp(limits)), weights, limits);
    std::transform(division.begin(),
                   division.end(),
                   lower.begin(),
                   division.begin(),
                   std::plus<>());
    return division;
}

Division
Sites::DivideByRule(uint64_t total, const std::string& rule, const std::vector<double>& open) const
{
    const Division any = Divide(total, open);
    Scenario shared = Share(AddUp(any) - AddUp(lower));
    shared.newCaches.reset();
    for (size_t site = 0; site < open.size(); ++site)
    {
        // Some rules refuse any limit on a cache.
        shared.caches[site].capacity = {open[site] > 0 ? scenario.caches[site].capacity.amount : 0,
                                        footprint.inBytes};
    }
    SizeCaches(rule, shared);
    Division division = lower;
    for (size_t site = 0; site < open.size(); ++site)
    {
        division[site] += shared.caches[site].capacity.amount;
    }
    return division;
}

std::vector<double>
Sites::WeighByPlan(uint64_t budget) const
{
    // The search goes on from this division, so a rough plan will do.
    PlanOptions rough{"auto", "", std::nullopt, 0.02};
    rough.progress = [](const Progress& progress) { return progress.seconds < 5; };
    const Solution solution = Solve(MakeProblemWithTcp(Share(budget)), rough);
    std::vector<double> weights;
    for (const CacheUse& use : solution.evaluation.caches)
    {
        weights.push_back(footprint.inBytes ? use.bytes : use.objects);
    }
    return weights;
}

std::vector<double>
Sites::WeighByDemand() const
{
    std::vector<double> rates(scenario.topology.GetNNodes());
    for (ObjectId object = 0; object < scenario.demand.GetNObjects(); ++object)
    {
        for (const auto& [node, rate] : scenario.demand.GetRates(object))
        {
            rates[node] += rate;
        }
    }
    std::vector<double> weights(upper.size());
    std::transform(scenario.caches.begin(),
                   scenario.caches.end(),
                   weights.begin(),
                   [&](const CacheSite& cache) { return rates[cache.node]; });
    return weights;
}

std::vector<double>
Sites::WeighByOrigins() const
{
    const ShortestPaths paths(scenario.topology.GetNNodes(), scenario.topology.GetLinks());
    std::vector<double> weights(upper.size());
    for (const NodeId origin : ListOrigins(scenario.catalog))
    {
        const std::vector<double> delays = paths.To(origin).delayMs;
        const auto nearest = std::min_element(scenario.caches.begin(),
                                              scenario.caches.end(),
                                              [&](const CacheSite& a, const CacheSite& b) {
                                                  return delays[a.node] < delays[b.node];
                                              });
        weights[nearest - scenario.caches.begin()] = 1;
    }
    return weights;
}

std::string
Sites::Format(uint64_t amount) const
{
    const uint64_t whole = ToCapacity(amount).amount;
    return footprint.inBytes ? FormatBytes(whole) : Plural(whole, "object");
}

Capacity
Sites::ToCapacity(uint64_t amount) const
{
    return {static_cast<uint64_t>(std::llround(amount / scenario.sample)), footprint.inBytes};
}

} // namespace ns3::coopcache
