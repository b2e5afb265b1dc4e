// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_WRITE_PLAYER_H
#define COOP_WRITE_PLAYER_H

#include "model/network/support/events.h"
#include "model/scenario/requests/entries.h"

#include "ns3/coop-controller.h"

namespace ns3::coopcache
{

/// \return a handler that has the controller make each write or delete of a trace at its time,
/// counted from now. The controller must outlive the simulation.
inline WriteHandler
MakeWritePlayer(Controller* controller)
{
    return [controller, start = Simulator::Now()](const TraceEntry& write) {
        Simulator::Schedule(std::max(start + ToTime(write.request.time) - Simulator::Now(), Time()),
                            write.operation == TraceRecord::WRITE ? &Controller::Update
                                                                  : &Controller::Expire,
                            controller,
                            write.request.object);
    };
}

} // namespace ns3::coopcache

#endif // COOP_WRITE_PLAYER_H
