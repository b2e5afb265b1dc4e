// SPDX-License-Identifier: GPL-2.0-only

#include "hop-finder.h"

#include "devices.h"

#include "ns3/node-list.h"
#include "ns3/node.h"

#include <deque>
#include <set>

namespace ns3::coopcache
{

namespace
{

/// Half the round trip of a small packet in ns-3's models, on an idle Wi-Fi link and LTE cell.
constexpr int64_t USUAL_RADIO_MICROSECONDS = 300;
constexpr int64_t USUAL_CELL_MICROSECONDS = 7000;

/// \return the hop, made longer by a transmission
Hop
Extend(Hop hop, Ptr<NetDevice> from, Ptr<NetDevice> to, int64_t radio = USUAL_RADIO_MICROSECONDS)
{
    const std::optional<Time> wire = GetWireDelay(GetChannelOf(from));
    hop.transmissions.push_back({from, to, !wire});
    hop.delay += wire.value_or(MicroSeconds(radio));
    hop.isGuess = hop.isGuess || !wire;
    return hop;
}

/// \return the bridge of which the device is a port, or null
Ptr<NetDevice>
FindBridge(const Ptr<NetDevice>& port)
{
    const Ptr<Node> node = port->GetNode();
    for (uint32_t index = 0; port->SupportsSendFrom() && index < node->GetNDevices(); ++index)
    {
        const Ptr<NetDevice> device = node->GetDevice(index);
        for (const auto& other :
             device->IsBridge() ? ListPorts(device) : decltype(ListPorts(port))())
        {
            if (other == port)
            {
                return device;
            }
        }
    }
    return nullptr;
}

bool
IsAccessPoint(const Ptr<NetDevice>& device)
{
    const Ptr<Object> mac = device->IsPointToPoint() ? nullptr : GetPointee(*device, "Mac");
    return mac && IsOfType(*mac, "ns3::ApWifiMac");
}

bool
IsBaseStation(const Node& node)
{
    for (uint32_t index = 0; index < node.GetNDevices(); ++index)
    {
        if (IsOfType(*node.GetDevice(index), "ns3::LteEnbNetDevice"))
        {
            return true;
        }
    }
    return false;
}

/// \return whether frames can pass between two devices on one channel
bool
CanTalk(const Associations& associations, const Ptr<NetDevice>& a, const Ptr<NetDevice>& b)
{
    const auto allows = [&](const Ptr<NetDevice>& station, const Ptr<NetDevice>& other) {
        const auto known = associations.find(station);
        return known == associations.end() || known->second == other;
    };
    // A frame passes between two access points over their wires, and not over the air.
    return allows(a, b) && allows(b, a) && !IsCut(b) && !(IsAccessPoint(a) && IsAccessPoint(b));
}

/// \return the device that gets all that a device sends, whatever its address; or null
Ptr<NetDevice>
FindFarEnd(const Ptr<NetDevice>& device)
{
    const Ptr<Channel> channel = GetChannelOf(device);
    if (!channel)
    {
        return FindPacketGateway(device);
    }
    return device->IsPointToPoint() && channel->GetNDevices() == 2
               ? channel->GetDevice(channel->GetDevice(0) == device ? 1 : 0)
               : nullptr;
}

/// \return the hop, with its station if it has one
Hop
MarkStation(Hop hop, const Associations& associations)
{
    const auto& parts = hop.transmissions;
    const auto isRadio = [](const Transmission& part) { return part.isRadio; };
    for (const Ptr<NetDevice>& end : {parts.front().from, parts.back().to})
    {
        if (associations.count(end) > 0 && std::count_if(parts.begin(), parts.end(), isRadio) == 1)
        {
            // The station's own access point is the nearest, even if the wires have no delay.
            hop.station = end;
            hop.delay += MicroSeconds(parts.size() - 1);
        }
    }
    return hop;
}

} // namespace

std::vector<std::pair<Ptr<NetDevice>, Hop>>
HopFinder::ListNeighbours(Ptr<NetDevice> device, const Associations& associations)
{
    std::vector<std::pair<Ptr<NetDevice>, Hop>> reached;
    std::set<Ptr<NetDevice>> heard; // the devices that have sent the frame, or need not pass it on
    for (std::deque<std::pair<Ptr<NetDevice>, Hop>> senders{{device, {}}}; !senders.empty();
         senders.pop_front())
    {
        const auto& [sender, hop] = senders.front();
        if (sender->IsBridge())
        {
            for (const Ptr<NetDevice>& port : ListPorts(sender))
            {
                senders.emplace_back(port, hop);
            }
            continue;
        }
        const Ptr<Channel> channel = GetChannelOf(sender);
        const bool isNew = channel && !IsCut(sender) && heard.insert(sender).second;
        for (size_t index = 0; isNew && index < channel->GetNDevices(); ++index)
        {
            const Ptr<NetDevice> peer = channel->GetDevice(index);
            if (!peer || heard.count(peer) > 0 || !CanTalk(associations, sender, peer))
            {
                continue;
            }
            reached.emplace_back(peer, Extend(hop, sender, peer));
            if (associations.count(sender) > 0)
            {
                senders.push_back(reached.back()); // an access point relays to its other stations
            }
            else
            {
                heard.insert(peer);
            }
            if (const Ptr<NetDevice> bridge = FindBridge(peer))
            {
                senders.emplace_back(bridge, reached.back().second);
                reached.push_back(senders.back());
            }
        }
    }
    return reached;
}

Ptr<NetDevice>
HopFinder::FindReceiver(const Ptr<NetDevice>& from, const Ptr<NetDevice>& addressee)
{
    const auto [entry, isNew] = m_farEnds.try_emplace(PeekPointer(from));
    if (isNew)
    {
        entry->second = FindFarEnd(from);
    }
    // Where there are several core networks, a terminal's route names the gateway of its own.
    const bool isGateway = addressee && entry->second && addressee != entry->second &&
                           !GetChannelOf(from) && IsOfType(*addressee, "ns3::VirtualNetDevice");
    return entry->second && !isGateway ? entry->second : addressee;
}

std::optional<Hop>
HopFinder::Find(Ptr<NetDevice> from, Ptr<NetDevice> to)
{
    const Ptr<Channel> channel = GetChannelOf(from);
    if (!channel)
    {
        return FindTunnel(from, to);
    }
    const bool hasStation = m_associations.count(from) + m_associations.count(to) > 0;
    if (channel == GetChannelOf(to) && !from->IsBridge() && !hasStation)
    {
        return IsCut(from) || IsCut(to) ? std::nullopt : std::optional(Extend({}, from, to));
    }
    const auto [entry, isNew] = m_neighbours.try_emplace(from);
    if (isNew)
    {
        const auto neighbours = ListNeighbours(from, m_associations);
        entry->second.insert(neighbours.begin(), neighbours.end());
    }
    if (const auto found = entry->second.find(to); found != entry->second.end())
    {
        return MarkStation(found->second, m_associations);
    }
    // A mesh, for one, forwards between radios in a way that its devices do not show.
    return from->IsBridge() || hasStation || GetWireDelay(channel)
               ? std::nullopt
               : std::optional(Extend({}, from, to));
}

void
HopFinder::SurveyWires()
{
    std::vector<Link> links;
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        for (uint32_t index = 0; index < (*node)->GetNDevices(); ++index)
        {
            const Ptr<NetDevice> device = (*node)->GetDevice(index);
            const Ptr<Channel> channel = GetChannelOf(device);
            const std::optional<Time> delay = IsCut(device) ? std::nullopt : GetWireDelay(channel);
            for (size_t end = 0; delay && end < channel->GetNDevices(); ++end)
            {
                const Ptr<NetDevice> peer = channel->GetDevice(end);
                if (IsBaseStation(**node) && IsBaseStation(*peer->GetNode()))
                {
                    continue; // the X2 link between two eNBs carries no tunnel to the gateway
                }
                const Link link{(*node)->GetId(),
                                peer->GetNode()->GetId(),
                                delay->GetSeconds() * 1e3};
                const Transmission wire{device, peer, false};
                Transmission& known =
                    m_wires.emplace(std::pair(link.a, link.b), wire).first->second;
                known = *delay < *GetWireDelay(GetChannelOf(known.from)) ? wire : known;
                if (link.a < link.b)
                {
                    links.push_back(link);
                }
            }
        }
    }
    m_paths.emplace(NodeList::GetNNodes(), links);
}

Hop
HopFinder::FindTunnel(Ptr<NetDevice> from, Ptr<NetDevice> to)
{
    if (!m_paths)
    {
        SurveyWires();
    }
    const Ptr<NetDevice> fromStation = FindBaseStation(from);
    const Ptr<NetDevice> toStation = FindBaseStation(to);
    const uint32_t last = (toStation ? toStation : to)->GetNode()->GetId();
    const std::vector<NodeId> next = m_paths->To(last).parent;

    Hop hop{{}, {}, true};
    hop = fromStation ? Extend(hop, from, fromStation, USUAL_CELL_MICROSECONDS) : hop;
    for (uint32_t node = (fromStation ? fromStation : from)->GetNode()->GetId(); node != last;
         node = next[node])
    {
        if (next[node] == NO_NODE)
        {
            return Extend({}, from, to);
        }
        const Transmission& wire = m_wires.at({node, next[node]});
        hop = Extend(hop, wire.from, wire.to);
    }
    return toStation ? Extend(hop, toStation, to, USUAL_CELL_MICROSECONDS) : hop;
}

} // namespace ns3::coopcache
