// SPDX-License-Identifier: GPL-2.0-only

#include "control-loop.h"
#include "model/network/directory.h"
#include "model/network/parallel/processes.h"
#include "model/network/support/seeds.h"
#include "model/placement/parameters.h"
#include "model/schedule/scheduler.h"
#include "model/schedule/validator.h"

#include "ns3/coop-controller.h"
#include "ns3/log.h"
#include "ns3/names.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <iostream>

namespace ns3::coopcache
{

NS_LOG_COMPONENT_DEFINE("CoopController");

namespace
{

/// \return the bits a second of an application's attribute, or nothing if that is 0 for no limit
std::optional<double>
GetRate(const Application& application, const char* name)
{
    DataRateValue rate;
    application.GetAttribute(name, rate);
    return rate.Get().GetBitRate() > 0 ? std::optional<double>(rate.Get().GetBitRate())
                                       : std::nullopt;
}

} // namespace

Controller::Controller()
    : m_directory(std::make_shared<Directory>())
{
}

Controller::~Controller() = default;

void
Controller::NotifyConstructionCompleted()
{
    Object::NotifyConstructionCompleted();
    Simulator::ScheduleNow(&Controller::Prepare, this);
    // This also keeps the controller alive for its applications, whatever becomes of the helper.
    Simulator::ScheduleDestroy(&Object::Dispose, Ptr<Controller>(this));
}

void
Controller::DoDispose()
{
    m_loop.reset();
    m_caches.clear();
    m_clients.clear();
    m_origins.clear();
    Object::DoDispose();
}

NodeId
Controller::AddNode(Ptr<Node> node, const std::string& name)
{
    const std::string given = name.empty() ? Names::FindName(node) : name;
    return m_directory->AddNode(node, given.empty() ? std::to_string(node->GetId()) : given);
}

Ptr<Node>
Controller::GetNode(NodeId index) const
{
    NS_ABORT_MSG_UNLESS(index < m_directory->GetNames().size(),
                        "coop-cache: no node has the index " << index);
    return m_directory->GetNode(index);
}

void
Controller::Add(Ptr<CoopApplication> application)
{
    NS_ABORT_MSG_UNLESS(application->GetNode(),
                        "coop-cache: install an application on a node before adding it");
    NS_ABORT_MSG_UNLESS(application->m_index == NO_NODE,
                        "coop-cache: an application is added twice");
    const NodeId node = AddNode(application->GetNode());
    application->m_directory = m_directory;
    application->m_index = node;
    if (const auto cache = DynamicCast<CacheApplication>(application))
    {
        NS_ABORT_MSG_IF(m_loop, "coop-cache: add every cache before the simulation runs");
        NS_ABORT_MSG_UNLESS(m_caches.emplace(node, cache).second,
                            "coop-cache: node " << m_directory->GetNames()[node]
                                                << " has two caches");
    }
    if (const auto client = DynamicCast<ClientApplication>(application))
    {
        m_clients.push_back(client);
    }
    if (const auto origin = DynamicCast<OriginApplication>(application))
    {
        m_origins.push_back(origin);
    }
}

Deployment&
Controller::GetDeployment()
{
    return m_directory->GetDeployment();
}

Problem
Controller::GetProblem()
{
    Problem problem = GetWholeProblem();
    KeepPinnedPart(GetCachingOptions(), problem);
    return problem;
}

Problem
Controller::GetWholeProblem()
{
    Problem problem{GetDeployment(),
                    m_directory->GetNames(),
                    m_directory->GetDelays(),
                    m_directory->GetLinks()};
    std::map<NodeId, CacheSite> listed;
    for (const CacheSite& site : std::exchange(problem.caches, {}))
    {
        NS_ABORT_MSG_UNLESS(m_caches.count(site.node) > 0,
                            "coop-cache: the deployment lists a cache at index "
                                << site.node << ", where none is installed");
        listed[site.node] = site;
    }
    for (const auto& [node, cache] : m_caches)
    {
        problem.caches.push_back(listed.count(node) > 0 ? listed[node]
                                                        : CacheSite{node, cache->GetCapacity()});
        if (const auto rate = GetRate(*cache, "ServiceRate"))
        {
            problem.caches.back().serviceRate = rate;
        }
    }
    for (const Ptr<OriginApplication>& origin : m_origins)
    {
        if (const auto rate = GetRate(*origin, "ServiceRate"))
        {
            problem.originServiceRates[origin->GetNodeIndex()] = *rate;
        }
    }
    if (m_maxUtilization > 0)
    {
        problem.maxUtilization = m_maxUtilization;
    }

    std::map<double, std::vector<NodeRate>> bySkew;
    for (const Ptr<ClientApplication>& client : m_clients)
    {
        if (client->m_rate > 0)
        {
            bySkew[client->m_zipf].push_back({client->GetNodeIndex(), client->m_rate});
        }
        if (const LastMile line{client->m_accessDelay.GetNanoSeconds() / 1e6,
                                GetRate(*client, "AccessRate")};
            line.delayMs > 0 || line.rate)
        {
            problem.lastMiles[client->GetNodeIndex()] = line;
        }
    }
    for (const auto& [exponent, rates] : bySkew)
    {
        problem.demand.Add(Demand(rates, ZipfPopularity(problem.catalog.GetNObjects(), exponent)));
    }
    if (m_reportPeriod.IsStrictlyPositive())
    {
        // An object without an origin needs a copy, whether anyone has reported it or not.
        const Demand truth =
            std::exchange(problem.demand, m_loop ? m_loop->GetEstimate() : Demand());
        for (ObjectId object = 0; object < truth.GetNObjects(); ++object)
        {
            if (problem.catalog[object].origin == NO_NODE && truth.IsRequested(object) &&
                !problem.demand.IsRequested(object))
            {
                problem.demand.Add(FindControlNode(), object, 1e-9);
            }
        }
    }
    return problem;
}

void
Controller::SetPlan(const Plan& plan)
{
    NS_ABORT_MSG_IF(m_loop && m_loop->GetSolution(),
                    "coop-cache: a plan must be given before the controller's start");
    m_givenPlan = plan;
    m_givenSchedule.reset();
}

Schedule
Controller::MakeSchedule(const Placement& placement)
{
    const Problem problem = GetProblem();
    PushLimits limits(problem, m_directory->SurveyLinks(), m_pushShare, m_pushRate.GetBitRate());
    return ScheduleGoal(
        problem,
        problem.initial,
        placement,
        [&](const Copy& copy) { return !problem.initial.Has(copy.node, copy.object); },
        true,
        limits);
}

void
Controller::SetSchedule(const Schedule& schedule)
{
    const Problem problem = GetProblem();
    PushLimits limits(problem, m_directory->SurveyLinks(), m_pushShare, m_pushRate.GetBitRate());
    ValidateSchedule(problem, problem.initial, schedule, limits);
    Plan plan = m_givenPlan.value_or(Plan());
    if (!m_givenPlan)
    {
        plan.placement = GetDelivered(problem, schedule);
    }
    CheckDelivers(problem, schedule, plan.placement);
    SetPlan(plan);
    m_givenSchedule = schedule;
    m_fill = "push";
}

const Schedule&
Controller::GetSchedule() const
{
    static const Schedule none;
    return m_loop ? m_loop->GetFiller().GetFirstSchedule() : none;
}

const Solution&
Controller::GetSolution() const
{
    NS_ABORT_MSG_UNLESS(
        m_loop && m_loop->GetSolution(),
        "coop-cache: the controller plans when the simulation reaches its start time");
    return *m_loop->GetSolution();
}

PlanOptions
Controller::GetPlanOptions() const
{
    PlanOptions options{m_algorithm, m_solver};
    options.timeLimit =
        m_timeLimit.IsZero() ? std::nullopt : std::optional(m_timeLimit.GetSeconds());
    options.gap = m_gap < 0 ? std::nullopt : std::optional(m_gap);
    options.parameters = ParseParameters(m_parameters);
    options.repair = m_repair;
    options.polish = m_polish;
    options.objective = m_objective;
    options.seed = GetPlanSeed();
    options.pushRate = m_pushRate.GetBitRate();
    return options;
}

CachingOptions
Controller::GetCachingOptions() const
{
    return {m_strategy,
            m_policy,
            m_ttl.IsZero() ? std::nullopt : std::optional(m_ttl.GetNanoSeconds() / 1e9),
            m_pinned,
            ParseParameters(m_cachingParameters),
            GetPlanSeed()};
}

NodeId
Controller::FindControlNode() const
{
    const std::vector<std::string>& names = m_directory->GetNames();
    if (!m_controlNode.empty())
    {
        const auto name = std::find(names.begin(), names.end(), m_controlNode);
        NS_ABORT_MSG_IF(name == names.end(),
                        "coop-cache: the ControlNode '" << m_controlNode
                                                        << "' is not a node of the controller");
        return name - names.begin();
    }
    const Catalog& catalog = m_directory->GetCatalog();
    for (ObjectId object = 0; object < catalog.GetNObjects(); ++object)
    {
        if (catalog[object].origin != NO_NODE)
        {
            return catalog[object].origin;
        }
    }
    return 0;
}

void
Controller::Prepare()
{
    NS_ABORT_MSG_UNLESS(m_fill == "instant" || m_fill == "push",
                        "coop-cache: Fill is instant or push, not '" << m_fill << "'");
    NS_ABORT_MSG_UNLESS(m_updates.empty() || m_updates == "refresh" || m_updates == "invalidate",
                        "coop-cache: Updates is refresh or invalidate, not '" << m_updates << "'");
    NS_ABORT_MSG_IF(CountRanks() > 1 && !m_directory->GetRanks().IsSplit(),
                    "coop-cache: only an Experiment can run on several ranks");
    const bool hasEpochs = m_algorithm == DOUBLING_EPOCH && !m_givenPlan;
    ControlLoop::Settings settings;
    settings.options = GetPlanOptions();
    settings.node = FindControlNode();
    settings.fill = {m_fill == "push" || hasEpochs,
                     settings.options.pushRate,
                     m_pushShare,
                     m_sendsOrders ? settings.node : NO_NODE};
    settings.replanPeriod = m_replanPeriod;
    settings.reportPeriod = m_reportPeriod;
    settings.summaryPeriod = m_summaryPeriod;
    settings.summaryBits = m_summaryBits;
    settings.detectionTime = m_detectionTime;
    settings.sampleInterval = m_sampleInterval;
    settings.refreshes =
        m_updates.empty() ? !hasEpochs && m_strategy.empty() : m_updates == "refresh";
    settings.keepsReads = m_keepsReads || hasEpochs;
    settings.caching = GetCachingOptions();
    NS_ABORT_MSG_IF(settings.keepsReads && !m_strategy.empty(),
                    "coop-cache: a Strategy goes with neither KeepReads nor doubling-epoch");

    m_directory->GetLedger().Open(
        m_sampleInterval,
        {[this](const Sample& sample) { m_sampleTrace(sample); },
         [this](const RequestRecord& record) { m_requestTrace(record); }});
    try
    {
        m_loop = std::make_unique<ControlLoop>(
            *m_directory,
            m_caches,
            settings,
            ControlLoop::Handlers{[this] { return GetProblem(); },
                                  [this](const Solution& solution) { m_planTrace(solution); },
                                  [this](const PushRecord& push) { OnPushDone(push); },
                                  [this] { m_filledTrace(); },
                                  [this] { return GetWholeProblem(); },
                                  m_openFuture});
    }
    catch (const Error& error)
    {
        NS_FATAL_ERROR("coop-cache: " << error.what());
    }
    Simulator::Schedule(std::max(m_startTime - Simulator::Now(), Time()), &Controller::Start, this);
}

void
Controller::Start()
{
    NS_LOG_FUNCTION(this);
    if (Simulator::Now().IsStrictlyPositive())
    {
        m_directory
            ->ForgetDelays(); // early requests may have probed routes that were still forming
    }
    // Not NS_LOG_WARN, which release builds drop.
    if (const auto reason = m_directory->GetDelays().ExplainNonMetric(m_directory->GetNames()))
    {
        std::clog << "coop-cache: warning: the routes' delays are not a metric, which most "
                     "guarantees need: "
                  << *reason << '\n';
    }
    try
    {
        m_loop->Start(m_givenPlan, m_givenSchedule);
    }
    catch (const Error& error)
    {
        NS_FATAL_ERROR("coop-cache: " << error.what());
    }
}

ControlLoop&
Controller::GetLoop(ObjectId object) const
{
    NS_ABORT_MSG_UNLESS(m_loop && object < m_directory->GetCatalog().GetNObjects(),
                        "coop-cache: object "
                            << object << " must be in the catalogue, and the simulation running");
    return *m_loop;
}

bool
Controller::WarmUp(NodeId client, ObjectId object)
{
    return GetLoop(object).WarmUp(client, object);
}

void
Controller::Update(ObjectId object)
{
    NS_ABORT_MSG_IF(CountRanks() > 1, "coop-cache: objects cannot be updated on several ranks");
    GetLoop(object).Update(object, false);
}

void
Controller::Expire(ObjectId object)
{
    NS_ABORT_MSG_IF(CountRanks() > 1, "coop-cache: objects cannot expire on several ranks");
    GetLoop(object).Update(object, true);
}

void
Controller::NotifyDemandChanged(const std::vector<ObjectId>& objects)
{
    if (m_loop)
    {
        m_loop->OnDemandChanged(objects);
    }
}

void
Controller::NotifyRoutesChanged()
{
    if (m_loop)
    {
        m_loop->OnRoutesChanged();
    }
    else
    {
        m_directory->ForgetDelays();
    }
}

bool
Controller::IsFilled() const
{
    return m_loop && m_loop->GetSolution() && m_loop->GetFiller().IsDone();
}

void
Controller::StopPlanning()
{
    if (m_loop)
    {
        m_loop->StopPlanning();
    }
}

void
Controller::StopPushes()
{
    const bool wasFilled = IsFilled();
    if (m_loop)
    {
        m_loop->StopPushes();
    }
    if (!wasFilled && IsFilled())
    {
        m_filledTrace();
    }
}

void
Controller::ResetMetrics(uint64_t warmup)
{
    m_directory->GetLedger().Reset(warmup);
}

Metrics
Controller::GetMetrics() const
{
    MetricsCollector& ledger = m_directory->GetLedger();
    Metrics metrics = ledger.GetTotal();
    metrics.requests = ledger.CountMeasured();
    for (const Ptr<ClientApplication>& client : m_clients)
    {
        for (auto entry = client->m_pending.lower_bound(ledger.GetFirstMeasured());
             entry != client->m_pending.end();
             ++entry)
        {
            RequestRecord unfinished = entry->second.record;
            unfinished.outcome = Outcome::STOPPED;
            metrics.Add(unfinished);
        }
    }
    return metrics;
}

void
Controller::EndSample()
{
    m_directory->GetLedger().Flush();
}

uint64_t
Controller::CountPending() const
{
    MetricsCollector& ledger = m_directory->GetLedger();
    return ledger.CountMeasured() - ledger.GetTotal().completed - ledger.GetTotal().failed;
}

void
Controller::OnPushDone(const PushRecord& record)
{
    MetricsCollector& ledger = m_directory->GetLedger();
    ledger.Count(&Metrics::pushes);
    ledger.GetTotal().pushedBytes += record.bytes;
    m_pushTrace(record);
}

} // namespace ns3::coopcache
