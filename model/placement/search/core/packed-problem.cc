// SPDX-License-Identifier: GPL-2.0-only

#include "packed-problem.h"

#include "model/base/parallel.h"
#include "model/base/text.h"
#include "model/placement/costs.h"

#include <array>
#include <cmath>
#include <utility>

namespace ns3::coopcache
{

namespace
{

uint32_t
Pad(size_t count)
{
    return (count + LANES - 1) / LANES * LANES;
}

/**
 * \return the objects that take part. Of a large catalogue, those are the ones that could save the
 * most for their size, enough to fill all caches three times over, or once if memory is short. The
 * others are left at their origins.
 */
std::vector<ObjectId>
ChooseObjects(PackedProblem& packed)
{
    const Problem& problem = packed.problem;
    std::vector<ObjectId> objects = ListRequested(problem);
    if (packed.table || packed.variant.opening == ProgramVariant::REPEATED ||
        HasLatencyLimits(problem) || 1.0 * objects.size() * packed.caches < 1e7)
    {
        return objects;
    }
    std::vector<double> costs(problem.catalog.GetNObjects(), INFINITY);
    for (const ObjectId object : objects)
    {
        if (const NodeId origin = problem.catalog[object].origin; origin != NO_NODE)
        {
            const bool isAlike = object > 0 && problem.demand.ShareProfile(object - 1, object) &&
                                 problem.catalog[object - 1].origin == origin &&
                                 !problem.lengthWeighted;
            costs[object] = isAlike ? costs[object - 1] / problem.demand.GetTotal(object - 1) *
                                          problem.demand.GetTotal(object)
                                    : GetAccessCost(problem, origin, object);
        }
    }
    const bool inBytes = SizesMatter(problem);
    const auto getWeight = [&](ObjectId object) {
        return inBytes ? problem.catalog[object].size : 1.0;
    };
    std::stable_sort(objects.begin(), objects.end(), [&](ObjectId a, ObjectId b) {
        return costs[a] / getWeight(a) > costs[b] / getWeight(b);
    });

    const auto [capacities, budget] = SimplifyCapacities(problem);
    const auto measure = [&](const Capacity& capacity) {
        return capacity.inBytes == inBytes ? 1.0 * capacity.amount : INFINITY;
    };
    double space = 0;
    for (const Capacity& capacity : capacities)
    {
        space += measure(capacity);
    }
    space = std::min(space, measure(budget));
    auto end = objects.begin();
    for (double weight = 0; end != objects.end(); weight += getWeight(*end++))
    {
        const bool isMemoryShort = 1.0 * (end - objects.begin()) * packed.caches > 1e8;
        if (weight > (isMemoryShort ? 1 : 3) * space && std::isfinite(costs[*end]))
        {
            break;
        }
    }
    packed.outside.assign(end, objects.end());
    objects.erase(end, objects.end());
    for (const ObjectId object : packed.outside)
    {
        packed.outsideCost += costs[object];
    }
    std::sort(packed.outside.begin(), packed.outside.end());
    std::sort(objects.begin(), objects.end());
    return objects;
}

/// Lists the clients, and lays the items out.
void
LayOut(PackedProblem& packed)
{
    const Problem& problem = packed.problem;
    std::vector<bool> asks(problem.nodes.size());
    uint32_t count = 0;
    for (const ObjectId object : ChooseObjects(packed))
    {
        if (packed.items.empty() ||
            !problem.demand.ShareProfile(packed.items.back().object, object))
        {
            const std::vector<NodeRate> clients = problem.demand.GetRates(object);
            std::for_each(clients.begin(), clients.end(), [&](const NodeRate& client) {
                asks[client.node] = true;
            });
            count = Pad(clients.size());
        }
        packed.items.push_back(
            {object,
             0,
             count,
             {},
             0,
             0,
             std::min(problem.catalog[object].maxCopies.value_or(packed.caches), packed.caches)});
    }
    std::vector<NodeId>& nodes = packed.clients;
    for (NodeId node = 0; node < asks.size(); ++node)
    {
        packed.clientOf.push_back(nodes.size());
        if (asks[node])
        {
            nodes.push_back(node);
        }
    }

    packed.stride = Pad(nodes.size());
    size_t entries = 0;
    size_t indices = 0;
    for (PackedProblem::Item& item : packed.items)
    {
        // To gather a delay costs about as much as to work on that many in a row.
        if (item.count * LANES < packed.stride)
        {
            item.firstIndex = std::exchange(indices, indices + item.count);
        }
        else
        {
            item.count = packed.stride;
        }
        item.first = std::exchange(entries, entries + item.count);
    }
    if (constexpr double most = 5e8; entries + 1.0 * packed.items.size() * packed.caches > most)
    {
        throw Error(Concat("the problem is too large for the primal-dual method: it has more than ",
                           most,
                           " pairs of an object and a client or cache; use fewer objects"));
    }
    packed.rates.resize(entries);
    packed.ceilings.resize(entries);
    packed.indices.resize(indices);
}

/// \return the mean of the positive delays; or where delay does not count, about what a request
/// pays for its copy
double
ChooseDelayUnit(const PackedProblem& packed, double rateUnit)
{
    const Problem& problem = packed.problem;
    if (!packed.variant.countsDelay)
    {
        const CacheSite& site = problem.caches[0];
        const double slots = site.capacity.amount / (site.capacity.inBytes ? packed.sizeUnit : 1);
        return std::max(site.openCost, 1.0) / std::clamp<double>(slots, 1, packed.items.size()) /
               rateUnit;
    }
    double sum = 0;
    double count = 0;
    const auto add = [&](double delay) {
        sum += std::isfinite(delay) ? delay : 0;
        count += std::isfinite(delay) && delay > 0 ? 1 : 0;
    };
    for (const NodeId client : packed.clients)
    {
        for (CacheId cache = 0; cache < packed.caches; ++cache)
        {
            add(packed.GetExactDelay(client, cache, packed.items[0].object));
        }
        add(packed.GetExactDelay(client, NO_CACHE, packed.items[0].object));
    }
    return count > 0 ? sum / count : 1;
}

/// Gives the items of each latency limit a matrix of delays.
void
GroupByLimit(PackedProblem& packed)
{
    for (const PackedProblem::Item& item : packed.items)
    {
        packed.limits.emplace(GetLatencyLimit(packed.problem, item.object), item.object);
    }
    std::map<double, size_t> firsts;
    for (const auto& [limit, object] : packed.limits)
    {
        firsts.emplace(limit, firsts.size() * packed.caches * packed.stride);
    }
    if (packed.limits.size() > 1 &&
        1.0 * packed.limits.size() * packed.caches * packed.stride > 5e8)
    {
        throw Error(Concat("the objects have ",
                           packed.limits.size(),
                           " different latency limits, which is too many for this network; round "
                           "them to fewer values"));
    }
    for (PackedProblem::Item& item : packed.items)
    {
        item.firstDelay = firsts[GetLatencyLimit(packed.problem, item.object)];
    }
}

/// Sets the delays from the table. A term whose factor is the same for all items needs no layer.
void
PackTable(PackedProblem& packed)
{
    const CostTable& table = *packed.table;
    const CostTable::Layout& layout = *table.layout;
    packed.delays.assign(layout.servers.size() * packed.stride, 0);
    packed.layers.clear();
    for (size_t term = 0; term < TransferModel::TERMS; ++term)
    {
        if (std::all_of(table.pairs.begin(), table.pairs.end(), [&](const auto& pair) {
                return pair[term] == 0;
            }))
        {
            continue;
        }
        std::vector<float> weights;
        weights.reserve(packed.items.size());
        for (const PackedProblem::Item& item : packed.items)
        {
            weights.push_back(layout.objects[item.object][term] /
                              GetLengthWeight(packed.problem, item.object));
        }
        const bool isCommon = std::equal(weights.begin() + 1, weights.end(), weights.begin());
        const double factor = (isCommon ? weights[0] : 1) / packed.delayUnit;
        if (!isCommon)
        {
            packed.layers.push_back({std::vector<float>(packed.delays.size()), std::move(weights)});
        }
        std::vector<float>& delays = isCommon ? packed.delays : packed.layers.back().delays;
        for (uint32_t client = 0; client < layout.clients.size(); ++client)
        {
            for (uint32_t server = 0; server < layout.servers.size(); ++server)
            {
                const double value = table.pairs[table.GetPair(client, server)][term];
                const size_t place = server * packed.stride + client;
                if (std::isinf(value))
                {
                    packed.delays[place] = 2 * PackedProblem::UNSERVED;
                }
                else
                {
                    delays[place] += value * factor;
                }
            }
        }
    }
}

void
PackCopyCosts(PackedProblem& packed)
{
    const Problem& problem = packed.problem;
    uint64_t leastBytes = Capacity::UNLIMITED;
    for (const CacheSite& cache : problem.caches)
    {
        leastBytes = cache.capacity.inBytes || cache.capacity.amount == 0
                         ? std::min(leastBytes, cache.capacity.amount)
                         : leastBytes;
    }
    const bool isFree =
        problem.moveCost == 0 && problem.storageCosts.empty() &&
        std::all_of(packed.items.begin(), packed.items.end(), [&](const PackedProblem::Item& item) {
            const ObjectInfo& info = problem.catalog[item.object];
            return info.size <= leastBytes && !info.maxUpdateLatencyMs && item.maxCopies > 0;
        });
    if (isFree)
    {
        return;
    }
    const Room empty(problem);
    packed.copyCosts.resize(packed.items.size() * packed.caches);
    ForEachIndex(packed.threads,
                 packed.items.size(),
                 100.0 * packed.copyCosts.size(),
                 [&](size_t index) {
                     const ObjectId object = packed.items[index].object;
                     for (CacheId cache = 0; cache < packed.caches; ++cache)
                     {
                         packed.copyCosts[index * packed.caches + cache] =
                             empty.Fits(cache, object)
                                 ? GetCopyCost(problem, problem.caches[cache].node, object) /
                                       packed.costUnit
                                 : INFINITY;
                     }
                 });
}

} // namespace

PackedProblem::PackedProblem(const Problem& original,
                             unsigned threadCount,
                             const CostTable* costs,
                             ProgramVariant program)
    : problem(original),
      table(costs),
      variant(program),
      threads(threadCount),
      caches(original.caches.size()),
      loadPrices(caches),
      paysOpening(program.opening == ProgramVariant::ONCE)
{
    if (variant.countsUpdates)
    {
        trees.emplace(problem);
    }
    LayOut(*this);
    double rateSum = 0;
    double sizeSum = 0;
    uint64_t leastSize = Capacity::UNLIMITED;
    for (const Item& item : items)
    {
        rateSum +=
            variant.countsDelay || variant.pricesLoad
                ? problem.demand.GetTotal(item.object) * GetLengthWeight(problem, item.object)
                : GetRates(item.object).size();
        sizeSum += problem.catalog[item.object].size;
        leastSize = std::min(leastSize, problem.catalog[item.object].size);
    }
    for (const CacheSite& cache : problem.caches)
    {
        leastWeights.push_back(cache.capacity.GetWeight(leastSize));
    }
    const double rateUnit = items.empty() ? 1 : rateSum / items.size();
    sizeUnit = items.empty() ? 1 : sizeSum / items.size();
    delayUnit = ChooseDelayUnit(*this, rateUnit);
    costUnit = rateUnit * delayUnit;

    ForEachIndex(threads, items.size(), 30.0 * rates.size(), [&](size_t index) {
        Item& item = items[index];
        item.size = problem.catalog[item.object].size / sizeUnit;
        const std::vector<NodeRate> askers = GetRates(item.object);
        const std::vector<uint32_t> places = GetPlaces(item, askers);
        for (size_t j = 0; j < askers.size(); ++j)
        {
            item.rate += rates[item.first + places[j]] = std::max(askers[j].rate / rateUnit, 1e-20);
            ceilings[item.first + places[j]] =
                std::min<double>(GetExactDelay(askers[j].node, NO_CACHE, item.object) / delayUnit,
                                 UNSERVED);
            if (item.firstIndex)
            {
                indices[*item.firstIndex + j] = clientOf[askers[j].node];
            }
        }
    });
    auto [capacities, budget] = SimplifyCapacities(problem);
    double all = 0;
    for (const Capacity& capacity : capacities)
    {
        all += capacity.amount * (capacity.inBytes ? 1 : sizeUnit);
    }
    isPooled = budget.amount != Capacity::UNLIMITED &&
               budget.amount * (budget.inBytes ? 1 : sizeUnit) < all;
    if (isPooled)
    {
        capacities.assign(caches, {0, budget.inBytes});
        capacities[0] = budget;
        variant.opening = ProgramVariant::FIXED; // the bound then leaves the opening costs out
    }
    for (const Capacity& capacity : capacities)
    {
        countsBytes.push_back(capacity.inBytes);
        rooms.push_back(capacity.amount == Capacity::UNLIMITED
                            ? INFINITY
                            : capacity.amount / (capacity.inBytes ? sizeUnit : 1));
    }
    PackCopyCosts(*this);
    if (table)
    {
        Reprice();
        return;
    }
    GroupByLimit(*this);
    SetLoadPrices(loadPrices);
}

void
PackedProblem::SetLoadPrices(std::vector<double> prices)
{
    loadPrices = std::move(prices);
    delays.assign(limits.size() * caches * stride, 2 * UNSERVED);
    float* row = delays.data();
    for (const auto& [limit, object] : limits)
    {
        for (CacheId cache = 0; cache < caches; ++cache, row += stride)
        {
            for (size_t j = 0; j < clients.size(); ++j)
            {
                row[j] = std::min<double>(GetExactDelay(clients[j], cache, object) / delayUnit,
                                          2 * UNSERVED);
            }
        }
    }
}

void
PackedProblem::PenaliseLimits()
{
    // No copy saves more than its object's requests cost at the longest delay.
    double longest = 0;
    double opening = 0;
    for (const CacheSite& cache : problem.caches)
    {
        opening = std::max(opening, paysOpening ? cache.openCost : 0);
        for (NodeId node = 0; node < problem.nodes.size(); ++node)
        {
            const double delay = problem.delays(node, cache.node);
            longest = std::max(longest, std::isfinite(delay) ? delay : 0);
        }
    }
    double dearest = 1;
    for (size_t index = 0; index < items.size(); ++index)
    {
        dearest =
            std::max(dearest, longest * (items[index].rate / delayUnit + GetTreeWeight(index)));
    }
    for (const float cost : copyCosts)
    {
        dearest = std::max<double>(dearest, std::isfinite(cost) ? cost : 0);
    }
    const double penalty = 4 * (dearest * costUnit + opening);
    for (const Item& item : items)
    {
        const double limit = GetLatencyLimit(problem, item.object);
        const std::vector<NodeRate> askers =
            std::isinf(limit) ? std::vector<NodeRate>() : GetRates(item.object);
        const std::vector<uint32_t> places = GetPlaces(item, askers);
        for (size_t j = 0; j < askers.size(); ++j)
        {
            if (std::isinf(GetExactDelay(askers[j].node, NO_CACHE, item.object)))
            {
                ceilings[item.first + places[j]] =
                    std::min<double>((limit + penalty / askers[j].rate) / delayUnit, UNSERVED);
            }
        }
    }
}

std::vector<NodeRate>
PackedProblem::GetRates(ObjectId object) const
{
    std::vector<NodeRate> askers = GetWeightedRates(problem, object);
    for (NodeRate& client : askers)
    {
        // Where rates have no part in the program, equal ones make the iteration converge faster.
        client.rate = variant.countsDelay || variant.pricesLoad ? client.rate : 1;
    }
    return askers;
}

double
PackedProblem::GetNetOpenCost(CacheId cache) const
{
    const CacheSite& site = problem.caches[cache];
    return ((variant.opening == ProgramVariant::FIXED ? 0 : site.openCost) -
            loadPrices[cache] * site.maxLoad.value_or(0)) /
           costUnit;
}

double
PackedProblem::AddUpCaches(const std::vector<float>& prices,
                           const std::vector<double>& profits) const
{
    double sum = 0;
    for (CacheId cache = 0; cache < caches; ++cache)
    {
        const double earned = profits[cache] +
                              (prices[cache] > 0 ? prices[cache] * rooms[cache] : 0) -
                              GetNetOpenCost(cache);
        // A site that would earn less than it costs stays closed.
        sum += variant.opening == ProgramVariant::FIXED ? earned : std::max(earned, 0.0);
    }
    return sum;
}

void
PackedProblem::Reprice()
{
    PackTable(*this);
    ForEachIndex(threads, items.size(), 2.0 * rates.size(), [&](size_t index) {
        const Item& item = items[index];
        if (const uint32_t origin = table->layout->originOf[item.object];
            origin != CostTable::NO_SERVER)
        {
            const float* costs = GetDelays(item, origin, GetScratch(0, item.count));
            for (uint32_t j = 0; j < item.count; ++j)
            {
                ceilings[item.first + j] =
                    rates[item.first + j] > 0 ? std::min(costs[j], UNSERVED) : 0;
            }
        }
    });
}

double
PackedProblem::GetExactDelay(NodeId client, CacheId cache, ObjectId object) const
{
    if (table)
    {
        return table->Get(table->layout->clientOf[client],
                          cache == NO_CACHE ? table->layout->originOf[object] : cache,
                          object) /
               GetLengthWeight(problem, object);
    }
    const double delay = cache == NO_CACHE ? GetOriginDelay(problem, client, object)
                                           : problem.delays(client, problem.caches[cache].node);
    if (std::isinf(delay) ||
        (problem.catalog[object].maxLatencyMs && delay > GetLatencyLimit(problem, object)))
    {
        return INFINITY;
    }
    return (variant.countsDelay ? delay : 0) + (cache == NO_CACHE ? 0 : loadPrices[cache]);
}

const float*
PackedProblem::BlendDelays(const Item& item, CacheId cache, float* scratch) const
{
    const size_t row = cache * stride;
    const size_t index = &item - items.data();
    if (item.firstIndex)
    {
        for (uint32_t j = 0; j < item.count; ++j)
        {
            const size_t place = row + indices[*item.firstIndex + j];
            scratch[j] = delays[place];
            for (const Layer& layer : layers)
            {
                scratch[j] += layer.weights[index] * layer.delays[place];
            }
        }
        return scratch;
    }
    const float* sum = &delays[row];
    for (const Layer& layer : layers)
    {
        AddWeighted(item.count, sum, layer.weights[index], &layer.delays[row], scratch);
        sum = scratch;
    }
    return sum;
}

void
PackedProblem::GetGains(size_t index, const float* prices, float* gains) const
{
    const Item& item = items[index];
    float* scratch = GetScratch(0, item.count);
    for (CacheId cache = 0; cache < caches; ++cache)
    {
        gains[cache] =
            GetSaving(item.count, &rates[item.first], prices, GetDelays(item, cache, scratch)) -
            GetCopyCost(index, cache);
    }
}

std::vector<uint32_t>
PackedProblem::GetPlaces(const Item& item, const std::vector<NodeRate>& askers) const
{
    std::vector<uint32_t> places(askers.size());
    for (size_t j = 0; j < askers.size(); ++j)
    {
        places[j] = item.firstIndex ? j : clientOf[askers[j].node];
    }
    return places;
}

float*
GetScratch(int purpose, size_t count)
{
    thread_local std::array<std::vector<float>, 4> scratches;
    std::vector<float>& scratch = scratches.at(purpose);
    scratch.resize(std::max(scratch.size(), count));
    return scratch.data();
}

} // namespace ns3::coopcache
