// SPDX-License-Identifier: GPL-2.0-only

#include "storage-bound.h"

#include "helper/description/planning.h"
#include "helper/description/run-limits.h"
#include "helper/study/runner.h"
#include "model/base/subprocess.h"
#include "model/base/units.h"
#include "model/online/hindsight.h"
#include "model/scenario/scenario-events.h"

#include "ns3/coop-experiment.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// \return the least storage that holds one copy each of objects with that share of the requests,
/// or of the requested bytes, if a part of an object could be held too
uint64_t
BoundByHits(const Sites& sites, const Demand& demand, double share, bool countsBytes)
{
    std::vector<std::pair<double, double>>
        objects; // the worth of each unit of storage, and the units
    double wanted = 0;
    for (ObjectId object = 0; object < demand.GetNObjects(); ++object)
    {
        const uint64_t size = sites.scenario.catalog[object].size;
        const double worth = demand.GetTotal(object) * (countsBytes ? size : 1);
        const double units = std::max<uint64_t>(sites.footprint.GetWeight(size), 1);
        objects.insert(objects.end(), worth > 0 ? 1 : 0, {worth / units, units});
        wanted += share * worth;
    }
    std::sort(objects.rbegin(), objects.rend());
    double storage = 0;
    for (const auto& [worth, units] : objects)
    {
        const double taken = std::clamp(wanted / worth, 0.0, units);
        storage += taken;
        wanted -= taken * worth;
    }
    return std::ceil(storage * (1 - 1e-9));
}

/// \return whether the planner proves that no placement within a budget has that mean round trip
bool
IsTooLittle(const Sites& sites, const Demand& demand, uint64_t budget, double roundTripMs)
{
    // Without its other costs, the planner's cost is the sum of the delays.
    Problem problem = MakeProblemWithTcp(sites.Share(budget));
    problem.demand = demand;
    problem.storageCosts.clear();
    problem.moveCost = 0;
    problem.lengthWeighted = problem.survives = false;
    for (CacheSite& cache : problem.caches)
    {
        cache.openCost = 0;
    }
    for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
    {
        problem.catalog[object].updateRate = 0;
    }
    const double allowed = roundTripMs / 2 * demand.GetTotal() * (1 + 1e-9);
    PlanOptions wanted{"auto", "", std::nullopt, 0.001};
    wanted.progress = [allowed](const Progress& progress) {
        return progress.seconds < 3 && progress.lowerBound <= allowed && progress.cost > allowed;
    };
    try
    {
        return Solve(problem, wanted).plan.lowerBound.value_or(0) > allowed;
    }
    catch (const Error&)
    {
        return false; // finding no plan proves nothing
    }
}

/// \return a budget below which no placement has that mean round trip
uint64_t
BoundByDelay(const Sites& sites,
             const Demand& demand,
             double roundTripMs,
             uint64_t enough,
             size_t jobs)
{
    uint64_t low = 0;
    for (uint64_t high = enough; high - low > high / 200;)
    {
        const std::vector<uint64_t> budgets{low + (high - low) / 3, low + (high - low) * 2 / 3};
        const std::vector<std::string> proofs = CallInProcesses(2, jobs, [&](size_t index) {
            return IsTooLittle(sites, demand, budgets[index], roundTripMs) ? "too little" : "";
        });
        low = !proofs[1].empty() ? budgets[1] + 1 : !proofs[0].empty() ? budgets[0] + 1 : low;
        high = !proofs[1].empty() ? high : std::max(low, budgets[proofs[0].empty() ? 0 : 1]);
    }
    return low;
}

} // namespace

std::optional<uint64_t>
BoundStorage(Options& options,
             const Sites& sites,
             const std::vector<Target>& targets,
             uint64_t enough)
{
    const Scenario& scenario = sites.scenario;
    if (IsReactive(options) || !options.Peek("replan").empty() ||
        ParseFlag(options.Peek("keepReads")) || ChangesByItself(scenario) ||
        HasEvent(scenario, IsFailure) || scenario.rangeRequests > 0 ||
        scenario.catalog.GetNObjects() != scenario.catalog.GetNWholeObjects())
    {
        return std::nullopt;
    }
    const bool isSteady = scenario.traceFile.empty() && !scenario.driftTime &&
                          !scenario.shotNoise && scenario.dailyCycle == 0 &&
                          !HasEvent(scenario, ChangesDemand);
    const Demand demand =
        isSteady ? scenario.demand
                 : LookBack(scenario, Experiment::GetRequestSeed(), ReadLimits(options, scenario))
                       .demand;
    std::optional<uint64_t> bound;
    for (const auto& [key, limit, isMinimum] : targets)
    {
        const bool isOfBytes = key == "byteHitRatio" || key == "byteOffload";
        if (isMinimum && (isOfBytes || key == "hitRatio"))
        {
            bound = std::max(bound.value_or(0), BoundByHits(sites, demand, limit, isOfBytes));
        }
        // No latency is shorter than the round trip.
        else if (!isMinimum &&
                 (key == "meanLatencyMs" || key == "meanRoundTripMs" ||
                  (isSteady && (key == "plannedLatencyMs" || key == "plannedRoundTripMs"))))
        {
            bound = std::max(bound.value_or(0),
                             BoundByDelay(sites, demand, limit, enough, ReadJobs(options)));
        }
    }
    return bound ? std::optional(std::clamp(*bound, AddUp(sites.lower), enough)) : std::nullopt;
}

} // namespace ns3::coopcache
