// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FAILURE_STATES_H
#define COOP_FAILURE_STATES_H

#include "load-model.h"
#include "model/transfer/penalties.h"

namespace ns3::coopcache
{

/**
 * What the requests of a plan cost, and how they load the links and servers, after the failure of
 * each cache. A request goes to its nearest copy that remains. The states are numbered as the
 * caches, and the last is that without a failure.
 *
 * For a search, the highest of the states' costs is smoothed into a weighted mean, and each limit
 * becomes a penalty.
 */
class FailureStates
{
  public:
    /// The packed problem must outlive this.
    explicit FailureStates(const PackedProblem& packed);

    /// Starts again from these copies.
    void Set(const Placement& placement);

    /// Follows a change of some items' copies.
    void Change(const Placement& placement, const std::vector<uint32_t>& items);

    /// Takes the last change back.
    void Undo();

    /// \return the caches that hold an item
    const Holders& GetHolders(size_t index) const
    {
        return m_holders[index];
    }

    /// Sets a draft's rank from the worst state, without the cost of holding its copies.
    void Rank(Draft& draft) const;

    /// \return the smoothed cost, with the penalties
    double GetSmoothCost() const;

    /// Sets the smoothing to that share of the difference between the worst state and the normal
    /// one.
    void Smooth(double share);

    /// Moves the states' weights that part of the way to the slopes of the smoothed cost.
    void MoveWeights(double part);

    /// Sets the prices of load to the slopes of the smoothed cost, or else to zero.
    void PriceLoads(bool isPriced);

    /// Adjusts the penalties to the present loads.
    void UpdatePenalties();

    /// Does what Term::JudgeCopies() says, for what the failures add at the present weights and
    /// prices.
    double Judge(size_t index, const Holders& holders, double* changes) const;

  private:
    /// What the requests come to in one state.
    struct State
    {
        double idleCost = 0;       //!< Their cost on an idle network
        int64_t misses = 0;        //!< The clients, counted for each item, that have no server
        std::vector<double> loads; //!< By resource
    };

    /// The three nearest servers that a client may use, with NO_SERVER for each that it lacks.
    using Nearest = std::array<uint32_t, 3>;

    /// \return a client's nearest servers for an item
    Nearest FindNearest(uint32_t client,
                        const Holders& holders,
                        const CostModel::ObjectCosts& costs) const;

    /// \return whether a client prefers a server to another, which may be NO_SERVER
    bool IsNearer(uint32_t client, uint32_t server, uint32_t other) const;

    /// Adds an item's requests to the states, or with a sign of -1 takes them away.
    void Carry(size_t index, int sign);

    /// Gives an item other holders.
    void Replace(size_t index, Holders holders);

    /// \return the load of a resource in a state
    double GetLoad(size_t state, size_t resource) const
    {
        return m_normal.loads[resource] + m_differences[state].loads[resource];
    }

    /// \return by state, the cost with queueing but without penalties
    std::vector<double> ListCosts() const;

    /// \return what a request pays for its load at these prices of the resources
    double Charge(const std::vector<double>& prices,
                  uint32_t client,
                  uint32_t server,
                  const Factors& factors) const;

    const PackedProblem& m_packed;  //!< What is planned
    LoadModel m_model;              //!< Has the resources
    std::vector<CacheId> m_caches;  //!< By node, its cache or NO_CACHE
    double m_missCost = 0;          //!< The penalty for a client that has no server in some state
    std::vector<Holders> m_holders; //!< By item
    std::vector<std::pair<uint32_t, Holders>>
        m_before;                     //!< The items of the last change, with their earlier holders
    State m_normal;                   //!< The state without a failure
    std::vector<State> m_differences; //!< By state, what it adds to the normal one
    std::vector<Penalties> m_penalties; //!< By state
    double m_smoothing = 1;        //!< The cost by which a state's weight falls by a factor of e
    std::vector<double> m_weights; //!< By state; they add up to 1
    /// By state and resource, the price of load, and at last the sums over the states. It is empty
    /// without prices.
    std::vector<std::vector<double>> m_prices;
};

} // namespace ns3::coopcache

#endif // COOP_FAILURE_STATES_H
