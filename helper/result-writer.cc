// SPDX-License-Identifier: GPL-2.0-only

#include "coop-result-writer.h"
#include "model/network/control/controller-state.h"
#include "model/network/support/abort-on-error.h"
#include "model/network/support/scoped-timer.h"
#include "model/network/topology/network-map.h"
#include "model/results/run-report.h"
#include "model/settings/setting.h"
#include "packet-results.h"

#include "ns3/rng-seed-manager.h"
#include "ns3/string.h"

namespace ns3::coopcache
{

/// What is kept from the start of the recording to its end.
struct ResultWriter::Recording
{
    Recording(ControllerState& state, const std::string& folder)
        : summary("script", state.context->ranks->GetRank() == 0 ? folder : "", ATTRIBUTE_NAMES),
          recorder({state.context->network.GetNames(), state.context->scenario.catalog},
                   RunRecorder::PUSHES,
                   summary),
          start([&state] { state.metrics.meter.Start(); })
    {
        start.Set(Time());
    }

    Summary summary;      //!< Collects the summary's keys and the result files
    RunRecorder recorder; //!< Writes a row for each request, push and interval
    ScopedTimer start;    //!< Starts to count traffic once the script has built all its links
};

ResultWriter::ResultWriter(Ptr<Controller> controller, const std::string& folder)
    : m_controller(controller)
{
    AbortOnError(
        [&] { m_recording = std::make_unique<Recording>(controller->GetState(), folder); });
    ConnectRecorder(*controller, m_recording->recorder);
}

ResultWriter::~ResultWriter()
{
    if (m_recording)
    {
        ConnectRecorder(*m_controller, m_recording->recorder, false);
        std::clog << "coop-cache: warning: no results are written, because ResultWriter::Write() "
                     "was not called\n";
    }
}

void
ResultWriter::Write()
{
    const ControllerState& state = m_controller->GetState();
    NS_ABORT_MSG_UNLESS(m_recording && state.loop,
                        "coop-cache: call ResultWriter::Write() once, after Simulator::Run() and "
                        "before Simulator::Destroy()");
    m_controller->EndSample();
    m_controller->GetState().WarnOfFlows();
    ConnectRecorder(*m_controller, m_recording->recorder, false);
    const std::unique_ptr<Recording> recording = std::move(m_recording);

    Scenario scenario = state.context->scenario;
    const NetworkMap map = state.IsExperiment() ? NetworkMap{scenario.topology, state.devices}
                                                : MapNetwork(state.context->network);
    const Problem problem = state.GetProblem();
    scenario.topology = map.topology;
    scenario.caches = problem.caches;

    std::map<std::string, std::string> settings{
        {"RngSeed", std::to_string(RngSeedManager::GetSeed())},
        {"RngRun", std::to_string(RngSeedManager::GetRun())}};
    for (size_t index = 0; index < Controller::GetTypeId().GetAttributeN(); ++index)
    {
        const std::string name = Controller::GetTypeId().GetAttribute(index).name;
        StringValue value;
        m_controller->GetAttribute(name, value);
        settings[name] = value.Get();
    }

    AbortOnError([&] {
        Summary& summary = recording->summary;
        ReportScenario(scenario, summary);
        ReportMethod(settings.at("Engine"),
                     state.settings.GetCachingOptions(),
                     scenario.caches,
                     summary);
        ReportController(*m_controller, problem, std::nullopt, summary);
        const Metrics metrics = state.metrics.GetWithTraffic(map.devices);
        const bool holdsPlan = HoldsPlan(state.settings.GetCachingOptions());
        const bool isGiven = holdsPlan && state.givenPlan;
        ReportKnowledge(scenario,
                        {holdsPlan && !isGiven && state.settings.reportPeriod.IsZero(),
                         isGiven,
                         state.context->requests - metrics.requests},
                        metrics,
                        summary);
        WarnOfTransferTimes(scenario, state.settings.GetCachingOptions(), metrics, summary);
        recording->recorder.Finish(scenario, metrics);
        const Setting& source = *FindSetting("delaySource", GetSettings());
        summary.Set(source.name, source.type.choices.at(m_controller->GetDelaySource()));
        summary.Set("arguments", nlohmann::ordered_json::array());
        summary.Write(settings);
    });
}

} // namespace ns3::coopcache
