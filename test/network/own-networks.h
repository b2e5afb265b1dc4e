// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_OWN_NETWORKS_H
#define COOP_OWN_NETWORKS_H

// What the tests share that build a network with ns-3's own helpers, as a user's script does.

#include "test/harness.h"
#include "test/network/recorder.h"

#include "ns3/coop-cache-helper.h"
#include "ns3/double.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace test
{

/// \return that many new nodes
inline NodeContainer
MakeNodes(uint32_t count)
{
    NodeContainer nodes;
    nodes.Create(count);
    return nodes;
}

/// \return the devices of a new point-to-point link
inline NetDeviceContainer
Wire(const NodeContainer& nodes, const Link& link)
{
    PointToPointHelper links;
    links.SetDeviceAttribute("DataRate", DataRateValue(link.rate > 0 ? link.rate : 1e9));
    links.SetChannelAttribute("Delay", TimeValue(MicroSeconds(std::lround(1e3 * link.delayMs))));
    return links.Install(nodes.Get(link.a), nodes.Get(link.b));
}

/// \return nodes with these point-to-point links, under global routing of IPv4
inline NodeContainer
MakeWiredNetwork(uint32_t count, const std::vector<Link>& links)
{
    NodeContainer nodes = MakeNodes(count);
    InternetStackHelper().Install(nodes);
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
    for (const Link& link : links)
    {
        addresses.Assign(Wire(nodes, link));
        addresses.NewNetwork();
    }
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();
    return nodes;
}

/// A script with 100 objects, caches of 20 objects, and two requests a second from each client.
struct Script
{
    /// Sets it up for objects of that size, and these attributes of the controller.
    explicit Script(uint64_t objectBytes = 10000,
                    const std::map<std::string, std::string>& attributes = {})
        : cdn(Catalog(100, objectBytes))
    {
        cdn.SetCacheAttribute("Capacity", UintegerValue(20));
        cdn.SetClientAttribute("RequestRate", DoubleValue(2));
        for (const auto& [name, value] : attributes)
        {
            cdn.SetControllerAttribute(name, StringValue(value));
        }
    }

    /// Ends the simulation.
    ~Script()
    {
        Simulator::Destroy();
    }

    Script(const Script&) = delete;
    Script& operator=(const Script&) = delete;

    /// Installs the applications. \return the clients, which ask between the two times
    ApplicationContainer Install(const NodeContainer& origins,
                                 const NodeContainer& caches,
                                 const NodeContainer& clients,
                                 double start,
                                 double stop)
    {
        cdn.InstallOrigins(origins);
        cdn.InstallCaches(caches);
        ApplicationContainer installed = cdn.InstallClients(clients);
        installed.Start(Seconds(start));
        installed.Stop(Seconds(stop));
        return installed;
    }

    /// Runs for that many seconds, or without them until no event is left.
    Metrics Run(double seconds = 0)
    {
        cdn.AssignStreams(0);
        if (seconds > 0)
        {
            Simulator::Stop(Seconds(seconds));
        }
        const Notices notices;
        Simulator::Run();
        said += notices.Get();
        return controller->GetMetrics();
    }

    /// \return the mean round trip of the plan in force
    double GetPlannedRoundTripMs() const
    {
        return 2 * controller->GetSolution().evaluation.meanDelayMs;
    }

    /// \return the copies of the plan in force
    const Placement& GetPlacement() const
    {
        return controller->GetSolution().plan.placement;
    }

    /// \return the median latency of the completed requests for which the function holds
    double GetMedianMs(const std::function<bool(const RequestRecord&)>& counts) const
    {
        std::vector<double> latencies;
        for (const auto& [id, record] : seen.requests)
        {
            if (record.outcome == Outcome::COMPLETED && counts(record))
            {
                latencies.push_back(record.latencyMs);
            }
        }
        std::sort(latencies.begin(), latencies.end());
        return latencies.at(latencies.size() / 2);
    }

    /// \return how many of the requests that the clients' stop has not ended have failed
    static uint64_t CountFailures(Metrics metrics)
    {
        return metrics.failed - metrics.failures[Outcome::STOPPED];
    }

    CoopCacheHelper cdn;                              //!< Installs the applications
    Ptr<Controller> controller = cdn.GetController(); //!< Runs them
    Recorder seen{controller};                        //!< What the controller traces
    std::string said;                                 //!< Its notes and warnings
};

} // namespace test

} // namespace ns3::coopcache

#endif // COOP_OWN_NETWORKS_H
