// SPDX-License-Identifier: GPL-2.0-only

#include "network-watcher.h"

#include "model/base/text.h"
#include "model/network/support/abort-on-error.h"
#include "model/network/topology/routing/least-delay-routing6.h"
#include "model/network/topology/routing/routing-kinds.h"
#include "reachability.h"

#include "ns3/log.h"

namespace ns3::coopcache
{

NS_LOG_COMPONENT_DEFINE("CoopNetworkWatcher");

namespace
{

/// By this time, stations have associated. An earlier probe would have ARP wait a second in vain.
constexpr double FIRST_PROBE_SECONDS = 0.4;

/// Checks pause when no client has asked for this long.
constexpr double IDLE_SECONDS = 60;

bool
HasGap(const DelayMatrix& delays)
{
    for (NodeId server = 0; server < delays.GetNNodes(); ++server)
    {
        for (NodeId client = 0; client < delays.GetNNodes(); ++client)
        {
            if (std::isinf(delays(client, server)))
            {
                return true;
            }
        }
    }
    return false;
}

PlanTrigger
MakeTrigger(const ControllerState& state)
{
    const ControllerSettings& settings = state.settings;
    return {settings.checkPeriod.GetNanoSeconds() / 1e9,
            settings.GetPlanOptions().objective == "latency" ||
                settings.GetCachingOptions().objective == "latency" ||
                settings.maxUtilization > 0 || state.context->scenario.maxUtilization};
}

} // namespace

Controller::DelaySource
ChooseDelaySource(const ControllerState& state)
{
    NetworkView& network = state.context->network;
    const Controller::DelaySource wanted = state.settings.delaySource;
    if (wanted != Controller::BEST_SOURCE &&
        (wanted == Controller::GIVEN) != bool{network.givenPaths})
    {
        throw Error("the attribute DelaySource does not match the script: set it to 'given' or "
                    "'auto' if the script calls Controller::SetPaths() or SetDelays(), and to a "
                    "value other than 'given' if it does not");
    }
    return wanted != Controller::BEST_SOURCE      ? wanted
           : network.givenPaths                   ? Controller::GIVEN
           : network.GetReading().targets.empty() ? Controller::TOPOLOGY
                                                  : Controller::PROBES;
}

NetworkWatcher::NetworkWatcher(ControllerState& state,
                               std::function<void(bool)> onChecked,
                               std::function<void()> onRetimed)
    : m_state(state),
      m_network(state.context->network),
      m_period(state.IsExperiment() ? Time() : state.settings.checkPeriod),
      m_onChecked(std::move(onChecked)),
      m_onRetimed(std::move(onRetimed)),
      m_prober(m_network.measurements),
      m_stations(m_network.measurements.associations,
                 [this](Ptr<NetDevice> station, bool isHandover) {
                     AbortOnError([&] { OnStationJoined(station, isHandover); });
                 }),
      m_trigger(MakeTrigger(state)),
      m_gap(m_period / 8),
      m_lastRequest(Simulator::Now()),
      m_timer([this] { AbortOnError([this] { m_source ? Check() : Start(); }); }),
      m_planTimer([this] { AbortOnError([this] { CallForPlan(); }); })
{
    // A described run has no script, and on several ranks each would notice a change at its own
    // time.
    m_network.watchesLinks = !state.settings.replanning && state.context->ranks->GetCount() == 1;
    m_network.onNews = [this](NetworkView::News news) { AbortOnError([&] { OnNews(news); }); };
    m_stations.Connect();
    m_timer.Set(Time());
    Listen(m_prober.sent, [this](uint64_t bytes) { m_state.context->channel.sent(bytes, 0); });
    Listen(state.context->traces.requested, [this](NodeId, ObjectId) {
        m_lastRequest = Simulator::Now();
        AbortOnError([this] { m_network.Look(); });
        if (m_isResting)
        {
            Wake();
        }
    });
}

NetworkWatcher::~NetworkWatcher()
{
    m_network.onNews = nullptr;
}

void
NetworkWatcher::Start()
{
    m_network.Look(true); // a script may have asked for the problem, and then changed a link
    if (m_state.settings.delaySource == Controller::PROBES)
    {
        m_network.measurements.coversWires = true;
        m_network.ForgetRoutes();
    }
    if (const auto routers = ListOnDemandRouters(); !routers.empty())
    {
        Listen(m_discovery.emplace(routers).sent,
               [this](uint64_t bytes) { m_state.context->channel.sent(bytes, 0); });
    }
    ChooseSource();
    m_network.changesUnannounced = MayChange();
    m_trigger.Start(m_network.GetDelays(), *m_network.GetReading().links);
    if (m_source == Controller::PROBES || m_discovery)
    {
        CheckAt(FIRST_PROBE_SECONDS);
    }
    else if (m_network.changesUnannounced && m_period.IsStrictlyPositive())
    {
        CheckAt(GetSecondsNow() + m_gap.GetSeconds());
    }
}

void
NetworkWatcher::CheckAt(double time)
{
    if (!m_source || m_isStopped || std::isinf(time) || (time >= m_nextCheck && m_timer.IsSet()))
    {
        return;
    }
    m_nextCheck = std::min(m_nextCheck, time);
    if (!m_isChecking)
    {
        m_timer.Set(std::max(ToTime(m_nextCheck) - Simulator::Now(), Time()));
    }
}

void
NetworkWatcher::OnNews(NetworkView::News news)
{
    if (news == NetworkView::INTERFACES)
    {
        m_onChecked(false);
    }
    else if (news == NetworkView::LINKS)
    {
        m_onRetimed();
    }
    // To read all routes takes long, so a script that keeps changing links has them read seldom.
    const bool isOfScript = news == NetworkView::LINKS && !m_state.hasLinkEvents;
    const double gap =
        isOfScript ? m_state.settings.checkPeriod.GetSeconds() : m_trigger.GetShortPeriod();
    if (!AwaitsProbes() && (gap > 0 || !isOfScript))
    {
        CheckAt(std::max(m_lastCheck + gap, GetSecondsNow()));
    }
}

void
NetworkWatcher::OnStationJoined(const Ptr<NetDevice>& station, bool isHandover)
{
    NS_LOG_INFO("the station on node " << station->GetNode()->GetId()
                                       << (isHandover ? " hands over" : " joins"));
    m_prober.Forget(station);
    m_network.ForgetRoutes();
    if (!isHandover && GetSecondsNow() < FIRST_PROBE_SECONDS)
    {
        return; // all stations join at about this time, and the first check is yet to come
    }
    m_onChecked(false);
    if (isHandover)
    {
        OnHandover();
    }
    CheckAt(GetSecondsNow());
}

void
NetworkWatcher::OnHandover()
{
    if (const double due = m_trigger.GetDueTimeAfterHandover(GetSecondsNow());
        std::isfinite(due) && !m_isStopped)
    {
        m_planTimer.Set(std::max(ToTime(due) - Simulator::Now(), Time()));
    }
}

void
NetworkWatcher::CallForPlan()
{
    m_planTimer.Cancel();
    m_trigger.NotePlan(GetSecondsNow(), m_network.GetDelays(), *m_network.GetReading().links);
    m_onChecked(true);
}

void
NetworkWatcher::TryServers()
{
    // Probes and a script's own paths say more than a message could.
    if (m_source != Controller::TOPOLOGY || m_network.GetAnswered().empty())
    {
        return;
    }
    std::set<NodeId> servers;
    for (const Ptr<OriginApplication>& origin : m_state.origins)
    {
        servers.insert(origin->GetNodeIndex());
    }
    for (const auto& [node, cache] : m_state.caches)
    {
        servers.insert(node);
    }
    std::set<NodeId> askers = servers;
    for (const auto& [ends, delayMs] : m_network.GetAnswered())
    {
        askers.insert({ends.first, ends.second});
    }
    for (const NodeId asker : askers)
    {
        for (const NodeId server : servers)
        {
            if (std::isinf(m_network.GetDelays()(asker, server)) &&
                m_tried.insert(std::minmax(asker, server)).second)
            {
                m_state.context->channel.Send({ControlMessage::PERIODIC, asker, server, 0, [] {}});
            }
        }
    }
}

void
NetworkWatcher::ChooseSource()
{
    if (m_source == Controller::PROBES)
    {
        return;
    }
    const Controller::DelaySource source = ChooseDelaySource(m_state);
    const size_t unknown = m_network.GetReading().targets.size();
    const bool isNew = std::exchange(m_source, source) != source;
    NS_LOG_INFO("the delays come from " << (source == Controller::TOPOLOGY ? "the topology"
                                            : source == Controller::GIVEN  ? "the script"
                                                                           : "probes"));
    if (isNew && source == Controller::PROBES)
    {
        m_state.Tell(
            "note",
            m_network.measurements.coversWires
                ? "delays and rates are measured with probe packets"
                : "the topology does not tell the delays and rates of radios and tunnels, so "
                  "those are measured with probe packets; see the attribute DelaySource");
    }
    else if (isNew && source == Controller::GIVEN)
    {
        m_state.Tell(
            "note",
            "the delays are those that the script has given with SetPaths() or SetDelays()");
    }
    else if (source == Controller::TOPOLOGY && unknown > 0 && m_warned.insert(NO_NODE).second)
    {
        m_state.Tell(
            "note",
            "delays and rates are read from the topology. A tunnel is taken to follow the "
            "shortest wires, and a radio to have no limit on its rate and a delay of 0.3 ms, "
            "or 7 ms in LTE");
    }
}

bool
NetworkWatcher::MayChange()
{
    return !m_state.IsExperiment() &&
           (m_source != Controller::TOPOLOGY || !AreAllRoutesFixed() || !IsWhole());
}

bool
NetworkWatcher::IsWhole() const
{
    return !HasGap(m_network.GetDelays());
}

void
NetworkWatcher::Wake()
{
    m_isResting = false;
    m_lastRequest = Simulator::Now();
    m_stations.Connect();
    CheckAt(GetSecondsNow());
}

void
NetworkWatcher::Stop()
{
    m_isStopped = true;
    m_isResting = false;
    m_timer.Cancel();
    m_planTimer.Cancel();
}

void
NetworkWatcher::Check()
{
    m_isChecking = true;
    m_network.Look(true); // so that the measurements of probes take on the latest changes
    m_lastCheck = GetSecondsNow();
    m_nextCheck = INFINITY;
    if (!m_discovery)
    {
        Probe();
        return;
    }
    m_discovery->Discover([this](std::vector<HopEnds> hops) {
        m_network.measurements.neighbours = std::move(hops);
        AbortOnError([this] { Probe(); });
    });
}

void
NetworkWatcher::Probe()
{
    InvalidateLeastDelayRoutes();
    m_network.ForgetRoutes();
    ChooseSource();
    if (m_source != Controller::PROBES)
    {
        Conclude();
        return;
    }
    m_prober.Measure(m_network.GetReading().targets, m_period, [this] {
        m_network.ForgetRoutes();
        AbortOnError([this] { Conclude(); });
    });
}

void
NetworkWatcher::Conclude()
{
    m_isChecking = false;
    const bool isFirst = m_source == Controller::PROBES && !std::exchange(m_hasProbed, true);
    const double now = GetSecondsNow();
    const double due =
        m_trigger.GetDueTime(now, m_network.GetDelays(), *m_network.GetReading().links);
    const bool hasChanged = isFirst || due <= now + 1e-8;
    NS_LOG_INFO("the network has " << (hasChanged ? "" : "not ") << "changed");
    TryServers();
    hasChanged ? CallForPlan() : m_onChecked(false);
    if (m_state.context->requests > 0)
    {
        WarnOfUnreachable(true);
    }
    m_network.changesUnannounced = MayChange();
    // Routes that are still forming are looked at more often.
    m_gap = hasChanged && !IsWhole() ? m_period / 4 : std::min(2 * m_gap, m_period);
    const bool goesOn =
        m_network.changesUnannounced && m_period.IsStrictlyPositive() && !m_isStopped;
    m_isResting = goesOn && Simulator::Now() - m_lastRequest > Seconds(IDLE_SECONDS);
    CheckAt(std::min<double>({m_nextCheck,
                              hasChanged ? INFINITY : due,
                              goesOn && !m_isResting ? now + m_gap.GetSeconds() : INFINITY}));
}

void
NetworkWatcher::WarnOfUnreachable(bool needsPersistence)
{
    const std::set<NodeId> before = std::exchange(m_unreachable, {});
    for (const auto& [node, warning] : ListUnreachable(m_state))
    {
        m_unreachable.insert(node);
        if ((!needsPersistence || before.count(node) > 0) && m_warned.insert(node).second)
        {
            m_state.Tell("warning",
                         needsPersistence
                             ? Concat("at ", std::floor(GetSecondsNow()), " s, ", warning)
                             : warning);
        }
    }
}

} // namespace ns3::coopcache
