// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ROUTER_H
#define COOP_ROUTER_H

#include "load-model.h"
#include "model/placement/room.h"
#include "model/placement/search/core/search-state.h"
#include "penalties.h"

namespace ns3::coopcache
{

/**
 * A placement, and the shares of each client's requests that its copies serve. For fixed copies the
 * cost is convex in the shares. The router lowers it as traffic assignment does in road networks:
 * client by client, it moves requests from a dearer server to the cheapest until the two cost the
 * same at the margin.
 */
class Router
{
  public:
    /// Sends each client to the copy that is cheapest at these prices of the resources. The problem
    /// and the model must outlive this.
    Router(const Problem& problem,
           const LoadModel& model,
           Room room,
           const std::vector<double>& prices);

    /// Moves requests until that gains less than the share `precision` of the cost in one pass.
    void Balance(double precision, SearchState& state);

    /**
     * Balances, and adjusts the penalties, until the limits are kept or that many rounds are over.
     * \param rounds the highest number of rounds
     * \param insists whether the penalties may become steep, which hinders later exchanges
     * \param state says when to stop early
     */
    void MeetLimits(int rounds, bool insists, SearchState& state);

    /**
     * Changes copies, and routes their objects again. If that does not lower the cost, it is
     * undone.
     *
     * \param removed copies that exist, and leave each client another server
     * \param added copies that fit once those are gone
     * \param isThorough whether all other objects are routed again as well
     * \return whether the change stays
     */
    bool TryChange(const std::vector<std::pair<CacheId, ObjectId>>& removed,
                   const std::vector<std::pair<CacheId, ObjectId>>& added,
                   bool isThorough);

    /// \return the cost of the plan; infinite if it breaks a limit or leaves a client without a
    /// server
    double GetCost() const;

    /// \return the cost that the router minimises, in which limits are penalties
    double GetPenalizedCost() const;

    /// \return the highest ratio of a load to its limit, and the index of that resource
    std::pair<double, size_t> FindTightest() const;

    /// \return by resource, what one more unit of load would cost
    const std::vector<double>& GetPrices() const;

    /// \return by resource, its load
    const std::vector<double>& GetLoads() const;

    /// \return the copies
    const Room& GetRoom() const;

    /// \return the copies, and the assignments that differ from the nearest copy
    Plan GetPlan() const;

  private:
    /// Requests of one client at one server.
    struct Flow
    {
        uint32_t client; //!< The client's index in the CostTable
        uint32_t server; //!< The server's index in the CostTable
        double rate;     //!< Requests a second
    };

    /// \return the servers that have the object
    std::vector<uint32_t> ListServers(ObjectId object) const;

    /// \return the cheapest of the servers by the table; NO_SERVER if the client can use none
    uint32_t FindCheapest(uint32_t client,
                          const std::vector<uint32_t>& servers,
                          ObjectId object) const;

    /// Adds a flow's cost and load, or with a negative rate takes them away.
    void Carry(const Flow& flow, ObjectId object);

    /// Moves the part of a flow that lowers the cost most to another server. \return its rate
    double Shift(const Flow& flow, uint32_t to, ObjectId object);

    /// Moves each client of the object towards its cheapest server. \return whether all have a
    /// server
    bool Reroute(ObjectId object);

    /// Reroutes each object that has a copy, once.
    void Sweep();

    /// Sets the slopes from the loads, and the table from the slopes.
    void UpdatePrices();

    const Problem* m_problem;      //!< What is planned
    const LoadModel* m_model;      //!< Has the idle costs and the resources
    Room m_room;                   //!< The copies
    Penalties m_penalties;         //!< The costs of the resources
    std::vector<CacheId> m_caches; //!< By node, its cache or NO_CACHE
    /// By object, its flows in the order of their clients. An object that only its origin has ever
    /// served has none.
    std::vector<std::vector<Flow>> m_flows;
    std::vector<double> m_loads;  //!< By resource, its load as a share of its rate
    std::vector<double> m_slopes; //!< By resource, the derivative of its cost
    double m_linearCost = 0; //!< The cost of the copies, and of the requests on an idle network
    CostTable m_table;       //!< The costs of requests at the slopes of the last UpdatePrices()
    size_t m_work = 0;       //!< The operations since m_table was last brought up to date
    /// By resource, the change of load that Shift() considers; otherwise zero.
    std::vector<double> m_differences;
    /// The resources whose load Shift() changes, each with its change.
    std::vector<std::pair<uint32_t, double>> m_changes;
};

} // namespace ns3::coopcache

#endif // COOP_ROUTER_H
