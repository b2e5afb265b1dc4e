// SPDX-License-Identifier: GPL-2.0-only

#include "changes.h"
#include "model/scenario/chunks.h"
#include "workloads.h"

#include <algorithm>
#include <boost/random/normal_distribution.hpp>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// Steps in the drift time. Together they have a standard deviation of 1 in the logarithm of a
/// popularity.
constexpr double DRIFT_STEPS = 25;

/// Poisson arrivals have no memory, so each change simply starts new ones.
class ChangingRequests : public RequestSource
{
  public:
    ChangingRequests(const Scenario& scenario, uint64_t seed)
        : m_demand(scenario, seed),
          m_seed(seed),
          m_source(MakePoissonRequests(m_demand.Get(), seed)),
          m_lastEvent(scenario.events.empty() ? 0 : scenario.events.back().time)
    {
    }

    std::optional<Request> Next() override
    {
        while (true)
        {
            std::optional<Request> request = m_source->Next();
            if (request && (request->time += m_start) < m_demand.GetNextTime())
            {
                return request;
            }
            if (!request && m_demand.GetNextTime() > m_lastEvent)
            {
                return std::nullopt;
            }
            m_start = m_demand.GetNextTime();
            m_demand.Advance();
            m_source = MakePoissonRequests(m_demand.Get(), ++m_seed);
        }
    }

  private:
    ChangingDemand m_demand;
    uint64_t m_seed;
    std::unique_ptr<RequestSource> m_source;
    double m_lastEvent;
    double m_start = 0; //!< The simulated time at which m_source's own clock starts
};

} // namespace

ChangingDemand::ChangingDemand(const Scenario& scenario, uint64_t seed)
    : m_scenario(scenario),
      m_random(~seed),
      m_base(scenario.traceFile.empty() ? KeepFirstChunks(scenario.catalog, scenario.demand)
                                        : scenario.demand)
{
    // An object that appears before it ever expires is not there at the start.
    for (auto event = scenario.events.rbegin(); event != scenario.events.rend(); ++event)
    {
        if (event->kind == Event::APPEAR)
        {
            m_absent.insert(event->object);
        }
        else if (event->kind == Event::EXPIRE)
        {
            m_absent.erase(event->object);
        }
    }
    SkipOtherEvents();
    Compose();
}

const Demand&
ChangingDemand::Get() const
{
    return m_demand;
}

Demand
ChangingDemand::GetByChunk() const
{
    // A trace's demand is measured chunk by chunk.
    return m_scenario.traceFile.empty() ? SpreadOverChunks(m_scenario.catalog, m_demand) : m_demand;
}

void
ChangingDemand::SkipOtherEvents()
{
    const std::vector<Event>& events = m_scenario.events;
    while (m_next < events.size() && !ChangesDemand(events[m_next]))
    {
        ++m_next;
    }
}

double
ChangingDemand::GetNextTime() const
{
    const double event =
        m_next < m_scenario.events.size() ? m_scenario.events[m_next].time : INFINITY;
    return std::min(event, (m_steps + 1) * m_scenario.driftTime.value_or(INFINITY) / DRIFT_STEPS);
}

std::vector<ObjectId>
ChangingDemand::Advance()
{
    const double now = GetNextTime();
    std::vector<ObjectId> changed;
    for (; m_next < m_scenario.events.size() && m_scenario.events[m_next].time == now;
         ++m_next, SkipOtherEvents())
    {
        const Event& event = m_scenario.events[m_next];
        changed.push_back(event.object);
        if (event.kind == Event::FLASH)
        {
            m_crowds[{event.object, event.node}] = event.rate;
        }
        else if (event.kind == Event::EXPIRE)
        {
            m_absent.insert(event.object);
        }
        else
        {
            m_absent.erase(event.object);
        }
    }
    if (GetNextTime() == now)
    {
        Drift(changed);
    }
    Compose();
    return changed;
}

void
ChangingDemand::Drift(std::vector<ObjectId>& changed)
{
    ++m_steps;
    boost::random::normal_distribution<double> step(0, 1 / std::sqrt(DRIFT_STEPS));
    std::vector<std::pair<double, ObjectId>> scores;
    std::vector<double> totals;
    for (ObjectId object = 0; object < m_base.GetNObjects(); ++object)
    {
        if (m_base.IsRequested(object))
        {
            scores.emplace_back(std::log(totals.emplace_back(m_base.GetTotal(object))) +
                                    step(m_random),
                                object);
        }
    }
    std::sort(scores.begin(), scores.end());
    std::sort(totals.begin(), totals.end());
    for (size_t rank = 0; rank < scores.size(); ++rank)
    {
        const ObjectId object = scores[rank].second;
        if (totals[rank] != m_base.GetTotal(object))
        {
            m_base.Scale(object, totals[rank] / m_base.GetTotal(object));
            changed.push_back(object);
        }
    }
}

void
ChangingDemand::Compose()
{
    m_demand = m_base;
    for (const auto& [place, rate] : m_crowds)
    {
        const std::vector<NodeId> nodes =
            place.second == NO_NODE ? m_scenario.clients : std::vector{place.second};
        for (const NodeId node : nodes)
        {
            m_demand.Add(node, place.first, rate / nodes.size());
        }
    }
    for (const ObjectId object : m_absent)
    {
        m_demand.Scale(object, 0);
    }
}

std::unique_ptr<RequestSource>
MakeChangingRequests(const Scenario& scenario, uint64_t seed)
{
    return std::make_unique<ChangingRequests>(scenario, seed);
}

} // namespace ns3::coopcache
