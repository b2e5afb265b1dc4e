// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LOAD_MODEL_H
#define COOP_LOAD_MODEL_H

#include "model/placement/search/core/packed-problem.h"

namespace ns3::coopcache
{

/// The load that requests put on each Resource that the terms have declared. The cost of a plan is
/// that of its idle requests, its copies and its resources.
class LoadModel
{
  public:
    /// The load that requests put on a resource.
    struct Use
    {
        uint32_t resource; //!< The index of the resource in `resources`
        double perRequest; //!< The load that one request a second adds
        double perByte;    //!< The load that one byte of objects a second adds

        /// \return the load of requests whose factors, times their rates, add up to these
        double GetLoad(const Factors& traffic) const
        {
            return perRequest * traffic[TransferModel::REQUEST] +
                   perByte * traffic[TransferModel::BYTES];
        }
    };

    /// The packed problem must outlive this.
    explicit LoadModel(const PackedProblem& original);

    /// Calls visit(use) for each resource between a client and a server; see CostModel::GetPair().
    template <typename Visit>
    void ForEachUse(size_t pair, const Visit& visit) const
    {
        for (size_t k = m_firstUses[pair]; k < m_firstUses[pair + 1]; ++k)
        {
            visit(m_uses[m_pairUses[k]]);
        }
    }

    /// Adds the load of traffic between a client and a server.
    void AddLoad(size_t pair, const Factors& traffic, std::vector<double>& loads) const
    {
        ForEachUse(pair, [&](const Use& use) { loads[use.resource] += use.GetLoad(traffic); });
    }

    /// Adds to the costs of requests what they pay for their load at these prices.
    void Price(const std::vector<double>& prices, RequestCosts& costs) const;

    /// \return a rough count of the operations that one call of Price() takes
    size_t GetPricingWork() const;

    const PackedProblem& packed;     //!< What is planned
    std::vector<Resource> resources; //!< The links, and then the servers

  private:
    /// Adds a resource, and the load of a request on it. \return the index of that use
    uint32_t AddResource(Resource resource, double perRequest, double perByte);

    /// Adds the resources of the links.
    /// \return by link, the index of its Use by data. Its Use by acknowledgements has the next
    /// index.
    std::vector<std::optional<uint32_t>> AddLinks();

    /// Sets the price at which each resource would double the cost of a typical request.
    void SetUsualPrices();

    std::vector<Use> m_uses;          //!< Each distinct Use, stored once
    std::vector<uint32_t> m_pairUses; //!< Indices into m_uses, grouped by pair of client and server
    /// By pair, where its group begins in m_pairUses. One more element holds the size of
    /// m_pairUses.
    std::vector<size_t> m_firstUses{0};
};

} // namespace ns3::coopcache

#endif // COOP_LOAD_MODEL_H
