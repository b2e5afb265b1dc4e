// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CHANGES_H
#define COOP_CHANGES_H

#include "model/scenario/scenario-events.h"

#include "ns3/coop-requests.h"

#include <random>
#include <set>

namespace ns3::coopcache
{

/// A scenario's demand as events and drift change it over time. Two instances with the same seed go
/// through the same changes.
class ChangingDemand
{
  public:
    /// Starts at time 0, before the events of that time. The scenario must outlive this.
    ChangingDemand(const Scenario& scenario, uint64_t seed);

    /// \return the demand now
    const Demand& Get() const;

    /// \return the present demand, as requests for each chunk
    Demand GetByChunk() const;

    /// \return the time at which the demand next changes; infinite if it never does
    double GetNextTime() const;

    /// Moves on to the time of the next change.
    /// \return the objects whose rates have changed
    std::vector<ObjectId> Advance();

  private:
    /// Moves on to the next event that concerns the demand.
    void SkipOtherEvents();

    /// Lets each object's popularity take a random step, and deals the old popularities out in the
    /// new order.
    void Drift(std::vector<ObjectId>& changed);

    /// Makes the present demand from the base demand, the absent objects and the flash crowds.
    void Compose();

    const Scenario& m_scenario;  //!< Gives the events and the drift time
    std::mt19937_64 m_random;    //!< Draws the steps of the drift
    size_t m_next = 0;           //!< Index of the next event
    uint64_t m_steps = 0;        //!< The number of steps that the drift has made
    Demand m_base;               //!< The scenario's demand after the drift, without the events
    std::set<ObjectId> m_absent; //!< The objects that have expired, or not yet appeared
    /// The extra rates of flash crowds, by object and node. NO_NODE stands for all clients.
    std::map<std::pair<ObjectId, NodeId>, double> m_crowds;
    Demand m_demand; //!< The present demand, which Compose() makes
};

/// \return Poisson arrivals at the scenario's rates, as they change. The scenario must outlive the
/// source.
std::unique_ptr<RequestSource> MakeChangingRequests(const Scenario& scenario, uint64_t seed);

/// \return the updates of objects at their rates, as requests from node 0
std::unique_ptr<RequestSource> MakeUpdates(const Catalog& catalog, uint64_t seed);

} // namespace ns3::coopcache

#endif // COOP_CHANGES_H
