// SPDX-License-Identifier: GPL-2.0-only

#include "advice.h"

#include "evaluation/objectives.h"
#include "queries.h"

#include <algorithm>

namespace ns3::coopcache
{

void
NoteIgnoredCosts(const Problem& problem, Plan& plan)
{
    const auto note = [&](const std::string& text) {
        if (std::find(plan.notes.begin(), plan.notes.end(), text) == plan.notes.end())
        {
            plan.notes.push_back(text);
        }
    };
    if (HasUpdateRates(problem) && !CountsUpdates(plan.objective))
    {
        note("the plan and its cost leave out what it costs to send updates to the copies "
             "(updateRate)");
    }
    if (HasOpeningCosts(problem) && !CountsOpenings(plan.objective))
    {
        note(plan.objective == Objective::CACHE_COUNT
                 ? "the plan minimises the number of opened caches, and leaves out what it costs "
                   "to open each one (openCost)"
                 : "the plan and its cost leave out what it costs to open the caches (openCost)");
    }
}

} // namespace ns3::coopcache
