// SPDX-License-Identifier: GPL-2.0-only

// The experiments of Laoutaris, Zissimopoulos and Stavrakakis, on a tree whose delays count hops.

#include "finding.h"
#include "model/base/text.h"

#include "ns3/coop-request-engine.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

using Arguments = std::vector<std::string>;

constexpr int CACHES = 21;
constexpr std::array BUDGETS{50, 100, 200, 400, 800};

/// \return three levels with a fan-out of four, and 300 objects of Zipf 0.9 at each leaf
ScenarioOptions
MakeTree(uint64_t budget)
{
    ScenarioOptions options{"tree:3,4"};
    options.linkDelayMs = options.originDelayMs = 1;
    options.origin = "n0";
    options.clientsAtLeaves = true;
    options.objects = 300;
    options.zipf = 0.9;
    options.budget = Capacity{budget};
    return options;
}

Solution
Spend(const ScenarioOptions& options,
      const std::string& algorithm,
      const std::string& bound = "none")
{
    return Solve(MakeProblem(LoadScenario(options)),
                 {algorithm,
                  "",
                  {},
                  {},
                  {{"bound", bound}, {"peering", options.peerDelayMs ? "true" : "false"}}});
}

double
GetBoundInHops(const Solution& solution)
{
    return solution.plan.lowerBound.value() * solution.evaluation.meanDelayMs /
           solution.evaluation.cost;
}

Measurements
CompareWithBound(const Arguments& /* arguments */)
{
    Measurements above("Budget (objects)", "Cost above the LP bound (%)");
    for (const int budget : BUDGETS)
    {
        const Solution improved = Spend(MakeTree(budget), "budget-igreedy", "lp");
        const double bound = improved.plan.lowerBound.value();
        above.Add("Greedy",
                  budget,
                  100 * (Spend(MakeTree(budget), "budget-greedy").evaluation.cost / bound - 1));
        above.Add("iGreedy", budget, 100 * (improved.evaluation.cost / bound - 1));
        above.Add("optimum",
                  budget,
                  100 * (Solve(MakeProblem(LoadScenario(MakeTree(budget))), {"budget-exact"})
                                 .evaluation.cost /
                             bound -
                         1));
    }
    return above;
}

void
AddLevels(const ScenarioOptions& options, double x, Measurements& shares)
{
    std::array<double, 3> copies{};
    for (const Copy& copy : Spend(options, "budget-igreedy").plan.placement.GetCopies())
    {
        ++copies[copy.node > 4 ? 0 : copy.node > 0 ? 1 : 2];
    }
    for (size_t level = 0; level < copies.size(); ++level)
    {
        shares.Add(std::array{"leaves", "middle", "root"}[level],
                   x,
                   100 * copies[level] / options.budget.value().amount);
    }
}

Measurements
VarySkew(const Arguments& /* arguments */)
{
    Measurements shares("Zipf exponent", "Share of the storage (%)");
    ScenarioOptions options = MakeTree(200);
    for (const double zipf : {0.2, 0.4, 0.6, 0.8, 1.0, 1.2})
    {
        options.zipf = zipf;
        AddLevels(options, zipf, shares);
    }
    return shares;
}

Measurements
VaryOverlap(const Arguments& /* arguments */)
{
    Measurements shares("Overlap of the clients' objects", "Share of the storage (%)");
    ScenarioOptions options = MakeTree(200);
    for (const double overlap : {0.0, 0.2, 0.4, 0.6, 0.8, 1.0})
    {
        options.overlap = overlap;
        for (options.seed = 1; options.seed <= 10; ++options.seed)
        {
            AddLevels(options, overlap, shares);
        }
    }
    return shares;
}

Measurements
SizeLru(const Arguments& /* arguments */)
{
    Measurements hops("", "Mean distance (hops)");
    for (const auto& [row, budget, spread] : {std::tuple("budget 200, equal rates", 200, 0),
                                              {"budget 200, unequal rates", 200, 1},
                                              {"budget 800, equal rates", 800, 0},
                                              {"budget 800, unequal rates", 800, 1}})
    {
        ScenarioOptions options = MakeTree(budget);
        options.rateSpread = spread;
        for (options.seed = 1; options.seed <= 10; ++options.seed)
        {
            for (const auto& [name, rule] : {std::pair("LRU, big-top", "big-top"),
                                             {"LRU, equal share", "uniform"},
                                             {"LRU, iGreedy's sizes", "igreedy"}})
            {
                Scenario scenario = LoadScenario(options);
                SizeCaches(rule, scenario);
                hops.Add(name,
                         row,
                         RunRequests(scenario, {{200'000, 100'000}, {"lce"}, {}, options.seed})
                                 .roundTripMs.GetMean()
                                 .value() /
                             2);
            }
            hops.Add("iGreedy's plan",
                     row,
                     Spend(options, "budget-igreedy").evaluation.meanDelayMs);
        }
    }
    return hops;
}

Measurements
LimitLoads(const Arguments& /* arguments */)
{
    Measurements hops("Load limit (equal shares of all requests)", "Mean distance (hops)");
    ScenarioOptions options = MakeTree(100);
    options.objects = 100;
    const Solution unlimited = Spend(options, "budget-igreedy");
    const double share = LoadScenario(options).demand.GetTotal() / CACHES;
    const auto busiest =
        std::max_element(unlimited.evaluation.caches.begin(),
                         unlimited.evaluation.caches.end(),
                         [](const CacheUse& a, const CacheUse& b) { return a.load < b.load; });
    for (const double limit : {1.0, 1.5, 2.0, 3.0, 4.0, 6.0})
    {
        options.maxLoad = limit * share;
        const Solution limited = Spend(options, "budget-igreedy", "lp");
        hops.Add("iGreedy", limit, limited.evaluation.meanDelayMs);
        hops.Add("LP bound", limit, GetBoundInHops(limited));
        hops.Add(Concat("no limit, with a load of ", std::round(10 * busiest->load / share) / 10),
                 limit,
                 unlimited.evaluation.meanDelayMs);
    }
    return hops;
}

Measurements
AddPeers(const Arguments& /* arguments */)
{
    Measurements hops("Distance between siblings (hops)", "Mean distance (hops)");
    ScenarioOptions options = MakeTree(100);
    options.objects = 100;
    const double alone = Spend(options, "budget-igreedy").evaluation.meanDelayMs;
    for (const double distance : {0.01, 0.25, 0.5, 0.75})
    {
        options.peerDelayMs = distance;
        const Solution peering = Spend(options, "budget-igreedy", "lp");
        hops.Add("iGreedy", std::floor(4 * distance) / 4, peering.evaluation.meanDelayMs);
        hops.Add("LP bound", std::floor(4 * distance) / 4, GetBoundInHops(peering));
        hops.Add("without peering", std::floor(4 * distance) / 4, alone);
    }
    return hops;
}

const bool g_registered =
    Registry<Finding>::Add(
        {"lzs-greedy", "Greedy and iGreedy against the LP bound", CompareWithBound}) &&
    Registry<Finding>::Add({"lzs-skew", "Storage at each level, by skew", VarySkew}) &&
    Registry<Finding>::Add({"lzs-overlap", "Storage at each level, by overlap", VaryOverlap}) &&
    Registry<Finding>::Add(
        {"lzs-lru", "LRU with iGreedy's sizes, equal shares and big-top", SizeLru}) &&
    Registry<Finding>::Add({"lzs-load", "The price of load limits", LimitLoads}) &&
    Registry<Finding>::Add({"lzs-peering", "The gain from peering", AddPeers});

} // namespace

} // namespace ns3::coopcache
