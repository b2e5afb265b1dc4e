// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_UPDATE_MESSAGES_H
#define COOP_UPDATE_MESSAGES_H

#include "model/caching/update-notifier.h"
#include "model/network/applications/application-context.h"

namespace ns3::coopcache
{

/// \return a sender that carries the messages of updates over the control channel. The context must
/// outlive it.
UpdateNotifier::Sender MakeUpdateSender(ApplicationContext& context);

} // namespace ns3::coopcache

#endif // COOP_UPDATE_MESSAGES_H
