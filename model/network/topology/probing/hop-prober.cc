// SPDX-License-Identifier: GPL-2.0-only

#include "hop-prober.h"

#include "model/network/topology/ip-versions.h"

#include "ns3/arp-cache.h"
#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/ipv4-interface.h"
#include "ns3/ipv4-l3-protocol.h"
#include "ns3/udp-socket-factory.h"

#include <cstring>

namespace ns3::coopcache
{

namespace
{

/// A small probe is as long on the wire as a query, and a full one nearly as long as a segment.
constexpr uint32_t SMALL_PROBE = 32;
constexpr uint32_t FULL_PROBE = 1400;

/// A train fits into the 10 kB that ns-3's LTE buffers for a terminal.
constexpr uint8_t TRAIN_LENGTH = 6;

constexpr int DELAY_SAMPLES = 5;

/// A rate is measured again after this many periods, because radios adapt theirs.
constexpr int RATE_PERIODS = 12;

/// The start of a probe packet.
struct ProbePayload
{
    uint32_t id;     //!< Names the probe
    uint16_t number; //!< Counts the probe's packets from 1; 0 for one that is not echoed
    uint16_t isEcho; //!< 1 in an echo, and 0 in the original packet
};

Ptr<Packet>
MakeProbePacket(const ProbePayload& payload, uint32_t bytes)
{
    std::vector<uint8_t> data(bytes);
    std::memcpy(data.data(), &payload, sizeof payload);
    return Create<Packet>(data.data(), data.size());
}

/// \return the address of a device, or else another of its node
template <typename Ip>
std::optional<typename Ip::Address>
FindAddress(const Ptr<NetDevice>& device, bool takesAny)
{
    std::optional<typename Ip::Address> found;
    for (const auto& [address, owner, isUp] : ListAddresses<Ip>(device->GetNode()))
    {
        if (owner == device)
        {
            return address;
        }
        found = takesAny && !found ? address : found;
    }
    return found;
}

/// ARP gives up on a silent neighbour for 100 s. A probe to a node that is out of range would so
/// keep requests from it long after its return.
void
ReviveArpEntry(const Ptr<NetDevice>& device, Ipv4Address neighbour)
{
    const auto stack = device->GetNode()->GetObject<Ipv4L3Protocol>();
    const int32_t interface = stack ? stack->GetInterfaceForDevice(device) : -1;
    const Ptr<ArpCache> cache =
        interface < 0 ? nullptr : stack->GetInterface(interface)->GetArpCache();
    if (ArpCache::Entry* entry = cache ? cache->Lookup(neighbour) : nullptr;
        entry && entry->IsDead())
    {
        cache->Remove(entry);
    }
}

/// \return the mean of the samples that did not wait behind other traffic, as far as one can tell
double
GetIdleMean(const std::vector<double>& samples)
{
    const double least = *std::min_element(samples.begin(), samples.end());
    double sum = 0;
    int count = 0;
    for (const double sample : samples)
    {
        if (sample <= least + std::min(least, std::max(0.1 * least, 2.0)))
        {
            sum += sample;
            ++count;
        }
    }
    return sum / count;
}

/// \return whether two round trips differ by more than contention for an idle medium explains
bool
Differ(double ms, double knownMs)
{
    return std::isinf(ms) != std::isinf(knownMs) || std::abs(ms - knownMs) > 0.2 * knownMs + 0.3;
}

} // namespace

HopProber::HopProber(ProbeResults& measurements)
    : m_measurements(measurements)
{
}

HopProber::~HopProber()
{
    for (const auto& [key, socket] : m_sockets)
    {
        socket->SetRecvCallback(MakeNullCallback<void, Ptr<Socket>>());
    }
}

void
HopProber::Measure(const std::vector<ProbeTarget>& targets,
                   Time period,
                   std::function<void()> onDone)
{
    m_onDone = std::move(onDone);
    m_period = period;
    m_hops.clear();
    for (const ProbeTarget& target : targets)
    {
        const auto [entry, isNew] = m_histories.try_emplace(target.ends, History{target});
        if (isNew || Simulator::Now() - entry->second.checked >= period)
        {
            entry->second.checked = Simulator::Now();
            m_hops.push_back(&entry->second);
        }
    }
    Begin(CHECK);
}

void
HopProber::Forget(const Ptr<NetDevice>& device)
{
    const auto isAffected = [&](const History* hop) {
        return hop && (hop->target.ends.first == device || hop->target.ends.second == device);
    };
    m_hops.erase(std::remove_if(m_hops.begin(), m_hops.end(), isAffected), m_hops.end());
    m_queue.erase(std::remove_if(m_queue.begin(), m_queue.end(), isAffected), m_queue.end());
    for (auto probe = m_probes.begin(); probe != m_probes.end();)
    {
        probe = isAffected(probe->second.hop) ? m_probes.erase(probe) : std::next(probe);
    }
    for (auto hop = m_histories.begin(); hop != m_histories.end();)
    {
        if (isAffected(&hop->second))
        {
            m_measurements.hops.erase(hop->first);
            hop = m_histories.erase(hop);
        }
        else
        {
            ++hop;
        }
    }
}

void
HopProber::Begin(Stage stage)
{
    m_stage = stage;
    m_isDraining = false;
    m_probes.clear();
    for (History* hop : m_hops)
    {
        hop->echoes.clear();
    }
    for (int pass = 0; pass < (stage == DELAY && !m_hops.empty() ? DELAY_SAMPLES : 1); ++pass)
    {
        m_queue.insert(m_queue.end(), m_hops.begin(), m_hops.end());
        m_queue.push_back(nullptr);
    }
    m_timer.Set(Time());
}

void
HopProber::Proceed()
{
    if (!m_queue.empty())
    {
        History* hop = m_queue.front();
        m_queue.pop_front();
        // The last echo of a probe ends this wait early. The pause spreads a hop's samples.
        m_timer.Set(MilliSeconds(!hop                   ? 20
                                 : !hop->target.isRadio ? 2
                                 : m_stage == RATE      ? 300
                                                        : 20));
        if (hop)
        {
            Start(*hop);
        }
        return;
    }
    if (!m_probes.empty() && !std::exchange(m_isDraining, true))
    {
        m_timer.Set(MilliSeconds(1200)); // ARP and AODV need a second to make up for a loss
        return;
    }
    for (History* hop : std::exchange(m_hops, {}))
    {
        if (Conclude(*hop))
        {
            m_hops.push_back(hop);
        }
    }
    if (m_stage == RATE)
    {
        m_stage = IDLE;
        m_probes.clear();
        std::exchange(m_onDone, nullptr)();
    }
    else
    {
        Begin(m_stage == CHECK ? DELAY : RATE);
    }
}

void
HopProber::Start(History& hop)
{
    m_probes[++m_lastId] = {&hop, hop.echoes.size(), Simulator::Now()};
    hop.echoes.emplace_back();
    if (m_stage != RATE)
    {
        Send(hop.target.ends, m_lastId, 1, SMALL_PROBE);
        return;
    }
    // Every second packet is echoed, so that the rate allows for TCP's acknowledgements.
    for (uint8_t number = 1; number <= TRAIN_LENGTH; ++number)
    {
        Send(hop.target.ends, m_lastId, number % 2 == 0 ? number : 0, FULL_PROBE);
    }
}

Ptr<Socket>
HopProber::GetSocket(Ptr<Node> node, bool isIpv6)
{
    Ptr<Socket>& socket = m_sockets[{node->GetId(), isIpv6}];
    if (!socket)
    {
        socket = Socket::CreateSocket(node, UdpSocketFactory::GetTypeId());
        isIpv6 ? socket->Bind6() : socket->Bind();
        socket->SetRecvCallback(MakeCallback(&HopProber::Receive, this));
    }
    return socket;
}

void
HopProber::Send(const HopEnds& ends, uint32_t probe, uint8_t number, uint32_t bytes)
{
    const auto own = FindAddress<IpV4>(ends.first, false);
    const auto ipv4 = own ? FindAddress<IpV4>(ends.second, false) : std::nullopt;
    const auto ipv6 = ipv4 ? std::nullopt : FindAddress<IpV6>(ends.second, true);
    if (!ipv4 && !ipv6)
    {
        return;
    }
    Address to;
    GetSocket(ends.second->GetNode(), !ipv4)->GetSockName(to);
    if (ipv4)
    {
        ReviveArpEntry(ends.first, *ipv4);
        ReviveArpEntry(ends.second, *own);
        to = InetSocketAddress(*ipv4, InetSocketAddress::ConvertFrom(to).GetPort());
    }
    else
    {
        to = Inet6SocketAddress(*ipv6, Inet6SocketAddress::ConvertFrom(to).GetPort());
    }
    sent(bytes);
    GetSocket(ends.first->GetNode(), !ipv4)
        ->SendTo(MakeProbePacket({probe, number, 0}, bytes), 0, to);
}

void
HopProber::Receive(Ptr<Socket> socket)
{
    Address from;
    while (const Ptr<Packet> packet = socket->RecvFrom(from))
    {
        ProbePayload payload{};
        packet->CopyData(reinterpret_cast<uint8_t*>(&payload), sizeof payload);
        if (payload.isEcho != 0)
        {
            OnEcho(payload.id, payload.number);
        }
        else if (payload.number > 0)
        {
            sent(SMALL_PROBE);
            socket->SendTo(MakeProbePacket({payload.id, payload.number, 1}, SMALL_PROBE), 0, from);
        }
    }
}

void
HopProber::OnEcho(uint32_t id, uint8_t number)
{
    const auto entry = m_probes.find(id);
    if (entry == m_probes.end())
    {
        return;
    }
    const auto [hop, index, start] = entry->second;
    hop->echoes[index].emplace(number, (Simulator::Now() - start).GetNanoSeconds() / 1e6);
    if (m_stage == DELAY && number == 1)
    {
        Send(hop->target.ends, id, 2, SMALL_PROBE);
    }
    else if (m_stage != RATE || number == TRAIN_LENGTH)
    {
        m_probes.erase(entry);
        if (m_isDraining ? m_probes.empty() : id == m_lastId && hop->target.isRadio)
        {
            m_timer.Set(MilliSeconds(2)); // by then the medium is idle again
        }
    }
}

bool
HopProber::Conclude(History& hop)
{
    const auto found = m_measurements.hops.find(hop.target.ends);
    const double knownMs = found == m_measurements.hops.end() ? NAN : 2 * found->second.delayMs;
    if (m_stage == CHECK)
    {
        // One slow echo may have waited behind other traffic, so it takes two in a row.
        const double ms = hop.echoes[0].empty() ? INFINITY : hop.echoes[0].begin()->second;
        hop.deviations = Differ(ms, knownMs) ? hop.deviations + 1 : 0;
        hop.needsRate = std::isfinite(ms) && Simulator::Now() - hop.rated > RATE_PERIODS * m_period;
        return std::isnan(knownMs) || hop.needsRate ||
               hop.deviations > (std::isfinite(ms) && ms > knownMs ? 1 : 0);
    }
    HopMeasurement& result = m_measurements.hops[hop.target.ends];
    if (m_stage == RATE)
    {
        hop.rated = Simulator::Now();
        if (const auto last = hop.echoes[0].rbegin();
            last != hop.echoes[0].rend() && last->second > knownMs)
        {
            // The round trip that was measured before includes the sending of one small packet.
            constexpr double headers = 30;
            const double bytes = last->first * (FULL_PROBE + headers) - (SMALL_PROBE + headers);
            result.rate = 8e3 * bytes / (last->second - knownMs);
        }
        return false;
    }
    std::vector<double> firsts;
    std::vector<double> seconds;
    for (const std::map<uint8_t, double>& echoes : hop.echoes)
    {
        if (echoes.count(1) > 0)
        {
            firsts.push_back(echoes.at(1));
        }
        if (echoes.size() == 2)
        {
            seconds.push_back(echoes.at(2) - echoes.at(1));
        }
    }
    hop.deviations = 0;
    const double ms = firsts.empty() ? INFINITY : GetIdleMean(firsts);
    if (!std::isnan(knownMs) && !Differ(ms, knownMs))
    {
        return hop.needsRate;
    }
    result.delayMs = ms / 2;
    result.relayMs = seconds.empty() ? 0 : std::max(GetIdleMean(seconds) - ms, 0.0) / 2;
    return std::isfinite(ms);
}

} // namespace ns3::coopcache
