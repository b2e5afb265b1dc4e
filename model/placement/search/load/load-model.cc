// SPDX-License-Identifier: GPL-2.0-only

#include "load-model.h"

namespace ns3::coopcache
{

LoadModel::LoadModel(const PackedProblem& original)
    : packed(original)
{
    const CostModel& model = packed.model;
    const std::vector<std::optional<uint32_t>> linkUses = AddLinks();
    const bool hasLinks = !resources.empty();
    for (uint32_t server = 0; server < model.servers.size(); ++server)
    {
        std::vector<uint32_t> serverUses;
        for (auto [own, end] = model.serverResources.equal_range(server); own != end; ++own)
        {
            const bool countsBits = own->second.countsBits;
            serverUses.push_back(AddResource(own->second, countsBits ? 0 : 1, countsBits ? 8 : 0));
        }
        for (const NodeId client : model.clients)
        {
            const LinkNetwork::Route route =
                hasLinks ? model.transfers.FindRoute(client, model.servers[server])
                         : LinkNetwork::Route();
            for (const auto& [links, offset] :
                 {std::pair(&route.data, 0), std::pair(&route.acks, 1)})
            {
                for (const uint32_t link : *links)
                {
                    if (linkUses[link])
                    {
                        m_pairUses.push_back(*linkUses[link] + offset);
                    }
                }
            }
            m_pairUses.insert(m_pairUses.end(), serverUses.begin(), serverUses.end());
            m_firstUses.push_back(m_pairUses.size());
        }
    }
    SetUsualPrices();
}

uint32_t
LoadModel::AddResource(Resource resource, double perRequest, double perByte)
{
    m_uses.push_back({static_cast<uint32_t>(resources.size()),
                      perRequest / resource.rate,
                      perByte / resource.rate});
    resources.push_back(std::move(resource));
    return m_uses.size() - 1;
}

std::vector<std::optional<uint32_t>>
LoadModel::AddLinks()
{
    const TransferModel::WireBytes data = packed.model.transfers.GetDataBytes();
    const TransferModel::WireBytes acks = packed.model.transfers.GetAckBytes();
    std::vector<std::optional<uint32_t>> uses;
    Resource resource = packed.model.eachLink;
    for (const LinkNetwork::Link& link : packed.model.transfers.GetLinks())
    {
        uses.emplace_back();
        if (std::isfinite(link.rate) && resource.Counts())
        {
            resource.name = link.Describe();
            resource.rate = link.rate;
            uses.back() = AddResource(resource, 8 * data.perRequest, 8 * data.perByte);
            m_uses.push_back({m_uses.back().resource,
                              8 * acks.perRequest / link.rate,
                              8 * acks.perByte / link.rate});
        }
    }
    return uses;
}

void
LoadModel::SetUsualPrices()
{
    const Problem& problem = packed.problem;
    Factors typical{};
    const double total = problem.demand.GetTotal();
    for (const ObjectId object : ListRequested(problem))
    {
        TransferModel::Add(problem.demand.GetTotal(object) / total,
                           packed.model.transfers.GetTerms(problem.catalog[object].size),
                           typical);
    }
    double sum = 0;
    double count = 0;
    for (const Factors& path : packed.model.idle.paths)
    {
        if (const double cost = TransferModel::Multiply(path, typical);
            std::isfinite(cost) && cost > 0)
        {
            sum += cost;
            ++count;
        }
    }
    // Backwards, so that a link's use by data has the last word.
    for (auto use = m_uses.rbegin(); use != m_uses.rend(); ++use)
    {
        resources[use->resource].usualPrice =
            (count > 0 ? sum / count : packed.delayUnit) / use->GetLoad(typical);
    }
}

void
LoadModel::Price(const std::vector<double>& prices, RequestCosts& costs) const
{
    std::vector<std::pair<double, double>> charges;
    charges.reserve(m_uses.size());
    for (const Use& use : m_uses)
    {
        charges.emplace_back(prices[use.resource] * use.perRequest,
                             prices[use.resource] * use.perByte);
    }
    for (size_t pair = 0; pair < costs.paths.size(); ++pair)
    {
        double perRequest = 0;
        double perByte = 0;
        for (size_t k = m_firstUses[pair]; k < m_firstUses[pair + 1]; ++k)
        {
            perRequest += charges[m_pairUses[k]].first;
            perByte += charges[m_pairUses[k]].second;
        }
        costs.paths[pair][TransferModel::REQUEST] += perRequest;
        costs.paths[pair][TransferModel::BYTES] += perByte;
    }
}

size_t
LoadModel::GetPricingWork() const
{
    return m_pairUses.size() + 3 * m_firstUses.size();
}

} // namespace ns3::coopcache
