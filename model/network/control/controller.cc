// SPDX-License-Identifier: GPL-2.0-only

#include "control-loop.h"
#include "model/base/text.h"
#include "model/network/support/abort-on-error.h"
#include "model/network/topology/routing/least-delay-routing6.h"
#include "model/scenario/chunks.h"
#include "model/schedule/scheduler.h"
#include "model/schedule/validator.h"

#include "ns3/config.h"
#include "ns3/log.h"
#include "ns3/names.h"

namespace ns3::coopcache
{

NS_LOG_COMPONENT_DEFINE("CoopController");

namespace
{

void
StartPlanning(ControllerState* state)
{
    NS_LOG_INFO("the controller starts, with " << state->caches.size() << " caches and "
                                               << state->clients.size() << " clients");
    AbortOnError([state] { state->loop->Start(); });
}

void
ChangeObject(ControllerState& state, ObjectId object, bool expires)
{
    NS_ABORT_MSG_IF(state.context->ranks->GetCount() > 1,
                    "coop-cache: Controller::Update() and Expire() cannot run on several ranks; "
                    "run this simulation as a single process");
    NS_ABORT_MSG_UNLESS(
        state.loop && object < state.context->scenario.catalog.GetNObjects(),
        "coop-cache: object "
            << object
            << " cannot be updated or expired; check that it is in the catalogue, and call "
               "Update() or Expire() from an event while the simulation runs");
    for (const ObjectId chunk : ListChunks(state.context->scenario.catalog, object))
    {
        state.traces.updated(expires);
        state.loop->GetNotifier().Update(chunk, expires);
    }
}

} // namespace

Controller::Controller()
    : m_state(std::make_unique<ControllerState>())
{
    Listen(m_state->traces.planned, std::ref(m_planTrace));
    Listen(m_state->traces.pushDone, std::ref(m_pushTrace));
    Listen(m_state->traces.filled, std::ref(m_filledTrace));
    Listen(m_state->metrics.sampled, std::ref(m_sampleTrace));
    Listen(m_state->metrics.measured, std::ref(m_requestTrace));
}

Controller::~Controller() = default;

void
Controller::NotifyConstructionCompleted()
{
    Object::NotifyConstructionCompleted();
    Config::RegisterRootNamespaceObject(this);
    Simulator::ScheduleNow(&Controller::Prepare, this);
    // This also keeps the controller alive for its applications, whatever becomes of the helper.
    Simulator::ScheduleDestroy(&Object::Dispose, Ptr<Controller>(this));
}

void
Controller::DoDispose()
{
    Config::UnregisterRootNamespaceObject(this);
    m_state->player.reset();
    m_state->loop.reset();
    m_state->context->network.givenPaths = nullptr;
    m_state->context->network.measurements.associations.clear();
    m_state->context->channel.Clear();
    m_state->context->traces = {};
    m_state->caches.clear();
    m_state->clients.clear();
    m_state->origins.clear();
    Object::DoDispose();
}

ControllerState&
Controller::GetState() const
{
    return *m_state;
}

NodeId
Controller::AddNode(Ptr<Node> node, const std::string& name)
{
    const std::string given = name.empty() ? Names::FindName(node) : name;
    return m_state->context->network.AddNode(node,
                                             given.empty() ? std::to_string(node->GetId()) : given);
}

Ptr<Node>
Controller::GetNode(NodeId index) const
{
    const std::vector<Ptr<Node>>& nodes = m_state->context->network.GetNodes();
    NS_ABORT_MSG_UNLESS(index < nodes.size(),
                        "coop-cache: Controller::GetNode() was given the index "
                            << index << ", but the controller has only " << nodes.size()
                            << " nodes; pass an index from AddNode(), not an ns-3 node id");
    return nodes[index];
}

void
Controller::Add(Ptr<CoopApplication> application)
{
    NS_ABORT_MSG_UNLESS(application->GetNode(),
                        "coop-cache: Controller::Add() was given an application that is on no "
                        "node; call Node::AddApplication() first");
    const NodeId node = AddNode(application->GetNode());
    application->Attach(m_state->context, node);
    if (const auto cache = DynamicCast<CacheApplication>(application))
    {
        NS_ABORT_MSG_IF(
            m_state->loop && m_state->settings.summaryPeriod.IsStrictlyPositive(),
            "coop-cache: a cache cannot be added during a run with Bloom summaries "
            "(SummaryPeriod); install it before Simulator::Run(), and give it a later start time");
        NS_ABORT_MSG_UNLESS(m_state->caches.emplace(node, cache).second,
                            "coop-cache: node "
                                << m_state->context->network.GetNames()[node]
                                << " has two caches; install at most one on each node");
    }
    else if (const auto client = DynamicCast<ClientApplication>(application))
    {
        m_state->clients.push_back(client);
    }
    else if (const auto origin = DynamicCast<OriginApplication>(application))
    {
        m_state->origins.push_back(origin);
        m_state->reachRules.reset();
    }
    if (DynamicCast<ServerApplication>(application))
    {
        m_state->context->network.MarkServer(node);
    }
    if (m_state->loop)
    {
        AbortOnError([this] { m_state->loop->OnJoined(); });
    }
}

Deployment&
Controller::GetDeployment()
{
    return m_state->context->scenario;
}

Problem
Controller::GetProblem()
{
    m_state->context->network.Look(true);
    return m_state->GetProblem();
}

void
Controller::AddReach(Ptr<Node> client, Ptr<Node> cache, Time start, Time end)
{
    std::optional<std::vector<Reach>>& reach = m_state->context->scenario.reach;
    (reach ? *reach : reach.emplace())
        .push_back({AddNode(client),
                    AddNode(cache),
                    start.GetNanoSeconds() / 1e9,
                    end == Time::Max() ? INFINITY : end.GetNanoSeconds() / 1e9});
    m_state->reachRules.reset();
    if (m_state->loop)
    {
        m_state->loop->OnReachAdded();
    }
}

void
Controller::SetPaths(PathFunction paths)
{
    NetworkView& network = m_state->context->network;
    network.givenPaths = [&network, paths = std::move(paths)](NodeId client, NodeId server) {
        const std::optional<Path> path =
            paths(network.GetNodes()[client], network.GetNodes()[server]);
        if (!path)
        {
            return std::optional<GivenPath>();
        }
        const double rate = path->rate.GetBitRate();
        return std::optional(
            GivenPath{path->delay == Time::Max() ? INFINITY : path->delay.GetNanoSeconds() / 1e6,
                      rate > 0 ? std::optional(rate) : std::nullopt});
    };
    NotifyRoutesChanged();
}

void
Controller::SetDelays(const DelayMatrix& delays)
{
    NetworkView& network = m_state->context->network;
    network.givenPaths = [&network, delays](NodeId client, NodeId server) {
        if (const NodeId node = std::max(client, server); node >= delays.GetNNodes())
        {
            throw Error(Concat("the matrix of SetDelays() has ",
                               delays.GetNNodes(),
                               " nodes, and so lacks ",
                               Quote(network.GetNames()[node]),
                               ", whose index is ",
                               node,
                               "; give it a row and a column for every node of the controller"));
        }
        return std::optional(GivenPath{delays(client, server), std::nullopt});
    };
    NotifyRoutesChanged();
}

Controller::DelaySource
Controller::GetDelaySource() const
{
    return m_state->loop ? m_state->loop->GetWatcher().GetSource() : ChooseDelaySource(*m_state);
}

void
Controller::SetPlan(const Plan& plan)
{
    NS_ABORT_MSG_IF(m_state->loop && m_state->loop->GetSolution(),
                    "coop-cache: a plan or a schedule was given after the controller had started; "
                    "call SetPlan() or SetSchedule() before its StartTime");
    m_state->givenPlan = plan;
    m_state->givenSchedule.reset();
}

Schedule
Controller::MakeSchedule(const Placement& placement)
{
    const Problem problem = GetProblem();
    PushLimits limits = m_state->GetPushLimits(problem);
    const auto isWanted = [&](const Copy& copy) {
        return !problem.initial.Has(copy.node, copy.object);
    };
    return ScheduleGoal(problem,
                        problem.initial,
                        placement,
                        m_state->givenPlan ? m_state->givenPlan->pushOrder : std::vector<Copy>(),
                        isWanted,
                        true,
                        limits);
}

void
Controller::SetSchedule(const Schedule& schedule)
{
    const Problem problem = GetProblem();
    PushLimits limits = m_state->GetPushLimits(problem);
    ValidateSchedule(problem, problem.initial, schedule, limits);
    Plan plan = m_state->givenPlan.value_or(Plan());
    if (!m_state->givenPlan)
    {
        plan.placement = GetDelivered(problem, schedule);
    }
    CheckDelivers(problem, schedule, plan.placement);
    SetPlan(plan);
    m_state->givenSchedule = schedule;
    m_state->settings.fill = PUSH;
}

const Schedule&
Controller::GetSchedule() const
{
    static const Schedule none;
    return m_state->loop && !m_state->loop->GetInstaller().GetSchedules().empty()
               ? m_state->loop->GetInstaller().GetSchedules()[0].pushes
               : none;
}

const Solution&
Controller::GetSolution() const
{
    NS_ABORT_MSG_UNLESS(
        m_state->loop && m_state->loop->GetSolution(),
        "coop-cache: Controller::GetSolution() has no plan to return; call it after the simulation "
        "has reached the controller's StartTime, and before Simulator::Destroy()");
    return *m_state->loop->GetSolution();
}

void
Controller::Prepare()
{
    AbortOnError([this] { m_state->loop = std::make_unique<ControlLoop>(*m_state); });
    Simulator::Schedule(std::max(m_state->settings.startTime - Simulator::Now(), Time()),
                        &StartPlanning,
                        m_state.get());
}

void
Controller::Update(ObjectId object)
{
    ChangeObject(*m_state, object, false);
}

void
Controller::Expire(ObjectId object)
{
    ChangeObject(*m_state, object, true);
}

void
Controller::NotifyDemandChanged(const std::vector<ObjectId>& objects)
{
    if (m_state->loop)
    {
        m_state->loop->OnDemandChanged(objects);
    }
}

void
Controller::NotifyRoutesChanged()
{
    InvalidateLeastDelayRoutes();
    m_state->context->network.ForgetRoutes();
    if (m_state->loop)
    {
        m_state->loop->OnRoutesChanged();
    }
}

void
Controller::StopPlanning()
{
    if (m_state->loop)
    {
        m_state->loop->StopPlanning();
    }
}

void
Controller::ResetMetrics(uint64_t warmup)
{
    m_state->metrics.Reset(warmup);
}

Metrics
Controller::GetMetrics() const
{
    if (m_state->loop && Simulator::IsFinished())
    {
        m_state->WarnOfRun();
    }
    return m_state->metrics.Get();
}

void
Controller::EndSample()
{
    m_state->metrics.EndInterval();
}

} // namespace ns3::coopcache
