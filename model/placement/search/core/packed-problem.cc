// SPDX-License-Identifier: GPL-2.0-only

#include "packed-problem.h"

#include "choose-objects.h"
#include "model/base/parallel.h"
#include "model/placement/costs.h"

#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// The most pairs of an object and a client or cache that fit into memory.
constexpr double MOST_ENTRIES = 5e8;

uint32_t
Pad(size_t count)
{
    return (count + LANES - 1) / LANES * LANES;
}

/// \return the mean of the positive costs of a request for the object; or where requests are free,
/// about what one pays for its copy
double
ChooseDelayUnit(const PackedProblem& packed, const std::vector<ObjectId>& objects)
{
    const CostModel& model = packed.model;
    if (!model.goal.hasCosts && packed.caches > 0)
    {
        const Capacity& capacity = packed.problem.caches[0].capacity;
        const double slots = capacity.amount / (capacity.inBytes ? packed.sizeUnit : 1);
        return std::max(model.siteCosts[0], 1.0) / std::clamp<double>(slots, 1, objects.size()) /
               packed.rateUnit;
    }
    double sum = 0;
    double count = 0;
    const CostModel::ObjectCosts getCost = model.GetCosts(model.idle, objects[0]);
    for (uint32_t client = 0; client < model.clients.size(); ++client)
    {
        for (CacheId cache = 0; cache <= packed.caches; ++cache)
        {
            const double cost = getCost(client, cache < packed.caches ? cache : getCost.origin);
            sum += std::isfinite(cost) ? cost : 0;
            count += std::isfinite(cost) && cost > 0 ? 1 : 0;
        }
    }
    return count > 0 ? sum / count : 1;
}

/// Chooses the units, and measures the capacities in them.
void
ChooseUnits(const std::vector<ObjectId>& objects, PackedProblem& packed)
{
    const Problem& problem = packed.problem;
    const bool weighsRates = packed.model.goal.hasCosts || packed.model.CountsLoad();
    double rateSum = 0;
    double sizeSum = 0;
    uint64_t leastSize = Capacity::UNLIMITED;
    for (const ObjectId object : objects)
    {
        rateSum += weighsRates ? problem.demand.GetTotal(object) * GetLengthWeight(problem, object)
                               : problem.demand.GetRates(object).size();
        sizeSum += problem.catalog[object].size;
        leastSize = std::min(leastSize, problem.catalog[object].size);
    }
    packed.rateUnit = rateSum / objects.size();
    packed.sizeUnit = sizeSum / objects.size();
    packed.delayUnit = ChooseDelayUnit(packed, objects);
    packed.costUnit = packed.rateUnit * packed.delayUnit;

    const std::vector<Capacity> capacities = SimplifyCapacities(problem).first;
    for (CacheId cache = 0; cache < packed.caches; ++cache)
    {
        const Capacity& capacity = capacities[cache];
        packed.leastWeights.push_back(problem.caches[cache].capacity.GetWeight(leastSize));
        packed.countsBytes.push_back(capacity.inBytes);
        packed.rooms.push_back(capacity.amount == Capacity::UNLIMITED
                                   ? INFINITY
                                   : capacity.amount / (capacity.inBytes ? packed.sizeUnit : 1));
    }
}

/// Sets the delays from the present costs. A factor that is the same for all objects needs no
/// layer.
void
PackDelays(PackedProblem& packed)
{
    const CostModel& model = packed.model;
    Factors least;
    least.fill(INFINITY);
    Factors most{};
    for (const ObjectId object : ListRequested(packed.problem))
    {
        const Factors factors = model.GetCosts(packed.costs, object).factors;
        for (size_t k = 0; k < factors.size(); ++k)
        {
            least[k] = std::min(least[k], factors[k]);
            most[k] = std::max(most[k], factors[k]);
        }
    }
    const size_t size = model.servers.size() * packed.stride;
    Factors common = most;
    packed.layers.clear();
    for (size_t k = 0; k < most.size() && !packed.costs.paths.empty(); ++k)
    {
        const auto isUsed = [k](const Factors& path) {
            return path[k] != 0 && std::isfinite(path[0]);
        };
        if (least[k] < most[k] &&
            std::any_of(packed.costs.paths.begin(), packed.costs.paths.end(), isUsed))
        {
            packed.layers.emplace_back(k, size);
            common[k] = 0;
        }
    }

    packed.delays.assign(model.allowed.size() * size, 2 * PackedProblem::UNSERVED);
    packed.longest = 0;
    for (uint32_t server = 0; server < model.servers.size(); ++server)
    {
        for (uint32_t client = 0; client < model.clients.size(); ++client)
        {
            const Factors path = model.GetPath(packed.costs, model.GetPair(client, server));
            const size_t place = server * packed.stride + client;
            for (size_t group = 0; std::isfinite(path[0]) && group < model.allowed.size(); ++group)
            {
                if (group == 0 || model.allowed[group][model.GetPair(client, server)])
                {
                    packed.delays[group * size + place] =
                        std::min<double>(TransferModel::Multiply(path, common) / packed.delayUnit,
                                         2 * PackedProblem::UNSERVED);
                }
            }
            if (std::isfinite(path[0]))
            {
                packed.longest =
                    std::max<float>(packed.longest,
                                    1.001 * TransferModel::Multiply(path, most) / packed.delayUnit);
                for (auto& [factor, delays] : packed.layers)
                {
                    delays[place] = path[factor] / packed.delayUnit;
                }
            }
        }
    }
}

/// Makes the items, with their rates.
void
PackItems(const std::vector<ObjectId>& objects, PackedProblem& packed)
{
    std::vector<float> rates;
    packed.items.reserve(objects.size());
    packed.rates.reserve(std::min<double>(objects.size() * packed.stride, MOST_ENTRIES));
    for (const ObjectId object : objects)
    {
        packed.items.push_back(packed.MakeItem(object, rates));
        packed.items.back().first = packed.rates.size();
        if (packed.rates.size() + 1.0 * objects.size() * packed.caches > MOST_ENTRIES)
        {
            throw Error("the problem is too large for the primal-dual method: it has more than 500 "
                        "million pairs of an object and a client or cache; use fewer objects");
        }
        packed.rates.insert(packed.rates.end(), rates.begin(), rates.end());
    }
    packed.ceilings.resize(packed.rates.size());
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
    const auto fitsAnywhere = [&](const PackedProblem::Item& item) {
        const ObjectInfo& info = problem.catalog[item.object];
        return info.size <= leastBytes && !info.maxUpdateLatencyMs && item.maxCopies > 0;
    };
    if (packed.model.copyCosts.empty() &&
        std::all_of(packed.items.begin(), packed.items.end(), fitsAnywhere))
    {
        return;
    }
    const Room empty(problem);
    packed.copyCosts.resize(packed.items.size() * packed.caches);
    const auto pack = [&](size_t index) {
        const ObjectId object = packed.items[index].object;
        for (CacheId cache = 0; cache < packed.caches; ++cache)
        {
            const double cost = packed.model.GetCopyCost(cache, object) / packed.costUnit;
            packed.copyCosts[index * packed.caches + cache] =
                empty.Fits(cache, object) ? cost : INFINITY;
        }
    };
    ForEachIndex(packed.threads, packed.items.size(), 100.0 * packed.copyCosts.size(), pack);
}

/// \return a penalty that outweighs what any copy saves or costs, and the opening of its cache
double
FindMissPenalty(const PackedProblem& packed)
{
    double dearest = 1;
    for (size_t index = 0; index < packed.items.size(); ++index)
    {
        std::vector<double> costs(packed.caches);
        packed.terms.JudgeCopies(index, {}, costs.data());
        for (CacheId cache = 0; cache < packed.caches; ++cache)
        {
            const double cost = packed.longest * packed.items[index].rate + costs[cache] +
                                packed.GetCopyCost(index, cache) + packed.GetNetOpenCost(cache);
            dearest = std::max(dearest, std::isfinite(cost) ? cost : 0);
        }
    }
    return 4 * dearest;
}

/// Sets the ceilings, and the cost of the objects that are no items.
void
PackOrigins(PackedProblem& packed)
{
    ForEachIndex(packed.threads, packed.items.size(), 2.0 * packed.rates.size(), [&](size_t index) {
        const PackedProblem::Item& item = packed.items[index];
        packed.FindCeilings(item, &packed.rates[item.first], &packed.ceilings[item.first]);
    });
    packed.outsideCost = 0;
    for (const auto& [pair, traffic] : packed.outsideTraffic)
    {
        packed.outsideCost +=
            TransferModel::Multiply(packed.model.GetPath(packed.costs, pair), traffic);
    }
}

} // namespace

PackedProblem::PackedProblem(const Problem& original, const Goal& goal, unsigned threadCount)
    : problem(original),
      model(original, goal),
      costs(model.idle),
      threads(threadCount),
      caches(original.caches.size()),
      stride(Pad(model.clients.size()))
{
    const std::vector<ObjectId> objects = ListRequested(problem);
    ChooseUnits(objects, *this);
    PackDelays(*this);
    const std::vector<ObjectId> chosen = ChooseObjects(*this, objects);
    std::set_difference(objects.begin(),
                        objects.end(),
                        chosen.begin(),
                        chosen.end(),
                        std::back_inserter(outside));
    outsideTraffic = model.SendToOrigins(outside);
    PackItems(chosen, *this);
    PackCopyCosts(*this);
    terms = Terms(*this);
    missPenalty = goal.penalisesMisses && model.allowed.size() > 1 ? FindMissPenalty(*this) : 0;
    PackOrigins(*this);
    Reprice(terms);
}

void
PackedProblem::Reprice(const Terms& priced)
{
    RequestCosts next = model.idle;
    for (const auto& term : priced.all)
    {
        term->PriceRequests(next);
    }
    std::swap(costs, next);
    if (costs.paths != next.paths)
    {
        ++version;
        PackDelays(*this);
        PackOrigins(*this);
    }
}

PackedProblem::Item
PackedProblem::MakeItem(ObjectId object, std::vector<float>& clientRates) const
{
    const std::vector<NodeRate> askers = model.GetRates(object);
    const CostModel::ObjectCosts getCost = model.GetCosts(model.idle, object);
    Item item{};
    item.object = object;
    // To gather a delay costs about as much as to work on that many in a row.
    const bool isSparse = Pad(askers.size()) * LANES < stride;
    item.count = isSparse ? Pad(askers.size()) : stride;
    item.firstDelay = model.classOf[object] * model.servers.size() * stride;
    item.clients.resize(isSparse ? item.count : 0);
    std::copy(getCost.factors.begin(), getCost.factors.end(), item.factors.begin());
    item.size = problem.catalog[object].size / sizeUnit;
    item.maxCopies = std::min(problem.catalog[object].maxCopies.value_or(caches), caches);
    item.origin = getCost.origin;
    clientRates.assign(item.count, 0);
    for (size_t j = 0; j < askers.size(); ++j)
    {
        const uint32_t client = model.clientOf[askers[j].node];
        item.rate += clientRates[isSparse ? j : client] =
            std::max(askers[j].rate / rateUnit, 1e-20);
        item.needsCopy = item.needsCopy || std::isinf(getCost(client, item.origin));
        if (isSparse)
        {
            item.clients[j] = client;
        }
    }
    return item;
}

void
PackedProblem::FindCeilings(const Item& item, const float* clientRates, float* clientCeilings) const
{
    const float* toOrigin = item.origin == CostModel::NO_SERVER
                                ? nullptr
                                : GetDelays(item, item.origin, GetScratch(0, item.count));
    const bool isPenalised = missPenalty > 0 && IsRestricted(item);
    for (uint32_t j = 0; j < item.count; ++j)
    {
        const float miss =
            isPenalised ? std::min<float>(4 * longest + missPenalty / clientRates[j], UNSERVED)
                        : UNSERVED;
        clientCeilings[j] = clientRates[j] == 0 ? 0 : toOrigin ? std::min(toOrigin[j], miss) : miss;
    }
}

double
PackedProblem::AddUpCaches(const std::vector<float>& prices,
                           const std::vector<double>& profits) const
{
    double sum = 0;
    std::vector<double> rivals;
    for (CacheId cache = 0; cache < caches; ++cache)
    {
        // A site that would earn less than it costs stays closed.
        const double earned =
            std::max(profits[cache] + (prices[cache] > 0 ? prices[cache] * rooms[cache] : 0) -
                         GetNetOpenCost(cache),
                     0.0);
        (model.newSites && !problem.caches[cache].isExisting ? rivals.emplace_back() : sum) +=
            earned;
    }
    // Of the new sites, only those that earn the most can be opened.
    std::sort(rivals.rbegin(), rivals.rend());
    rivals.resize(std::min<size_t>(rivals.size(), model.newSites.value_or(0)));
    return std::accumulate(rivals.begin(), rivals.end(), sum);
}

const float*
PackedProblem::BlendDelays(const Item& item, uint32_t server, float* scratch) const
{
    const size_t row = server * stride;
    const float* sum = &delays[item.firstDelay + row];
    for (uint32_t j = 0; j < item.clients.size(); ++j)
    {
        scratch[j] = sum[item.clients[j]];
        for (const auto& [factor, layer] : layers)
        {
            scratch[j] += item.factors[factor] * layer[row + item.clients[j]];
        }
    }
    for (size_t k = 0; item.clients.empty() && k < layers.size(); ++k, sum = scratch)
    {
        AddWeighted(item.count,
                    sum,
                    item.factors[layers[k].first],
                    &layers[k].second[row],
                    scratch);
    }
    return scratch;
}

void
PackedProblem::GetSavings(const Item& item,
                          const float* clientRates,
                          const float* prices,
                          float* savings) const
{
    float* scratch = GetScratch(0, ROWS * item.count);
    for (CacheId first = 0; first < caches; first += ROWS)
    {
        DelayRows rows;
        for (size_t k = 0; k < ROWS; ++k)
        {
            rows[k] =
                GetDelays(item, std::min<size_t>(first + k, caches - 1), scratch + k * item.count);
        }
        std::copy_n(coopcache::GetSavings(item.count, clientRates, prices, rows).begin(),
                    std::min<size_t>(ROWS, caches - first),
                    savings + first);
    }
}

void
PackedProblem::GetGains(size_t index, const float* prices, float* gains) const
{
    GetSavings(items[index], &rates[items[index].first], prices, gains);
    for (CacheId cache = 0; !copyCosts.empty() && cache < caches; ++cache)
    {
        gains[cache] -= copyCosts[index * caches + cache];
    }
}

float*
GetScratch(int purpose, size_t count)
{
    thread_local std::array<Floats, 4> scratches;
    Floats& scratch = scratches.at(purpose);
    scratch.resize(std::max(scratch.size(), count));
    return scratch.data();
}

} // namespace ns3::coopcache
