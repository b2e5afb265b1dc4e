// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DEVICES_H
#define COOP_DEVICES_H

// What a device tells through ns-3's common interfaces and attributes. The module depends on none
// of the modules for Wi-Fi, LTE, CSMA or bridges, so it knows their classes only by name.

#include "ns3/channel.h"
#include "ns3/net-device.h"
#include "ns3/nstime.h"

#include <optional>
#include <vector>

namespace ns3::coopcache
{

/// \return whether the object is of the named ns-3 class, or of one derived from it
bool IsOfType(const ObjectBase& object, const std::string& name);

/// \return the object that an attribute points to; null if there is no such attribute
Ptr<Object> GetPointee(const ObjectBase& owner, const char* attribute);

/// \return the device's channel, or null. A Wi-Fi device with several links, whose own
/// GetChannel() aborts, gives the channel of its first link.
Ptr<Channel> GetChannelOf(Ptr<const NetDevice> device);

/// \return the channel's attribute Delay; nothing for a radio channel or a null pointer
std::optional<Time> GetWireDelay(Ptr<const Channel> channel);

/// \return the ports of a bridge device
std::vector<Ptr<NetDevice>> ListPorts(Ptr<const NetDevice> bridge);

/// \return the device of the base station that serves an LTE terminal; null for any other device
Ptr<NetDevice> FindBaseStation(Ptr<const NetDevice> device);

/// \return the device of the packet gateway at which an LTE terminal's tunnel ends; null for any
/// other device
Ptr<NetDevice> FindPacketGateway(Ptr<const NetDevice> device);

/// \return whether the device is a bridge with a radio among its ports, as at an access point
bool IsWirelessBridge(Ptr<const NetDevice> device);

/**
 * Makes a device lose all that it receives, or ends that. This fails a link below the IP layer.
 * \return false if the device has no attribute ReceiveErrorModel, through which this works
 */
bool SetCut(Ptr<NetDevice> device, bool isCut);

/// \return whether SetCut() has cut the device off
bool IsCut(Ptr<const NetDevice> device);

} // namespace ns3::coopcache

#endif // COOP_DEVICES_H
