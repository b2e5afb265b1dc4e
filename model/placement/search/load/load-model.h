// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LOAD_MODEL_H
#define COOP_LOAD_MODEL_H

#include "model/placement/search/core/cost-table.h"
#include "model/placement/search/core/resource.h"

#include "ns3/coop-plan.h"

namespace ns3::coopcache
{

/**
 * What requests cost on an idle network, and the load that they put on each Resource. The cost of a
 * plan is that of its idle requests, its copies and its resources.
 */
class LoadModel
{
  public:
    /// The load that requests put on a resource.
    struct Use
    {
        uint32_t resource; //!< The index of the resource in GetResources()
        double perRequest; //!< The load that one request a second adds
        double perByte;    //!< The load that one byte of objects a second adds
    };

    /**
     * \param problem has caches and demand
     * \param measure is DELAY, which has only limits, or LATENCY, which has queues as well
     * \throws Error if the problem has too many pairs of a client and a server
     */
    LoadModel(const Problem& problem, TimeMeasure measure);

    /// \return the links and servers that have a queue or a limit
    const std::vector<Resource>& GetResources() const
    {
        return m_resources;
    }

    /// \return the costs of requests on an idle network
    const CostTable& GetIdleCosts() const
    {
        return m_idle;
    }

    /// Calls visit(use) for each resource between a client and a server; see CostTable::GetPair().
    template <typename Visit>
    void ForEachUse(size_t pair, const Visit& visit) const
    {
        for (size_t k = m_firstUses[pair]; k < m_firstUses[pair + 1]; ++k)
        {
            visit(m_uses[m_pairUses[k]]);
        }
    }

    /// Adds the load of that many requests and bytes a second between a client and a server.
    void AddLoad(size_t pair, double requests, double bytes, std::vector<double>& loads) const
    {
        ForEachUse(pair, [&](const Use& use) {
            loads[use.resource] += requests * use.perRequest + bytes * use.perByte;
        });
    }

    /// Sets the table to the idle costs, plus what the requests pay for their load at these prices.
    void Price(const std::vector<double>& prices, CostTable& table) const;

    /// \return a rough count of the operations that one call of Price() takes
    size_t GetPricingWork() const;

  private:
    /// Adds a resource, and the load of a request on it. \return the index of that use
    uint32_t AddResource(Resource resource, double perRequest, double perByte);

    /// Adds the resources of the links.
    /// \return by link, the index of its Use by data. Its Use by acknowledgements has the next
    /// index.
    std::vector<std::optional<uint32_t>> AddLinks(const Problem& problem,
                                                  const TransferModel& model,
                                                  bool hasQueues);

    /// Adds the resources of the servers. \return by server, its uses
    std::vector<std::vector<uint32_t>> AddServers(const Problem& problem, bool hasQueues);

    /// Sets the price at which each resource would double the cost of a typical request.
    void SetUsualPrices(const Problem& problem);

    CostTable m_idle;                  //!< The costs without prices
    std::vector<Resource> m_resources; //!< The links, and then the servers
    std::vector<Use> m_uses;           //!< Each distinct Use, stored once
    std::vector<uint32_t> m_pairUses; //!< Indices into m_uses, grouped by pair of client and server
    /// By pair, where its group begins in m_pairUses. One more element holds the size of
    /// m_pairUses.
    std::vector<size_t> m_firstUses{0};
};

} // namespace ns3::coopcache

#endif // COOP_LOAD_MODEL_H
