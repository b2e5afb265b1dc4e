// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_NETWORK_WATCHER_H
#define COOP_NETWORK_WATCHER_H

#include "controller-state.h"
#include "model/network/topology/probing/hop-prober.h"
#include "model/network/topology/probing/neighbour-discovery.h"

namespace ns3::coopcache
{

/// \return where the controller takes its delays from, with the network as it was last read
/// \throws Error if the attribute DelaySource asks for paths that no script has given
Controller::DelaySource ChooseDelaySource(const ControllerState& state);

/**
 * Keeps the controller's view of the network up to date. Where the network may change by itself,
 * it reads the routes again at each check, and probes the hops that the topology does not describe.
 * It rests while no client asks, so that a simulation without a stop time still ends.
 */
class NetworkWatcher
{
  public:
    /**
     * Looks at the network as soon as the simulation runs.
     *
     * \param state must outlive this
     * \param onChecked is called after each check, with whether a new plan is due
     */
    NetworkWatcher(ControllerState& state, std::function<void(bool hasChanged)> onChecked);

    /// Makes a check soon, because nodes have joined.
    void Wake();

    /// Starts no further check.
    void Stop();

    /// \return where the delays come from
    Controller::DelaySource GetSource() const
    {
        return m_source ? *m_source : ChooseDelaySource(m_state);
    }

    /// \return whether probes are to be used, and their first round has not ended
    bool AwaitsProbes() const
    {
        return m_source == Controller::PROBES && !m_hasProbed && !m_isStopped;
    }

    /// \return whether all nodes can reach each other
    bool IsWhole() const;

    /// Warns once of each cache and client that is out of reach. With `needsPersistence`, it warns
    /// only of those that the previous call also found.
    void WarnOfUnreachable(bool needsPersistence);

  private:
    /// Chooses the source of the delays, and decides whether checks are needed.
    void Start();

    /// Chooses the source of the delays, and tells the user if it is a new one.
    void ChooseSource();

    /// \return whether the network may change without anyone telling the controller
    bool MayChange();

    /// Starts a check, with beacons if routers need them.
    void Check();

    /// Reads the routes, and probes their hops.
    void Probe();

    /// Ends a check, and schedules the next.
    void Conclude();

    ControllerState& m_state;              //!< Has the applications, and tells the user
    NetworkView& m_network;                //!< The view that is kept up to date
    const Time m_period;                   //!< The longest time between two checks
    std::function<void(bool)> m_onChecked; //!< Is told of each check
    HopProber m_prober;                    //!< Measures hops
    /// Finds the neighbours of routers that route on demand
    std::optional<NeighbourDiscovery> m_discovery;
    /// The source of the delays; empty before the start
    std::optional<Controller::DelaySource> m_source;
    DelayMatrix m_reported;         //!< The delays when a new plan was last due
    std::set<NodeId> m_unreachable; //!< The nodes that the last check found out of reach
    std::set<NodeId> m_warned;      //!< The nodes that the user has been warned of
    Time m_gap;                     //!< The time until the next check
    Time m_lastRequest;             //!< The time of the latest request, or of the start
    bool m_hasProbed = false;       //!< Whether a round of probes has ended
    bool m_isResting = false;       //!< Whether the next request is to start a check
    bool m_isChecking = false;      //!< Whether a check is under way
    bool m_isStopped = false;       //!< Whether checks have ended for good
    ScopedTimer m_timer;            //!< Waits for the start, and then for each check
};

} // namespace ns3::coopcache

#endif // COOP_NETWORK_WATCHER_H
