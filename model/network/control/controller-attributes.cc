// SPDX-License-Identifier: GPL-2.0-only

#include "controller-state.h"
#include "model/network/support/seeds.h"
#include "model/network/support/setting-attributes.h"
#include "model/placement/parameters.h"

namespace ns3::coopcache
{

NS_OBJECT_ENSURE_REGISTERED(Controller);

namespace
{

template <typename Value>
SettingBinding
BindController(const char* name, Value ControllerSettings::*member)
{
    const Field<Value> field = [member](ObjectBase& object) -> Value& {
        return static_cast<Controller&>(object).GetState().settings.*member;
    };
    if constexpr (std::is_enum_v<Value>)
    {
        return BindChoice(name, field);
    }
    else
    {
        return BindField(name, field);
    }
}

/// \return the binding of Engine, which also replaces the transport
SettingBinding
BindEngine()
{
    SettingBinding binding = BindController("transport", &ControllerSettings::engine);
    binding.set = [set = binding.set](ObjectBase& object, const AttributeValue& value) {
        ControllerState& state = static_cast<Controller&>(object).GetState();
        const Controller::Engine before = state.settings.engine;
        set(object, value);
        if (state.settings.engine != before)
        {
            NS_ABORT_MSG_IF(state.loop,
                            "coop-cache: the controller's attribute Engine cannot change during a "
                            "run; set it before Simulator::Run()");
            state.MakeTransport();
        }
    };
    return binding;
}

std::vector<SettingBinding>
ListBindings()
{
    using S = ControllerSettings;
    return {BindController("algorithm", &S::algorithm),
            BindController("parameters", &S::parameters),
            BindController("objective", &S::objective),
            BindController("maxUtilization", &S::maxUtilization),
            BindController("reach", &S::reach),
            BindController("serve", &S::serve),
            BindController("solver", &S::solver),
            BindController("timeLimit", &S::timeLimit),
            BindController("gap", &S::gap),
            BindController("polish", &S::polish),
            BindController("repair", &S::repair),
            BindController("fill", &S::fill),
            BindController("pushRate", &S::pushRate),
            BindController("pushShare", &S::pushShare),
            BindController("strategy", &S::strategy),
            BindController("policy", &S::policy),
            BindController("admission", &S::admission),
            BindController("cachingParameters", &S::cachingParameters),
            BindController("ttl", &S::ttl),
            BindController("freshness", &S::freshness),
            BindController("staleWhileRevalidate", &S::staleWhileRevalidate),
            BindController("pinned", &S::pinned),
            BindEngine(),
            BindController("startTime", &S::startTime),
            BindController("delaySource", &S::delaySource),
            BindController("checkPeriod", &S::checkPeriod),
            BindController("interval", &S::sampleInterval),
            BindController("updates", &S::updates),
            BindController("keepReads", &S::keepsReads),
            BindController("replan", &S::replanPeriod),
            BindController("estimate", &S::reportPeriod),
            BindController("predictor", &S::predictor),
            BindController("pushBudget", &S::pushBudget),
            BindController("pushWindow", &S::pushWindow),
            BindController("sendOrders", &S::sendsOrders),
            BindController("controlNode", &S::controlNode),
            BindController("summaryPeriod", &S::summaryPeriod),
            BindController("summaryBits", &S::summaryBits),
            BindController("detectionTime", &S::detectionTime)};
}

} // namespace

TypeId
Controller::GetTypeId()
{
    static TypeId tid = AddSettings(
        TypeId("ns3::coopcache::Controller")
            .SetParent<Object>()
            .SetGroupName("CoopCache")
            .AddConstructor<Controller>()
            .AddTraceSource("Planned",
                            "The controller has adopted a new plan. If its copies are pushed, they "
                            "have yet to arrive.",
                            MakeTraceSourceAccessor(&Controller::m_planTrace),
                            "ns3::coopcache::Controller::PlanCallback")
            .AddTraceSource("Sample",
                            "An interval of length SampleInterval has ended, and the sample has "
                            "its metrics. Intervals in which nothing was counted are skipped.",
                            MakeTraceSourceAccessor(&Controller::m_sampleTrace),
                            "ns3::coopcache::Controller::SampleCallback")
            .AddTraceSource("RequestDone",
                            "A request of any client has completed or failed. Requests of the "
                            "warm-up are left out, and the ids count from 0 at its end.",
                            MakeTraceSourceAccessor(&Controller::m_requestTrace),
                            "ns3::coopcache::ClientApplication::RequestCallback")
            .AddTraceSource("PushDone",
                            "The last byte of a pushed copy has arrived at its cache.",
                            MakeTraceSourceAccessor(&Controller::m_pushTrace),
                            "ns3::coopcache::Controller::PushCallback")
            .AddTraceSource("Filled",
                            "The controller has finished filling the caches: no copy of the plan "
                            "is left to push.",
                            MakeTraceSourceAccessor(&Controller::m_filledTrace),
                            "ns3::coopcache::Controller::FilledCallback"),
        ListBindings());
    return tid;
}

PlanOptions
ControllerSettings::GetPlanOptions() const
{
    if (replanning)
    {
        return replanning->plan;
    }
    PlanOptions options{algorithm, solver};
    options.timeLimit = timeLimit.IsZero() ? std::nullopt : std::optional(timeLimit.GetSeconds());
    options.gap = gap < 0 ? std::nullopt : std::optional(gap);
    options.parameters = ParseParameters(parameters);
    options.repair = repair;
    options.polish = polish;
    options.objective = objective == Controller::LATENCY ? "latency" : "delay";
    options.seed = GetPlanSeed();
    options.pushRate = pushRate.GetBitRate();
    return options;
}

CachingOptions
ControllerSettings::GetCachingOptions() const
{
    return caching ? *caching
                   : CachingOptions{strategy,
                                    policy,
                                    ttl.IsZero() ? std::nullopt
                                                 : std::optional(ttl.GetNanoSeconds() / 1e9),
                                    pinned,
                                    ParseParameters(cachingParameters),
                                    GetPlanSeed(),
                                    admission,
                                    objective == Controller::LATENCY ? "latency" : "delay",
                                    freshness == HTTP ? "http" : "local",
                                    staleWhileRevalidate.GetNanoSeconds() / 1e9,
                                    updates != Controller::AUTOMATIC};
}

ReplanOptions
ControllerSettings::GetReplanOptions(double clock) const
{
    ReplanOptions options =
        replanning
            ? *replanning
            : ReplanOptions{GetPlanOptions(),
                            replanPeriod.GetNanoSeconds() / 1e9,
                            reportPeriod.GetNanoSeconds() / 1e9,
                            predictor,
                            pushBudget > 0 ? static_cast<uint64_t>(pushBudget) : UINT64_MAX,
                            pushWindow.empty() ? std::nullopt
                                               : std::optional(PushWindow(pushWindow, clock))};
    options.pushesFirst = fill == Controller::PUSH;
    return options;
}

} // namespace ns3::coopcache
