// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CHANGE_PLAYER_H
#define COOP_CHANGE_PLAYER_H

#include "model/network/support/request-player.h"
#include "model/network/support/scoped-timer.h"
#include "model/scenario/requests/changes.h"

#include "ns3/coop-experiment.h"

namespace ns3::coopcache
{

/// Plays a scenario's events, popularity drift and object updates in an experiment, each at its
/// time.
class ChangePlayer
{
  public:
    /**
     * Schedules the changes.
     *
     * \param scenario lists the changes, and must outlive this
     * \param experiment the simulation in which they happen
     * \param seed the seed of the requests, so that the requests and the controller see the same
     * drift
     */
    ChangePlayer(const Scenario& scenario, const Experiment& experiment, uint64_t seed);

  private:
    /// Gives the controller the demand's next state.
    void ChangeDemand();

    /// Sets the timer for the next change of the demand.
    void AwaitChange();

    Ptr<Controller> m_controller;           //!< Is told of each change
    ChangingDemand m_demand;                //!< The true demand, as it changes over time
    ScopedTimer m_timer;                    //!< Waits for the next change of the demand
    std::optional<RequestPlayer> m_updates; //!< Makes Poisson updates at the objects' update rates
};

/// Schedules events in an experiment on a scenario, apart from those that only change the demand.
/// Both must last until then.
void ScheduleEvents(const std::vector<Event>& events,
                    const Scenario& scenario,
                    const Experiment& experiment);

} // namespace ns3::coopcache

#endif // COOP_CHANGE_PLAYER_H
