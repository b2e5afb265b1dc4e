// SPDX-License-Identifier: GPL-2.0-only

// The terms of the search in every combination.

#include "model/base/hash.h"
#include "model/base/text.h"
#include "test/harness.h"
#include "test/placement/steiner.h"

namespace ns3::coopcache
{

namespace
{

/// A cost or a limit, which a test adds to a problem.
struct TermCase
{
    const char* name;
    std::function<void(test::Dice&, Problem&, PlanOptions&)> add;
    /// Adds it as a limit that no plan can reach; null for a cost.
    std::function<void(Problem&)> addSlack = nullptr;
};

template <typename Change>
void
ChangeObjects(Problem& problem, const Change& change)
{
    for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
    {
        change(problem.catalog[object]);
    }
}

/// \return the terms, with amounts that matter beside the problem's rates and delays
std::vector<TermCase>
ListTerms()
{
    const auto getShare = [](const Problem& problem) {
        return problem.demand.GetTotal() / problem.caches.size();
    };
    return {
        {"queueing",
         [](test::Dice&, Problem&, PlanOptions& options) { options.objective = "latency"; }},
        {"links",
         [](test::Dice& dice, Problem& problem, PlanOptions&) {
             problem.maxUtilization = 0.3 + 0.5 * dice.Real();
         },
         [](Problem& problem) { problem.maxUtilization = problem.maxUtilization.value_or(1); }},
        {"servers",
         [=](test::Dice& dice, Problem& problem, PlanOptions&) {
             for (CacheSite& cache : problem.caches)
             {
                 cache.maxLoad = dice.Chance(0.1) ? 0 : (0.2 + dice.Real()) * getShare(problem);
             }
         },
         [](Problem& problem) {
             for (CacheSite& cache : problem.caches)
             {
                 cache.maxLoad = cache.maxLoad.value_or(1e6);
             }
         }},
        {"latency limits",
         [](test::Dice& dice, Problem& problem, PlanOptions&) {
             problem.catalog[1].maxLatencyMs = 8 + 12 * dice.Real();
         },
         [](Problem& problem) {
             ChangeObjects(problem, [](ObjectInfo& info) {
                 info.maxLatencyMs = info.maxLatencyMs.value_or(1e4);
             });
         }},
        {"budget",
         [](test::Dice& dice, Problem& problem, PlanOptions&) {
             problem.budget = {problem.caches.size() * dice.Between(1, 2) * 2 / 3};
         },
         [](Problem& problem) {
             problem.budget.amount = std::min<uint64_t>(problem.budget.amount, 1000);
         }},
        {"opening",
         [=](test::Dice& dice, Problem& problem, PlanOptions&) {
             for (CacheSite& cache : problem.caches)
             {
                 cache.openCost = (1 + 15 * dice.Real()) * getShare(problem);
             }
         }},
        {"updates",
         [](test::Dice& dice, Problem& problem, PlanOptions&) {
             const double rate = problem.demand.GetTotal() / problem.catalog.GetNObjects();
             ChangeObjects(problem,
                           [&](ObjectInfo& info) { info.updateRate = 0.4 * rate * dice.Real(); });
         }},
        {"moves",
         [](test::Dice& dice, Problem& problem, PlanOptions&) {
             problem.initial.Add(problem.caches[dice.Between(0, 2)].node, dice.Between(0, 1));
             problem.moveCost = 3 * dice.Real();
         }},
        {"reach",
         [](test::Dice& dice, Problem& problem, PlanOptions&) {
             problem.mayUse =
                 [seed = dice.Between(0, 1000)](NodeId client, NodeId cache, NodeId origin) {
                     return origin == NO_NODE || ToFraction(Hash(seed, 100 * client + cache)) < 0.6;
                 };
         },
         [](Problem& problem) {
             problem.mayUse =
                 problem.mayUse ? problem.mayUse : [](NodeId, NodeId, NodeId) { return true; };
         }},
        {"new caches",
         [](test::Dice& dice, Problem& problem, PlanOptions&) {
             problem.caches[dice.Between(0, 2)].isExisting = dice.Chance(0.5);
             problem.newCaches = dice.Between(1, 2);
         },
         [](Problem& problem) { problem.newCaches = problem.newCaches.value_or(1000); }},
        {"min copies", [](test::Dice&, Problem& problem, PlanOptions&) { problem.minCopies = 2; }},
        {"survival", [](test::Dice&, Problem& problem, PlanOptions&) { problem.survives = true; }}};
}

/// \return three caches with clients, which a hub and some direct links join, and two or three
/// objects
Problem
MakeTinyProblem(test::Dice& dice)
{
    constexpr NodeId hub = 3;
    constexpr NodeId origin = 4;
    Scenario scenario;
    for (NodeId node = 0; node <= origin; ++node)
    {
        scenario.topology.AddNode(Concat('n', node));
    }
    const bool inBytes = dice.Chance(0.3);
    for (NodeId node = 0; node < hub; ++node)
    {
        scenario.topology.AddLink({node, hub, 1 + 6 * dice.Real(), 1e6 * dice.Between(10, 40)});
        if (dice.Chance(0.5))
        {
            scenario.topology.AddLink(
                {node, (node + 1) % hub, 1 + 9 * dice.Real(), 1e6 * dice.Between(5, 40)});
        }
        scenario.caches.push_back({node,
                                   inBytes ? Capacity{1000 * dice.Between(80, 250), true}
                                           : Capacity{dice.Chance(0.8) ? 1U : 2U}});
    }
    scenario.topology.AddLink(
        {dice.Between(0, hub), origin, 5 + 15 * dice.Real(), 1e6 * dice.Between(15, 60)});
    for (uint32_t count = dice.Chance(0.7) ? 2 : 3; count-- > 0;)
    {
        const ObjectId object = scenario.catalog.Add(
            Concat('o', count),
            {1000 * dice.Between(20, 150), dice.Chance(0.9) ? origin : NO_NODE});
        for (NodeId node = 0; node < hub; ++node)
        {
            scenario.demand.Add(node, object, 0.1 + 8 * dice.Real());
        }
    }
    return MakeProblem(scenario);
}

/// Finds the least cost of a problem with the evaluator alone. It tries every placement, and every
/// choice of one server for each client and object. Then it splits requests while that pays.
class Oracle
{
  public:
    Oracle(const Problem& problem, TimeMeasure measure)
        : m_problem(problem)
    {
        const uint32_t objects = problem.catalog.GetNObjects();
        for (uint32_t code = 0; code < 1U << 3 * objects; ++code)
        {
            m_plan = {};
            m_plan.measure = measure;
            for (uint32_t bit = 0; bit < 3 * objects; ++bit)
            {
                if ((code >> bit & 1) != 0)
                {
                    m_plan.placement.Add(bit % 3, bit / 3);
                }
            }
            const std::vector<Violation> broken = Evaluate(problem, m_plan).violations;
            if (std::all_of(broken.begin(), broken.end(), [](const Violation& each) {
                    return each.kind == Violation::LOAD || each.kind == Violation::UTILIZATION;
                }))
            {
                least = std::min(
                    least,
                    Route(problem.survives || (broken.empty() && measure == TimeMeasure::DELAY)) +
                        CostTreesAndCaches());
            }
        }
    }

    double least = INFINITY;

  private:
    double CostTreesAndCaches() const
    {
        double cost = 0;
        std::set<NodeId> used;
        for (ObjectId object = 0; object < m_problem.catalog.GetNObjects(); ++object)
        {
            const std::vector<NodeId>& holders = m_plan.placement.GetHolders(object);
            used.insert(holders.begin(), holders.end());
            cost += m_problem.catalog[object].updateRate *
                    test::GetSteinerLength(m_problem.delays, m_problem.GetWriter(object), holders);
        }
        for (const NodeId node : used)
        {
            cost += m_problem.caches[node].isExisting ? 0 : m_problem.caches[node].openCost;
        }
        return cost;
    }

    std::vector<NodeId> ListServers(ObjectId object) const
    {
        std::vector<NodeId> servers = m_plan.placement.GetHolders(object);
        const NodeId origin = m_problem.catalog[object].origin;
        servers.resize(servers.size() + (origin == NO_NODE ? 0 : 1), origin);
        return servers;
    }

    /// Keeps the present assignments if they are feasible and the best. \return whether it did
    bool Try()
    {
        const Evaluation evaluation = Evaluate(m_problem, m_plan);
        const bool isBest = evaluation.violations.empty() && evaluation.cost < m_best.first;
        if (isBest)
        {
            m_best = {evaluation.cost, m_plan.assignments};
        }
        return isBest;
    }

    void TryServers()
    {
        const size_t done = m_plan.assignments.size();
        if (done == 3 * size_t{m_problem.catalog.GetNObjects()})
        {
            Try();
            return;
        }
        for (const NodeId server : ListServers(done / 3))
        {
            m_plan.assignments.push_back(
                {static_cast<NodeId>(done % 3), static_cast<ObjectId>(done / 3), server});
            TryServers();
            m_plan.assignments.pop_back();
        }
    }

    /// \return the least cost of the present placement, without its trees and caches
    double Route(bool isNearestBest)
    {
        m_best = {INFINITY, {}};
        isNearestBest ? void(Try()) : TryServers();
        for (int halvings = 1; halvings <= 4 && !m_problem.survives; ++halvings)
        {
            for (size_t from = 0; from < m_best.second.size(); ++from)
            {
                for (const NodeId server : ListServers(m_best.second[from].object))
                {
                    m_plan.assignments = m_best.second;
                    Assignment part = m_plan.assignments[from];
                    part.share = std::ldexp(part.share, -halvings);
                    m_plan.assignments[from].share -= part.share;
                    if (std::exchange(part.server, server) != server)
                    {
                        m_plan.assignments.push_back(part);
                        Try();
                    }
                    if (m_best.second.size() > 40)
                    {
                        return m_best.first;
                    }
                }
            }
        }
        return m_best.first;
    }

    const Problem& m_problem;
    Plan m_plan;
    std::pair<double, std::vector<Assignment>> m_best;
};

/// Checks auto on a tiny problem with the terms in a set. \return whether that is feasible
bool
CompareWithOracle(uint64_t seed, uint32_t set)
{
    test::Dice dice(seed);
    Problem problem = MakeTinyProblem(dice);
    PlanOptions options;
    std::string context = Concat("seed ", seed);
    const std::vector<TermCase> terms = ListTerms();
    for (size_t k = 0; k < terms.size(); ++k)
    {
        if ((set >> k & 1) != 0)
        {
            terms[k].add(dice, problem, options);
            context += Concat(", ", terms[k].name);
        }
    }
    test::SetContext(context);
    const double least =
        Oracle(problem, options.objective == "latency" ? TimeMeasure::LATENCY : TimeMeasure::DELAY)
            .least;
    if (std::isfinite(least))
    {
        // The plan is feasible by the evaluator, so it costs no less than the optimum.
        const Solution solution = Solve(problem, options);
        COOP_CHECK(solution.evaluation.violations.empty());
        COOP_AT_MOST(solution.plan.lowerBound.value(), std::min(least, solution.evaluation.cost));
        COOP_AT_MOST(solution.evaluation.cost, 1.02 * least);
        // Unless load counts, no request is split, and the oracle has the very optimum.
        COOP_AT_MOST((set & 7) == 0 ? least : 0, solution.evaluation.cost);
    }
    return std::isfinite(least);
}

COOP_LONG_TEST("terms", EachPairComesWithin2PercentOfTheOptimum)
{
    for (uint32_t a = 0; a < ListTerms().size(); ++a)
    {
        for (uint32_t b = 0; b <= a; ++b)
        {
            int feasible = 0;
            for (uint64_t seed = 0; seed < 30 && feasible < 2; ++seed)
            {
                feasible += CompareWithOracle(1000 * a + 100 * b + seed, 1U << a | 1U << b) ? 1 : 0;
            }
            COOP_EQUAL(feasible, 2);
        }
    }
}

COOP_LONG_TEST("terms", AnyMixComesWithin2PercentOfTheOptimum)
{
    const char* wanted = std::getenv("COOP_CACHE_RUNS");
    const uint64_t runs = wanted ? std::stoull(wanted) : 100;
    uint64_t feasible = 0;
    for (uint64_t seed = 0; seed < runs; ++seed)
    {
        feasible += CompareWithOracle(seed, test::Dice(~seed).Between(0, 4095)) ? 1 : 0;
    }
    COOP_AT_MOST(runs / 2, feasible);
}

/// \return Abilene with 40 objects of mixed sizes, whose links no plan can fill
Problem
MakeAbilene(uint64_t seed)
{
    ScenarioOptions options;
    options.objects = 40;
    options.capacity = seed % 2 == 0 ? Capacity{3} : Capacity{40'000, true};
    options.sizes = "uniform";
    options.rateSpread = 1;
    options.linkRate = 2e6;
    options.seed = seed;
    return MakeProblem(LoadScenario(options));
}

COOP_LONG_TEST("terms", ALimitThatDoesNotBindChangesNothing)
{
    uint64_t seed = 0;
    for (const TermCase& term : ListTerms())
    {
        test::Dice dice(++seed);
        Problem problem = MakeAbilene(seed);
        PlanOptions options;
        term.add(dice, problem, options);
        // With a reach, the best fractional plan can be over 2% cheaper than any real one.
        options.gap = problem.mayUse ? 0.04 : 0.005;
        test::SetContext(term.name);
        const Solution plain = Solve(problem, options);
        for (const TermCase& limit : ListTerms())
        {
            if (limit.addSlack)
            {
                test::SetContext(Concat(term.name, " beside slack ", limit.name));
                Problem limited = problem;
                limit.addSlack(limited);
                const Solution solution = Solve(limited, options);
                COOP_CHECK(solution.evaluation.violations.empty());
                COOP_CHECK(solution.plan.objective == plain.plan.objective &&
                           solution.plan.measure == plain.plan.measure);
                COOP_WITHIN(solution.evaluation.cost, plain.evaluation.cost, *options.gap);
                COOP_AT_MOST(solution.GetGap().value(), plain.GetGap().value() + *options.gap);
            }
        }
    }
}

COOP_LONG_TEST("terms", NoPlanIsWorseThanThatOfGreedy)
{
    for (uint64_t seed = 0; seed < 60; ++seed)
    {
        test::SetContext(Concat("seed ", seed));
        ScenarioOptions options{seed % 3 == 0 ? "abilene" : seed % 3 == 1 ? "tree:3,3" : "path:15"};
        options.objects = 100;
        options.capacity = seed % 2 == 0 ? Capacity{1 + seed % 7} : Capacity{50'000, true};
        options.sizes = seed % 2 == 0 ? "fixed" : "lognormal:1";
        options.budget = seed % 5 == 0 ? std::optional(Capacity{20}) : std::nullopt;
        options.seed = seed;
        const Problem problem = MakeProblem(LoadScenario(options));
        // With so loose a gap, the search ends at its first bound.
        COOP_AT_MOST(Solve(problem, {"auto", "", {}, 10}).evaluation.cost,
                     Solve(problem, {"greedy"}).evaluation.cost);
    }
}

COOP_LONG_TEST("terms", ASearchThatIsEndedInAnyPhaseHasAPlanAndABound)
{
    test::Dice dice(1);
    Problem problem = MakeAbilene(1);
    PlanOptions options;
    for (const TermCase& term : ListTerms())
    {
        term.addSlack ? term.addSlack(problem) : term.add(dice, problem, options);
    }
    const double least = Solve(problem, options).evaluation.cost;
    options.gap = 0;
    for (int step = 0; step < 16; ++step)
    {
        options.timeLimit = step == 0 ? 0 : 1e-3 * std::pow(1.5, step);
        const Solution solution = Solve(problem, options);
        COOP_CHECK(solution.evaluation.violations.empty() && solution.plan.cutShort);
        COOP_AT_MOST(solution.plan.lowerBound.value(), least);
    }
}

} // namespace

} // namespace ns3::coopcache
