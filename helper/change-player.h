// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CHANGE_PLAYER_H
#define COOP_CHANGE_PLAYER_H

#include "model/network/support/request-player.h"
#include "model/network/support/scoped-timer.h"
#include "model/scenario/changes.h"

#include "ns3/coop-experiment.h"

namespace ns3::coopcache
{

/// Makes a scenario's events, drift and updates happen in an experiment.
class ChangePlayer
{
  public:
    /**
     * \param scenario must outlive this
     * \param experiment where they happen
     * \param seed that of the requests, so that both see the same drift
     */
    ChangePlayer(const Scenario& scenario, const Experiment& experiment, uint64_t seed);

  private:
    /// Gives the controller the demand's next state.
    void ChangeDemand();

    /// Sets the timer for the one after.
    void AwaitChange();

    Ptr<Controller> m_controller;           //!< Is told
    ChangingDemand m_demand;                //!< The truth
    ScopedTimer m_timer;                    //!< For its next change
    std::optional<RequestPlayer> m_updates; //!< Poisson, at the objects' update rates
};

} // namespace ns3::coopcache

#endif // COOP_CHANGE_PLAYER_H
