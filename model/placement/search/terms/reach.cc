// SPDX-License-Identifier: GPL-2.0-only

// A client can use only the caches that are in its reach, or on its route to the origin.

#include "model/placement/search/core/term.h"

namespace ns3::coopcache
{

namespace
{

void
DeclareReach(CostModel& model)
{
    const Problem& problem = model.problem;
    if (problem.mayUse)
    {
        model.rules.push_back(
            {[&problem](ObjectId object) { return problem.catalog[object].origin; },
             [&model, &problem](NodeId client, uint32_t server, ObjectId object) {
                 return server >= problem.caches.size() ||
                        problem.mayUse(client,
                                       model.servers[server],
                                       problem.catalog[object].origin);
             }});
    }
}

const bool g_registered = Registry<TermKind>::Add({"reach", DeclareReach});

} // namespace

} // namespace ns3::coopcache
