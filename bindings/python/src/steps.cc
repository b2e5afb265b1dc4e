// SPDX-License-Identifier: GPL-2.0-only

#include "steps.h"

#include "arrays.h"
#include "helper/run/simulate.h"
#include "methods.h"
#include "model/online/changes-file.h"

namespace ns3::coopcache
{

namespace
{

class Stepper
{
  public:
    explicit Stepper(const py::object& ask)
        : m_ask(ask)
    {
    }

    Placement Step(const Problem& problem)
    {
        m_nodes = problem.nodes.size();
        m_objects = problem.catalog.GetNObjects();
        const py::object network = ToNetwork(problem);
        const py::dict measured = TakeMeasured();
        for (py::object refusal = py::none();;)
        {
            const py::object flags = m_ask(network, measured, refusal);
            try
            {
                const Placement placement = ToPlacement(flags, problem, "step()");
                // The first placement is there before the run, as a run's first plan is.
                for (const Copy& copy : m_steps++ > 0
                                            ? ComparePlacements(problem.initial, placement).added
                                            : std::vector<Copy>())
                {
                    m_movedBytes += problem.catalog[copy.object].size;
                }
                return placement;
            }
            catch (const py::error_already_set& error)
            {
                refusal = error.value();
            }
        }
    }

    void Finish()
    {
        m_ask(py::none(), TakeMeasured(), py::none());
    }

    void Add(const RequestRecord& request)
    {
        m_metrics.Add(request);
        m_requests.emplace_back(request.node, request.object);
    }

  private:
    py::dict TakeMeasured()
    {
        py::array_t<int64_t> counts = MakeZeros<int64_t>(m_nodes, m_objects);
        for (const auto& [node, object] : std::exchange(m_requests, {}))
        {
            ++counts.mutable_at(node, object);
        }
        const RequestMetrics metrics = std::exchange(m_metrics, {});
        py::dict measured;
        measured["counts"] = counts;
        measured["completed"] = metrics.completed;
        measured["failed"] = metrics.failed;
        measured["cacheHits"] = metrics.cacheHits;
        measured["meanLatencyMs"] = metrics.latencyMs.GetMean().value_or(0);
        measured["movedBytes"] = std::exchange(m_movedBytes, 0);
        return measured;
    }

    const py::object& m_ask;
    size_t m_nodes = 0;
    size_t m_objects = 0;
    uint64_t m_steps = 0;
    uint64_t m_movedBytes = 0;                           //!< Those of the latest placement
    RequestMetrics m_metrics;                            //!< Of the requests since then
    std::vector<std::pair<NodeId, ObjectId>> m_requests; //!< Those requests
};

Stepper* g_stepper = nullptr;

} // namespace

void
RegisterStepAlgorithm()
{
    const auto plan = [](const Problem& problem, const PlanOptions& /* options */) {
        return Plan{CallPython([&] { return g_stepper->Step(problem); })};
    };
    Registry<Algorithm>::Add(
        {STEP_ALGORITHM, "Is given step by step", "", ListCheckedConstraints(), plan});
}

RunResult
SimulateStepwise(Options& options, const py::object& ask)
{
    Stepper stepper(ask);
    g_stepper = &stepper;
    RunResult result = SimulateWith(
        options,
        {std::nullopt, nullptr, [&](const RequestRecord& request) { stepper.Add(request); }, true});
    CallPython([&] { stepper.Finish(); });
    g_stepper = nullptr;
    return result;
}

} // namespace ns3::coopcache
