// SPDX-License-Identifier: GPL-2.0-only

#include "network-reading.h"

#include "model/network/topology/routing/least-delay-routing.h"
#include "route-follower.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

template <typename Ip>
void
AppendAddresses(Ptr<const Node> node, std::vector<Address>& addresses)
{
    for (const bool isWanted : {true, false})
    {
        for (const auto& [address, device, isUp] : ListAddresses<Ip>(node))
        {
            if (isUp == isWanted && addresses.size() <= UINT8_MAX)
            {
                addresses.emplace_back(address);
            }
        }
    }
}

/// Finds for each connection the first address of its server that works in both directions.
class NetworkReader
{
  public:
    NetworkReader(const std::vector<Ptr<Node>>& nodes,
                  const LinkSurvey& survey,
                  const ProbeResults& measurements)
        : m_nodes(nodes),
          m_reading{DelayMatrix(nodes.size()), {}, {}, {}, false, {}, {}},
          m_store(std::make_shared<RouteStore>(nodes.size())),
          m_builder(*m_store, survey, measurements),
          m_open(nodes.size(), nodes.size() - 1)
    {
        size_t most = 0;
        for (const Ptr<Node>& node : nodes)
        {
            most = std::max(most, m_addresses.emplace_back(ListServerAddresses(node)).size());
        }
        TryAddresses<IpV4>(most);
        TryAddresses<IpV6>(most);
    }

    NetworkReading Finish(const std::vector<bool>& isServer, const LinkSurvey& survey)
    {
        const auto& hops = m_builder.GetHops();
        if (std::all_of(m_open.begin(), m_open.end(), [](uint32_t open) { return open == 0; }) &&
            std::none_of(hops.begin(), hops.end(), [](const auto& hop) { return hop.measured; }) &&
            !m_reading.hasIpv6 && std::all_of(m_nodes.begin(), m_nodes.end(), HasLeastDelayRouting))
        {
            m_reading.delays.AssumeMetric();
        }
        for (const RouteBuilder::HopDetails& hop : hops)
        {
            m_reading.hopEnds.push_back(hop.ends);
        }
        m_reading.routes = m_store;
        m_reading.links = std::make_shared<LinkNetwork>(
            LinkNetwork{m_store->nodes,
                        survey.GetLinks(),
                        [store = m_store](NodeId server, NodeId client) {
                            return store->Find(server, client);
                        }});
        SetMeasuredRates();
        ListTargets(isServer);
        return std::move(m_reading);
    }

  private:
    template <typename Ip>
    void TryAddresses(size_t most)
    {
        std::optional<RouteFollower<Ip>> follower;
        for (size_t index = 0; index < most; ++index)
        {
            // Answers go to the address that a request came from, so they are followed in groups.
            std::map<std::pair<NodeId, typename Ip::Address>, std::vector<NodeId>> serversBySource;
            for (NodeId server = 0; server < m_nodes.size(); ++server)
            {
                if (m_open[server] == 0 || index >= m_addresses[server].size() ||
                    !Ip::Address::IsMatchingType(m_addresses[server][index]))
                {
                    continue;
                }
                (follower ? *follower : follower.emplace(m_builder))
                    .SetDestination(Ip::Address::ConvertFrom(m_addresses[server][index]));
                for (NodeId client = 0; client < m_nodes.size(); ++client)
                {
                    if (std::isfinite(m_reading.delays(client, server)))
                    {
                        continue;
                    }
                    if (const auto [way, source] = follower->Follow(m_nodes[client]->GetId());
                        Note(way, server, client, m_store->firstAcks))
                    {
                        m_reading.delays.Set(client, server, way.nanoseconds); // for the moment
                        serversBySource[{client, source}].push_back(server);
                    }
                }
            }
            for (const auto& [source, servers] : serversBySource)
            {
                follower->SetDestination(source.second);
                for (const NodeId server : servers)
                {
                    Complete(server,
                             source.first,
                             follower->Follow(m_nodes[server]->GetId()).first,
                             index);
                }
            }
        }
    }

    /// Records one direction of a connection. \return whether packets arrive
    bool Note(const Way& way, NodeId server, NodeId client, std::vector<uint32_t>& firstSteps)
    {
        if (std::isfinite(way.nanoseconds))
        {
            firstSteps[m_store->GetIndex(server, client)] = way.first;
        }
        else if (way.first != RouteStore::NO_STEP)
        {
            m_silent.push_back({server, client, way.first});
        }
        return std::isfinite(way.nanoseconds);
    }

    void Complete(NodeId server, NodeId client, const Way& back, uint8_t index)
    {
        const double both = m_reading.delays(client, server) + back.nanoseconds;
        m_reading.delays.Set(client, server, both / 2 / 1e6);
        if (!Note(back, server, client, m_store->firstData))
        {
            return;
        }
        --m_open[server];
        m_reading.hasIpv6 |= Ipv6Address::IsMatchingType(m_addresses[server][index]);
        if (index > 0)
        {
            m_reading.addressIndices.resize(m_store->firstData.size());
            m_reading.addressIndices[m_store->GetIndex(server, client)] = index;
        }
    }

    /// Gives a link the harmonic mean of the rates that were measured across it.
    void SetMeasuredRates()
    {
        std::map<uint32_t, std::pair<double, int>> sums;
        for (size_t index = 0; index < m_store->hops.size(); ++index)
        {
            const std::optional<HopMeasurement>& measured = m_builder.GetHops()[index].measured;
            std::vector<uint32_t> links = m_store->hops[index].links;
            links.insert(links.end(),
                         m_store->hops[index].listeners.begin(),
                         m_store->hops[index].listeners.end());
            for (const uint32_t link : links)
            {
                if (measured && std::isfinite(measured->rate))
                {
                    sums[link].first += 1 / measured->rate;
                    ++sums[link].second;
                }
            }
        }
        for (const auto& [link, sum] : sums)
        {
            double& rate = m_reading.links->links[link].rate;
            if (std::isinf(rate) || m_builder.GetMeasurements().coversWires)
            {
                rate = sum.second / sum.first;
            }
        }
    }

    void ListTargets(const std::vector<bool>& isServer)
    {
        const auto& hops = m_builder.GetHops();
        const auto isTarget = [this](const RouteBuilder::HopDetails& hop) {
            return hop.way && (hop.way->isGuess || m_builder.GetMeasurements().coversWires);
        };
        if (std::none_of(hops.begin(), hops.end(), isTarget))
        {
            return;
        }
        std::vector<bool> isUsed(hops.size());
        const auto mark = [&](NodeId server, NodeId client, uint32_t step) {
            for (; (isServer[server] || isServer[client]) && step != RouteStore::NO_STEP;
                 step = m_store->steps[step].next)
            {
                isUsed[m_store->steps[step].hop] = true;
            }
        };
        for (NodeId server = 0; server < m_nodes.size(); ++server)
        {
            for (NodeId client = 0; client < m_nodes.size(); ++client)
            {
                // A route without a way back is not probed, because no echo could come.
                if (const size_t pair = m_store->GetIndex(server, client);
                    m_store->firstData[pair] != RouteStore::NO_STEP)
                {
                    mark(server, client, m_store->firstData[pair]);
                    mark(server, client, m_store->firstAcks[pair]);
                }
            }
        }
        for (const auto& [server, client, step] : m_silent)
        {
            mark(server, client, step);
        }
        for (size_t index = 0; index < hops.size(); ++index)
        {
            if (isUsed[index] && isTarget(hops[index]))
            {
                m_reading.targets.push_back({hops[index].ends, hops[index].isRadio});
            }
        }
    }

    const std::vector<Ptr<Node>>& m_nodes;
    NetworkReading m_reading;
    std::shared_ptr<RouteStore> m_store;
    RouteBuilder m_builder;
    /// The addresses at which each node's servers may be reached
    std::vector<std::vector<Address>> m_addresses;
    /// For each server, the number of clients that have no route to it yet
    std::vector<uint32_t> m_open;

    /// The server, the client and the first step of each route that has a hop without an echo.
    std::vector<std::array<uint32_t, 3>> m_silent;
};

} // namespace

std::vector<Address>
ListServerAddresses(Ptr<const Node> node)
{
    std::vector<Address> addresses;
    AppendAddresses<IpV4>(node, addresses);
    AppendAddresses<IpV6>(node, addresses);
    return addresses;
}

NetworkReading
ReadNetwork(const std::vector<Ptr<Node>>& nodes,
            const std::vector<bool>& isServer,
            const LinkSurvey& survey,
            const ProbeResults& measurements)
{
    return NetworkReader(nodes, survey, measurements).Finish(isServer, survey);
}

} // namespace ns3::coopcache
