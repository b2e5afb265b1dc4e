// SPDX-License-Identifier: GPL-2.0-only

#include "station-listener.h"

#include "model/base/text.h"
#include "model/network/support/events.h"
#include "model/network/topology/devices.h"

#include "ns3/node-list.h"
#include "ns3/node.h"

namespace ns3::coopcache
{

namespace
{

/// \return the radio that has the address; null if there is none
Ptr<NetDevice>
FindAccessPoint(Mac48Address address)
{
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        for (uint32_t index = 0; index < (*node)->GetNDevices(); ++index)
        {
            // A bridge has the address of one of its ports.
            if (const Ptr<NetDevice> device = (*node)->GetDevice(index);
                IsOfType(*device, "ns3::WifiNetDevice") && device->GetAddress() == Address(address))
            {
                return device;
            }
        }
    }
    return nullptr;
}

} // namespace

StationListener::StationListener(Associations& associations, Handler onJoined)
    : m_state(std::make_shared<State>(State{associations, std::move(onJoined)}))
{
}

StationListener::~StationListener()
{
    m_state->onJoined = nullptr;
    m_state->joined.clear();
}

void
StationListener::Announce(const std::shared_ptr<State>& state,
                          NetDevice* station,
                          const std::string& place)
{
    ScheduleCall(Time(), [state, place, device = Ptr<NetDevice>(station)] {
        if (state->onJoined)
        {
            const std::string before = std::exchange(state->joined[device], place);
            state->onJoined(device, !before.empty() && before != place);
        }
    });
}

template <bool HAS_JOINED>
void
StationListener::OnWifi(std::shared_ptr<State> state, NetDevice* station, Mac48Address accessPoint)
{
    if (!state->onJoined)
    {
        return;
    }
    state->associations[station] = HAS_JOINED ? FindAccessPoint(accessPoint) : nullptr;
    if (HAS_JOINED)
    {
        // An access point with several links may be named by an address that no device has.
        if (!state->associations[station])
        {
            state->associations.erase(station);
        }
        Announce(state, station, Concat(accessPoint));
    }
}

void
StationListener::OnCell(std::shared_ptr<State> state,
                        NetDevice* station,
                        uint64_t /* subscriber */,
                        uint16_t cell,
                        uint16_t /* identifier */)
{
    Announce(state, station, Concat(cell));
}

void
StationListener::Connect()
{
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        for (uint32_t index = 0; index < (*node)->GetNDevices(); ++index)
        {
            NetDevice* device = PeekPointer((*node)->GetDevice(index));
            if (!m_seen.insert(device).second)
            {
                continue;
            }
            if (const Ptr<Object> mac = GetPointee(*device, "Mac");
                mac && IsOfType(*mac, "ns3::StaWifiMac"))
            {
                mac->TraceConnectWithoutContext("Assoc",
                                                MakeBoundCallback(&OnWifi<true>, m_state, device));
                mac->TraceConnectWithoutContext("DeAssoc",
                                                MakeBoundCallback(&OnWifi<false>, m_state, device));
            }
            if (const Ptr<Object> control = GetPointee(*device, "LteUeRrc"))
            {
                for (const char* name : {"ConnectionEstablished", "HandoverEndOk"})
                {
                    control->TraceConnectWithoutContext(
                        name,
                        MakeBoundCallback(&OnCell, m_state, device));
                }
            }
        }
    }
}

} // namespace ns3::coopcache
