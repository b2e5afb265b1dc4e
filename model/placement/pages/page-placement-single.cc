// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/placement/advice.h"
#include "model/placement/costs.h"
#include "model/placement/program/program-solver.h"
#include "model/placement/program/routes.h"
#include "model/solver/assignment.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// \return the page's options. The size of one at a cache is M(p): its shares of the capacity and
/// of the load limit.
AssignmentProblem::Job
MakeJob(const Problem& problem,
        const Room& empty,
        const std::vector<Capacity>& capacities,
        ObjectId object)
{
    const ObjectInfo& info = problem.catalog[object];
    const double load = problem.demand.GetTotal(object);
    const std::vector<NodeRate> clients = problem.demand.GetRates(object);
    const auto reachesAll = [&](NodeId server) {
        return std::all_of(clients.begin(), clients.end(), [&](const NodeRate& client) {
            const double delay = problem.delays(client.node, server);
            return std::isfinite(delay) && delay <= GetLatencyLimit(problem, object);
        });
    };

    AssignmentProblem::Job job{object, {}};
    bool fits = info.origin != NO_NODE;
    if (info.origin != NO_NODE && reachesAll(info.origin))
    {
        job.options.push_back(
            {AssignmentProblem::NO_MACHINE, GetAccessCost(problem, info.origin, object)});
    }
    for (CacheId cache = 0; cache < problem.caches.size(); ++cache)
    {
        const CacheSite& site = problem.caches[cache];
        const bool mayTake = empty.Fits(cache, object) && load <= site.maxLoad.value_or(INFINITY);
        fits = fits || mayTake;
        if (mayTake && reachesAll(site.node))
        {
            const double room =
                1.0 * capacities[cache].GetWeight(info.size) / capacities[cache].amount;
            job.options.push_back({cache,
                                   GetCopyCost(problem, site.node, object) +
                                       GetAccessCost(problem, site.node, object),
                                   0,
                                   room + load / site.maxLoad.value_or(INFINITY)});
        }
    }
    if (job.options.empty())
    {
        throw Error(Concat("no one server ",
                           fits ? "is within the latency limit of all clients of "
                                : Concat("can take all ", load, " requests a second for "),
                           Quote(problem.catalog.GetName(object)),
                           "; use an algorithm that makes several copies"));
    }
    return job;
}

/// \return the relaxation, with a variable for each option in turn and one packing row for each
/// cache
LinearProgram
Relax(const Problem& problem, const ProgramSolver& solver, const AssignmentProblem& pages)
{
    LinearProgram program;
    std::vector<std::vector<LinearProgram::Term>> packed(problem.caches.size());
    for (const AssignmentProblem::Job& job : pages.jobs)
    {
        std::vector<LinearProgram::Term> once;
        for (const AssignmentProblem::Option& option : job.options)
        {
            once.push_back({program.AddColumn(option.cost, 1), 1});
            if (option.machine != AssignmentProblem::NO_MACHINE)
            {
                solver.Label(program,
                             problem,
                             'y',
                             {problem.caches[option.machine].node},
                             job.group);
                packed[option.machine].push_back({once.back().column, option.size});
            }
        }
        program.AddRow(once, LinearProgram::EQUAL, 1);
    }
    for (CacheId cache = 0; cache < packed.size(); ++cache)
    {
        const CacheSite& site = problem.caches[cache];
        const bool hasBothLimits = site.maxLoad && site.capacity.amount != Capacity::UNLIMITED;
        program.AddLimit(packed[cache], hasBothLimits ? 2 : 1);
    }
    return program;
}

/// Section 2.3 and appendix A.3 of Meyerson, Munagala and Plotkin, "Web caching using access
/// statistics".
Plan
PlacePagesOnce(const Problem& problem, const PlanOptions& options)
{
    const ProgramSolver solver(options);
    const std::string alternative = USE_AUTO + std::string(" --maxCopies=1");
    const std::vector<ObjectId> objects = ListRequested(problem);
    solver.CheckSize(objects.size() * (problem.caches.size() + 1.0), alternative);
    const Room empty(problem);
    const std::vector<Capacity> capacities = SimplifyCapacities(problem).first;
    AssignmentProblem pages;
    for (const ObjectId object : objects)
    {
        pages.jobs.push_back(MakeJob(problem, empty, capacities, object));
    }

    LpSolution optimum = solver.Solve(Relax(problem, solver, pages), alternative);
    if (optimum.status == LpSolution::INFEASIBLE)
    {
        throw Error("the caches have too little room, or too low load limits, for one copy of each "
                    "object that needs one; raise the capacities or maxLoad");
    }
    optimum = RequireSolved(optimum, alternative);
    auto value = optimum.values.begin();
    for (AssignmentProblem::Job& job : pages.jobs)
    {
        for (AssignmentProblem::Option& option : job.options)
        {
            option.share = *value > 1e-9 ? *value : 0;
            ++value;
        }
    }

    const Choices choices = RoundAssignment(pages).value();
    Plan plan;
    for (size_t job = 0; job < objects.size(); ++job)
    {
        if (const CacheId cache = pages.jobs[job].options[choices[job]].machine;
            cache != AssignmentProblem::NO_MACHINE)
        {
            PlaceOnlyCopy(problem, {problem.caches[cache].node, objects[job]}, plan);
        }
    }
    plan.objective = Objective::SINGLE_COPY;
    plan.lowerBound = optimum.bound;
    plan.guarantee = 1;
    return plan;
}

const bool g_registered = Registry<Algorithm>::Add(
    {"page-placement-single",
     "Chooses one server for each object under capacities and load limits, by generalised "
     "assignment (Meyerson, Munagala and Plotkin)",
     "The cost is at most that of the best plan with one server for each object, but a cache may "
     "hold up to 4 times its capacity and serve up to 4 times its load limit.",
     {Constraint::SIZES,
      Constraint::NO_ORIGIN,
      Constraint::COPY_LIMITS,
      Constraint::LATENCY_LIMITS,
      Constraint::LOAD_LIMITS,
      Constraint::UPDATE_LATENCY_LIMITS,
      Constraint::COPY_COSTS,
      Constraint::LENGTH_WEIGHTS},
     PlacePagesOnce,
     {GetMpsParameter()}});

} // namespace

} // namespace ns3::coopcache
