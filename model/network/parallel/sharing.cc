// SPDX-License-Identifier: GPL-2.0-only

#include "sharing.h"

#include "model/network/support/packing.h"
#include "model/scenario/scenario-events.h"
#include "processes.h"

#include "ns3/coop-policy.h"
#include "ns3/coop-strategy.h"

namespace ns3::coopcache
{

Solution
SolveOnce(const Problem& problem, const std::function<Solution()>& solve)
{
    if (CountRanks() == 1)
    {
        return solve();
    }
    Solution solution;
    Plan& plan = solution.plan;
    std::string data;
    try
    {
        if (GetRank() == 0)
        {
            solution = solve();
            data = '+' + PackAll(plan.placement.GetCopies(), plan.assignments);
        }
    }
    catch (const Error& error)
    {
        data = '-' + std::string(error.what());
    }
    SleepUntilAllAreHere();
    data = GatherAll(data)[0];
    if (data[0] == '-')
    {
        throw Error(data.substr(1));
    }
    if (GetRank() > 0)
    {
        std::vector<Copy> copies;
        UnpackAll(std::string_view(data).substr(1), copies, plan.assignments);
        for (const auto& [node, object] : copies)
        {
            plan.placement.Add(node, object);
        }
        solution.evaluation = Evaluate(problem, plan);
    }
    return solution;
}

void
CheckRanks(const Scenario& scenario,
           const CachingOptions& caching,
           bool keepsReads,
           bool hasSummaries)
{
    const auto refuse = [](bool isNeeded, const std::string& what, const std::string& reason) {
        if (isNeeded && CountRanks() > 1)
        {
            throw Error(what + " cannot run on several ranks, because " + reason);
        }
    };
    refuse(HasUpdates(scenario) || HasEvent(scenario, ChangesContent),
           "updates and expiries",
           "a writer must know at once which caches hold its object");
    refuse(keepsReads,
           "doubling-epoch and --keepReads",
           "the controller must know at once of each copy that a read leaves");
    if (caching.strategy.empty())
    {
        return;
    }
    const Strategy& strategy = Registry<Strategy>::Get(caching.strategy);
    refuse(Registry<Policy>::Get(caching.policy).cooperates,
           caching.policy,
           "a cache must know at once what the others hold");
    refuse(strategy.findsCopies && !hasSummaries,
           strategy.name,
           "a client must know at once where the copies are; it runs with Bloom summaries");
    refuse(
        strategy.answersDirectly,
        strategy.name,
        "a client must know at once if the answer that it awaits from another server has failed");
}

} // namespace ns3::coopcache
