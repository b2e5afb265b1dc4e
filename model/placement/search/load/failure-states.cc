// SPDX-License-Identifier: GPL-2.0-only

#include "failure-states.h"

#include "model/base/text.h"

#include <numeric>

namespace ns3::coopcache
{

FailureStates::FailureStates(const PackedProblem& packed)
    : m_packed(packed),
      m_model(packed),
      m_caches(IndexCaches(packed.problem)),
      m_penalties(packed.caches + 1,
                  {m_model.resources, std::vector<double>(m_model.resources.size())}),
      m_weights(packed.caches + 1, 1.0 / (packed.caches + 1))
{
    for (const PackedProblem::Item& item : packed.items)
    {
        m_missCost = std::max(m_missCost, 4 * packed.costUnit * packed.longest * item.rate);
    }
}

bool
FailureStates::IsNearer(uint32_t client, uint32_t server, uint32_t other) const
{
    const CostModel& model = m_packed.model;
    const auto getKey = [&, node = model.clients[client]](uint32_t each) {
        return std::tuple(model.problem.delays(node, model.servers[each]),
                          each >= m_packed.caches,
                          model.servers[each] != node,
                          model.servers[each]);
    };
    return other == CostModel::NO_SERVER || getKey(server) < getKey(other);
}

FailureStates::Nearest
FailureStates::FindNearest(uint32_t client,
                           const Holders& holders,
                           const CostModel::ObjectCosts& costs) const
{
    Nearest nearest;
    nearest.fill(CostModel::NO_SERVER);
    for (size_t k = 0; k <= holders.size(); ++k)
    {
        const uint32_t server = k < holders.size() ? holders[k].first : costs.origin;
        if (server != CostModel::NO_SERVER && IsNearer(client, server, nearest[2]) &&
            std::isfinite(costs(client, server)))
        {
            nearest[2] = server;
            for (size_t place = 2; place > 0 && IsNearer(client, server, nearest[place - 1]);
                 --place)
            {
                std::swap(nearest[place], nearest[place - 1]);
            }
        }
    }
    return nearest;
}

void
FailureStates::Carry(size_t index, int sign)
{
    const CostModel& model = m_packed.model;
    const ObjectId object = m_packed.items[index].object;
    const CostModel::ObjectCosts costs = model.GetCosts(model.idle, object);
    for (const NodeRate& asker : model.GetRates(object))
    {
        const uint32_t client = model.clientOf[asker.node];
        const auto add = [&](uint32_t server, int factor, State& state) {
            if (server == CostModel::NO_SERVER)
            {
                state.misses += factor;
                return;
            }
            state.idleCost += factor * asker.rate * costs(client, server);
            m_model.ForEachUse(model.GetPair(client, server), [&](const LoadModel::Use& use) {
                state.loads[use.resource] += factor * asker.rate * use.GetLoad(costs.factors);
            });
        };
        const Nearest nearest = FindNearest(client, m_holders[index], costs);
        add(nearest[0], sign, m_normal);
        if (nearest[0] < m_packed.caches)
        {
            add(nearest[0], -sign, m_differences[nearest[0]]);
            add(nearest[1], sign, m_differences[nearest[0]]);
        }
    }
}

void
FailureStates::Set(const Placement& placement)
{
    m_normal = {0, 0, std::vector<double>(m_model.resources.size())};
    m_differences.assign(m_packed.caches + 1, m_normal);
    for (const auto& [pair, traffic] : m_packed.outsideTraffic)
    {
        m_normal.idleCost +=
            TransferModel::Multiply(m_packed.model.GetPath(m_packed.model.idle, pair), traffic);
        m_model.AddLoad(pair, traffic, m_normal.loads);
    }
    m_holders.assign(m_packed.items.size(), {});
    for (size_t index = 0; index < m_holders.size(); ++index)
    {
        for (const NodeId node : placement.GetHolders(m_packed.items[index].object))
        {
            m_holders[index].emplace_back(m_caches[node], 1);
        }
        Carry(index, 1);
    }
}

void
FailureStates::Replace(size_t index, Holders holders)
{
    Carry(index, -1);
    m_holders[index] = std::move(holders);
    Carry(index, 1);
}

void
FailureStates::Change(const Placement& placement, const std::vector<uint32_t>& items)
{
    m_before.clear();
    for (const uint32_t index : items)
    {
        m_before.emplace_back(index, m_holders[index]);
        Holders holders;
        for (const NodeId node : placement.GetHolders(m_packed.items[index].object))
        {
            holders.emplace_back(m_caches[node], 1);
        }
        Replace(index, holders);
    }
}

void
FailureStates::Undo()
{
    for (const auto& [index, holders] : std::exchange(m_before, {}))
    {
        Replace(index, holders);
    }
}

void
FailureStates::Rank(Draft& draft) const
{
    draft.rank.cost = 0;
    for (size_t state = m_differences.size(); state-- > 0;)
    {
        draft.rank.misses += m_differences[state].misses;
        double cost = m_normal.idleCost + m_differences[state].idleCost;
        for (size_t index = 0; index < m_model.resources.size(); ++index)
        {
            const Resource& resource = m_model.resources[index];
            const double load = GetLoad(state, index);
            cost += resource.GetTrueCost(load);
            if (const double excess = std::max(load / resource.limit - 1, 1e-9);
                !resource.Allows(load) && excess > draft.rank.overload)
            {
                draft.rank.overload = excess;
                draft.shortfall = (state < m_packed.caches
                                       ? "after " + m_packed.model.NameServer(state) + " fails, "
                                       : "") +
                                  resource.DescribeShortfall(load);
            }
        }
        draft.rank.cost = std::max(draft.rank.cost, cost);
    }
}

std::vector<double>
FailureStates::ListCosts() const
{
    std::vector<double> costs;
    for (size_t state = 0; state < m_differences.size(); ++state)
    {
        costs.push_back(m_normal.idleCost + m_differences[state].idleCost);
        for (size_t index = 0; index < m_model.resources.size(); ++index)
        {
            costs.back() += m_model.resources[index].GetCost(GetLoad(state, index));
        }
    }
    return costs;
}

double
FailureStates::GetSmoothCost() const
{
    const std::vector<double> costs = ListCosts();
    const double worst = *std::max_element(costs.begin(), costs.end());
    double sum = 0;
    double penalty = 2 * m_missCost * m_normal.misses;
    for (size_t state = 0; state < costs.size(); ++state)
    {
        sum += std::exp((costs[state] - worst) / m_smoothing);
        penalty += m_missCost * m_differences[state].misses;
        for (size_t index = 0; index < m_model.resources.size(); ++index)
        {
            const double load = GetLoad(state, index);
            penalty +=
                m_penalties[state].GetCost(index, load) - m_model.resources[index].GetCost(load);
        }
    }
    return worst + m_smoothing * std::log(sum) + penalty;
}

void
FailureStates::Smooth(double share)
{
    const std::vector<double> costs = ListCosts();
    const double worst = *std::max_element(costs.begin(), costs.end());
    m_smoothing = share * (worst - costs.back()) + 1e-6 * worst + 1e-30;
}

void
FailureStates::MoveWeights(double part)
{
    std::vector<double> slopes = ListCosts();
    const double worst = *std::max_element(slopes.begin(), slopes.end());
    for (double& slope : slopes)
    {
        slope = std::exp((slope - worst) / m_smoothing);
    }
    const double sum = std::accumulate(slopes.begin(), slopes.end(), 0.0);
    for (size_t state = 0; state < slopes.size(); ++state)
    {
        m_weights[state] += part * (slopes[state] / sum - m_weights[state]);
    }
}

void
FailureStates::PriceLoads(bool isPriced)
{
    const size_t count = m_model.resources.size();
    m_prices.assign(isPriced && count > 0 ? m_weights.size() + 1 : 0, std::vector<double>(count));
    for (size_t state = 0; state + 1 < m_prices.size(); ++state)
    {
        for (size_t index = 0; index < count; ++index)
        {
            const double load = GetLoad(state, index);
            m_prices.back()[index] += m_prices[state][index] =
                m_penalties[state].GetSlope(index, load) -
                (1 - m_weights[state]) * m_model.resources[index].GetSlope(load);
        }
    }
}

void
FailureStates::UpdatePenalties()
{
    std::vector<double> loads(m_model.resources.size());
    for (size_t state = 0; state < m_penalties.size(); ++state)
    {
        for (size_t index = 0; index < loads.size(); ++index)
        {
            loads[index] = GetLoad(state, index);
        }
        m_penalties[state].Update(loads, true);
    }
}

double
FailureStates::Charge(const std::vector<double>& prices,
                      uint32_t client,
                      uint32_t server,
                      const Factors& factors) const
{
    double charge = 0;
    m_model.ForEachUse(m_packed.model.GetPair(client, server), [&](const LoadModel::Use& use) {
        charge += prices[use.resource] * use.GetLoad(factors);
    });
    return charge;
}

double
FailureStates::Judge(size_t index, const Holders& holders, double* changes) const
{
    const CostModel& model = m_packed.model;
    const ObjectId object = m_packed.items[index].object;
    const CostModel::ObjectCosts costs = model.GetCosts(model.idle, object);
    std::vector<bool> isHeld(m_packed.caches);
    for (const auto& [cache, amount] : holders)
    {
        isHeld[cache] = true;
    }
    double total = 0;
    for (const NodeRate& asker : model.GetRates(object))
    {
        const uint32_t client = model.clientOf[asker.node];
        // What the client adds, in packed units, if these are its nearest two servers.
        const auto getExtra = [&](uint32_t first, uint32_t second) {
            if (first == CostModel::NO_SERVER ||
                (first < m_packed.caches && second == CostModel::NO_SERVER))
            {
                return m_missCost / m_packed.costUnit;
            }
            double extra =
                m_prices.empty() ? 0 : Charge(m_prices.back(), client, first, costs.factors);
            if (first < m_packed.caches)
            {
                extra += m_weights[first] * (costs(client, second) - costs(client, first));
                extra += m_prices.empty()
                             ? 0
                             : Charge(m_prices[first], client, second, costs.factors) -
                                   Charge(m_prices[first], client, first, costs.factors);
            }
            return asker.rate * extra / m_packed.costUnit;
        };
        const auto [first, second, third] = FindNearest(client, holders, costs);
        const double extra = getExtra(first, second);
        total += extra;
        for (CacheId cache = 0; changes && cache < m_packed.caches; ++cache)
        {
            if (cache == first || cache == second)
            {
                changes[cache] += extra - getExtra(cache == first ? second : first, third);
            }
            else if (!isHeld[cache] && IsNearer(client, cache, second) &&
                     std::isfinite(costs(client, cache)))
            {
                changes[cache] += (IsNearer(client, cache, first) ? getExtra(cache, first)
                                                                  : getExtra(first, cache)) -
                                  extra;
            }
        }
    }
    return total;
}

} // namespace ns3::coopcache
