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
 * How far a search has come.
 */
struct Progress
{
    double seconds = 0;    //!< Since it began
    double cost = 0;       //!< Of its best plan; infinite before the first
    double lowerBound = 0; //!< Not yet certified
};

/**
 * \ingroup coop-cache
 * How to plan.
 */
struct PlanOptions
{
    std::string algorithm = "auto"; //!< A name in Registry<Algorithm>
    std::string solver{};           //!< "lp_solve" or "clp"; empty for the fastest that is built in
    std::optional<double> timeLimit{}; //!< Seconds of wall-clock time
    std::optional<double> gap{};       //!< A search may stop once cost <= (1 + gap) * lower bound
    std::map<std::string, std::string> parameters{}; //!< Values of Algorithm::parameters, by name
    bool repair = false;     //!< Whether to make a plan that exceeds capacities or load limits fit
    uint64_t seed = 1;       //!< Of randomised algorithms
    double pushRate = 100e6; //!< Bits a second into a cache without a limit of its own
    bool polish = false;     //!< Whether to improve the algorithm's plan by local search
    /// Called many times a second by auto, and by the primal-dual method elsewhere, which end with
    /// its best plan if this returns false.
    std::function<bool(const Progress&)> progress{};
    /// "delay" minimises propagation delay. "latency" minimises the time from request to last byte:
    /// with queueing under auto, and on an idle network under other algorithms.
    std::string objective = "delay";
};

/**
 * \ingroup coop-cache
 * Something in a problem that not every algorithm can honour.
 */
enum class Constraint
{
    SIZES,                 //!< Objects of different sizes, and room that is counted in bytes
    NO_ORIGIN,             //!< A requested object has no origin
    COPY_LIMITS,           //!< ObjectInfo::maxCopies
    LATENCY_LIMITS,        //!< ObjectInfo::maxLatencyMs
    LOAD_LIMITS,           //!< CacheSite::maxLoad
    BUDGET,                //!< Deployment::budget
    UPDATE_LATENCY_LIMITS, //!< ObjectInfo::maxUpdateLatencyMs
    COPY_COSTS,            //!< Deployment::storageCosts and Deployment::moveCost
    LENGTH_WEIGHTS,        //!< Deployment::lengthWeighted
    CACHE_TYPES,           //!< Deployment::cacheTypes
    LINK_LIMITS,           //!< Deployment::maxUtilization
};

/**
 * \ingroup coop-cache
 * A setting that only some algorithms have. The program offers it as an option.
 */
struct Parameter
{
    std::string name;        //!< Without the dashes
    std::string placeholder; //!< For its value in the help; empty for a switch
    std::string fallback;    //!< Its default; empty if it has none, or the help explains it
    std::string help;        //!< What it does
    std::function<void(std::string_view)> check =
        nullptr; //!< Throws Error for a bad value; optional
};

class Epochs;

/**
 * \ingroup coop-cache
 * A placement algorithm. To add one, call Registry<Algorithm>::Add() before planning.
 */
struct Algorithm
{
    static constexpr const char* KIND = "algorithm"; //!< For messages

    std::string name;             //!< For PlanOptions::algorithm
    std::string summary;          //!< One line
    std::string guarantee;        //!< What is proven and on what condition; empty for a heuristic
    std::set<Constraint> honours; //!< Solve() refuses a problem that has any other
    /// Throws Error if it finds no plan. Parameters that were not given have their defaults.
    std::function<Plan(const Problem&, const PlanOptions&)> plan;
    std::vector<Parameter> parameters{}; //!< Solve() refuses any other
    bool opensCaches = false;            //!< Whether a site's capacity is that of one cache of many
    /// Set for an online algorithm, which a controller runs live, epoch by epoch. It is for the
    /// module's own algorithms.
    std::function<std::shared_ptr<Epochs>(const PlanOptions&)> makeOnline{};
};

/**
 * \ingroup coop-cache
 * A plan as the evaluator judges it.
 */
struct Solution
{
    std::string algorithm; //!< What made the plan; empty for one that was given
    Plan plan;             //!< The plan
    Evaluation evaluation; //!< Its cost and violations
    double seconds = 0;    //!< Wall-clock time of the algorithm

    /// \return cost / lower bound - 1, if there is a bound to divide by
    std::optional<double> GetGap() const;
};

/**
 * \ingroup coop-cache
 * Runs an algorithm, and evaluates its plan.
 *
 * \throws Error if the problem is infeasible, or has a constraint that the algorithm cannot honour
 */
Solution Solve(const Problem& problem, const PlanOptions& options = {});

} // namespace ns3::coopcache

#endif // COOP_PLANNER_H
