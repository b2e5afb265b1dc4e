// SPDX-License-Identifier: GPL-2.0-only

#include "cost-model.h"

#include "model/base/text.h"
#include "model/placement/costs.h"
#include "term.h"

#include "ns3/coop-error.h"

namespace ns3::coopcache
{

namespace
{

/// With the load on its links, each pair of client and server takes a few hundred bytes.
constexpr double MOST_PAIRS = 1e7;

/// The most delays that all classes of objects may have together.
constexpr double MOST_DELAYS = 5e8;

/// Numbers the clients and the servers.
void
ListEnds(const std::vector<ObjectId>& objects, CostModel& model)
{
    const Problem& problem = model.problem;
    for (const CacheSite& cache : problem.caches)
    {
        model.servers.push_back(cache.node);
    }
    std::vector<bool> asks(problem.nodes.size());
    for (const ObjectId object : objects)
    {
        if (const NodeId origin = problem.catalog[object].origin;
            origin != NO_NODE && model.originAt[origin] == CostModel::NO_SERVER)
        {
            model.originAt[origin] = model.servers.size();
            model.servers.push_back(origin);
        }
        if (object == 0 || !problem.demand.ShareProfile(object - 1, object))
        {
            for (const NodeRate& client : problem.demand.GetRates(object))
            {
                asks[client.node] = true;
            }
        }
    }
    for (NodeId node = 0; node < asks.size(); ++node)
    {
        model.clientOf.push_back(model.clients.size());
        if (asks[node])
        {
            model.clients.push_back(node);
        }
    }
}

/// \return the number of a new class for the object; 0 if the rules forbid it nothing
uint32_t
AddClass(ObjectId object, CostModel& model)
{
    std::vector<bool> allowed;
    for (uint32_t server = 0; server < model.servers.size(); ++server)
    {
        for (const NodeId client : model.clients)
        {
            allowed.push_back(std::all_of(
                model.rules.begin(),
                model.rules.end(),
                [&](const CostModel::Rule& rule) { return rule.allows(client, server, object); }));
        }
    }
    if (std::count(allowed.begin(), allowed.end(), false) == 0)
    {
        return 0;
    }
    if (1.0 * (model.allowed.size() - 1) * allowed.size() > MOST_DELAYS)
    {
        throw Error("the objects have too many different limits for a network of this size; round "
                    "their limits to fewer values");
    }
    model.allowed.push_back(std::move(allowed));
    return model.allowed.size() - 1;
}

} // namespace

CostModel::CostModel(const Problem& original, const Goal& wanted)
    : problem(original),
      goal(wanted),
      transfers(original, original.delays, original.network.get()),
      originAt(original.nodes.size(), NO_SERVER),
      classOf(original.catalog.GetNObjects()),
      siteCosts(original.caches.size())
{
    const std::vector<ObjectId> objects = ListRequested(problem);
    ListEnds(objects, *this);
    idle.siteRebates.resize(problem.caches.size());
    for (const TermKind* term : Registry<TermKind>::GetAll())
    {
        if (term->declare)
        {
            term->declare(*this);
        }
    }
    if (CountsLoad())
    {
        Tabulate();
    }

    std::map<std::vector<double>, uint32_t> classes;
    std::vector<double> keys(rules.size());
    for (const ObjectId object : objects)
    {
        std::transform(rules.begin(), rules.end(), keys.begin(), [&](const Rule& rule) {
            return rule.getKey(object);
        });
        const auto [known, isNew] = classes.try_emplace(keys);
        known->second = classOf[object] =
            isNew && !rules.empty() ? AddClass(object, *this) : known->second;
    }
}

Factors
CostModel::GetPath(const RequestCosts& costs, size_t pair) const
{
    if (!costs.paths.empty())
    {
        return costs.paths[pair];
    }
    Factors path{};
    const double delay = GetDelayCost(pair % clients.size(), pair / clients.size());
    path[problem.lengthWeighted && std::isfinite(delay) ? TransferModel::BYTES
                                                        : TransferModel::REQUEST] = delay;
    return path;
}

void
CostModel::Tabulate()
{
    if (1.0 * clients.size() * servers.size() > MOST_PAIRS)
    {
        throw Error("the planner can count the load of at most ten million pairs of a client and a "
                    "server; use fewer caches, or another algorithm");
    }
    std::vector<Factors> paths;
    for (size_t pair = 0; pair < clients.size() * servers.size(); ++pair)
    {
        paths.push_back(GetPath(idle, pair));
    }
    idle.paths = std::move(paths);
}

CostModel::ObjectCosts
CostModel::GetCosts(const RequestCosts& costs, ObjectId object) const
{
    const ObjectInfo& info = problem.catalog[object];
    Factors factors = transfers.GetTerms(info.size);
    for (size_t k = 0; problem.lengthWeighted && k < factors.size(); ++k)
    {
        factors[k] /= info.size;
    }
    const uint32_t origin = info.origin == NO_NODE ? NO_SERVER : originAt[info.origin];
    return {*this, costs, factors, allowed[classOf[object]], origin};
}

std::vector<NodeRate>
CostModel::GetRates(ObjectId object) const
{
    std::vector<NodeRate> askers = GetWeightedRates(problem, object);
    // Where rates have no part in the program, equal ones make the iteration converge faster.
    for (size_t j = 0; !goal.hasCosts && !CountsLoad() && j < askers.size(); ++j)
    {
        askers[j].rate = 1;
    }
    return askers;
}

std::map<size_t, Factors>
CostModel::SendToOrigins(const std::vector<ObjectId>& objects) const
{
    std::map<size_t, Factors> traffic;
    for (auto next = objects.begin(); next != objects.end();)
    {
        // Objects with one profile of demand and one origin are added up first.
        const ObjectId first = *next;
        const uint32_t origin = GetCosts(idle, first).origin;
        Factors sum{};
        do
        {
            TransferModel::Add(problem.demand.GetTotal(*next),
                               transfers.GetTerms(problem.catalog[*next].size),
                               sum);
        } while (++next != objects.end() && AreAskedAlike(problem, first, *next));
        for (const auto& [node, rate] :
             origin == NO_SERVER ? std::vector<NodeRate>() : problem.demand.GetRates(first))
        {
            TransferModel::Add(rate / problem.demand.GetTotal(first),
                               sum,
                               traffic[GetPair(clientOf[node], origin)]);
        }
    }
    return traffic;
}

double
CostModel::GetCopyCost(CacheId cache, ObjectId object) const
{
    double cost = 0;
    for (const auto& getCost : copyCosts)
    {
        cost += getCost(cache, object);
    }
    return cost;
}

std::string
CostModel::NameServer(uint32_t server) const
{
    return (server < problem.caches.size() ? "the cache at " : "the origin at ") +
           Quote(problem.nodes[servers[server]]);
}

} // namespace ns3::coopcache
