// SPDX-License-Identifier: GPL-2.0-only

#include "hierarchical.h"

#include "cluster-file.h"
#include "cluster-heads.h"
#include "cluster-tree.h"
#include "fixed-fill.h"
#include "model/base/text.h"
#include "model/base/units.h"
#include "model/placement/parameters.h"
#include "random-embedding.h"

#include <algorithm>
#include <set>

namespace ns3::coopcache
{

namespace
{

/// The nodes that a hierarchy is made of.
struct Members
{
    /// The nodes with a cache, and the clients, which count as caches without capacity.
    std::set<NodeId> machines;
    std::set<NodeId> origins;
    double busiest = 0; //!< The highest total request rate of any object
};

Members
ListMembers(const Problem& problem)
{
    Members members;
    for (const CacheSite& cache : problem.caches)
    {
        if (cache.capacity.amount > 0)
        {
            members.machines.insert(cache.node);
        }
    }
    for (const ObjectId object : ListRequested(problem))
    {
        members.origins.insert(problem.catalog[object].origin);
        members.busiest = std::max(members.busiest, problem.demand.GetTotal(object));
        if (object == 0 || !problem.demand.ShareProfile(object - 1, object))
        {
            for (const NodeRate& client : problem.demand.GetRates(object))
            {
                members.machines.insert(client.node);
            }
        }
    }
    return members;
}

/// \return the hierarchy of the file. Its penalty covers the way to any origin that it leaves out.
Hierarchy
ReadWithMembers(const std::string& path,
                const Problem& problem,
                const Members& members,
                std::vector<std::string>& notes)
{
    Hierarchy hierarchy = ReadHierarchy(path, problem, notes);
    Members absent = members;
    for (const Hierarchy::Cluster& cluster : hierarchy.clusters)
    {
        absent.machines.erase(cluster.node);
        absent.origins.erase(cluster.node);
    }
    if (!absent.machines.empty())
    {
        throw Error(path + ": the hierarchy lacks the node " +
                    Quote(problem.nodes[*absent.machines.begin()]) +
                    ", which has clients or a cache; add a row that gives the node a parent");
    }
    for (const NodeId origin : absent.origins)
    {
        for (const NodeId machine : members.machines)
        {
            hierarchy.missPenaltyMs =
                std::max(hierarchy.missPenaltyMs, GetDistance(problem, machine, origin));
        }
    }
    return hierarchy;
}

Hierarchy
MakeHierarchy(const Problem& problem,
              const PlanOptions& options,
              bool steadyState,
              std::vector<std::string>& notes)
{
    const Members members = ListMembers(problem);
    const auto penalty = FindParameter(options, "missPenalty", ParseDelayMs);
    std::set<NodeId> nodes = members.machines;
    if (!penalty)
    {
        nodes.insert(members.origins.begin(), members.origins.end());
    }
    const std::string path = GetParameter(options, "clusters");
    const bool isRandom = GetParameter(options, "embedding") == "random";
    if (isRandom && !path.empty())
    {
        throw Error("--clusters reads the hierarchy from a file and --embedding=random draws one; "
                    "leave out one of the two");
    }
    Hierarchy hierarchy = isRandom
                              ? DrawHierarchy(problem, {nodes.begin(), nodes.end()}, options.seed)
                          : path.empty() ? DeriveHierarchy(problem, {nodes.begin(), nodes.end()})
                                         : ReadWithMembers(path, problem, members, notes);

    const double diameter = hierarchy.clusters.empty() ? 0 : hierarchy.clusters.back().diameterMs;
    if (penalty && *penalty < diameter)
    {
        throw Error(Concat("the miss penalty must be at least the hierarchy's diameter, ",
                           diameter,
                           " ms; raise --missPenalty"));
    }
    hierarchy.missPenaltyMs = penalty.value_or(hierarchy.missPenaltyMs);
    if (!steadyState)
    {
        hierarchy.lifetime = FindParameter(options, "lifetime", ParseSeconds)
                                 .value_or(members.busiest > 0 ? 1 / members.busiest : 1);
    }
    return hierarchy;
}

/// \return the factor of Theorem 1 on a hierarchy with that separation
double
GetFactor(double separation)
{
    return 1 + 3 / (1 - 1 / separation);
}

/// Gives the plan on a random hierarchy the factors that hold on average over the draws, where
/// their conditions hold.
void
DescribeEmbedding(const Problem& problem, const PlanOptions& options, Plan& plan)
{
    if (const auto reason = problem.delays.ExplainNonMetric(problem.nodes))
    {
        plan.notes.push_back("the random hierarchy has no bound on its expected distortion, "
                             "because the delays are not a metric: " +
                             *reason);
        return;
    }
    const Hierarchy& hierarchy = *plan.hierarchy;
    const double distortion = GetExpectedDistortion(
        std::count_if(hierarchy.clusters.begin(),
                      hierarchy.clusters.end(),
                      [](const Hierarchy::Cluster& cluster) { return cluster.node != NO_NODE; }));
    plan.details["expectedDistortion"] = distortion;
    if (plan.guarantee && GetParameter(options, "missPenalty").empty() &&
        !(hierarchy.lifetime && HasUpdateRates(problem)))
    {
        // The probability of a request falls short of rate x lifetime, and the most for the busiest
        // object.
        const double requests = ListMembers(problem).busiest * hierarchy.lifetime.value_or(0);
        // The factor of this draw may be better than that of every draw, whose diameters halve.
        plan.details["expectedDelayFactor"] =
            GetFactor(2) * distortion * (requests > 0 ? requests / -std::expm1(-requests) : 1);
    }
}

/// Gives the plan the messages with which the cluster heads arrive at it.
void
Distribute(const Problem& problem,
           const Hierarchy& hierarchy,
           const HierarchyFill& fill,
           Plan& plan)
{
    plan.messages = ListHeadMessages(problem, hierarchy, fill);
    double& count = plan.details["messages"];
    double& bytes = plan.details["messageBytes"];
    for (const PlanMessage& message : plan.messages)
    {
        count += message.from != message.to ? 1 : 0;
        bytes += message.from != message.to ? message.bytes : 0;
    }
}

Plan
PlaceInHierarchy(const Problem& problem, const PlanOptions& options, bool amortized)
{
    const Deadline deadline(options.timeLimit);
    const FillLimits::Bandwidth bandwidth{
        options.pushRate,
        FindParameter(options, "fillTime", ParseSeconds),
        FindParameter(options, "steadyState", ParseFlag).value_or(false)};
    if (bandwidth.fillTime && bandwidth.steadyState)
    {
        throw Error("--steadyState and --fillTime limit the push rate in two different ways; leave "
                    "out one of the two");
    }
    const FillLimits limits(problem, bandwidth);
    Plan plan;
    plan.objective = Objective::HIERARCHICAL;
    const Hierarchy& hierarchy =
        plan.hierarchy.emplace(MakeHierarchy(problem, options, bandwidth.steadyState, plan.notes));

    // Rounding the diameters costs a factor of its own, so it is done only where it proves more.
    const double direct = GetFactor(GetSeparation(hierarchy));
    const double rounded = 13.93; // BEST_SEPARATION x its factor
    const bool rounds = amortized && direct > rounded;
    const Hierarchy filled = rounds ? RoundDiameters(hierarchy, BEST_SEPARATION) : hierarchy;
    HierarchyFill fill = FillHierarchy(problem, filled, limits, amortized, deadline);
    std::stable_sort(
        fill.copies.begin(),
        fill.copies.end(),
        [](const ValuedCopy& a, const ValuedCopy& b) { return a.benefit > b.benefit; });
    const bool ordersByBenefit = GetParameter(options, "pushOrder") == "benefit";
    for (const ValuedCopy& copy : fill.copies)
    {
        plan.placement.Add(problem.caches[copy.cache].node, copy.object);
        if (ordersByBenefit)
        {
            plan.pushOrder.push_back({problem.caches[copy.cache].node, copy.object});
        }
    }
    if (amortized && limits.AreObjectsAlike())
    {
        plan.guarantee = std::min(direct, rounded);
    }
    else if (amortized)
    {
        plan.notes.emplace_back("no guarantee, because the objects differ in size or in the "
                                "bandwidth of their updates");
    }
    const Distortion distortion = MeasureDistortion(problem, hierarchy);
    plan.details = {{"leastDistortion", distortion.least},
                    {"meanDistortion", distortion.mean},
                    {"worstDistortion", distortion.most},
                    {"missPenaltyMs", hierarchy.missPenaltyMs}};
    if (hierarchy.lifetime)
    {
        plan.details["lifetime"] = *hierarchy.lifetime;
    }
    if (GetParameter(options, "embedding") == "random")
    {
        DescribeEmbedding(problem, options, plan);
    }
    if (FindParameter(options, "distributed", ParseFlag).value_or(false))
    {
        Distribute(problem, filled, fill, plan);
    }
    return plan;
}

std::vector<Parameter>
ListParameters()
{
    std::vector<Parameter> parameters = ListHierarchyParameters();
    parameters.insert(
        parameters.end(),
        {{"fillTime",
          "TIME",
          "",
          "Give each cache only as many new copies as its push rate can deliver in this time",
          ParseSeconds},
         {"steadyState",
          "",
          "false",
          "Give each cache only as many copies as its push rate can keep up to date when the "
          "objects are updated",
          ParseFlag},
         {"distributed",
          "",
          "false",
          "Let the caches compute the plan among themselves: one node heads each cluster, and the "
          "heads send their messages as packets",
          ParseFlag}});
    return parameters;
}

const bool g_greedy = Registry<Algorithm>::Add(
    {"hierarchical-greedy",
     "Works up a hierarchy of clusters, and in each one swaps the least useful copies for objects "
     "that the cluster lacks (Venkataramani, Weidmann and Dahlin)",
     "",
     {Constraint::SIZES},
     [](const Problem& problem, const PlanOptions& options) {
         return PlaceInHierarchy(problem, options, false);
     },
     ListParameters(),
     false,
     nullptr,
     true});

const bool g_amortized = Registry<Algorithm>::Add(
    {"hierarchical-amortized",
     "Works up a hierarchy of clusters, and gives up duplicate copies sooner the more a cluster's "
     "missing objects are worth; with --initial it is the paper's InitFill (Venkataramani, "
     "Weidmann and Dahlin)",
     "If all objects have one size, the cost in the hierarchy is at most 13.93 times that of the "
     "best plan that keeps the initial copies.",
     {Constraint::SIZES},
     [](const Problem& problem, const PlanOptions& options) {
         return PlaceInHierarchy(problem, options, true);
     },
     ListParameters(),
     false,
     nullptr,
     true});

} // namespace

std::vector<Parameter>
ListHierarchyParameters()
{
    return {
        GetClustersParameter(),
        {"embedding",
         "linkage|random",
         "linkage",
         "How to derive the hierarchy from the delays: linkage merges the nearest clusters, and "
         "random draws a hierarchy that stretches the delays by a bounded factor on average",
         OneOf({"linkage", "random"})},
        {"pushOrder",
         "saving|benefit",
         "saving",
         "Which copies to push first: saving takes those that save the most delay per byte, and "
         "benefit those that the hierarchical algorithm values most, as Venkataramani, Weidmann "
         "and Dahlin do",
         OneOf({"saving", "benefit"})},
        {"missPenalty",
         "DELAY",
         "",
         "The delay charged for a request that no cache in the hierarchy can serve; by default the "
         "origins join the hierarchy as caches that hold their own objects",
         ParseDelayMs},
        {"lifetime",
         "TIME",
         "",
         "How long a copy stays valid: the hierarchical algorithms value a copy by the probability "
         "of a request within this time; by default it is the mean time between requests for the "
         "most requested object",
         ParseSeconds}};
}

} // namespace ns3::coopcache
