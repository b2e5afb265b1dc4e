// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/boolean.h"
#include "ns3/coop-controller.h"
#include "ns3/double.h"
#include "ns3/string.h"

namespace ns3::coopcache
{

NS_OBJECT_ENSURE_REGISTERED(Controller);

TypeId
Controller::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::coopcache::Controller")
            .SetParent<Object>()
            .SetGroupName("CoopCache")
            .AddConstructor<Controller>()
            .AddAttribute(
                "Algorithm",
                "The placement algorithm, by name; empty to keep a given plan after failures.",
                StringValue(PlanOptions().algorithm),
                MakeStringAccessor(&Controller::m_algorithm),
                MakeStringChecker())
            .AddAttribute("Objective",
                          "What a plan minimises: delay, which is propagation alone, or latency, "
                          "which is the time from request to last byte.",
                          StringValue(PlanOptions().objective),
                          MakeStringAccessor(&Controller::m_objective),
                          MakeStringChecker())
            .AddAttribute("MaxUtilization",
                          "The highest share of any link's rate that a plan's requests may take; 0 "
                          "to leave that to the deployment.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Controller::m_maxUtilization),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute("Parameters",
                          "The algorithm's own settings, as in gain=marginal;peering=true.",
                          StringValue(""),
                          MakeStringAccessor(&Controller::m_parameters),
                          MakeStringChecker())
            .AddAttribute("Repair",
                          "Whether to make a plan that exceeds capacities or load limits fit.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&Controller::m_repair),
                          MakeBooleanChecker())
            .AddAttribute("Polish",
                          "Whether to improve the algorithm's plan by local search.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&Controller::m_polish),
                          MakeBooleanChecker())
            .AddAttribute("Solver",
                          "The LP solver, lp_solve or clp; empty for the fastest that is built in.",
                          StringValue(""),
                          MakeStringAccessor(&Controller::m_solver),
                          MakeStringChecker())
            .AddAttribute("TimeLimit",
                          "Wall-clock time for planning; 0 for the algorithm's default.",
                          TimeValue(Time()),
                          MakeTimeAccessor(&Controller::m_timeLimit),
                          MakeTimeChecker(Time()))
            .AddAttribute("Gap",
                          "A search may stop once cost <= (1 + Gap) x lower bound; negative for "
                          "the algorithm's default.",
                          DoubleValue(-1),
                          MakeDoubleAccessor(&Controller::m_gap),
                          MakeDoubleChecker<double>())
            .AddAttribute("Fill",
                          "How the plan reaches the caches: instant, or push.",
                          StringValue("instant"),
                          MakeStringAccessor(&Controller::m_fill),
                          MakeStringChecker())
            .AddAttribute(
                "PushRate",
                "The most that pushes bring to a cache without a limit of its own, on the wire.",
                DataRateValue(DataRate("100Mbps")),
                MakeDataRateAccessor(&Controller::m_pushRate),
                MakeDataRateChecker())
            .AddAttribute("PushShare",
                          "The share of each link that pushes may take.",
                          DoubleValue(0.5),
                          MakeDoubleAccessor(&Controller::m_pushShare),
                          MakeDoubleChecker<double>(1e-9, 1))
            .AddAttribute("StartTime",
                          "When to plan. The routes must be in place by then.",
                          TimeValue(Time()),
                          MakeTimeAccessor(&Controller::m_startTime),
                          MakeTimeChecker(Time()))
            .AddAttribute("ReplanPeriod",
                          "Time between plans; 0 to plan again only after a failure or a recovery.",
                          TimeValue(Time()),
                          MakeTimeAccessor(&Controller::m_replanPeriod),
                          MakeTimeChecker(Time()))
            .AddAttribute("ReportPeriod",
                          "Time between the reports of requests from which the demand is "
                          "estimated; 0 to know the true demand.",
                          TimeValue(Time()),
                          MakeTimeAccessor(&Controller::m_reportPeriod),
                          MakeTimeChecker(Time()))
            .AddAttribute("SendOrders",
                          "Whether orders travel to the caches as packets.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&Controller::m_sendsOrders),
                          MakeBooleanChecker())
            .AddAttribute("ControlNode",
                          "The name of the node where reports go and orders come from; empty for "
                          "the first origin.",
                          StringValue(""),
                          MakeStringAccessor(&Controller::m_controlNode),
                          MakeStringChecker())
            .AddAttribute("SummaryPeriod",
                          "Time between the Bloom summaries by which caches find copies; 0 for an "
                          "ideal directory.",
                          TimeValue(Time()),
                          MakeTimeAccessor(&Controller::m_summaryPeriod),
                          MakeTimeChecker(Time()))
            .AddAttribute("SummaryBits",
                          "Bits of a summary for each object.",
                          DoubleValue(8),
                          MakeDoubleAccessor(&Controller::m_summaryBits),
                          MakeDoubleChecker<double>(0.5, 64))
            .AddAttribute("Updates",
                          "What an update does to copies: refresh or invalidate. Empty is "
                          "invalidate for doubling-epoch and a Strategy, and else refresh.",
                          StringValue(""),
                          MakeStringAccessor(&Controller::m_updates),
                          MakeStringChecker())
            .AddAttribute("KeepReads",
                          "Whether a miss leaves a copy where the plan leaves room. It always does "
                          "under doubling-epoch.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&Controller::m_keepsReads),
                          MakeBooleanChecker())
            .AddAttribute(
                "DetectionTime",
                "Time until the controller and the directory learn of a failure or a recovery.",
                TimeValue(Seconds(1)),
                MakeTimeAccessor(&Controller::m_detectionTime),
                MakeTimeChecker(Time()))
            .AddAttribute(
                "Strategy",
                "How caches react to requests, by name, such as lce; empty for a plan alone.",
                StringValue(""),
                MakeStringAccessor(&Controller::m_strategy),
                MakeStringChecker())
            .AddAttribute("Policy",
                          "What they evict under a Strategy, by name.",
                          StringValue(CachingOptions().policy),
                          MakeStringAccessor(&Controller::m_policy),
                          MakeStringChecker())
            .AddAttribute("CachingParameters",
                          "The settings of the strategy and the policy, as in probability=0.1.",
                          StringValue(""),
                          MakeStringAccessor(&Controller::m_cachingParameters),
                          MakeStringChecker())
            .AddAttribute("Ttl",
                          "Time from the request that left a copy until it expires; 0 for never.",
                          TimeValue(Time()),
                          MakeTimeAccessor(&Controller::m_ttl),
                          MakeTimeChecker(Time()))
            .AddAttribute("Pinned",
                          "Under a Strategy, the share of each cache that holds a plan.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Controller::m_pinned),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute("SampleInterval",
                          "The length of the intervals of the Sample trace.",
                          TimeValue(Seconds(1)),
                          MakeTimeAccessor(&Controller::m_sampleInterval),
                          MakeTimeChecker(NanoSeconds(1)))
            .AddTraceSource("Planned",
                            "A plan is put in force.",
                            MakeTraceSourceAccessor(&Controller::m_planTrace),
                            "ns3::coopcache::Controller::PlanCallback")
            .AddTraceSource("Sample",
                            "An interval in which anything was counted is over.",
                            MakeTraceSourceAccessor(&Controller::m_sampleTrace),
                            "ns3::coopcache::Controller::SampleCallback")
            .AddTraceSource("RequestDone",
                            "A measured request of any client has ended. Ids count from the end of "
                            "the warm-up.",
                            MakeTraceSourceAccessor(&Controller::m_requestTrace),
                            "ns3::coopcache::ClientApplication::RequestCallback")
            .AddTraceSource("PushDone",
                            "A pushed copy has wholly arrived.",
                            MakeTraceSourceAccessor(&Controller::m_pushTrace),
                            "ns3::coopcache::Controller::PushCallback")
            .AddTraceSource("Filled",
                            "No copy of the plan is left to push.",
                            MakeTraceSourceAccessor(&Controller::m_filledTrace),
                            "ns3::coopcache::Controller::FilledCallback");
    return tid;
}

} // namespace ns3::coopcache
