// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_NETWORK_WATCHER_H
#define COOP_NETWORK_WATCHER_H

#include "controller-state.h"
#include "model/network/topology/probing/hop-prober.h"
#include "model/network/topology/probing/neighbour-discovery.h"
#include "model/network/topology/probing/station-listener.h"
#include "model/online/plan-trigger.h"

namespace ns3::coopcache
{

/// \return where the controller takes its delays from, with the network as it was last read
/// \throws Error if the attribute DelaySource asks for paths that no script has given
Controller::DelaySource ChooseDelaySource(const ControllerState& state);

/**
 * Keeps the controller's view of the network up to date. Where the network may change by itself,
 * it reads the routes again at each check, and probes the hops that the topology does not describe.
 * It also follows a script's changes of links, and the handovers of stations.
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
     * \param onRetimed is called when delays or rates have changed between two checks
     */
    NetworkWatcher(ControllerState& state,
                   std::function<void(bool hasChanged)> onChecked,
                   std::function<void()> onRetimed);

    /// Stops listening to the view.
    ~NetworkWatcher();

    NetworkWatcher(const NetworkWatcher&) = delete;
    NetworkWatcher& operator=(const NetworkWatcher&) = delete;

    /// Makes a check soon, because nodes have joined.
    void Wake();

    /// Has a new plan made soon, because a client has changed over to other caches.
    void OnHandover();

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

    /// Acts on what the view has found out.
    void OnNews(NetworkView::News news);

    /// Acts on a station that has joined an access point or a cell.
    void OnStationJoined(const Ptr<NetDevice>& station, bool isHandover);

    /// Makes sure of a check at that time in seconds, or as soon after it as one can start.
    void CheckAt(double time);

    /// Tells the controller that a new plan is due for the network as it is now.
    void CallForPlan();

    /// Where only answers have shown a path, sends a message to each server that seems out of
    /// reach.
    void TryServers();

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
    std::function<void()> m_onRetimed;     //!< Is told of new delays and rates
    HopProber m_prober;                    //!< Measures hops
    /// Finds the neighbours of routers that route on demand
    std::optional<NeighbourDiscovery> m_discovery;
    /// The source of the delays; empty before the start
    std::optional<Controller::DelaySource> m_source;
    StationListener m_stations;                  //!< Hears of associations and handovers
    PlanTrigger m_trigger;                       //!< Says when a change calls for a plan
    std::set<std::pair<NodeId, NodeId>> m_tried; //!< The pairs that TryServers() has tried
    double m_nextCheck = INFINITY;               //!< When the next check is due, in seconds
    double m_lastCheck = -INFINITY;              //!< When the latest check started, in seconds
    std::set<NodeId> m_unreachable; //!< The nodes that the last check found out of reach
    std::set<NodeId> m_warned;      //!< The nodes that the user has been warned of
    Time m_gap;                     //!< The time until the next check
    Time m_lastRequest;             //!< The time of the latest request, or of the start
    bool m_hasProbed = false;       //!< Whether a round of probes has ended
    bool m_isResting = false;       //!< Whether the next request is to start a check
    bool m_isChecking = false;      //!< Whether a check is under way
    bool m_isStopped = false;       //!< Whether checks have ended for good
    ScopedTimer m_timer;            //!< Waits for the start, and then for each check
    ScopedTimer m_planTimer;        //!< Waits until a handover may bring a plan
};

} // namespace ns3::coopcache

#endif // COOP_NETWORK_WATCHER_H
