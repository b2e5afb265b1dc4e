// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PLANNER_H
#define COOP_PLANNER_H

#include "ns3/coop-plan.h"
#include "ns3/coop-registry.h"

#include <functional>
#include <optional>
#include <set>
#include <string>

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * The state of a running search, as PlanOptions::progress receives it.
 */
struct Progress
{
    double seconds = 0; //!< Wall-clock time since the search began
    double cost = 0;    //!< The cost of the best plan found; infinite until there is one
    /// The best lower bound found. It is provisional, because only the final bound is checked in
    /// double precision.
    double lowerBound = 0;
};

/**
 * \ingroup coop-cache
 * Chooses the algorithm that Solve() runs, what it minimises, and when it stops.
 */
struct PlanOptions
{
    /// The name of a registered Algorithm; `coopcache list` prints them all.
    std::string algorithm = "auto";
    /// The solver for linear and integer programs: "lp_solve" or "clp", or empty for the fastest
    /// that is built in.
    std::string solver{};
    /// The seconds of wall-clock time after which the algorithm stops.
    std::optional<double> timeLimit{};
    std::optional<double> gap{}; //!< A search may stop once cost <= (1 + gap) * lower bound
    /// Values for the algorithm's own settings (Algorithm::parameters), by name.
    std::map<std::string, std::string> parameters{};
    /// Whether to change a plan that exceeds capacities or load limits until it fits. The repaired
    /// plan has no guarantee.
    bool repair = false;
    uint64_t seed = 1; //!< Seeds the random choices of the randomised algorithms
    /// The bits a second at which copies can be pushed into a cache that has no
    /// CacheSite::pushRate. The hierarchical algorithms plan within this rate.
    double pushRate = 100e6;
    bool polish = false; //!< Whether to improve the algorithm's plan by local search
    /// If it is set, this is called many times a second during auto's search, and while another
    /// algorithm uses the primal-dual method. If it returns false, the search ends with the best
    /// result that it has.
    std::function<bool(const Progress&)> progress{};
    /// What to minimise: "delay" for the propagation delay, or "latency" for the time from request
    /// to last byte. The algorithm auto includes queueing in the latency, and the other algorithms
    /// assume an idle network.
    std::string objective = "delay";
};

/**
 * \ingroup coop-cache
 * A feature of a problem that not every algorithm can honour. Each algorithm lists the features
 * that it can in Algorithm::honours.
 */
enum class Constraint
{
    SIZES,          //!< Objects differ in size, and a capacity or the budget is counted in bytes
    NO_ORIGIN,      //!< A requested object has no origin
    COPY_LIMITS,    //!< An object's number of copies is limited (ObjectInfo::maxCopies)
    LATENCY_LIMITS, //!< The delay to an object is limited (ObjectInfo::maxLatencyMs)
    LOAD_LIMITS,    //!< A cache's request rate is limited (CacheSite::maxLoad)
    BUDGET,         //!< The storage of all caches together is limited (Deployment::budget)
    /// The delay from an object's writer to its copies is limited (ObjectInfo::maxUpdateLatencyMs).
    UPDATE_LATENCY_LIMITS,
    /// Storing or moving a copy has a cost (Deployment::storageCosts, Deployment::moveCost).
    COPY_COSTS,
    LENGTH_WEIGHTS, //!< Costs are multiplied by the objects' sizes (Deployment::lengthWeighted)
    CACHE_TYPES,    //!< Several types of cache can be opened (Deployment::cacheTypes)
    LINK_LIMITS,    //!< The links' utilisation is limited (Deployment::maxUtilization)
    REACH,          //!< A client may use only some of the caches (Problem::mayUse)
    NEW_CACHES,     //!< Only some of the sites may get a cache (Deployment::newCaches)
    MIN_COPIES,     //!< A cached object needs several copies (Deployment::minCopies)
    SURVIVAL,       //!< The plan is for the worst failure of a cache (Deployment::survives)
};

class Epochs;

/**
 * \ingroup coop-cache
 * A placement algorithm. To add one, call Registry<Algorithm>::Add() before planning.
 */
struct Algorithm
{
    /// The word for an entry of this registry in messages.
    static constexpr const char* KIND = "algorithm";

    std::string name;    //!< The name by which PlanOptions::algorithm chooses the algorithm
    std::string summary; //!< What the algorithm does, in one line for `coopcache list`
    /// What is proven about its plans, and on what conditions; empty for a heuristic.
    std::string guarantee;
    /// The constraints that the algorithm can handle. Solve() refuses a problem that has any other.
    std::set<Constraint> honours;
    /// Computes the plan, or throws Error if it finds none. The options that it receives have the
    /// default values of the parameters that the user did not give.
    std::function<Plan(const Problem&, const PlanOptions&)> plan;
    /// The algorithm's own settings. Solve() refuses a parameter that is not listed here.
    std::vector<Parameter> parameters{};
    /// Whether the algorithm may open any number of caches at a site. A site's capacity is then
    /// that of one cache, and not a limit on the site.
    bool opensCaches = false;
    /// Creates the state of an online algorithm, which a controller runs epoch by epoch during a
    /// simulation. Only the module's own algorithms set this, because Epochs is not a public class.
    std::function<std::shared_ptr<Epochs>(const PlanOptions&)> makeOnline{};
    /// Whether the algorithm keeps every copy of Deployment::initial. Repeated planning then gives
    /// it none, because it could never drop a copy. Any other algorithm gets the present copies.
    bool keepsInitial = false;
    /// Whether the algorithm itself counts queueing under the objective "latency", and the costs of
    /// updates and of opening caches. Any other algorithm is given the transfer times of an idle
    /// network under that objective.
    bool countsAllCosts = false;
};

/**
 * \ingroup coop-cache
 * A plan together with its evaluation, as Solve() returns it.
 */
struct Solution
{
    /// The name of the algorithm that made the plan; empty if the user gave the plan.
    std::string algorithm;
    Plan plan;             //!< The copies, the assignments and the lower bound
    Evaluation evaluation; //!< The plan's cost, and the constraints that it breaks
    double seconds = 0;    //!< The wall-clock time that the algorithm took

    /// Says how far the plan's cost can be above the optimum.
    /// \return cost / lower bound - 1; nothing if the plan has no lower bound, or only a bound of
    /// zero for a positive cost
    std::optional<double> GetGap() const;
};

/**
 * \ingroup coop-cache
 * Runs a placement algorithm, and evaluates its plan.
 *
 * \param problem the objects, the demand, the caches and the delays
 * \param options the algorithm and its settings
 * \return the plan with its evaluation
 * \throws Error if the problem is infeasible, or has a constraint that the algorithm cannot honour
 */
Solution Solve(const Problem& problem, const PlanOptions& options = {});

} // namespace ns3::coopcache

#endif // COOP_PLANNER_H
