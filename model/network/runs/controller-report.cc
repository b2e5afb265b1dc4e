// SPDX-License-Identifier: GPL-2.0-only

#include "controller-report.h"

#include "model/network/control/control-loop.h"
#include "model/results/plan-report.h"
#include "model/results/run-report.h"

namespace ns3::coopcache
{

namespace
{

void
RecordPlan(RunRecorder* recorder, const Solution& solution)
{
    recorder->AddPlan(GetSecondsNow(), solution.plan.placement);
}

} // namespace

void
ConnectRecorder(Controller& controller, RunRecorder& recorder, bool connects)
{
    const auto link = connects ? &ObjectBase::TraceConnectWithoutContext
                               : &ObjectBase::TraceDisconnectWithoutContext;
    (controller.*link)("RequestDone", MakeCallback(&RunRecorder::AddRequest, &recorder));
    (controller.*link)("PushDone", MakeCallback(&RunRecorder::AddPush, &recorder));
    (controller.*link)("Sample", MakeCallback(&RunRecorder::AddSample, &recorder));
    (controller.*link)("Planned", MakeBoundCallback(RecordPlan, &recorder));
    const auto linkRestart = connects ? &TracedCallback<>::ConnectWithoutContext
                                      : &TracedCallback<>::DisconnectWithoutContext;
    TracedCallback<>& restarted = controller.GetState().metrics.restarted;
    (restarted.*linkRestart)(MakeCallback(&RunRecorder::Restart, &recorder));
}

void
ReportController(Controller& controller,
                 const Problem& problem,
                 const std::optional<Solution>& first,
                 Summary& summary)
{
    const ControllerState& state = controller.GetState();
    if (HoldsPlan(state.settings.GetCachingOptions()) && state.loop && state.loop->GetSolution())
    {
        const bool hasReplanned = controller.GetMetrics().plans > 1;
        const bool isFirst = first && !hasReplanned &&
                             first->plan.placement.GetNCopies() ==
                                 controller.GetSolution().plan.placement.GetNCopies();
        Solution solution = isFirst ? *first : controller.GetSolution();
        solution.algorithm = first && !hasReplanned ? first->algorithm : solution.algorithm;
        solution.plan.details =
            controller.GetSolution().plan.details; // the controller may have measured more
        ReportSolution(problem, solution, summary, hasReplanned);
        if (state.settings.fill == Controller::PUSH && !state.IsOnline())
        {
            ReportSchedules(problem, state.loop->GetInstaller().GetSchedules(), summary);
        }
    }
    summary.Set("simulatedSeconds", Simulator::Now().GetSeconds());
}

} // namespace ns3::coopcache
