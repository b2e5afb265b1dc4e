// SPDX-License-Identifier: GPL-2.0-only

// Greedy path replication is from Ioannidis and Yeh, "Adaptive caching networks with optimality
// guarantees". A request follows its route to the origin. Each cache that it reaches measures the
// delay from itself to the next copy on that route, which is what a copy there saves this request.
// The cache keeps an exponentially weighted moving average of these savings for each object, and
// holds the objects whose averages are highest.

#include "model/base/units.h"
#include "model/caching/evicting-strategy.h"
#include "model/caching/reactive-strategy.h"
#include "model/caching/stores/queues.h"

#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// The averages of one cache. All fade alike, so each is stored as the logarithm of what it would
/// have been at time 0, and their order changes only when one gets a new saving.
struct Averages
{
    std::unordered_map<ObjectId, double> logarithms;

    double Get(const Access& access) const
    {
        const auto known = logarithms.find(access.object);
        return known == logarithms.end() ? -INFINITY : known->second - std::log(access.weight);
    }
};

class HighestAverages : public EvictionPolicy
{
  public:
    /// The function measures what a hit has saved.
    HighestAverages(Averages& averages, std::function<void(ObjectId)> onHit)
        : m_averages(averages),
          m_onHit(std::move(onHit))
    {
    }

    void OnHit(Slot slot, const Access& access) override
    {
        m_onHit(access.object);
        OnInsert(slot, access);
    }

    bool Admit(const Access& newcomer, bool needsRoom) override
    {
        return !needsRoom || m_averages.Get(newcomer) > m_held.GetPriority(m_held.GetLowest());
    }

    Slot ChooseVictim(const Access& /* newcomer */) override
    {
        return m_held.GetLowest();
    }

    void OnRemove(Slot slot) override
    {
        m_held.Remove(slot);
    }

    void OnInsert(Slot slot, const Access& access) override
    {
        m_held.Set(slot, m_averages.Get(access));
    }

  private:
    Averages& m_averages;
    Ranking m_held; //!< The slots, by the logarithm of the average for each unit of capacity
    std::function<void(ObjectId)> m_onHit;
};

class GreedyPathReplication : public EvictingStrategy
{
  public:
    GreedyPathReplication(CacheNetwork& network, const CachingOptions& options)
        : m_network(network),
          m_system(dynamic_cast<ReactiveStrategy&>(network).GetSystem()),
          m_averagingTime(ParsePeriod(options.parameters.at("averagingTime")))
    {
    }

    void Route(RequestRoute& route) override
    {
        m_network.AddCachesOnRoute(route, route.source);
    }

    /// The answer tells each cache how far it has come. The policy then decides.
    bool Keeps(const RequestRoute& route, size_t stop, size_t server) override
    {
        AddSaving({route.stops[stop], route.request.object},
                  server < route.stops.size() ? route.stops[server] : route.source);
        return true;
    }

    std::unique_ptr<EvictionPolicy> MakePolicy(const CacheSite& cache,
                                               uint32_t /* server */) override
    {
        return std::make_unique<HighestAverages>(m_averages[cache.node],
                                                 [this, node = cache.node](ObjectId object) {
                                                     Explore({node, object});
                                                 });
    }

  private:
    /// After a hit, a message goes on to the next copy and back, to measure what the hit has saved.
    void Explore(const Copy& copy)
    {
        const NodeId origin = m_system.GetOrigin(copy.object);
        if (origin == NO_NODE)
        {
            return;
        }
        RequestRoute onward{0, {0, copy.node, copy.object}};
        m_network.AddCachesOnRoute(onward, origin);
        const auto holder =
            std::find_if(onward.stops.begin(), onward.stops.end(), [&](NodeId node) {
                return node != copy.node && m_system.Holds({node, copy.object});
            });
        const NodeId next = holder == onward.stops.end() ? origin : *holder;
        constexpr uint64_t bytes = 8; // the object on the way there, and the delay on the way back
        m_system.GetEngine().sendControl(copy.node, next, bytes);
        m_system.GetEngine().sendControl(next, copy.node, bytes);
        AddSaving(copy, next);
    }

    void AddSaving(const Copy& copy, NodeId next)
    {
        const double delay = next == NO_NODE ? 0 : m_network.GetProblem().delays(copy.node, next);
        if (delay > 0 && std::isfinite(delay))
        {
            const double added = std::log(delay) + m_system.GetTime() / m_averagingTime;
            double& sum =
                m_averages[copy.node].logarithms.try_emplace(copy.object, -INFINITY).first->second;
            sum = std::max(sum, added) + std::log1p(std::exp(-std::abs(sum - added)));
        }
    }

    CacheNetwork& m_network;
    CacheSystem& m_system;
    double m_averagingTime;
    std::map<NodeId, Averages> m_averages;
};

const bool g_pathReplication = Registry<Strategy>::Add(
    {"greedy-path-replication",
     "Asks each cache on the route to the origin; each keeps the objects that have lately saved "
     "the most delay on the requests that reached it",
     Strategy::Make<GreedyPathReplication>,
     {{"averagingTime",
       "TIME",
       "1h",
       "The time in which the weight of a measured saving falls by a factor of e",
       ParsePeriod}},
     false,
     false,
     false,
     true});

} // namespace

} // namespace ns3::coopcache
