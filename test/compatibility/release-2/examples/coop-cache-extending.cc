// SPDX-License-Identifier: GPL-2.0-only

// Shows how a script adds its own placement algorithm, eviction policy and strategy, without
// changing the module. It registers each under a name, and then selects it by that name in an
// attribute of the controller.
//
// The network is the built-in Abilene map, with a cache for 10 objects at each of its 11 nodes and
// a catalogue of 110 objects.
//
// The example prints two hit ratios: that of the new algorithm, and that of the new strategy with
// the new eviction policy.

#include "ns3/coop-cache-module.h"
#include "ns3/core-module.h"

#include <algorithm>
#include <cstdio>

using namespace ns3;
using namespace ns3::coopcache;

namespace
{

/// A placement algorithm that gives one copy of each object to the caches in round-robin order. It
/// handles only capacities that count objects, so main() registers it with an empty set of honoured
/// constraints.
Plan
Deal(const Problem& problem, const PlanOptions& /* options */)
{
    Plan plan;
    for (ObjectId object = 0; object < problem.catalog.GetNObjects() && !problem.caches.empty();
         ++object)
    {
        const CacheSite& cache = problem.caches[object % problem.caches.size()];
        if (!cache.capacity.inBytes && object / problem.caches.size() < cache.capacity.amount)
        {
            plan.placement.Add(cache.node, object);
        }
    }
    return plan;
}

/// An eviction policy that evicts the copy that was inserted last. Each cache has its own instance,
/// which knows a copy by its slot in the cache.
class Lifo : public EvictionPolicy
{
  public:
    void OnHit(Slot /* slot */, const Access& /* access */) override
    {
    }

    Slot ChooseVictim(const Access& /* newcomer */) override
    {
        return m_slots.back();
    }

    void OnRemove(Slot slot) override
    {
        m_slots.erase(std::find(m_slots.begin(), m_slots.end(), slot));
    }

    void OnInsert(Slot slot, const Access& /* access */) override
    {
        m_slots.push_back(slot);
    }

  private:
    std::vector<Slot> m_slots; //!< The slots of the copies, from the oldest to the newest
};

/// A strategy that asks the caches on the route to the origin, and leaves a copy in the first and
/// the last cache that missed.
class BothEnds : public RequestStrategy
{
  public:
    BothEnds(CacheNetwork& network, const CachingOptions& /* options */)
        : m_network(network)
    {
    }

    void Route(RequestRoute& route) override
    {
        m_network.AddCachesOnRoute(route, route.source);
    }

    bool Keeps(const RequestRoute& /* route */, size_t stop, size_t server) override
    {
        return stop == 0 || stop + 1 == server;
    }

  private:
    CacheNetwork& m_network; //!< Finds the caches on a route
};

/**
 * Simulates Abilene with the given attributes of the controller.
 * \return the number of hits among 1,000 requests, which follow a warm-up of 1,000
 */
uint64_t
Measure(const std::map<std::string, std::string>& attributes)
{
    ScenarioOptions options;
    options.capacity = Capacity{10};
    options.objects = 110;
    options.objectSize = 1000;
    Experiment experiment(LoadScenario(options));
    for (const auto& [name, value] : attributes)
    {
        experiment.GetController()->SetAttribute(name, StringValue(value));
    }
    const uint64_t hits = experiment.Run({1000, 1000}).cacheHits;
    Simulator::Destroy();
    return hits;
}

} // namespace

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);

    // Register each class or function with a name and a summary. An algorithm also states its
    // guarantee and the constraints that it honours, both of which are empty here.
    Registry<Algorithm>::Add({"deal", "One copy of each object, in turn", "", {}, Deal});
    Registry<Policy>::Add({"lifo", "Evicts the newest copy", Policy::ForEachCache<Lifo>});
    Registry<Strategy>::Add(
        {"both-ends", "A copy at each end of the way back", Strategy::Make<BothEnds>});

    // The names then work like those of the built-in methods.
    const uint64_t dealt = Measure({{"Algorithm", "deal"}});
    const uint64_t reactive = Measure({{"Strategy", "both-ends"}, {"Policy", "lifo"}});
    std::printf("Hit ratio of deal: %.1f%%\nOf both-ends with lifo: %.1f%%\n",
                dealt / 10.0,
                reactive / 10.0);

    // The exit status is a check for test.py. The 11 caches have just enough capacity for one copy
    // of each object, so nearly every request under the plan should hit.
    return dealt > 900 && reactive > 0 && reactive < dealt ? 0 : 1;
}
