// SPDX-License-Identifier: GPL-2.0-only

#include "change-player.h"
#include "model/network/parallel/ranks.h"
#include "model/network/runs/runs.h"
#include "model/network/support/attribute-defaults.h"
#include "model/network/support/events.h"
#include "model/network/support/seeds.h"
#include "model/scenario/loading/origins.h"
#include "model/scenario/requests/changes.h"
#include "network-builder.h"

#include "ns3/coop-cache-helper.h"
#include "ns3/coop-experiment.h"
#include "ns3/coop-failure-helper.h"
#include "ns3/double.h"
#include "ns3/global-value.h"
#include "ns3/queue.h"
#include "ns3/string.h"

namespace ns3::coopcache
{

namespace
{

/// Gives the simulator a heap of events, unless the user has chosen a scheduler. Events keep their
/// order, and ns-3's default, a tree, takes a tenth of the time of a run.
void
ChooseScheduler()
{
    TypeIdValue chosen;
    GlobalValue::GetValueByName("SchedulerType", chosen);
    if (chosen.Get().GetName() == "ns3::MapScheduler")
    {
        Simulator::SetScheduler(ObjectFactory("ns3::PriorityQueueScheduler"));
    }
}

} // namespace

Experiment::Experiment(Scenario scenario)
    : m_scenario(std::move(scenario))
{
    ChooseScheduler();
    const uint32_t ranks = Ranks::Create()->GetCount();
    Partition partition = ranks > 1 ? SplitTopology(m_scenario, ranks) : Partition();
    partition.count = ranks;
    const Network network = BuildNetwork(m_scenario.topology, partition);
    m_nodes = network.nodes;

    CoopCacheHelper helper({});
    m_controller = helper.GetController();
    AdoptScenario(*m_controller,
                  m_scenario,
                  network.devices,
                  partition.ranks,
                  ToTime(partition.lookaheadMs / 1e3));
    if (HasEvent(m_scenario, IsFailure))
    {
        // The usual timeout is long, so that congestion is not taken for a failure.
        const TimeValue timeout(Seconds(2));
        if (HasOriginalDefault(CacheApplication::GetTypeId(), "Timeout"))
        {
            helper.SetCacheAttribute("Timeout", timeout);
        }
        if (HasOriginalDefault(ClientApplication::GetTypeId(), "Timeout"))
        {
            helper.SetClientAttribute("Timeout", timeout);
        }
    }
    for (NodeId node = 0; node < m_nodes.GetN(); ++node)
    {
        m_controller->AddNode(m_nodes.Get(node), m_scenario.topology.GetNames()[node]);
    }

    for (const NodeId origin : ListOrigins(m_scenario.catalog))
    {
        helper.InstallOrigins(m_controller->GetNode(origin));
    }
    for (const CacheSite& cache : m_scenario.caches)
    {
        helper.SetCacheAttribute("Capacity", StringValue(cache.capacity.ToString()));
        helper.InstallCaches(m_controller->GetNode(cache.node));
    }
    helper.SetClientAttribute("RequestRate", DoubleValue(0));
    helper.InstallClients(m_nodes);
    const int64_t streams = helper.AssignStreams(1);
    if (m_scenario.loss > 0)
    {
        FailureHelper::SetLoss(network.devices, m_scenario.loss, 1 + streams);
    }
}

uint64_t
Experiment::GetRequestSeed()
{
    const auto random = CreateObject<UniformRandomVariable>();
    random->SetStream(0);
    return DrawSeed(*random);
}

Ptr<Controller>
Experiment::GetController() const
{
    return m_controller;
}

const NodeContainer&
Experiment::GetNodes() const
{
    return m_nodes;
}

const NetDeviceContainer&
Experiment::GetDevices() const
{
    return GetScenarioDevices(*m_controller);
}

Metrics
Experiment::Run(const RunLimits& limits)
{
    NS_ABORT_MSG_IF(m_hasRun,
                    "coop-cache: Experiment::Run() was called twice; call Simulator::Destroy(), "
                    "and create a new Experiment for each run");
    const uint64_t seed = GetRequestSeed();
    std::optional<ChangePlayer> changes;
    return PlayScenario(*m_controller, m_scenario, limits, seed, [&](bool isOn) {
        m_hasRun = true;
        isOn ? void(changes.emplace(m_scenario, *this, seed)) : changes.reset();
    });
}

} // namespace ns3::coopcache
