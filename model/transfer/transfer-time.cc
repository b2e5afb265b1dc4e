// SPDX-License-Identifier: GPL-2.0-only

#include "transfer-time.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// The bytes of a query on the wire, and those of an answer without a body.
constexpr double QUERY = WireFormat::PACKET_HEADERS + WireFormat::FRAME_HEADER;

const LinkNetwork g_noLinks;

double
GetMsPerByte(std::optional<double> bitRate)
{
    return bitRate ? 8e3 / *bitRate : 0;
}

} // namespace

TransferModel::TransferModel(const Deployment& deployment,
                             const DelayMatrix& delays,
                             const LinkNetwork* network)
    : m_deployment(deployment),
      m_delays(delays),
      m_network(network && network->nodes == delays.GetNNodes() ? network : &g_noLinks)
{
}

const std::vector<LinkNetwork::Link>&
TransferModel::GetLinks() const
{
    return m_network->links;
}

TransferModel::Terms
TransferModel::GetTerms(double size) const
{
    const WireFormat& wire = m_network->wire;
    return {1,
            size,
            std::min<double>(size, wire.segmentSize),
            std::min<double>(size, WireFormat::MAX_BODY),
            std::max(std::ceil(size / wire.window) - 1, 0.0)};
}

double
TransferModel::CountFramePackets() const
{
    return std::ceil((1.0 * WireFormat::MAX_BODY + WireFormat::FRAME_HEADER) /
                     m_network->wire.segmentSize);
}

TransferModel::WireBytes
TransferModel::GetDataBytes() const
{
    // The last packet of an answer is half full on average, but has whole headers.
    return {WireFormat::FRAME_HEADER + WireFormat::PACKET_HEADERS / 2.0,
            1 + (WireFormat::FRAME_HEADER + CountFramePackets() * WireFormat::PACKET_HEADERS) /
                    WireFormat::MAX_BODY};
}

TransferModel::WireBytes
TransferModel::GetAckBytes() const
{
    // Every second segment is acknowledged.
    return {QUERY + WireFormat::PACKET_HEADERS / 2.0,
            CountFramePackets() / 2 * WireFormat::PACKET_HEADERS / WireFormat::MAX_BODY};
}

LinkNetwork::Route
TransferModel::FindRoute(NodeId client, NodeId server) const
{
    return m_network->findRoute && client != server
               ? m_network->findRoute(server, client).value_or(LinkNetwork::Route())
               : LinkNetwork::Route();
}

TransferModel::Path
TransferModel::FindPath(NodeId client, NodeId server, std::optional<double> serviceRate) const
{
    Path path{FindRoute(client, server)};
    double slowest = 0; // ms for a byte on the wire
    double allHops = 0;
    for (const uint32_t link : path.route.data)
    {
        // A radio that relays is on the route up to three times: it hears, sends, and hears again.
        const auto uses = std::count(path.route.data.begin(), path.route.data.end(), link);
        slowest = std::max(slowest, uses * GetMsPerByte(GetLinks()[link].rate));
        allHops += GetMsPerByte(GetLinks()[link].rate);
    }
    for (const uint32_t link : path.route.listeners)
    {
        allHops = std::max(allHops - GetMsPerByte(GetLinks()[link].rate), slowest);
    }
    double query = 2 * m_delays(client, server);
    for (const uint32_t link : path.route.acks)
    {
        query += QUERY * GetMsPerByte(GetLinks()[link].rate);
    }

    const WireBytes data = GetDataBytes();
    const WireFormat& wire = m_network->wire;
    path.roundTripMs = query + allHops * (wire.segmentSize + WireFormat::PACKET_HEADERS);
    path.msPerByte = slowest * data.perByte;
    // Where the way back is far slower, the acknowledgements set the pace.
    for (const uint32_t link : path.route.acks)
    {
        path.msPerByte =
            std::max(path.msPerByte, GetAckBytes().perByte * GetMsPerByte(GetLinks()[link].rate));
    }
    const auto getStall = [&](double msPerByte) {
        return std::isinf(query) ? 0 : std::max(path.roundTripMs - wire.window * msPerByte, 0.0);
    };
    path.links = {query + slowest * data.perRequest + (allHops - slowest) * QUERY,
                  path.msPerByte,
                  allHops - slowest,
                  0,
                  getStall(path.msPerByte)};

    const auto found = m_deployment.lastMiles.find(client);
    const LastMile lastMile = found == m_deployment.lastMiles.end() ? LastMile() : found->second;
    const double serving = GetMsPerByte(serviceRate);
    const double access = GetMsPerByte(lastMile.rate);
    path.whole = path.links;
    path.whole[REQUEST] += 2 * lastMile.delayMs;
    path.whole[BYTES] = std::max({serving, path.msPerByte, access});
    path.whole[FIRST_FRAME] = serving + path.msPerByte + access - path.whole[BYTES];
    path.whole[WINDOWS] = getStall(path.whole[BYTES]);
    return path;
}

double
TransferModel::GetStartUpMs(const Path& path, double size) const
{
    if (path.route.data.empty())
    {
        return 0;
    }
    // Each window that leaves the path idle until its first acknowledgement costs that wait.
    const WireFormat& wire = m_network->wire;
    double ms = path.links[REQUEST];
    double window = 1.0 * std::max(wire.initialWindow, 1U) * wire.segmentSize;
    for (double sent = window; sent < size && window < wire.window; sent += (window *= 2))
    {
        ms += std::max(path.roundTripMs - window * path.whole[BYTES], 0.0);
    }
    return ms;
}

std::optional<double>
GetOriginServiceRate(const Deployment& deployment, NodeId node)
{
    const auto found = deployment.originServiceRates.find(node);
    return found == deployment.originServiceRates.end() ? std::nullopt
                                                        : std::optional(found->second);
}

} // namespace ns3::coopcache
