// SPDX-License-Identifier: GPL-2.0-only

#include "geography.h"

#include "ns3/coop-registry.h"
#include "ns3/coop-topology.h"

namespace ns3::coopcache
{

namespace
{

/// \return Internet2's Abilene backbone. Each link is fibre along the great circle between its
/// cities.
Topology
MakeAbilene(const std::vector<uint32_t>& /* values */, double /* delayMs */)
{
    const std::vector<std::pair<std::string, Position>> cities{
        {"Seattle", {47.61, -122.33}},
        {"Sunnyvale", {37.37, -122.04}},
        {"LosAngeles", {34.05, -118.24}},
        {"Denver", {39.74, -104.98}},
        {"KansasCity", {39.11, -94.63}},
        {"Houston", {29.76, -95.36}},
        {"Indianapolis", {39.77, -86.16}},
        {"Chicago", {41.85, -87.65}},
        {"Atlanta", {33.75, -84.39}},
        {"Washington", {38.90, -77.04}},
        {"NewYork", {40.71, -74.01}},
    };
    const std::vector<std::pair<std::string, std::string>> links{
        {"Seattle", "Sunnyvale"},
        {"Seattle", "Denver"},
        {"Sunnyvale", "LosAngeles"},
        {"Sunnyvale", "Denver"},
        {"LosAngeles", "Houston"},
        {"Denver", "KansasCity"},
        {"KansasCity", "Houston"},
        {"KansasCity", "Indianapolis"},
        {"Houston", "Atlanta"},
        {"Indianapolis", "Chicago"},
        {"Indianapolis", "Atlanta"},
        {"Chicago", "NewYork"},
        {"Atlanta", "Washington"},
        {"Washington", "NewYork"},
    };
    Topology topology;
    for (const auto& city : cities)
    {
        topology.AddNode(city.first,
                         {"",
                          "",
                          std::pair(city.second.longitude, city.second.latitude),
                          0,
                          city.second.longitude});
    }
    for (const auto& [from, to] : links)
    {
        const NodeId a = topology.GetNode(from);
        const NodeId b = topology.GetNode(to);
        topology.AddLink(
            {a, b, GetGreatCircleKm(cities[a].second, cities[b].second) / FIBRE_KM_PER_MS, 0});
    }
    return topology;
}

const bool g_registered = Registry<TopologyGenerator>::Add(
    {"abilene",
     "The Abilene backbone: 11 US cities, with delays from their distances",
     {},
     MakeAbilene});

} // namespace

} // namespace ns3::coopcache
