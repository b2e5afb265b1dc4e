// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_STATION_LISTENER_H
#define COOP_STATION_LISTENER_H

#include "measurements.h"

#include "ns3/mac48-address.h"

#include <functional>
#include <memory>
#include <set>

namespace ns3::coopcache
{

/// Hears when Wi-Fi stations associate and when LTE terminals attach or hand over. It knows their
/// trace sources only by name.
class StationListener
{
  public:
    /// Takes a station's device, and whether it has had another access point or cell before.
    using Handler = std::function<void(Ptr<NetDevice> station, bool isHandover)>;

    /// The associations, which this keeps up to date, must outlive it. The handler is called in an
    /// event of its own.
    StationListener(Associations& associations, Handler onJoined);

    /// Has the trace sources ignore their further events.
    ~StationListener();

    StationListener(const StationListener&) = delete;
    StationListener& operator=(const StationListener&) = delete;

    /// Starts to listen to the stations that are new.
    void Connect();

  private:
    /// What the trace sources refer to, which may outlive the listener.
    struct State
    {
        Associations& associations; //!< Where the Wi-Fi stations are
        Handler
            onJoined; //!< Is told of each association and handover; empty once the listener is gone
        /// For each station that has joined a network, the address or the cell that it last joined
        std::map<Ptr<NetDevice>, std::string> joined{};
    };

    /// Tells the handler that a station has joined an access point or a cell.
    static void Announce(const std::shared_ptr<State>& state,
                         NetDevice* station,
                         const std::string& place);

    /// Notes that a Wi-Fi station has joined the access point with that address, or has left it.
    template <bool HAS_JOINED>
    static void OnWifi(std::shared_ptr<State> state, NetDevice* station, Mac48Address accessPoint);

    /// Notes that an LTE terminal has joined a cell.
    static void OnCell(std::shared_ptr<State> state,
                       NetDevice* station,
                       uint64_t,
                       uint16_t,
                       uint16_t);

    std::shared_ptr<State> m_state;  //!< What the trace sources refer to
    std::set<Ptr<NetDevice>> m_seen; //!< The devices that have been looked at
};

} // namespace ns3::coopcache

#endif // COOP_STATION_LISTENER_H
