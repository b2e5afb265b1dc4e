// SPDX-License-Identifier: GPL-2.0-only

#include "queries.h"

#include "model/transfer/transfer-time.h"

#include <algorithm>

namespace ns3::coopcache
{

std::vector<ObjectId>
ListRequested(const Problem& problem)
{
    std::vector<ObjectId> objects;
    for (ObjectId object = 0; object < problem.demand.GetNObjects(); ++object)
    {
        if (problem.demand.IsRequested(object))
        {
            objects.push_back(object);
        }
    }
    return objects;
}

bool
SizesMatter(const Problem& problem)
{
    const std::vector<ObjectId> objects = ListRequested(problem);
    const auto inBytes = [](const CacheSite& cache) { return cache.capacity.inBytes; };
    const auto differs = [&](ObjectId object) {
        return problem.catalog[object].size != problem.catalog[objects[0]].size;
    };
    return (problem.budget.inBytes ||
            std::any_of(problem.caches.begin(), problem.caches.end(), inBytes)) &&
           std::any_of(objects.begin(), objects.end(), differs);
}

double
GetOriginDelay(const Problem& problem, NodeId client, ObjectId object)
{
    const NodeId origin = problem.catalog[object].origin;
    return origin == NO_NODE ? INFINITY : problem.delays(client, origin);
}

std::pair<std::vector<Capacity>, Capacity>
SimplifyCapacities(const Problem& problem)
{
    const std::vector<ObjectId> objects = ListRequested(problem);
    const uint64_t size = objects.empty() ? 1 : problem.catalog[objects[0]].size;
    const bool keepBytes = SizesMatter(problem);
    const auto simplify = [&](const Capacity& capacity) {
        return keepBytes || capacity.amount == Capacity::UNLIMITED
                   ? capacity
                   : Capacity{capacity.amount / capacity.GetWeight(size), false};
    };
    std::vector<Capacity> capacities;
    capacities.reserve(problem.caches.size());
    for (const CacheSite& cache : problem.caches)
    {
        capacities.push_back(simplify(cache.capacity));
    }
    return {capacities, simplify(problem.budget)};
}

bool
IsNearWriter(const Problem& problem, NodeId node, ObjectId object)
{
    const std::optional<double>& limit = problem.catalog[object].maxUpdateLatencyMs;
    const NodeId writer = limit ? problem.GetWriter(object) : NO_NODE;
    return writer == NO_NODE || problem.delays(node, writer) <= *limit * (1 + 1e-9);
}

bool
HasOpeningCosts(const Problem& problem)
{
    return std::any_of(problem.caches.begin(), problem.caches.end(), [](const CacheSite& cache) {
        return cache.openCost > 0;
    });
}

bool
LimitsSites(const Problem& problem)
{
    return problem.newCaches &&
           *problem.newCaches < std::count_if(
                                    problem.caches.begin(),
                                    problem.caches.end(),
                                    [](const CacheSite& cache) { return !cache.isExisting; });
}

bool
HasUpdateRates(const Problem& problem)
{
    const std::vector<ObjectId> objects = ListRequested(problem);
    return std::any_of(objects.begin(), objects.end(), [&](ObjectId object) {
        return problem.catalog[object].updateRate > 0;
    });
}

bool
HasLoadLimits(const Problem& problem)
{
    return std::any_of(problem.caches.begin(), problem.caches.end(), [](const CacheSite& cache) {
        return cache.maxLoad;
    });
}

std::vector<CacheId>
IndexCaches(const Problem& problem)
{
    std::vector<CacheId> caches(problem.nodes.size(), NO_CACHE);
    for (CacheId cache = 0; cache < problem.caches.size(); ++cache)
    {
        caches[problem.caches[cache].node] = cache;
    }
    return caches;
}

bool
HasLatencyLimits(const Problem& problem)
{
    const std::vector<ObjectId> objects = ListRequested(problem);
    return std::any_of(objects.begin(), objects.end(), [&](ObjectId object) {
        return problem.catalog[object].maxLatencyMs;
    });
}

double
GetLatencyLimit(const Problem& problem, ObjectId object, double fallback)
{
    return problem.catalog[object].maxLatencyMs.value_or(fallback) * (1 + 1e-9);
}

Problem
MakeIdleProblem(const Problem& problem)
{
    double bytes = 0;
    for (ObjectId object = 0; object < problem.demand.GetNObjects(); ++object)
    {
        bytes += problem.demand.GetTotal(object) * problem.catalog[object].size;
    }
    const TransferModel model(problem, problem.delays, problem.network.get());
    const TransferModel::Terms terms =
        model.GetTerms(bytes > 0 ? std::round(bytes / problem.demand.GetTotal()) : 0);
    Problem idle = problem;
    for (NodeId server = 0; server < problem.nodes.size(); ++server)
    {
        for (NodeId client = 0; client < problem.nodes.size(); ++client)
        {
            // Whole nanoseconds, so that rounding error breaks neither ties nor symmetry.
            const double ms = TransferModel::Multiply(model.FindPath(client, server).links, terms);
            idle.delays.Set(client, server, std::round(1e6 * ms) / 1e6);
        }
    }
    return idle;
}

bool
AreAskedAlike(const Problem& problem, ObjectId a, ObjectId b)
{
    return problem.demand.ShareProfile(a, b) &&
           problem.catalog[a].origin == problem.catalog[b].origin;
}

} // namespace ns3::coopcache
