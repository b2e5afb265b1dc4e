// SPDX-License-Identifier: GPL-2.0-only

// Shows caches on a shell of 66 satellites, in 6 polar orbits at a height of 780 km. Each satellite
// has links to the next in its orbit and to its neighbour in the next orbit. Each city has a link
// to the satellite that is nearest to it, and the origin is in the first city.
//
// Ten times a second, the script sets every link's delay from the positions, and hands the cities
// over. It does not tell the controller, which notices both by itself.
//
// The example prints the mean latency under LRU, without and with a directory of the copies, and
// under the strategy `adaptive`, both with packets and with flows.

#include "ns3/coop-cache-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/network-module.h"
#include "ns3/point-to-point-module.h"

#include <array>
#include <cmath>
#include <iostream>

using namespace ns3;

namespace
{

constexpr uint32_t ORBITS = 6;
constexpr uint32_t PER_ORBIT = 11;
constexpr uint32_t SATELLITES = ORBITS * PER_ORBIT;
constexpr double DEGREE = M_PI / 180;
constexpr double EARTH_KM = 6371;
constexpr double ORBIT_KM = EARTH_KM + 780;
constexpr double INCLINATION = 86.4 * DEGREE;
constexpr double STEP_SECONDS = 0.1;

/// The degrees north and east of Frankfurt, New York, Los Angeles, Sao Paulo, Lagos, Nairobi,
/// Mumbai, Singapore, Tokyo and Sydney.
constexpr std::array<std::array<double, 2>, 10> CITIES{{{50, 9},
                                                        {41, -74},
                                                        {34, -118},
                                                        {-24, -47},
                                                        {7, 3},
                                                        {-1, 37},
                                                        {19, 73},
                                                        {1, 104},
                                                        {36, 140},
                                                        {-34, 151}}};

/// \return the position in km of a node at a time. The satellites come first, and then the cities.
Vector
Locate(uint32_t node, double seconds)
{
    if (node >= SATELLITES)
    {
        constexpr double daySeconds = 86164;
        const double north = CITIES[node - SATELLITES][0] * DEGREE;
        const double east = CITIES[node - SATELLITES][1] * DEGREE + 2 * M_PI * seconds / daySeconds;
        return {EARTH_KM * std::cos(north) * std::cos(east),
                EARTH_KM * std::cos(north) * std::sin(east),
                EARTH_KM * std::sin(north)};
    }
    constexpr double gravity = 398600; // cubic km per square second
    const uint32_t orbit = node / PER_ORBIT;
    const double turn = M_PI * orbit / ORBITS;
    const double phase = 2 * M_PI * (node % PER_ORBIT + 0.5 * (orbit % 2)) / PER_ORBIT +
                         seconds * std::sqrt(gravity / std::pow(ORBIT_KM, 3));
    const double x = ORBIT_KM * std::cos(phase);
    const double y = ORBIT_KM * std::sin(phase) * std::cos(INCLINATION);
    return {x * std::cos(turn) - y * std::sin(turn),
            x * std::sin(turn) + y * std::cos(turn),
            ORBIT_KM * std::sin(phase) * std::sin(INCLINATION)};
}

/// \return the satellite that is nearest to a city at a time
uint32_t
FindNearest(uint32_t city, double seconds)
{
    std::pair<double, uint32_t> nearest{INFINITY, 0};
    for (uint32_t satellite = 0; satellite < SATELLITES; ++satellite)
    {
        nearest = std::min(
            nearest,
            {CalculateDistance(Locate(city, seconds), Locate(satellite, seconds)), satellite});
    }
    return nearest.second;
}

/// The satellites, the cities and their links.
class Shell
{
  public:
    /// Builds all links that are used within that many seconds, and starts to move the nodes.
    explicit Shell(double seconds)
    {
        satellites.Create(SATELLITES);
        cities.Create(CITIES.size());
        InternetStackHelper stack;
        stack.SetIpv6StackInstall(false);
        stack.SetRoutingHelper(coopcache::LeastDelayRoutingHelper());
        stack.InstallAll();
        for (uint32_t node = 0; node < SATELLITES; ++node)
        {
            Connect(node, node / PER_ORBIT * PER_ORBIT + (node + 1) % PER_ORBIT);
            // The first and the last orbit turn in opposite directions, and so have no links.
            if (node + PER_ORBIT < SATELLITES)
            {
                Connect(node, node + PER_ORBIT);
            }
        }
        for (uint32_t second = 0; second <= seconds + 1; ++second)
        {
            for (uint32_t city = SATELLITES; city < SATELLITES + CITIES.size(); ++city)
            {
                Connect(city, FindNearest(city, second));
            }
        }
        Move(0);
    }

    NodeContainer satellites; //!< The nodes with caches
    NodeContainer cities;     //!< The nodes with clients

  private:
    /// Adds a link between two nodes, unless they have one.
    void Connect(uint32_t a, uint32_t b)
    {
        if (m_links.count({a, b}) == 0)
        {
            PointToPointHelper link;
            link.SetDeviceAttribute("DataRate", StringValue(a < SATELLITES ? "1Gbps" : "100Mbps"));
            m_links[{a, b}] =
                m_addresses.Assign(link.Install(NodeList::GetNode(a), NodeList::GetNode(b)));
            m_addresses.NewNetwork();
        }
    }

    /// Gives each link the delay of light, and once a second hands the cities over.
    void Move(uint32_t step)
    {
        constexpr double lightKmPerSecond = 299792;
        const double now = step * STEP_SECONDS;
        for (const auto& [ends, interfaces] : m_links)
        {
            const double km = CalculateDistance(Locate(ends.first, now), Locate(ends.second, now));
            const auto [stack, index] = interfaces.Get(0);
            stack->GetNetDevice(index)->GetChannel()->SetAttribute(
                "Delay",
                TimeValue(Seconds(km / lightKmPerSecond)));
            if (ends.first >= SATELLITES && step % 10 == 0)
            {
                SetUp(interfaces, ends.second == FindNearest(ends.first, step / 10.0));
            }
        }
        Simulator::Schedule(Seconds(STEP_SECONDS), &Shell::Move, this, step + 1);
    }

    /// Brings both ends of a link up, or takes them down.
    static void SetUp(const Ipv4InterfaceContainer& interfaces, bool isUp)
    {
        for (auto end = interfaces.Begin(); end != interfaces.End(); ++end)
        {
            if (const auto& [stack, index] = *end; stack->IsUp(index) != isUp)
            {
                isUp ? stack->SetUp(index) : stack->SetDown(index);
            }
        }
    }

    Ipv4AddressHelper m_addresses{"10.0.0.0", "255.255.255.252"};            //!< Numbers the links
    std::map<std::pair<uint32_t, uint32_t>, Ipv4InterfaceContainer> m_links; //!< By their two nodes
};

/// Builds the shell, and simulates it with a strategy and an engine.
/// \return what the clients have measured
coopcache::Metrics
Run(const std::string& strategy, const std::string& engine, double seconds)
{
    Shell shell(seconds); // NOLINT(misc-const-correctness): its events change it

    coopcache::CoopCacheHelper cdn(coopcache::Catalog(1000, 2000));
    cdn.SetControllerAttribute("Strategy", StringValue(strategy));
    cdn.SetControllerAttribute("Engine", StringValue(engine));
    cdn.SetCacheAttribute("Capacity", UintegerValue(20));
    cdn.SetClientAttribute("RequestRate", DoubleValue(3));
    cdn.InstallOrigins(shell.cities.Get(0));
    cdn.InstallCaches(shell.satellites);
    cdn.InstallClients(shell.cities).Stop(Seconds(seconds));
    cdn.AssignStreams(0);

    // The caches start empty, so the first quarter of the run is a warm-up.
    const Ptr<coopcache::Controller> controller = cdn.GetController();
    Simulator::Schedule(Seconds(seconds / 4), &coopcache::Controller::ResetMetrics, controller, 0);
    Simulator::Stop(Seconds(seconds + 1));
    Simulator::Run();
    coopcache::Metrics metrics = controller->GetMetrics();
    Simulator::Destroy();
    return metrics;
}

} // namespace

int
main(int argc, char* argv[])
{
    double seconds = 120;
    CommandLine line(__FILE__);
    line.AddValue("seconds", "The simulated time", seconds);
    line.Parse(argc, argv);

    std::map<std::string, double> latencyMs;
    bool flowsAreClose = true;
    uint64_t failed = 0;
    for (const char* strategy : {"lce", "nearest-replica", "adaptive"})
    {
        coopcache::Metrics packets = Run(strategy, "packet", seconds);
        coopcache::Metrics flows = Run(strategy, "flow", seconds);
        latencyMs[strategy] = packets.latencyMs.GetMean().value_or(0);
        const double flowMs = flows.latencyMs.GetMean().value_or(0);
        flowsAreClose = flowsAreClose && std::abs(flowMs / latencyMs[strategy] - 1) < 0.15;
        for (coopcache::Metrics* metrics : {&packets, &flows})
        {
            failed += metrics->failed - metrics->failures[coopcache::Outcome::STOPPED];
        }
        std::cout << strategy << ": mean latency " << latencyMs[strategy] << " ms with packets, "
                  << flowMs << " ms with flows\n";
    }
    std::cout << failed << " requests failed\n";

    // The exit status is a check for test.py: adaptive is faster than LRU, flows are within 15% of
    // packets, and no request fails.
    const bool isFaster =
        latencyMs["adaptive"] < std::min(latencyMs["lce"], latencyMs["nearest-replica"]);
    return isFaster && flowsAreClose && failed == 0 ? 0 : 1;
}
