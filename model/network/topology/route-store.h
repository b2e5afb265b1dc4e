// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ROUTE_STORE_H
#define COOP_ROUTE_STORE_H

#include "hop-finder.h"
#include "link-survey.h"
#include "model/network/topology/probing/measurements.h"

namespace ns3::coopcache
{

/// The routes between all pairs of some nodes, as links. It refers to nothing in the simulation.
struct RouteStore
{
    /// Stands for the end of a route, and for a route that does not exist.
    static constexpr uint32_t NO_STEP = UINT32_MAX;

    /// One hop of a route. Routes that have met share their further steps.
    struct Step
    {
        uint32_t hop;  //!< An index into `hops`
        uint32_t next; //!< An index into `steps`
    };

    /// What routes need to know of a hop.
    struct Crossing
    {
        std::vector<uint32_t> links;     //!< The links that send a packet on it
        std::vector<uint32_t> listeners; //!< The radios that cannot send while they receive it
        uint32_t node;                   //!< The id of the node at its far end
        /// If a station sends on it, the id of its access point's node.
        std::optional<uint32_t> accessPoint;
    };

    /// Creates a store for `count` nodes, without any routes.
    explicit RouteStore(uint32_t count);

    /// \return the links of a connection; nothing if its nodes cannot reach each other
    std::optional<LinkNetwork::Route> Find(NodeId server, NodeId client) const;

    /// \return for each step, the sum of a value over the hops from there to the end of its route
    std::vector<int64_t> AddUp(const std::vector<int64_t>& byHop) const;

    /// \return the index of a connection in the tables of first steps
    size_t GetIndex(NodeId server, NodeId client) const
    {
        return size_t{server} * nodes + client;
    }

    uint32_t nodes;                  //!< How many nodes the routes connect
    std::vector<Crossing> hops;      //!< The hops that any route takes
    std::vector<Step> steps;         //!< The steps of all routes
    std::vector<uint32_t> firstData; //!< The first step from each server to each client
    std::vector<uint32_t> firstAcks; //!< The first step from each client to each server
};

/// Adds routes to a store, from their ends backwards, and works out the delays of their hops.
class RouteBuilder
{
  public:
    /// What is known of a hop, beside its entry in the store.
    struct HopDetails
    {
        HopEnds ends;           //!< The devices of its two IP interfaces
        std::optional<Hop> way; //!< The transmissions that make up the hop; empty if a link is cut
        std::optional<HopMeasurement> measured{};  //!< What probes have shown of the hop
        bool isRadio = false;                      //!< Whether any part of it is a radio
        uint32_t latestStep = RouteStore::NO_STEP; //!< The latest step that crosses this hop
    };

    /// The references must outlive this.
    RouteBuilder(RouteStore& store, const LinkSurvey& survey, const ProbeResults& measurements);

    /// Puts a hop before the rest of a route.
    /// \return the new first step, and the nanoseconds that the hop adds, which may be infinite
    std::pair<uint32_t, double> Prepend(const HopEnds& ends, uint32_t rest);

    /// \return the details of the store's hops, by the same index
    const std::vector<HopDetails>& GetHops() const
    {
        return m_details;
    }

    /// \return the finder of what lies below the hops
    HopFinder& GetFinder()
    {
        return m_finder;
    }

    /// \return what probes have shown
    const ProbeResults& GetMeasurements() const
    {
        return m_measurements;
    }

  private:
    /// Adds a hop that no route has taken before.
    void AddHop(const HopEnds& ends);

    /// \return what probes have shown of a hop that has a station. All its hops in one direction
    /// share the radio link, so they share the least of their measurements.
    std::optional<HopMeasurement> FindStationMeasurement(const HopEnds& ends, const Hop& way);

    /// By station and by whether it sends, what probes have shown beyond the delays of the topology
    std::optional<std::map<std::pair<Ptr<NetDevice>, bool>, HopMeasurement>> m_stations;
    RouteStore& m_store;                   //!< The store to which routes are added
    const LinkSurvey& m_survey;            //!< Numbers the links
    const ProbeResults& m_measurements;    //!< Override the topology's delays and rates
    HopFinder m_finder;                    //!< Finds the transmissions that make up each hop
    std::vector<HopDetails> m_details;     //!< The details of each hop, by its index in the store
    std::map<HopEnds, uint32_t> m_indices; //!< The index of each hop, by its two ends
};

} // namespace ns3::coopcache

#endif // COOP_ROUTE_STORE_H
