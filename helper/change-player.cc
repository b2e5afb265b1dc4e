// SPDX-License-Identifier: GPL-2.0-only

#include "change-player.h"

#include "model/network/runs/runs.h"
#include "model/scenario/chunks.h"
#include "model/scenario/node-failures.h"
#include "model/scenario/scenario-events.h"
#include "network-builder.h"

#include "ns3/channel.h"
#include "ns3/coop-failure-helper.h"

namespace ns3::coopcache
{

namespace
{

/// \return the time from now until that simulated second
Time
GetDelay(double time)
{
    return std::max(ToTime(time) - Simulator::Now(), Time());
}

void
ScheduleEvent(const Event& event, const Topology& topology, const Experiment& experiment)
{
    const Ptr<Controller> controller = experiment.GetController();
    const FailureHelper failures(controller);
    const Time time = GetDelay(event.time);
    const auto getDevice = [&] {
        return experiment.GetDevices().Get(2 * topology.FindLink(event.node, event.peer).value());
    };
    switch (event.kind)
    {
    case Event::UPDATE:
        Simulator::Schedule(time, &Controller::Update, controller, event.object);
        break;
    case Event::EXPIRE:
        Simulator::Schedule(time, &Controller::Expire, controller, event.object);
        break;
    case Event::LINK_DOWN:
        failures.FailLink(time, getDevice());
        break;
    case Event::LINK_UP:
        failures.RestoreLink(time, getDevice());
        break;
    case Event::CACHE_DOWN:
        event.server
            ? failures.FailServer(time, experiment.GetNodes().Get(event.node), *event.server)
            : failures.FailCache(time, experiment.GetNodes().Get(event.node));
        break;
    case Event::CACHE_UP:
        event.server
            ? failures.RestoreServer(time, experiment.GetNodes().Get(event.node), *event.server)
            : failures.RestoreCache(time, experiment.GetNodes().Get(event.node));
        break;
    default: // these change the demand or a link's delay or rate
        break;
    }
}

/// Gives links their new delays and rates, all at once.
void
ChangeLinks(const std::vector<Event>& events,
            const Topology* topology,
            const Experiment* experiment)
{
    for (const Event& event : events)
    {
        const size_t index = topology->FindLink(event.node, event.peer).value();
        Link link = topology->GetLinks()[index];
        ApplyToLink(event, link);
        const NetDeviceContainer& devices = experiment->GetDevices();
        if (event.kind == Event::LINK_DELAY)
        {
            devices.Get(2 * index)->GetChannel()->SetAttribute(
                "Delay",
                TimeValue(ToTime(link.delayMs / 1e3)));
        }
        else
        {
            SetRate(*devices.Get(2 * index), link.rate);
            SetRate(*devices.Get(2 * index + 1), link.GetRate(link.b));
        }
    }
    NotifyLinksChanged(*experiment->GetController());
}

} // namespace

void
ScheduleEvents(const std::vector<Event>& events,
               const Scenario& scenario,
               const Experiment& experiment)
{
    NodeFailures failures(scenario);
    std::map<double, std::vector<Event>> ofLinks;
    for (const Event& event : events)
    {
        if (ChangesLink(event))
        {
            ofLinks[event.time].push_back(event);
            continue;
        }
        for (const Event& part : IsFailure(event) ? failures.Expand(event) : std::vector{event})
        {
            ScheduleEvent(part, scenario.topology, experiment);
        }
        if (IsFailureOfNode(event))
        {
            Simulator::Schedule(GetDelay(event.time),
                                &MoveUsers,
                                experiment.GetController(),
                                failures.FindRefuges());
        }
    }
    for (const auto& [time, changes] : ofLinks)
    {
        Simulator::Schedule(GetDelay(time), &ChangeLinks, changes, &scenario.topology, &experiment);
    }
}

ChangePlayer::ChangePlayer(const Scenario& scenario, const Experiment& experiment, uint64_t seed)
    : m_controller(experiment.GetController()),
      m_demand(scenario, seed),
      m_timer([this] { ChangeDemand(); })
{
    AwaitChange();
    ScheduleEvents(scenario.events, scenario, experiment);
    m_updates.emplace(RequestPlayer::Script{MakeUpdates(scenario.catalog, seed),
                                            std::numeric_limits<uint64_t>::max(),

                                            [this](const Request& update, ByteRange /* whole */) {
                                                m_controller->Update(update.object);
                                            },
                                            nullptr});
}

void
ChangePlayer::ChangeDemand()
{
    std::vector<ObjectId> objects;
    for (const ObjectId object : m_demand.Advance())
    {
        const std::vector<ObjectId> chunks =
            ListChunks(m_controller->GetDeployment().catalog, object);
        objects.insert(objects.end(), chunks.begin(), chunks.end());
    }
    m_controller->GetDeployment().demand = m_demand.GetByChunk();
    m_controller->NotifyDemandChanged(objects);
    AwaitChange();
}

void
ChangePlayer::AwaitChange()
{
    if (const double time = m_demand.GetNextTime(); time <= 1e9)
    {
        m_timer.Set(GetDelay(time));
    }
}

} // namespace ns3::coopcache
