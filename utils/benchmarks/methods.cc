// SPDX-License-Identifier: GPL-2.0-only

#include "methods.h"

#include "model/network/runs/runs.h"

#include "ns3/coop-experiment.h"
#include "ns3/coop-strategy.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

namespace ns3::coopcache
{

namespace
{

void
KeepRequest(std::vector<RequestRecord>* requests, const RequestRecord& request)
{
    requests->push_back(request);
}

} // namespace

Metrics
RunMethod(const Scenario& scenario,
          const RunLimits& limits,
          const std::string& method,
          const std::string& engine,
          std::vector<RequestRecord>* requests)
{
    Experiment experiment(scenario);
    Controller& controller = *experiment.GetController();
    controller.SetAttribute(Registry<Strategy>::Find(method) ? "Strategy" : "Algorithm",
                            StringValue(method));
    controller.SetAttribute("Engine", StringValue(engine));
    DivertNotices(controller, [](const std::string& /* not for a table */) {});
    if (requests)
    {
        controller.TraceConnectWithoutContext("RequestDone",
                                              MakeBoundCallback(KeepRequest, requests));
    }
    Metrics metrics = experiment.Run(limits);
    Simulator::Destroy();
    if (metrics.failed > 0)
    {
        throw Error("a request has failed under " + method);
    }
    return metrics;
}

const std::string&
GetMap(const std::vector<std::string>& arguments)
{
    if (arguments.empty())
    {
        throw Error("name the file of a topology");
    }
    return arguments[0];
}

} // namespace ns3::coopcache
