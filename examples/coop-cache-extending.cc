// SPDX-License-Identifier: GPL-2.0-only

// Adds an algorithm, a policy and a strategy from outside the module, and runs them by name.

#include "ns3/coop-cache-module.h"
#include "ns3/core-module.h"

#include <algorithm>
#include <cstdio>

using namespace ns3;
using namespace ns3::coopcache;

namespace
{

/// Deals the objects out to the caches, like cards. Its entry honours no constraint but counts of
/// objects.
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

/// Evicts the copy that came last.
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
    std::vector<Slot> m_slots; //!< In order of arrival
};

/// Asks the caches on the way to the origin, and leaves a copy in the first and the last that
/// missed.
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
    CacheNetwork& m_network; //!< Knows the routes
};

/// \return the hits among 1,000 requests on Abilene, with those attributes of the controller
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

    Registry<Algorithm>::Add({"deal", "One copy of each object, in turn", "", {}, Deal});
    Registry<Policy>::Add({"lifo", "Evicts the newest copy", Policy::ForEachCache<Lifo>});
    Registry<Strategy>::Add(
        {"both-ends", "A copy at each end of the way back", Strategy::Make<BothEnds>});

    const uint64_t dealt = Measure({{"Algorithm", "deal"}});
    const uint64_t reactive = Measure({{"Strategy", "both-ends"}, {"Policy", "lifo"}});
    std::printf("Hit ratio of deal: %.1f%%\nOf both-ends with lifo: %.1f%%\n",
                dealt / 10.0,
                reactive / 10.0);

    // The 11 caches have just enough room for one copy of each object.
    return dealt > 900 && reactive > 0 && reactive < dealt ? 0 : 1;
}
