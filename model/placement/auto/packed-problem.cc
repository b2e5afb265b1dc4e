// SPDX-License-Identifier: GPL-2.0-only

#include "packed-problem.h"

#include "model/placement/costs.h"
#include "model/scenario/text.h"
#include "model/solver/parallel.h"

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

/// Lists the clients, and lays the items out. \return the clients' nodes
std::vector<NodeId>
LayOut(PackedProblem& packed)
{
    const Problem& problem = packed.problem;
    std::vector<bool> asks(problem.nodes.size());
    uint32_t count = 0;
    for (const ObjectId object : ListRequested(problem))
    {
        if (object == 0 || !problem.demand.ShareProfile(object - 1, object))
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
    std::vector<NodeId> nodes;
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
        throw Error(Concat("the problem has more than ",
                           most,
                           " pairs of an object and a client or cache; use --algorithm=greedy"));
    }
    packed.rates.resize(entries);
    packed.ceilings.resize(entries);
    packed.indices.resize(indices);
    return nodes;
}

void
PackDelays(const std::vector<NodeId>& clients, PackedProblem& packed)
{
    const Problem& problem = packed.problem;
    double sum = 0;
    double count = 0;
    const auto add = [&](double delay) {
        sum += std::isfinite(delay) ? delay : 0;
        count += std::isfinite(delay) && delay > 0 ? 1 : 0;
    };
    for (const NodeId client : clients)
    {
        for (CacheId cache = 0; cache < packed.caches; ++cache)
        {
            add(packed.GetExactDelay(client, cache, packed.items[0].object));
        }
        add(packed.GetExactDelay(client, NO_CACHE, packed.items[0].object));
    }
    packed.delayUnit = count > 0 ? sum / count : 1;
    if (packed.table)
    {
        return; // Reprice() fills them in
    }

    packed.delays.assign(packed.caches * packed.stride, 2 * PackedProblem::UNSERVED);
    for (CacheId cache = 0; cache < packed.caches; ++cache)
    {
        for (size_t j = 0; j < clients.size(); ++j)
        {
            packed.delays[cache * packed.stride + j] = std::min<double>(
                problem.delays(clients[j], problem.caches[cache].node) / packed.delayUnit,
                2 * PackedProblem::UNSERVED);
        }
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

PackedProblem::PackedProblem(const Problem& original, unsigned threadCount, const CostTable* costs)
    : problem(original),
      table(costs),
      threads(threadCount),
      caches(original.caches.size())
{
    PackDelays(LayOut(*this), *this);
    double rateSum = 0;
    double sizeSum = 0;
    uint64_t leastSize = Capacity::UNLIMITED;
    for (const Item& item : items)
    {
        rateSum += problem.demand.GetTotal(item.object) * GetLengthWeight(problem, item.object);
        sizeSum += problem.catalog[item.object].size;
        leastSize = std::min(leastSize, problem.catalog[item.object].size);
    }
    for (const CacheSite& cache : problem.caches)
    {
        leastWeights.push_back(cache.capacity.GetWeight(leastSize));
    }
    const double rateUnit = items.empty() ? 1 : rateSum / items.size();
    sizeUnit = items.empty() ? 1 : sizeSum / items.size();
    costUnit = rateUnit * delayUnit;

    ForEachIndex(threads, items.size(), 30.0 * rates.size(), [&](size_t index) {
        Item& item = items[index];
        item.size = problem.catalog[item.object].size / sizeUnit;
        const std::vector<NodeRate> clients = GetWeightedRates(problem, item.object);
        const std::vector<uint32_t> places = GetPlaces(item, clients);
        for (size_t j = 0; j < clients.size(); ++j)
        {
            item.rate += rates[item.first + places[j]] =
                std::max(clients[j].rate / rateUnit, 1e-20);
            ceilings[item.first + places[j]] =
                std::min<double>(GetOriginDelay(problem, clients[j].node, item.object) / delayUnit,
                                 UNSERVED);
            if (item.firstIndex)
            {
                indices[*item.firstIndex + j] = clientOf[clients[j].node];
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
    }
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
    return cache == NO_CACHE ? GetOriginDelay(problem, client, object)
                             : problem.delays(client, problem.caches[cache].node);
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
PackedProblem::GetPlaces(const Item& item, const std::vector<NodeRate>& clients) const
{
    std::vector<uint32_t> places(clients.size());
    for (size_t j = 0; j < clients.size(); ++j)
    {
        places[j] = item.firstIndex ? j : clientOf[clients[j].node];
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
