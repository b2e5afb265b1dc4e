// SPDX-License-Identifier: GPL-2.0-only

// It costs something to store a copy, and to move it from where the object is now.

#include "model/placement/costs.h"
#include "model/placement/search/core/term.h"

namespace ns3::coopcache
{

namespace
{

void
DeclareCopyCosts(CostModel& model)
{
    const Problem& problem = model.problem;
    if (model.goal.hasCosts && (problem.moveCost > 0 || !problem.storageCosts.empty()))
    {
        model.copyCosts.emplace_back([&problem](CacheId cache, ObjectId object) {
            return GetCopyCost(problem, problem.caches[cache].node, object);
        });
    }
}

const bool g_registered = Registry<TermKind>::Add({"copy costs", DeclareCopyCosts});

} // namespace

} // namespace ns3::coopcache
