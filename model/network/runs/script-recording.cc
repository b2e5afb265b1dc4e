// SPDX-License-Identifier: GPL-2.0-only

#include "script-recording.h"

#include "controller-report.h"
#include "model/network/control/controller-state.h"
#include "model/network/topology/network-map.h"
#include "model/results/run-report.h"
#include "model/settings/setting.h"

#include "ns3/rng-seed-manager.h"
#include "ns3/string.h"

namespace ns3::coopcache
{

ScriptRecording::ScriptRecording(Controller& controller, const std::string& folder)
    : m_controller(controller),
      m_summary("script",
                controller.GetState().context->ranks->GetRank() == 0 ? folder : "",
                ATTRIBUTE_NAMES),
      m_recorder(
          {controller.GetState().context->network.GetNames(), controller.GetDeployment().catalog},
          RunRecorder::PUSHES,
          m_summary),
      m_start([&controller] { controller.GetState().metrics.meter.Start(); })
{
    m_start.Set(Time());
    ConnectRecorder(controller, m_recorder);
}

ScriptRecording::~ScriptRecording()
{
    ConnectRecorder(m_controller, m_recorder, false);
}

bool
ScriptRecording::CanWrite() const
{
    return m_controller.GetState().loop != nullptr;
}

void
ScriptRecording::Write()
{
    ControllerState& state = m_controller.GetState();
    m_controller.EndSample();
    state.WarnOfRun();
    ConnectRecorder(m_controller, m_recorder, false);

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
        m_controller.GetAttribute(name, value);
        settings[name] = value.Get();
    }

    ReportScenario(scenario, m_summary);
    ReportMethod(settings.at("Engine"),
                 state.settings.GetCachingOptions(),
                 scenario.caches,
                 m_summary);
    ReportController(m_controller, problem, std::nullopt, m_summary);
    const Metrics metrics = state.metrics.GetWithTraffic(map.devices);
    const bool holdsPlan = HoldsPlan(state.settings.GetCachingOptions());
    const bool isGiven = holdsPlan && state.givenPlan;
    ReportKnowledge(scenario,
                    {holdsPlan && !isGiven && state.settings.GetReportPeriod().IsZero(),
                     isGiven,
                     state.context->requests - metrics.requests},
                    metrics,
                    m_summary);
    WarnOfTransferTimes(scenario, state.settings.GetCachingOptions(), metrics, m_summary);
    m_recorder.Finish(scenario, metrics);
    const Setting& source = *FindSetting("delaySource", GetSettings());
    m_summary.Set(source.name, source.type.choices.at(m_controller.GetDelaySource()));
    m_summary.Set("arguments", nlohmann::ordered_json::array());
    m_summary.Write(settings);
}

} // namespace ns3::coopcache
