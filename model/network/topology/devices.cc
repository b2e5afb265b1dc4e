// SPDX-License-Identifier: GPL-2.0-only

#include "devices.h"

#include "ns3/application.h"
#include "ns3/error-model.h"
#include "ns3/node-list.h"
#include "ns3/node.h"
#include "ns3/object-ptr-container.h"
#include "ns3/pointer.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// Loses every packet, and keeps the error model that it has replaced.
class CutCable : public ErrorModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::coopcache::CutCable")
                                .SetParent<ErrorModel>()
                                .SetGroupName("CoopCache")
                                .HideFromDocumentation();
        return tid;
    }

    Ptr<ErrorModel> replaced;

  private:
    bool DoCorrupt(Ptr<Packet> /* packet */) override
    {
        return true;
    }

    void DoReset() override
    {
    }
};

uint64_t
GetCellId(const ObjectBase& owner)
{
    UintegerValue cell;
    return owner.GetAttributeFailSafe("CellId", cell) ? cell.Get() : 0;
}

} // namespace

Ptr<Object>
GetPointee(const ObjectBase& owner, const char* attribute)
{
    PointerValue pointer;
    return owner.GetAttributeFailSafe(attribute, pointer) ? pointer.GetObject() : nullptr;
}

bool
IsOfType(const ObjectBase& object, const std::string& name)
{
    TypeId type;
    return TypeId::LookupByNameFailSafe(name, &type) &&
           (object.GetInstanceTypeId() == type || object.GetInstanceTypeId().IsChildOf(type));
}

Ptr<Channel>
GetChannelOf(Ptr<const NetDevice> device)
{
    if (ObjectPtrContainerValue links; !device->IsPointToPoint() &&
                                       device->GetAttributeFailSafe("Phys", links) &&
                                       links.GetN() > 1)
    {
        return DynamicCast<Channel>(GetPointee(*links.Get(0), "Channel"));
    }
    return device->GetChannel();
}

std::optional<Time>
GetWireDelay(Ptr<const Channel> channel)
{
    TimeValue delay;
    return channel && channel->GetAttributeFailSafe("Delay", delay) ? std::optional(delay.Get())
                                                                    : std::nullopt;
}

std::vector<Ptr<NetDevice>>
ListPorts(Ptr<const NetDevice> bridge)
{
    // A bridge's channel lists the devices on the channels of all its ports.
    std::vector<Ptr<NetDevice>> ports;
    const Ptr<Channel> channel = bridge->GetChannel();
    for (size_t index = 0; channel && index < channel->GetNDevices(); ++index)
    {
        if (const Ptr<NetDevice> device = channel->GetDevice(index);
            device && device->GetNode() == bridge->GetNode())
        {
            ports.push_back(device);
        }
    }
    return ports;
}

Ptr<NetDevice>
FindBaseStation(Ptr<const NetDevice> device)
{
    const Ptr<Object> control = GetPointee(*device, "LteUeRrc");
    Ptr<NetDevice> first;
    for (auto node = NodeList::Begin(); control && node != NodeList::End(); ++node)
    {
        for (uint32_t index = 0; index < (*node)->GetNDevices(); ++index)
        {
            const Ptr<NetDevice> station = (*node)->GetDevice(index);
            if (!GetPointee(*station, "LteEnbRrc"))
            {
                continue;
            }
            if (GetCellId(*station) == GetCellId(*control))
            {
                return station;
            }
            first = first ? first : station;
        }
    }
    return first; // the terminal has not chosen a cell yet
}

Ptr<NetDevice>
FindPacketGateway(Ptr<const NetDevice> device)
{
    const bool isTerminal = GetPointee(*device, "LteUeRrc") != nullptr;
    for (auto node = NodeList::Begin(); isTerminal && node != NodeList::End(); ++node)
    {
        bool isGateway = false;
        for (uint32_t index = 0; index < (*node)->GetNApplications(); ++index)
        {
            const std::string type = (*node)->GetApplication(index)->GetInstanceTypeId().GetName();
            isGateway = isGateway || type.find("PgwApplication") != std::string::npos;
        }
        for (uint32_t index = 0; isGateway && index < (*node)->GetNDevices(); ++index)
        {
            if (IsOfType(*(*node)->GetDevice(index), "ns3::VirtualNetDevice"))
            {
                return (*node)->GetDevice(index);
            }
        }
    }
    return nullptr;
}

bool
IsWirelessBridge(Ptr<const NetDevice> device)
{
    const std::vector<Ptr<NetDevice>> ports =
        device->IsBridge() ? ListPorts(device) : std::vector<Ptr<NetDevice>>();
    return std::any_of(ports.begin(), ports.end(), [](const Ptr<NetDevice>& port) {
        return !GetWireDelay(GetChannelOf(port));
    });
}

bool
SetCut(Ptr<NetDevice> device, bool isCut)
{
    const Ptr<Object> present = GetPointee(*device, "ReceiveErrorModel");
    const auto cable = DynamicCast<CutCable>(present);
    if (isCut && !cable)
    {
        const auto cut = CreateObject<CutCable>();
        cut->replaced = DynamicCast<ErrorModel>(present);
        return device->SetAttributeFailSafe("ReceiveErrorModel", PointerValue(cut));
    }
    if (!isCut && cable)
    {
        // ns-3 does not let an attribute be set to a null pointer, but an empty list loses nothing.
        const Ptr<ErrorModel> none = CreateObject<ListErrorModel>();
        device->SetAttribute("ReceiveErrorModel",
                             PointerValue(cable->replaced ? cable->replaced : none));
    }
    return true;
}

bool
IsCut(Ptr<const NetDevice> device)
{
    return DynamicCast<CutCable>(GetPointee(*device, "ReceiveErrorModel")) != nullptr;
}

} // namespace ns3::coopcache
