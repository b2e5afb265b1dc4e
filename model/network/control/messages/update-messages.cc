// SPDX-License-Identifier: GPL-2.0-only

#include "update-messages.h"

#include "ns3/log.h"

namespace ns3::coopcache
{

NS_LOG_COMPONENT_DEFINE("CoopUpdateNotifier");

UpdateNotifier::Sender
MakeUpdateSender(ApplicationContext& context)
{
    return [&context](const UpdateMessage& message) {
        NS_LOG_INFO("node " << message.from.node << " tells node " << message.copy.node
                            << " that object " << message.copy.object << " has changed");
        const auto onArrival = [&context, message] {
            if (message.content > 0 && message.from.node != message.copy.node)
            {
                context.traces.sentUnasked(message.from, message.content);
            }
            message.onArrival();
        };
        constexpr uint64_t bytes = 8; // object and version
        context.channel.Send({ControlMessage::RELIABLE,
                              message.from.node,
                              message.copy.node,
                              bytes,
                              onArrival,
                              nullptr,
                              message.content});
    };
}

} // namespace ns3::coopcache
