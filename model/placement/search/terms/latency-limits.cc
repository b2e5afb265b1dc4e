// SPDX-License-Identifier: GPL-2.0-only

// A client cannot use a server that is beyond its object's limit on latency.

#include "model/placement/search/core/term.h"

namespace ns3::coopcache
{

namespace
{

void
DeclareLatencyLimits(CostModel& model)
{
    const auto getLimit = [&problem = model.problem](ObjectId object) {
        return GetLatencyLimit(problem, object);
    };
    if (HasLatencyLimits(model.problem))
    {
        model.rules.push_back(
            {getLimit, [&model, getLimit](NodeId client, uint32_t server, ObjectId object) {
                 return model.problem.delays(client, model.servers[server]) <= getLimit(object);
             }});
    }
}

const bool g_registered = Registry<TermKind>::Add({"latency limits", DeclareLatencyLimits});

} // namespace

} // namespace ns3::coopcache
