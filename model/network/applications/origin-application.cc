// SPDX-License-Identifier: GPL-2.0-only

#include "application-context.h"

#include "ns3/coop-origin-application.h"

namespace ns3::coopcache
{

NS_OBJECT_ENSURE_REGISTERED(OriginApplication);

TypeId
OriginApplication::GetTypeId()
{
    static TypeId tid = TypeId("ns3::coopcache::OriginApplication")
                            .SetParent<ServerApplication>()
                            .SetGroupName("CoopCache")
                            .AddConstructor<OriginApplication>();
    return tid;
}

OriginApplication::OriginApplication()
    : ServerApplication(true)
{
}

void
OriginApplication::DoServe(const Query& query, Reply reply)
{
    const bool isOwn = GetContext().scenario.catalog[query.object].origin == GetNodeIndex();
    ReportLookup(query, isOwn);
    if (isOwn)
    {
        SendOwnCopy(query, std::move(reply));
    }
    else
    {
        reply(AnswerPart::Fail(Outcome::NO_COPY));
    }
}

} // namespace ns3::coopcache
