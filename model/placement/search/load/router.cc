// SPDX-License-Identifier: GPL-2.0-only

#include "router.h"

#include "model/placement/program/routes.h"
#include "model/solver/line-search.h"

namespace ns3::coopcache
{

namespace
{

/// Requests stay where they are unless another server is cheaper by this share.
constexpr double TOLERANCE = 1e-5;

constexpr int MOST_SWEEPS = 200;

/// \return the cheapest of the servers; NO_SERVER if the client can use none
uint32_t
FindCheapest(uint32_t client,
             const std::vector<uint32_t>& servers,
             const CostModel::ObjectCosts& getCost)
{
    std::pair<double, uint32_t> cheapest{INFINITY, CostModel::NO_SERVER};
    for (const uint32_t server : servers)
    {
        if (const double cost = getCost(client, server); cost < cheapest.first)
        {
            cheapest = {cost, server};
        }
    }
    return cheapest.second;
}

} // namespace

Router::Router(const LoadModel& model,
               const Placement& placement,
               const std::vector<double>& prices)
    : m_model(model),
      m_costs(model.packed.model),
      m_penalties(model.resources, prices),
      m_caches(IndexCaches(m_costs.problem)),
      m_routes(model.packed.items.size()),
      m_loads(prices.size()),
      m_slopes(prices.size()),
      m_priced(m_costs.idle),
      m_differences(prices.size())
{
    model.Price(prices, m_priced);
    std::vector<Factors> traffic(m_priced.paths.size());
    std::vector<ObjectId> uncached = model.packed.outside;
    for (uint32_t index = 0; index < m_routes.size(); ++index)
    {
        const PackedProblem::Item& item = model.packed.items[index];
        auto& [servers, flows] = m_routes[index] = {ListServers(placement, index)};
        if (placement.GetHolders(item.object).empty() && !item.needsCopy)
        {
            uncached.push_back(item.object);
            continue;
        }
        const CostModel::ObjectCosts getCost = m_costs.GetCosts(m_priced, item.object);
        for (const auto& [node, rate] : m_costs.GetRates(item.object))
        {
            const uint32_t client = m_costs.clientOf[node];
            if (const uint32_t server = FindCheapest(client, servers, getCost);
                server != CostModel::NO_SERVER)
            {
                flows.push_back({client, server, rate});
                TransferModel::Add(rate, getCost.factors, traffic[m_costs.GetPair(client, server)]);
            }
            else
            {
                m_idleCost = INFINITY;
            }
        }
    }
    for (const auto& [pair, sum] : m_costs.SendToOrigins(uncached))
    {
        TransferModel::Add(1, sum, traffic[pair]);
    }
    for (size_t pair = 0; pair < traffic.size(); ++pair)
    {
        if (traffic[pair][TransferModel::REQUEST] > 0)
        {
            model.AddLoad(pair, traffic[pair], m_loads);
            m_idleCost += TransferModel::Multiply(m_costs.idle.paths[pair], traffic[pair]);
        }
    }
    UpdatePrices();
}

std::vector<uint32_t>
Router::ListServers(const Placement& placement, uint32_t index) const
{
    const PackedProblem::Item& item = m_model.packed.items[index];
    std::vector<uint32_t> servers;
    for (const NodeId holder : placement.GetHolders(item.object))
    {
        servers.push_back(m_caches[holder]);
    }
    // An assignment names a node, and means the cache there if that has the object.
    if (item.origin != CostModel::NO_SERVER &&
        !placement.Has(m_costs.servers[item.origin], item.object))
    {
        servers.push_back(item.origin);
    }
    return servers;
}

void
Router::UpdatePrices()
{
    for (size_t index = 0; index < m_loads.size(); ++index)
    {
        m_slopes[index] = std::max(m_penalties.GetSlope(index, m_loads[index]), 0.0);
    }
    m_priced.paths = m_costs.idle.paths;
    m_model.Price(m_slopes, m_priced);
    m_work = 0;
}

void
Router::Carry(const Flow& flow, const CostModel::ObjectCosts& idle)
{
    m_idleCost += flow.rate * idle(flow.client, flow.server);
    m_model.ForEachUse(m_costs.GetPair(flow.client, flow.server), [&](const LoadModel::Use& use) {
        m_loads[use.resource] += flow.rate * use.GetLoad(idle.factors);
        m_slopes[use.resource] = m_penalties.GetSlope(use.resource, m_loads[use.resource]);
    });
}

double
Router::Shift(const Flow& flow, uint32_t to, const CostModel::ObjectCosts& idle)
{
    const double idleDifference = idle(flow.client, to) - idle(flow.client, flow.server);
    m_changes.clear();
    for (const auto& end : {std::pair(to, 1.0), std::pair(flow.server, -1.0)})
    {
        m_model.ForEachUse(m_costs.GetPair(flow.client, end.first), [&](const LoadModel::Use& use) {
            m_differences[use.resource] += end.second * use.GetLoad(idle.factors);
            m_changes.emplace_back(use.resource, 0);
        });
    }
    double first = idleDifference;
    for (auto& [resource, difference] : m_changes)
    {
        difference = std::exchange(m_differences[resource], 0); // so that each resource counts once
        first += difference * m_slopes[resource];
    }
    m_work += 8 * m_changes.size();
    if (!(first <
          -TOLERANCE * TransferModel::Multiply(m_priced.paths[m_costs.GetPair(flow.client, to)],
                                               idle.factors)))
    {
        return 0;
    }

    const auto getSlope = [&](double rate) {
        double slope = idleDifference;
        for (const auto& [resource, difference] : m_changes)
        {
            slope +=
                difference * m_penalties.GetSlope(resource, m_loads[resource] + rate * difference);
        }
        return slope;
    };
    const double rate = FindMinimum(getSlope, first, flow.rate);
    m_idleCost += rate * idleDifference;
    for (const auto& [resource, difference] : m_changes)
    {
        m_loads[resource] += rate * difference;
        m_slopes[resource] = m_penalties.GetSlope(resource, m_loads[resource]);
    }
    return rate;
}

bool
Router::Reroute(uint32_t index)
{
    if (m_work > m_model.GetPricingWork())
    {
        UpdatePrices();
    }
    const PackedProblem::Item& item = m_model.packed.items[index];
    const CostModel::ObjectCosts idle = m_costs.GetCosts(m_costs.idle, item.object);
    const CostModel::ObjectCosts priced = m_costs.GetCosts(m_priced, item.object);
    auto& [servers, flows] = m_routes[index];
    for (const auto& [node, rate] :
         flows.empty() ? m_costs.GetRates(item.object) : std::vector<NodeRate>())
    {
        flows.push_back({m_costs.clientOf[node], item.origin, rate});
    }
    std::vector<bool> isServer(m_costs.servers.size());
    for (const uint32_t server : servers)
    {
        isServer[server] = true;
    }

    std::vector<Flow> moved;
    moved.reserve(flows.size());
    for (auto flow = flows.begin(); flow != flows.end();)
    {
        Flow best{flow->client, FindCheapest(flow->client, servers, priced), 0};
        if (best.server == CostModel::NO_SERVER)
        {
            return false;
        }
        for (; flow != flows.end() && flow->client == best.client; ++flow)
        {
            double rate = flow->rate;
            if (!isServer[flow->server])
            {
                Carry({flow->client, flow->server, -rate}, idle);
                Carry({best.client, best.server, rate}, idle);
            }
            else if (flow->server != best.server)
            {
                rate = Shift(*flow, best.server, idle);
            }
            best.rate += rate;
            if (rate < flow->rate)
            {
                moved.push_back({flow->client, flow->server, flow->rate - rate});
            }
        }
        if (best.rate > 0)
        {
            moved.push_back(best);
        }
    }
    flows = std::move(moved);
    return true;
}

void
Router::Balance(double precision, SearchState& state)
{
    double gain = INFINITY;
    for (int sweep = 0; sweep < MOST_SWEEPS && std::isfinite(m_idleCost) &&
                        gain > precision * std::abs(GetPenalizedCost()) && !state.ShouldStop();
         ++sweep)
    {
        gain = GetPenalizedCost();
        UpdatePrices();
        for (uint32_t index = 0;
             index < m_routes.size() && (index % 256 < 255 || !state.ShouldStop());
             ++index)
        {
            if (m_routes[index].servers.size() > 1)
            {
                Reroute(index);
            }
        }
        gain -= GetPenalizedCost();
    }
}

void
Router::MeetLimits(int rounds, bool insists, SearchState& state, double useless)
{
    double excess = INFINITY;
    for (int round = 0; round < rounds && !state.ShouldStop(); ++round)
    {
        Balance(insists ? 1e-5 : 1e-4, state);
        const auto [ratio, tightest] = FindTightest();
        const double earlier = std::exchange(excess, ratio - 1);
        // The least penalised cost is a lower bound on the true one, and balancing comes near it.
        const bool isStuck = (round >= 2 && excess > 0.01 && excess > 0.98 * earlier &&
                              m_slopes[tightest] > 10 * m_model.resources[tightest].usualPrice) ||
                             GetPenalizedCost() > 1.01 * useless;
        const bool isFeasible = std::isfinite(GetCost());
        // In the first half of the rounds, the multipliers get time to settle as well.
        const bool hasSettled = m_penalties.Update(m_loads, insists) < 1e-3 || round >= rounds / 2;
        if (isStuck || (isFeasible && hasSettled))
        {
            break;
        }
    }
    UpdatePrices();
}

bool
Router::TryChange(const Placement& placement, const std::vector<uint32_t>& items, double rise)
{
    const double before = GetPenalizedCost();
    auto saved = std::tuple(m_idleCost, m_loads, m_slopes);
    std::vector<Routes> savedRoutes;
    for (const uint32_t index : items)
    {
        savedRoutes.push_back(m_routes[index]);
        m_routes[index].servers = ListServers(placement, index);
    }
    const auto reroute = [&] {
        return std::all_of(items.begin(), items.end(), [&](uint32_t index) {
            return Reroute(index);
        });
    };
    // The second pass lets each item use the load that the others have given up.
    if (const bool isServed = reroute();
        isServed && reroute() && GetPenalizedCost() + rise < before - 1e-9 * std::abs(before))
    {
        return true;
    }
    std::tie(m_idleCost, m_loads, m_slopes) = std::move(saved);
    for (size_t k = 0; k < items.size(); ++k)
    {
        m_routes[items[k]] = std::move(savedRoutes[k]);
    }
    return false;
}

double
Router::GetCost() const
{
    double cost = m_idleCost;
    for (size_t index = 0; index < m_loads.size(); ++index)
    {
        cost += m_model.resources[index].GetTrueCost(m_loads[index]);
    }
    return std::max(cost, 0.0);
}

double
Router::GetPenalizedCost() const
{
    double cost = m_idleCost;
    for (size_t index = 0; index < m_loads.size(); ++index)
    {
        cost += m_penalties.GetCost(index, m_loads[index]);
    }
    return cost;
}

std::pair<double, size_t>
Router::FindTightest() const
{
    std::pair<double, size_t> tightest{0, 0};
    for (size_t index = 0; index < m_loads.size(); ++index)
    {
        tightest = std::max(tightest, {m_loads[index] / m_model.resources[index].limit, index});
    }
    return tightest;
}

const std::vector<double>&
Router::GetPrices() const
{
    return m_slopes;
}

void
Router::Assign(Plan& plan) const
{
    for (uint32_t index = 0; index < m_routes.size(); ++index)
    {
        const ObjectId object = m_model.packed.items[index].object;
        std::map<uint32_t, double> totals; // by client
        for (const Flow& flow : m_routes[index].flows)
        {
            totals[flow.client] += flow.rate;
        }
        for (const auto& [client, server, rate] : m_routes[index].flows)
        {
            const Assignment part{m_costs.clients[client],
                                  object,
                                  m_costs.servers[server],
                                  rate / totals[client]};
            part.share == 1 ? AssignRoute(m_costs.problem, part.client, object, part.server, plan)
                            : plan.assignments.push_back(part);
        }
    }
}

} // namespace ns3::coopcache
