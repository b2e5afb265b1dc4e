// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CHANGES_H
#define COOP_CHANGES_H

#include "scenario-events.h"

#include "ns3/coop-requests.h"

#include <random>
#include <set>

namespace ns3::coopcache
{

/// A scenario's demand as time goes by. Two with one seed go the same way.
class ChangingDemand
{
  public:
    /// Starts at time 0, before the events of that time. The scenario must outlive this.
    ChangingDemand(const Scenario& scenario, uint64_t seed);

    /// \return the demand now
    const Demand& Get() const;

    /// \return what that demand asks of each chunk
    Demand GetByChunk() const;

    /// \return when it changes next; infinite if never
    double GetNextTime() const;

    /// Goes on to that time. \return the objects whose rates have changed
    std::vector<ObjectId> Advance();

  private:
    /// Moves on to the next event that concerns the demand.
    void SkipOtherEvents();

    /// Lets each object's popularity take a random step, and deals the old popularities out in the
    /// new order.
    void Drift(std::vector<ObjectId>& changed);

    /// Makes the demand from its parts.
    void Compose();

    const Scenario& m_scenario;  //!< Has the events
    std::mt19937_64 m_random;    //!< For the drift
    size_t m_next = 0;           //!< Index of the next event
    uint64_t m_steps = 0;        //!< Of the drift so far
    Demand m_base;               //!< The scenario's, as it has drifted
    std::set<ObjectId> m_absent; //!< Have expired, or not yet appeared
    std::map<std::pair<ObjectId, NodeId>, double>
        m_crowds;    //!< Extra rates; NO_NODE for all clients
    Demand m_demand; //!< All together
};

/// \return Poisson arrivals at the scenario's rates, as they change. The scenario must outlive the
/// source.
std::unique_ptr<RequestSource> MakeChangingRequests(const Scenario& scenario, uint64_t seed);

/// \return the updates of objects at their rates, as requests from node 0
std::unique_ptr<RequestSource> MakeUpdates(const Catalog& catalog, uint64_t seed);

} // namespace ns3::coopcache

#endif // COOP_CHANGES_H
