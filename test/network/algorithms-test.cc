// SPDX-License-Identifier: GPL-2.0-only

// Runs each algorithm from the controller, at packet level.

#include "test/network/worlds.h"

#include "ns3/boolean.h"
#include "ns3/coop-experiment.h"
#include "ns3/double.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

namespace ns3::coopcache
{

namespace
{

/// Checks that each request goes where the plan says, and that the round trips are as planned.
void
CheckRun(const Scenario& scenario,
         const std::string& algorithm,
         const std::string& parameters,
         int& assigned)
{
    test::SetContext(algorithm + " " + parameters);
    Experiment experiment(scenario);
    const Ptr<Controller> controller = experiment.GetController();
    controller->SetAttribute("Algorithm", StringValue(algorithm));
    controller->SetAttribute("Parameters", StringValue(parameters));
    controller->SetAttribute("Gap", DoubleValue(0.2));
    test::Recorder seen(controller);
    const Metrics metrics = experiment.Run({2500});
    const Solution& solution = controller->GetSolution();
    COOP_EQUAL(metrics.completed, 2500U);
    COOP_AT_MOST(
        std::abs(metrics.roundTripMs.GetMean().value() - 2 * solution.evaluation.meanDelayMs),
        1.5);

    std::map<std::pair<NodeId, ObjectId>, std::set<NodeId>> servers;
    for (const Assignment& assignment : solution.plan.assignments)
    {
        servers[{assignment.client, assignment.object}].insert(assignment.server);
    }
    for (const auto& [id, request] : seen.requests)
    {
        const auto planned = servers.find({request.node, request.object});
        COOP_CHECK(planned == servers.end() || planned->second.count(request.servedBy) > 0);
        COOP_CHECK(!request.fromCache ||
                   solution.plan.placement.Has(request.servedBy, request.object));
        assigned += planned != servers.end();
    }
    Simulator::Destroy();
}

COOP_LONG_TRANSPORT_TEST("algorithms", EveryPlanRunsWithItsOwnRouting)
{
    int assigned = 0;
    for (const Algorithm* algorithm : Registry<Algorithm>::GetAll())
    {
        const auto honours = [&](Constraint constraint) {
            return algorithm->honours.count(constraint) > 0;
        };
        ScenarioOptions options{"tree:3,2"};
        options.objects = 12;
        options.objectSize = 100;
        options.capacity = {2};
        options.openCost = 3;
        options.updateRate = 0.02;
        options.maxLoad = honours(Constraint::LOAD_LIMITS) ? std::optional(0.8) : std::nullopt;
        options.maxLatencyMs =
            algorithm->name == "cache-placement-latency" ? std::optional(10.0) : std::nullopt;
        options.budget = honours(Constraint::BUDGET) ? std::optional(Capacity{10}) : std::nullopt;
        CheckRun(LoadScenario(options), algorithm->name, "", assigned);
    }
    COOP_AT_MOST(2000, assigned);
}

COOP_TRANSPORT_TEST("algorithms", PeersServeOverTheirOwnLinks)
{
    ScenarioOptions options{"tree:2,3"};
    options.objects = 3;
    options.zipf = 0;
    options.objectSize = 100;
    options.budget = {3};
    options.clientsAtLeaves = true;
    options.peerDelayMs = 3;
    const Scenario scenario = LoadScenario(options);
    int assigned = 0;
    CheckRun(scenario, "budget-igreedy", "peering; gain=marginal", assigned);
    // Each object is at one leaf, and the other two leaves are 3 ms from it.
    PlanOptions planning{"budget-igreedy"};
    planning.parameters["peering"] = "true";
    COOP_NEAR(Solve(MakeProblem(scenario), planning).evaluation.meanDelayMs, 2);
}

COOP_TEST("algorithms", TheControllerRepairs)
{
    ScenarioOptions options{"path:3"};
    options.objects = 9;
    options.capacity = {2};
    options.maxLoad = 3;
    for (const bool repair : {false, true})
    {
        Experiment experiment(LoadScenario(options));
        experiment.GetController()->SetAttribute("Algorithm", StringValue("page-placement-single"));
        experiment.GetController()->SetAttribute("Repair", BooleanValue(repair));
        experiment.Run({10});
        COOP_EQUAL(experiment.GetController()->GetSolution().evaluation.violations.empty(), repair);
        Simulator::Destroy();
    }
}

} // namespace

} // namespace ns3::coopcache
