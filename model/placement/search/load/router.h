// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ROUTER_H
#define COOP_ROUTER_H

#include "load-model.h"
#include "model/transfer/penalties.h"

namespace ns3::coopcache
{

/**
 * The shares of each client's requests that the copies of a placement serve. For fixed copies the
 * cost is convex in the shares. The router lowers it as traffic assignment does in road networks:
 * client by client, it moves requests from a dearer server to the cheapest until the two cost the
 * same at the margin.
 */
class Router
{
  public:
    /// Sends each client to the copy that is cheapest at these prices of the resources. The model
    /// must outlive this.
    Router(const LoadModel& model, const Placement& placement, const std::vector<double>& prices);

    /**
     * Balances, and adjusts the penalties, until the limits are kept or that many rounds are over.
     * \param rounds the highest number of rounds
     * \param insists whether the penalties may become steep, which hinders later exchanges
     * \param state says when to stop early
     * \param useless a cost at which to give up
     */
    void MeetLimits(int rounds, bool insists, SearchState& state, double useless = INFINITY);

    /**
     * Routes some items again, whose copies have changed. Unless that lowers the cost, it is
     * undone.
     *
     * \param placement has the new copies
     * \param items the items that have changed
     * \param rise by how much the change raises other costs
     * \return whether the change stays
     */
    bool TryChange(const Placement& placement, const std::vector<uint32_t>& items, double rise);

    /// \return the cost of the requests; infinite if they break a limit, or one has no server
    double GetCost() const;

    /// \return the cost that the router minimises, in which limits are penalties
    double GetPenalizedCost() const;

    /// \return the highest ratio of a load to its limit, and the index of that resource
    std::pair<double, size_t> FindTightest() const;

    /// \return by resource, what one more unit of load would cost
    const std::vector<double>& GetPrices() const;

    /// Adds the assignments that differ from the nearest copy to a plan that has the copies.
    void Assign(Plan& plan) const;

  private:
    /// Requests of one client at one server.
    struct Flow
    {
        uint32_t client; //!< The client's index in the CostModel
        uint32_t server; //!< The server's index in the CostModel
        double rate;     //!< Requests a second, times the object's length weight
    };

    /// Where the requests for one item go.
    struct Routes
    {
        std::vector<uint32_t> servers{}; //!< The caches that hold it, and its origin
        /// In the order of their clients. An item that only its origin has ever served has none.
        std::vector<Flow> flows{};
    };

    /// \return the servers that have the item
    std::vector<uint32_t> ListServers(const Placement& placement, uint32_t index) const;

    /// Adds a flow's cost and load, or with a negative rate takes them away.
    void Carry(const Flow& flow, const CostModel::ObjectCosts& idle);

    /// Moves the part of a flow that lowers the cost most to another server. \return its rate
    double Shift(const Flow& flow, uint32_t to, const CostModel::ObjectCosts& idle);

    /// Moves each client of the item towards its cheapest server. \return whether all have a server
    bool Reroute(uint32_t index);

    /// Reroutes all items until that gains less than the share `precision` of the cost in one pass.
    void Balance(double precision, SearchState& state);

    /// Sets the slopes from the loads, and the priced costs from the slopes.
    void UpdatePrices();

    const LoadModel& m_model;      //!< Has the resources
    const CostModel& m_costs;      //!< Has the idle costs
    Penalties m_penalties;         //!< The costs of the resources
    std::vector<CacheId> m_caches; //!< By node, its cache or NO_CACHE
    std::vector<Routes> m_routes;  //!< By item
    std::vector<double> m_loads;   //!< By resource, its load as a share of its rate
    std::vector<double> m_slopes;  //!< By resource, the derivative of its cost
    double m_idleCost = 0;         //!< The cost of the requests on an idle network
    RequestCosts m_priced; //!< The costs of requests at the slopes of the last UpdatePrices()
    size_t m_work = 0;     //!< The operations since m_priced was last brought up to date
    /// By resource, the change of load that Shift() considers; otherwise zero.
    std::vector<double> m_differences;
    /// The resources whose load Shift() changes, each with its change.
    std::vector<std::pair<uint32_t, double>> m_changes;
};

} // namespace ns3::coopcache

#endif // COOP_ROUTER_H
