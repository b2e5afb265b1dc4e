// SPDX-License-Identifier: GPL-2.0-only

#include "network-watcher.h"

#include "model/base/text.h"
#include "model/network/support/abort-on-error.h"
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

/// \return whether the predicate holds for the delays of any pair of the nodes
template <typename Predicate>
bool
HasPair(uint32_t nodes, const Predicate& holds)
{
    for (NodeId server = 0; server < nodes; ++server)
    {
        for (NodeId client = 0; client < nodes; ++client)
        {
            if (holds(client, server))
            {
                return true;
            }
        }
    }
    return false;
}

bool
HasGap(const DelayMatrix& delays)
{
    return HasPair(delays.GetNNodes(),
                   [&](NodeId a, NodeId b) { return std::isinf(delays(a, b)); });
}

/// \return whether a route has come or gone, or its delay has changed by more than a fifth
bool
HasChanged(const DelayMatrix& before, const DelayMatrix& now)
{
    return before.GetNNodes() != now.GetNNodes() ||
           HasPair(now.GetNNodes(), [&](NodeId a, NodeId b) {
               return std::max(before(a, b), now(a, b)) > 1.2 * std::min(before(a, b), now(a, b));
           });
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

NetworkWatcher::NetworkWatcher(ControllerState& state, std::function<void(bool)> onChecked)
    : m_state(state),
      m_network(state.context->network),
      m_period(state.IsExperiment() ? Time() : state.settings.checkPeriod),
      m_onChecked(std::move(onChecked)),
      m_prober(m_network.measurements),
      m_gap(m_period / 8),
      m_lastRequest(Simulator::Now()),
      m_timer([this] { AbortOnError([this] { m_source ? Check() : Start(); }); })
{
    m_timer.Set(Time());
    Listen(m_prober.sent, [this](uint64_t bytes) { m_state.context->channel.sent(bytes, 0); });
    Listen(state.context->traces.requested, [this](NodeId, ObjectId) {
        m_lastRequest = Simulator::Now();
        if (m_isResting)
        {
            Wake();
        }
    });
}

void
NetworkWatcher::Start()
{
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
    if (m_source == Controller::PROBES || m_discovery)
    {
        m_timer.Set(std::max(Seconds(FIRST_PROBE_SECONDS) - Simulator::Now(), Time()));
    }
    else if (m_network.changesUnannounced && m_period.IsStrictlyPositive())
    {
        m_reported = m_network.GetDelays();
        m_timer.Set(m_gap);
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
    if (m_source && !m_isChecking && !m_isStopped)
    {
        m_timer.Set(Time());
    }
}

void
NetworkWatcher::Stop()
{
    m_isStopped = true;
    m_isResting = false;
    m_timer.Cancel();
}

void
NetworkWatcher::Check()
{
    m_isChecking = true;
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
    const bool hasChanged = isFirst || HasChanged(m_reported, m_network.GetDelays());
    NS_LOG_INFO("the network has " << (hasChanged ? "" : "not ") << "changed");
    if (hasChanged)
    {
        m_reported = m_network.GetDelays();
    }
    m_onChecked(hasChanged);
    if (m_state.context->requests > 0)
    {
        WarnOfUnreachable(true);
    }
    m_network.changesUnannounced = MayChange();
    // Routes that are still forming are looked at more often.
    m_gap = hasChanged && HasGap(m_reported) ? m_period / 4 : std::min(2 * m_gap, m_period);
    const bool goesOn =
        m_network.changesUnannounced && m_period.IsStrictlyPositive() && !m_isStopped;
    m_isResting = goesOn && Simulator::Now() - m_lastRequest > Seconds(IDLE_SECONDS);
    if (goesOn && !m_isResting)
    {
        m_timer.Set(m_gap);
    }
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
