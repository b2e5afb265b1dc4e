// SPDX-License-Identifier: GPL-2.0-only

#include "load-model.h"

#include "model/base/text.h"
#include "model/placement/queries.h"

#include "ns3/coop-error.h"

namespace ns3::coopcache
{

namespace
{

/// Each pair takes a few hundred bytes.
constexpr double MOST_PAIRS = 1e7;

std::shared_ptr<const CostTable::Layout>
LayOut(const Problem& problem, const TransferModel& model)
{
    const auto layout = std::make_shared<CostTable::Layout>();
    for (const CacheSite& cache : problem.caches)
    {
        layout->servers.push_back(cache.node);
    }
    layout->objects.resize(problem.catalog.GetNObjects());
    layout->originOf.resize(problem.catalog.GetNObjects());
    std::map<NodeId, uint32_t> origins{{NO_NODE, CostTable::NO_SERVER}};
    std::vector<bool> asks(problem.nodes.size());
    for (const ObjectId object : ListRequested(problem))
    {
        const ObjectInfo& info = problem.catalog[object];
        const auto [origin, isNew] = origins.emplace(info.origin, layout->servers.size());
        if (isNew)
        {
            layout->servers.push_back(info.origin);
        }
        layout->originOf[object] = origin->second;
        layout->objects[object] = model.GetTerms(info.size);
        for (const NodeRate& client : problem.demand.GetRates(object))
        {
            asks[client.node] = true;
        }
    }
    for (NodeId node = 0; node < asks.size(); ++node)
    {
        layout->clientOf.push_back(layout->clients.size());
        if (asks[node])
        {
            layout->clients.push_back(node);
        }
    }
    if (1.0 * layout->clients.size() * layout->servers.size() > MOST_PAIRS)
    {
        throw Error(Concat("auto can plan for the load of at most ",
                           MOST_PAIRS,
                           " pairs of a client and a server, and this problem has ",
                           layout->clients.size() * layout->servers.size(),
                           "; use fewer caches, or another algorithm"));
    }
    return layout;
}

std::optional<double>
GetServiceRate(const Problem& problem, const CostTable::Layout& layout, uint32_t server)
{
    return server < problem.caches.size() ? problem.caches[server].serviceRate
                                          : GetOriginServiceRate(problem, layout.servers[server]);
}

} // namespace

LoadModel::LoadModel(const Problem& problem, TimeMeasure measure)
{
    const bool isLatency = measure == TimeMeasure::LATENCY;
    const TransferModel model(problem, problem.delays, problem.network.get());
    m_idle.layout = LayOut(problem, model);
    const CostTable::Layout& layout = *m_idle.layout;
    const std::vector<std::optional<uint32_t>> linkUses = AddLinks(problem, model, isLatency);
    const std::vector<std::vector<uint32_t>> serverUses = AddServers(problem, isLatency);
    for (const NodeId client : layout.clients)
    {
        for (uint32_t server = 0; server < layout.servers.size(); ++server)
        {
            const double delay = problem.delays(client, layout.servers[server]);
            TransferModel::Terms& terms = m_idle.pairs.emplace_back();
            if (std::isinf(delay) ||
                (server < problem.caches.size() && problem.caches[server].maxLoad == 0.0))
            {
                terms[TransferModel::REQUEST] = INFINITY;
                m_firstUses.push_back(m_pairUses.size());
                continue;
            }
            const TransferModel::Path path =
                model.FindPath(client,
                               layout.servers[server],
                               GetServiceRate(problem, layout, server));
            if (isLatency)
            {
                terms = path.whole;
            }
            else
            {
                terms[problem.lengthWeighted ? TransferModel::BYTES : TransferModel::REQUEST] =
                    delay;
            }
            for (const auto& [links, offset] :
                 {std::pair(&path.route.data, 0), std::pair(&path.route.acks, 1)})
            {
                for (const uint32_t link : *links)
                {
                    if (linkUses[link])
                    {
                        m_pairUses.push_back(*linkUses[link] + offset);
                    }
                }
            }
            m_pairUses.insert(m_pairUses.end(),
                              serverUses[server].begin(),
                              serverUses[server].end());
            m_firstUses.push_back(m_pairUses.size());
        }
    }
    SetUsualPrices(problem);
}

uint32_t
LoadModel::AddResource(Resource resource, double perRequest, double perByte)
{
    m_uses.push_back({static_cast<uint32_t>(m_resources.size()),
                      perRequest / resource.rate,
                      perByte / resource.rate});
    m_resources.push_back(std::move(resource));
    return m_uses.size() - 1;
}

std::vector<std::optional<uint32_t>>
LoadModel::AddLinks(const Problem& problem, const TransferModel& model, bool hasQueues)
{
    const TransferModel::WireBytes data = model.GetDataBytes();
    const TransferModel::WireBytes acks = model.GetAckBytes();
    const auto queue = hasQueues ? std::optional(QueueModel::ForLinks(problem)) : std::nullopt;
    std::vector<std::optional<uint32_t>> uses;
    for (const LinkNetwork::Link& link : model.GetLinks())
    {
        uses.emplace_back();
        if (std::isfinite(link.rate) && (hasQueues || problem.maxUtilization))
        {
            uses.back() = AddResource(
                {link.Describe(), link.rate, true, queue, problem.maxUtilization.value_or(1)},
                8 * data.perRequest,
                8 * data.perByte);
            m_uses.push_back({m_uses.back().resource,
                              8 * acks.perRequest / link.rate,
                              8 * acks.perByte / link.rate});
        }
    }
    return uses;
}

std::vector<std::vector<uint32_t>>
LoadModel::AddServers(const Problem& problem, bool hasQueues)
{
    const CostTable::Layout& layout = *m_idle.layout;
    std::vector<std::vector<uint32_t>> uses(layout.servers.size());
    for (uint32_t server = 0; server < uses.size(); ++server)
    {
        const bool isCache = server < problem.caches.size();
        const std::string name = (isCache ? "the cache at " : "the origin at ") +
                                 Quote(problem.nodes[layout.servers[server]]);
        if (const auto rate = GetServiceRate(problem, layout, server); rate && hasQueues)
        {
            uses[server].push_back(AddResource({name, *rate, true, QueueModel()}, 0, 8));
        }
        if (const double most = isCache ? problem.caches[server].maxLoad.value_or(0) : 0; most > 0)
        {
            uses[server].push_back(AddResource({name, most, false}, 1, 0));
        }
    }
    return uses;
}

void
LoadModel::SetUsualPrices(const Problem& problem)
{
    TransferModel::Terms typical{};
    const double total = problem.demand.GetTotal();
    for (const ObjectId object : ListRequested(problem))
    {
        for (size_t term = 0; term < typical.size(); ++term)
        {
            typical[term] +=
                m_idle.layout->objects[object][term] * problem.demand.GetTotal(object) / total;
        }
    }
    double sum = 0;
    double count = 0;
    for (const TransferModel::Terms& pair : m_idle.pairs)
    {
        if (const double cost = TransferModel::Multiply(pair, typical);
            std::isfinite(cost) && cost > 0)
        {
            sum += cost;
            ++count;
        }
    }
    // Backwards, so that a link's use by data has the last word.
    for (auto use = m_uses.rbegin(); use != m_uses.rend(); ++use)
    {
        m_resources[use->resource].usualPrice =
            (count > 0 ? sum / count : 1) /
            (use->perRequest + use->perByte * typical[TransferModel::BYTES]);
    }
}

void
LoadModel::Price(const std::vector<double>& prices, CostTable& table) const
{
    std::vector<std::pair<double, double>> charges;
    charges.reserve(m_uses.size());
    for (const Use& use : m_uses)
    {
        charges.emplace_back(prices[use.resource] * use.perRequest,
                             prices[use.resource] * use.perByte);
    }
    table = m_idle;
    for (size_t pair = 0; pair < table.pairs.size(); ++pair)
    {
        double perRequest = 0;
        double perByte = 0;
        for (size_t k = m_firstUses[pair]; k < m_firstUses[pair + 1]; ++k)
        {
            perRequest += charges[m_pairUses[k]].first;
            perByte += charges[m_pairUses[k]].second;
        }
        table.pairs[pair][TransferModel::REQUEST] += perRequest;
        table.pairs[pair][TransferModel::BYTES] += perByte;
    }
}

size_t
LoadModel::GetPricingWork() const
{
    return m_pairUses.size() + 3 * m_idle.pairs.size();
}

} // namespace ns3::coopcache
