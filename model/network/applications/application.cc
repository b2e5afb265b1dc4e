// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/coop-application.h"

namespace ns3::coopcache
{

NS_OBJECT_ENSURE_REGISTERED(CoopApplication);

TypeId
CoopApplication::GetTypeId()
{
    static TypeId tid = TypeId("ns3::coopcache::CoopApplication")
                            .SetParent<Application>()
                            .SetGroupName("CoopCache");
    return tid;
}

NodeId
CoopApplication::GetNodeIndex() const
{
    return m_index;
}

void
CoopApplication::Attach(std::shared_ptr<ApplicationContext> context, NodeId node)
{
    NS_ABORT_MSG_IF(m_context,
                    "coop-cache: an application was passed to Controller::Add() twice; add it "
                    "once, and not at all if CoopCacheHelper has installed it");
    m_context = std::move(context);
    m_index = node;
}

ApplicationContext&
CoopApplication::GetContext() const
{
    NS_ABORT_MSG_UNLESS(m_context,
                        "coop-cache: an application has no controller; pass it to "
                        "Controller::Add(), or install it with CoopCacheHelper");
    return *m_context;
}

} // namespace ns3::coopcache
