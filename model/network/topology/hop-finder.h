// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_HOP_FINDER_H
#define COOP_HOP_FINDER_H

#include "model/network/topology/probing/measurements.h"
#include "model/scenario/shortest-paths.h"

#include "ns3/net-device.h"
#include "ns3/nstime.h"

#include <map>
#include <optional>
#include <unordered_map>

namespace ns3::coopcache
{

/// One transmission of a packet, over a wire or by radio.
struct Transmission
{
    Ptr<NetDevice> from; //!< The device that sends
    Ptr<NetDevice> to;   //!< The device that receives
    bool isRadio;        //!< Whether no channel attribute tells its delay
};

/// The path between two interfaces that are neighbours at the IP layer.
struct Hop
{
    /// The transmissions on the path; several if it crosses bridges or a tunnel
    std::vector<Transmission> transmissions{};
    Time delay{};         //!< The sum of their delays, with a typical value for each radio
    bool isGuess = false; //!< Whether the path includes a radio or a tunnel
    /// If the path has one radio link, and that is between a station and its access point, the
    /// station.
    Ptr<NetDevice> station{};
};

/// Finds what lies below the hops of IP routes. It keeps its findings, so make a new one when the
/// network may have changed.
class HopFinder
{
  public:
    /// The associations must outlive this.
    explicit HopFinder(const Associations& associations)
        : m_associations(associations)
    {
    }

    /// \return the devices that a device reaches on its channel and through bridges, with the paths
    /// to them, nearest first. A station whose association is known talks only to its access point.
    static std::vector<std::pair<Ptr<NetDevice>, Hop>> ListNeighbours(
        Ptr<NetDevice> device,
        const Associations& associations = {});

    /// \return the device that gets a packet which is sent on `from` to the next hop `addressee`.
    /// That is null if no device has the next hop's address, which does not matter on a link with
    /// one far end.
    Ptr<NetDevice> FindReceiver(const Ptr<NetDevice>& from, const Ptr<NetDevice>& addressee);

    /// \return the path between the devices of two IP interfaces; nothing if a link on it is cut
    std::optional<Hop> Find(Ptr<NetDevice> from, Ptr<NetDevice> to);

  private:
    /// \return the path of a tunnel, which is taken to follow the wires of least delay
    Hop FindTunnel(Ptr<NetDevice> from, Ptr<NetDevice> to);

    /// Lists the wires between all nodes.
    void SurveyWires();

    const Associations& m_associations; //!< Where the Wi-Fi stations are
    /// The one far end of each device that has been asked about; null if addresses decide.
    std::unordered_map<const NetDevice*, Ptr<NetDevice>> m_farEnds;
    /// The neighbours of the devices that have been asked about, by the neighbour's device.
    std::map<Ptr<NetDevice>, std::map<Ptr<NetDevice>, Hop>> m_neighbours;

    /// The shortest wire from one node to another, by their ids; empty until a tunnel is met.
    std::map<std::pair<uint32_t, uint32_t>, Transmission> m_wires;

    std::optional<ShortestPaths> m_paths; //!< The least-delay paths over the wires
};

} // namespace ns3::coopcache

#endif // COOP_HOP_FINDER_H
