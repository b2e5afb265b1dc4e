// SPDX-License-Identifier: GPL-2.0-only

#include "load-prices.h"

#include "model/base/parallel.h"
#include "model/placement/costs.h"

namespace ns3::coopcache
{

namespace
{

/// A step changes a price by this share of itself and the usual price, for each unit of excess
/// load. Longer steps make prices and copies swing about each other.
constexpr double LONGEST_STEP = 0.12;
constexpr double SHORTEST_STEP = 1e-3;

/// Where no plan is feasible prices would grow for ever. They stop at this multiple of the usual.
constexpr double HIGHEST_PRICE = 1e6;

/// A part of a copy, as one client sees it.
struct Part
{
    float cost;
    float amount;
    CacheId cache;
};

/// Moves the cheapest parts that add up to one copy to the front, and trims the dearest of them. It
/// selects as quickselect does, because there can be hundreds of tiny parts. \return their end
Part*
TakeCheapest(Part* first, Part* last)
{
    const auto addUp = [](const Part* begin, const Part* end) {
        return std::accumulate(begin, end, 0.0F, [](float sum, const Part& part) {
            return sum + part.amount;
        });
    };
    if (addUp(first, last) <= 1)
    {
        return last;
    }
    for (float needed = 1; first != last && needed > 0;)
    {
        std::iter_swap(first + (last - first) / 2, last - 1);
        Part* pivot = first;
        for (Part* part = first; part != last - 1; ++part)
        {
            std::iter_swap(part, pivot);
            pivot += pivot->cost < (last - 1)->cost ? 1 : 0;
        }
        std::iter_swap(pivot, last - 1);
        if (const float cheaper = addUp(first, pivot); cheaper >= needed)
        {
            last = pivot;
        }
        else
        {
            pivot->amount = std::min(pivot->amount, needed - cheaper);
            needed = needed - cheaper - pivot->amount;
            first = pivot + 1;
        }
    }
    return first;
}

} // namespace

LoadPrices::LoadPrices(const LoadModel& model,
                       const PackedProblem& packed,
                       std::vector<double> prices)
    : m_model(&model),
      m_packed(&packed),
      m_uncached(model.GetIdleCosts().pairs.size()),
      m_prices(std::move(prices)),
      m_step(LONGEST_STEP)
{
    const CostTable& table = model.GetIdleCosts();
    const Problem& problem = packed.problem;
    for (const PackedProblem::Item& item : packed.items)
    {
        const uint32_t origin = table.layout->originOf[item.object];
        for (const auto& [node, rate] : origin == CostTable::NO_SERVER
                                            ? std::vector<NodeRate>()
                                            : problem.demand.GetRates(item.object))
        {
            Traffic& traffic = m_uncached[table.GetPair(table.layout->clientOf[node], origin)];
            traffic.first += rate;
            traffic.second += rate * problem.catalog[item.object].size;
        }
    }
}

void
LoadPrices::Serve(const PrimalDual::Entry* first,
                  const PrimalDual::Entry* last,
                  std::pair<uint32_t, uint32_t> clients,
                  std::vector<Traffic>& traffic) const
{
    const PackedProblem& packed = *m_packed;
    const CostTable& table = m_model->GetIdleCosts();
    const PackedProblem::Item& item = packed.items[first->item];
    const size_t room = packed.NeedsScratch(item) ? item.count : 0;
    float* scratch = GetScratch(0, (last - first) * room);
    thread_local std::vector<std::pair<const float*, const PrimalDual::Entry*>> supplies;
    supplies.clear();
    for (const PrimalDual::Entry* entry = first; entry != last; ++entry)
    {
        if (entry->amount > 1e-4F)
        {
            supplies.emplace_back(
                packed.GetDelays(item, entry->cache, scratch + (entry - first) * room),
                entry);
        }
    }

    const double size = packed.problem.catalog[item.object].size;
    const double unit =
        packed.costUnit / packed.delayUnit / GetLengthWeight(packed.problem, item.object);
    const uint32_t origin = table.layout->originOf[item.object];
    const auto add = [&](uint32_t client, uint32_t server, double rate) {
        traffic[table.GetPair(client, server)].first += rate;
        traffic[table.GetPair(client, server)].second += rate * size;
    };
    thread_local std::vector<Part> parts;
    for (uint32_t j = 0; j < item.count && !supplies.empty(); ++j)
    {
        const uint32_t client = item.firstIndex ? packed.indices[*item.firstIndex + j] : j;
        const double rate = unit * packed.rates[item.first + j];
        if (rate == 0 || client < clients.first || client >= clients.second)
        {
            continue;
        }
        parts.resize(supplies.size());
        Part* end = parts.data();
        for (const auto& [costs, entry] : supplies)
        {
            *end = {costs[j], entry->amount, entry->cache};
            end += costs[j] < packed.ceilings[item.first + j] ? 1 : 0;
        }
        end = TakeCheapest(parts.data(), end);
        double served = 0;
        for (const Part* part = parts.data(); part != end; ++part)
        {
            add(client, part->cache, rate * part->amount);
            served += part->amount;
        }
        if (origin != CostTable::NO_SERVER)
        {
            add(client, origin, -rate * served);
        }
    }
}

std::vector<double>
LoadPrices::FindLoads(const std::vector<PrimalDual::Entry>& entries) const
{
    // Each thread has its own clients, so no sum depends on the number of threads.
    std::vector<Traffic> traffic = m_uncached;
    const size_t clients = m_model->GetIdleCosts().layout->clients.size();
    const unsigned parts = m_packed->threads;
    ForEachIndex(parts, parts, 10.0 * entries.size() * clients, [&](size_t part) {
        const PrimalDual::Entry* const end = entries.data() + entries.size();
        for (const PrimalDual::Entry* first = entries.data(); first != end;)
        {
            const PrimalDual::Entry* last =
                std::find_if(first, end, [&](const PrimalDual::Entry& entry) {
                    return entry.item != first->item;
                });
            Serve(first, last, {clients * part / parts, clients * (part + 1) / parts}, traffic);
            first = last;
        }
    });
    std::vector<double> loads(m_prices.size());
    for (size_t pair = 0; pair < traffic.size(); ++pair)
    {
        if (traffic[pair].first > 0)
        {
            m_model->AddLoad(pair, traffic[pair].first, traffic[pair].second, loads);
        }
    }
    return loads;
}

void
LoadPrices::Step(const std::vector<PrimalDual::Entry>& entries)
{
    const std::vector<double> loads = FindLoads(entries);
    for (size_t index = 0; index < m_prices.size(); ++index)
    {
        // The step is implicit in the best load, which changes fast where prices are low.
        const Resource& resource = m_model->GetResources()[index];
        double& price = m_prices[index];
        const double step = m_step * (price + resource.usualPrice) / std::max(loads[index], 1.0);
        price = std::min(resource.SolvePrice(price + step * loads[index], step),
                         HIGHEST_PRICE * resource.usualPrice);
    }
}

void
LoadPrices::Adapt(double bound)
{
    const bool hasFallen = bound < m_bound - 1e-4 * std::abs(m_bound);
    m_step = std::clamp(m_step * (hasFallen ? 0.5 : 1.02), SHORTEST_STEP, LONGEST_STEP);
    m_bound = bound;
}

void
LoadPrices::Set(const std::vector<double>& prices)
{
    m_prices = prices;
    m_bound = -INFINITY;
}

void
LoadPrices::Raise(size_t resource, double factor)
{
    const double usual = m_model->GetResources()[resource].usualPrice;
    m_prices[resource] = std::min(factor * (m_prices[resource] + usual), HIGHEST_PRICE * usual);
    m_bound = -INFINITY;
}

const std::vector<double>&
LoadPrices::Get() const
{
    return m_prices;
}

double
LoadPrices::GetProfit() const
{
    double profit = 0;
    for (size_t index = 0; index < m_prices.size(); ++index)
    {
        profit += m_model->GetResources()[index].GetProfit(m_prices[index]);
    }
    return profit;
}

double
LoadPrices::GetHighestCharge() const
{
    double charge = 0;
    for (size_t index = 0; index < m_prices.size(); ++index)
    {
        charge += m_prices[index] * m_model->GetResources()[index].limit;
    }
    return charge;
}

} // namespace ns3::coopcache
