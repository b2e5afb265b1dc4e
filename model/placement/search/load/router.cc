// SPDX-License-Identifier: GPL-2.0-only

#include "router.h"

#include "model/placement/costs.h"
#include "model/placement/program/routes.h"

namespace ns3::coopcache
{

namespace
{

/// Requests stay where they are unless another server is cheaper by this share.
constexpr double TOLERANCE = 1e-5;

constexpr int MOST_SWEEPS = 200;

/// \return the point in [0, most] at which a rising slope, which starts below zero, crosses zero
template <typename Slope>
double
FindMinimum(const Slope& getSlope, double first, double most)
{
    std::pair<double, double> low{0, first};
    std::pair<double, double> high{most, getSlope(most)};
    for (int round = 0; high.second > 0 && round < 40; ++round)
    {
        // False position alone would creep along a steep slope, so every other round bisects.
        const double share = round % 2 == 0 ? low.second / (low.second - high.second) : 0.5;
        const double point = low.first + share * (high.first - low.first);
        const double slope = getSlope(point);
        if (slope <= 0 && slope > 0.05 * first)
        {
            return point;
        }
        (slope <= 0 ? low : high) = {point, slope};
    }
    return high.second > 0 ? low.first : most;
}

} // namespace

Router::Router(const Problem& problem,
               const LoadModel& model,
               Room room,
               const std::vector<double>& prices)
    : m_problem(&problem),
      m_model(&model),
      m_room(std::move(room)),
      m_penalties(model.GetResources(), prices),
      m_caches(IndexCaches(problem)),
      m_flows(problem.catalog.GetNObjects()),
      m_loads(prices.size()),
      m_slopes(prices.size()),
      m_differences(prices.size())
{
    model.Price(prices, m_table);
    std::vector<std::pair<double, double>> traffic(m_table.pairs.size());
    for (const ObjectId object : ListRequested(problem))
    {
        const std::vector<uint32_t> servers = ListServers(object);
        const std::vector<NodeId>& holders = m_room.GetPlacement().GetHolders(object);
        for (const auto& [node, rate] : problem.demand.GetRates(object))
        {
            const uint32_t client = m_table.layout->clientOf[node];
            const uint32_t server = FindCheapest(client, servers, object);
            m_linearCost += rate * model.GetIdleCosts().Get(client, server, object);
            if (server != CostTable::NO_SERVER)
            {
                traffic[m_table.GetPair(client, server)].first += rate;
                traffic[m_table.GetPair(client, server)].second +=
                    rate * problem.catalog[object].size;
            }
            if (server != CostTable::NO_SERVER && !holders.empty())
            {
                m_flows[object].push_back({client, server, rate});
            }
        }
    }
    for (const auto& [node, object] : m_room.GetPlacement().GetCopies())
    {
        m_linearCost += GetCopyCost(problem, node, object);
    }
    for (size_t pair = 0; pair < traffic.size(); ++pair)
    {
        model.AddLoad(pair, traffic[pair].first, traffic[pair].second, m_loads);
    }
    UpdatePrices();
}

std::vector<uint32_t>
Router::ListServers(ObjectId object) const
{
    std::vector<uint32_t> servers;
    for (const NodeId holder : m_room.GetPlacement().GetHolders(object))
    {
        servers.push_back(m_caches[holder]);
    }
    // An assignment names a node, and means the cache there if that has the object.
    if (const NodeId origin = m_problem->catalog[object].origin;
        origin != NO_NODE && !m_room.GetPlacement().Has(origin, object))
    {
        servers.push_back(m_table.layout->originOf[object]);
    }
    return servers;
}

uint32_t
Router::FindCheapest(uint32_t client, const std::vector<uint32_t>& servers, ObjectId object) const
{
    const TransferModel::Terms* pairs = &m_table.pairs[m_table.GetPair(client, 0)];
    const TransferModel::Terms terms = m_table.layout->objects[object];
    std::pair<double, uint32_t> cheapest{INFINITY, CostTable::NO_SERVER};
    for (const uint32_t server : servers)
    {
        if (const double cost = TransferModel::Multiply(pairs[server], terms);
            cost < cheapest.first)
        {
            cheapest = {cost, server};
        }
    }
    return cheapest.second;
}

void
Router::UpdatePrices()
{
    for (size_t index = 0; index < m_loads.size(); ++index)
    {
        m_slopes[index] = std::max(m_penalties.GetSlope(index, m_loads[index]), 0.0);
    }
    m_model->Price(m_slopes, m_table);
    m_work = 0;
}

void
Router::Carry(const Flow& flow, ObjectId object)
{
    const double size = m_problem->catalog[object].size;
    m_linearCost += flow.rate * m_model->GetIdleCosts().Get(flow.client, flow.server, object);
    m_model->ForEachUse(m_table.GetPair(flow.client, flow.server), [&](const LoadModel::Use& use) {
        m_loads[use.resource] += flow.rate * (use.perRequest + size * use.perByte);
        m_slopes[use.resource] = m_penalties.GetSlope(use.resource, m_loads[use.resource]);
    });
}

double
Router::Shift(const Flow& flow, uint32_t to, ObjectId object)
{
    const double size = m_problem->catalog[object].size;
    const CostTable& idle = m_model->GetIdleCosts();
    const double idleDifference =
        idle.Get(flow.client, to, object) - idle.Get(flow.client, flow.server, object);
    m_changes.clear();
    for (const auto& end : {std::pair(to, 1.0), std::pair(flow.server, -1.0)})
    {
        m_model->ForEachUse(m_table.GetPair(flow.client, end.first),
                            [&](const LoadModel::Use& use) {
                                m_differences[use.resource] +=
                                    end.second * (use.perRequest + size * use.perByte);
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
    if (!(first < -TOLERANCE * m_table.Get(flow.client, to, object)))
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
    m_linearCost += rate * idleDifference;
    for (const auto& [resource, difference] : m_changes)
    {
        m_loads[resource] += rate * difference;
        m_slopes[resource] = m_penalties.GetSlope(resource, m_loads[resource]);
    }
    return rate;
}

bool
Router::Reroute(ObjectId object)
{
    if (m_work > m_model->GetPricingWork())
    {
        UpdatePrices();
    }
    std::vector<Flow>& flows = m_flows[object];
    if (flows.empty())
    {
        for (const auto& [node, rate] : m_problem->demand.GetRates(object))
        {
            flows.push_back(
                {m_table.layout->clientOf[node], m_table.layout->originOf[object], rate});
        }
    }
    const std::vector<uint32_t> servers = ListServers(object);
    std::vector<bool> isServer(m_table.layout->servers.size());
    std::for_each(servers.begin(), servers.end(), [&](uint32_t server) {
        isServer[server] = true;
    });

    std::vector<Flow> moved;
    moved.reserve(flows.size());
    for (auto flow = flows.begin(); flow != flows.end();)
    {
        Flow best{flow->client, FindCheapest(flow->client, servers, object), 0};
        if (best.server == CostTable::NO_SERVER)
        {
            return false;
        }
        for (; flow != flows.end() && flow->client == best.client; ++flow)
        {
            double rate = flow->rate;
            if (!isServer[flow->server])
            {
                Carry({flow->client, flow->server, -rate}, object);
                Carry({best.client, best.server, rate}, object);
            }
            else if (flow->server != best.server)
            {
                rate = Shift(*flow, best.server, object);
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
Router::Sweep()
{
    UpdatePrices();
    for (ObjectId object = 0; object < m_flows.size(); ++object)
    {
        if (!m_flows[object].empty() && !m_room.GetPlacement().GetHolders(object).empty())
        {
            Reroute(object);
        }
    }
}

void
Router::Balance(double precision, SearchState& state)
{
    double gain = INFINITY;
    for (int sweep = 0; sweep < MOST_SWEEPS && std::isfinite(m_linearCost) &&
                        gain > precision * GetPenalizedCost() && !state.ShouldStop();
         ++sweep)
    {
        gain = GetPenalizedCost();
        Sweep();
        gain -= GetPenalizedCost();
    }
    UpdatePrices();
}

void
Router::MeetLimits(int rounds, bool insists, SearchState& state)
{
    double excess = INFINITY;
    for (int round = 0; round < rounds && !state.ShouldStop(); ++round)
    {
        Balance(insists ? 1e-5 : 1e-4, state);
        const double earlier = std::exchange(excess, FindTightest().first - 1);
        const bool isStuck = round >= 2 && excess > 0.01 && excess > 0.98 * earlier;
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
Router::TryChange(const std::vector<std::pair<CacheId, ObjectId>>& removed,
                  const std::vector<std::pair<CacheId, ObjectId>>& added,
                  bool isThorough)
{
    const double before = GetPenalizedCost();
    std::vector<ObjectId> objects;
    auto saved = std::tuple(m_linearCost, m_loads, m_slopes);
    const auto apply = [&](const auto& gone, const auto& come) {
        for (const auto& [cache, object] : gone)
        {
            m_room.Remove(cache, object);
            m_linearCost -= GetCopyCost(*m_problem, m_problem->caches[cache].node, object);
        }
        for (const auto& [cache, object] : come)
        {
            m_room.Add(cache, object);
            m_linearCost += GetCopyCost(*m_problem, m_problem->caches[cache].node, object);
        }
    };
    apply(removed, added);
    std::map<ObjectId, std::vector<Flow>> savedFlows;
    for (const auto* copies : {&added, &removed})
    {
        for (const auto& [cache, object] : *copies)
        {
            if (savedFlows.emplace(object, m_flows[object]).second)
            {
                objects.push_back(object);
            }
        }
    }
    for (ObjectId object = 0; isThorough && object < m_flows.size(); ++object)
    {
        savedFlows.emplace(object, m_flows[object]);
    }

    bool isServed = true;
    for (int pass = 0; pass < 2; ++pass)
    {
        isServed = isServed && std::all_of(objects.begin(), objects.end(), [&](ObjectId object) {
                       return Reroute(object);
                   });
    }
    for (int sweep = 0; isServed && isThorough && sweep < 4; ++sweep)
    {
        Sweep();
    }
    if (isServed && GetPenalizedCost() < before * (1 - 1e-9))
    {
        return true;
    }
    apply(added, removed);
    std::tie(m_linearCost, m_loads, m_slopes) = std::move(saved);
    for (auto& [object, flows] : savedFlows)
    {
        m_flows[object] = std::move(flows);
    }
    return false;
}

double
Router::GetCost() const
{
    double cost = m_linearCost;
    for (size_t index = 0; index < m_loads.size(); ++index)
    {
        cost += m_model->GetResources()[index].GetTrueCost(m_loads[index]);
    }
    return std::max(cost, 0.0);
}

double
Router::GetPenalizedCost() const
{
    double cost = m_linearCost;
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
        tightest =
            std::max(tightest, {m_loads[index] / m_model->GetResources()[index].limit, index});
    }
    return tightest;
}

const std::vector<double>&
Router::GetPrices() const
{
    return m_slopes;
}

const std::vector<double>&
Router::GetLoads() const
{
    return m_loads;
}

const Room&
Router::GetRoom() const
{
    return m_room;
}

Plan
Router::GetPlan() const
{
    Plan plan;
    plan.placement = m_room.GetPlacement();
    const CostTable::Layout& layout = *m_table.layout;
    for (ObjectId object = 0; object < m_flows.size(); ++object)
    {
        const std::vector<Flow>& flows = m_flows[object];
        for (auto first = flows.begin(); first != flows.end();)
        {
            const auto last = std::find_if(first, flows.end(), [&](const Flow& flow) {
                return flow.client != first->client;
            });
            const NodeId client = layout.clients[first->client];
            const double total =
                std::accumulate(first, last, 0.0, [](double sum, const Flow& flow) {
                    return sum + flow.rate;
                });
            if (last == first + 1)
            {
                AssignRoute(*m_problem, client, object, layout.servers[first++->server], plan);
            }
            for (; first != last; ++first)
            {
                plan.assignments.push_back(
                    {client, object, layout.servers[first->server], first->rate / total});
            }
        }
    }
    return plan;
}

} // namespace ns3::coopcache
