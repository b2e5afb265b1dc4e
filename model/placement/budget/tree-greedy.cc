// SPDX-License-Identifier: GPL-2.0-only

#include "tree-greedy.h"

#include "model/placement/costs.h"
#include "on-path.h"

#include <algorithm>
#include <queue>

namespace ns3::coopcache
{

namespace
{

/**
 * The paper keeps a heap of objects at each node. This keeps one heap with a ceiling for each
 * object, and looks at an object only when it is on top. The sequence of copies is the same, and
 * most of a large catalogue is never looked at.
 */
class TreeGreedy
{
  public:
    TreeGreedy(const Problem& problem, const OriginTrees& trees, GreedyRules rules)
        : m_problem(problem),
          m_trees(trees),
          m_rules(rules),
          m_perByte(SizesMatter(problem)),
          m_room(problem),
          m_caches(IndexCaches(problem)),
          m_loads(problem.caches.size()),
          m_waiting(problem.caches.size()),
          m_ceilings(problem.catalog.GetNObjects())
    {
    }

    /// Takes the initial copies of the requested objects. \return whether they keep all limits
    bool Resume()
    {
        for (const auto& [node, object] : m_problem.initial.GetCopies())
        {
            if (!m_problem.demand.IsRequested(object))
            {
                continue;
            }
            if (!m_room.Fits(m_caches[node], object))
            {
                return false;
            }
            m_room.Add(m_caches[node], object);
        }
        for (const ObjectId object : ListRequested(m_problem))
        {
            if (!m_room.GetPlacement().GetHolders(object).empty())
            {
                AddLoads(GetServed(object), 1);
            }
        }
        for (CacheId cache = 0; cache < m_loads.size(); ++cache)
        {
            if (!Admits(cache, 0))
            {
                return false;
            }
        }
        return true;
    }

    /// Places copies, only those given if that is not null.
    /// \return whether it ended before the deadline
    bool Run(const Placement* only, const Deadline& deadline)
    {
        m_only = only;
        QueueAll();
        while (!m_heap.empty() && m_room.GetFreeBudget() > 0)
        {
            if (deadline.HasPassed())
            {
                return false;
            }
            const Offer top = m_heap.top();
            m_heap.pop();
            if (top.gain != m_ceilings[top.object])
            {
                continue;
            }
            m_ceilings[top.object] = 0;
            Offer offer = FindBestCopy(top.object);
            if (offer.cache != NO_CACHE && (m_heap.empty() || !(offer < m_heap.top())))
            {
                Place(offer.cache, offer.object);
                offer = FindBestCopy(offer.object);
            }
            Queue(offer);
        }
        return true;
    }

    Plan GetPlan() const
    {
        Plan plan = RouteOnPath(m_problem, m_trees, m_room.GetPlacement());
        plan.details["iterations"] = m_iterations;
        return plan;
    }

  private:
    using Stops = std::vector<OriginTree::Stop>;
    /// An offer that waits for spare load at its cache, with the load that it needs, negated.
    using Waiting = std::pair<double, Offer>;

    double GetScale(ObjectId object) const
    {
        return GetLengthWeight(m_problem, object) /
               (m_perByte ? m_problem.catalog[object].size : 1);
    }

    void Queue(const Offer& offer)
    {
        if (offer.gain > m_ceilings[offer.object])
        {
            m_ceilings[offer.object] = offer.gain;
            m_heap.push(offer);
        }
    }

    /// No copy gains more than its object costs at the origin.
    void QueueAll()
    {
        double meanDelay = 0;
        for (const ObjectId object : ListRequested(m_problem))
        {
            const NodeId origin = m_problem.catalog[object].origin;
            if (object == 0 || !m_problem.demand.ShareProfile(object - 1, object) ||
                m_problem.catalog[object - 1].origin != origin)
            {
                meanDelay = GetAccessCost(m_problem, origin, object) /
                            GetLengthWeight(m_problem, object) / m_problem.demand.GetTotal(object);
            }
            Queue({meanDelay * m_problem.demand.GetTotal(object) * GetScale(object) * (1 + 1e-9),
                   object});
        }
    }

    bool Holds(CacheId cache, ObjectId object) const
    {
        return m_room.GetPlacement().Has(m_problem.caches[cache].node, object);
    }

    Stops::const_iterator FindServer(const Stops& stops, ObjectId object) const
    {
        return std::find_if(stops.begin(), stops.end(), [&](const OriginTree::Stop& stop) {
            return Holds(stop.cache, object);
        });
    }

    /// \return by cache, the rate at which it serves the object
    std::vector<double> GetServed(ObjectId object) const
    {
        std::vector<double> served(m_loads.size());
        const OriginTree& tree = m_trees.For(object);
        for (const auto& [client, rate] : m_problem.demand.GetRates(object))
        {
            if (const auto server = FindServer(tree.stops[client], object);
                server != tree.stops[client].end())
            {
                served[server->cache] += rate;
            }
        }
        return served;
    }

    void AddLoads(const std::vector<double>& served, double sign)
    {
        for (CacheId cache = 0; cache < served.size(); ++cache)
        {
            m_loads[cache] += sign * served[cache];
        }
    }

    bool Admits(CacheId cache, double load) const
    {
        return m_loads[cache] + load <=
               m_problem.caches[cache].maxLoad.value_or(INFINITY) * (1 + 1e-9);
    }

    /// What a copy would do.
    struct Gain
    {
        /// The saving as GreedyRules measures it, which may overstate the real one.
        double saving = 0;
        double realSaving = 0;
        double load = 0; //!< The request rate of the clients that would turn to the copy
    };

    /// \return by cache, what a copy there would do
    std::vector<Gain> GetGains(ObjectId object) const
    {
        std::vector<Gain> gains(m_loads.size());
        const OriginTree& tree = m_trees.For(object);
        for (const auto& [client, rate] : m_problem.demand.GetRates(object))
        {
            const Stops& stops = tree.stops[client];
            const auto server = FindServer(stops, object);
            for (auto stop = stops.begin(); stop != server; ++stop)
            {
                const bool countsServer =
                    server != stops.end() && (m_rules.isMarginal || server->level <= stop->level);
                const double toOrigin = GetOriginDelay(m_problem, client, object);
                Gain& gain = gains[stop->cache];
                gain.saving += rate * ((countsServer ? server->delay : toOrigin) - stop->delay);
                gain.realSaving +=
                    rate * ((server != stops.end() ? server->delay : toOrigin) - stop->delay);
                gain.load += rate;
            }
        }
        return gains;
    }

    /// \return the object's best admissible copy, which has no cache if none gains. Better ones
    /// wait for their caches.
    Offer FindBestCopy(ObjectId object)
    {
        Offer best{0, object};
        if (m_problem.budget.GetWeight(m_problem.catalog[object].size) > m_room.GetFreeBudget())
        {
            return best;
        }
        const auto gains = GetGains(object);
        for (CacheId cache = 0; cache < gains.size(); ++cache)
        {
            const NodeId node = m_problem.caches[cache].node;
            const auto [saving, realSaving, load] = gains[cache];
            if (saving * GetScale(object) <= best.gain || m_evicted.Has(node, object) ||
                (m_only && !m_only->Has(node, object)))
            {
                continue;
            }
            // Whatever the rule, a copy that costs more than it really saves is no gain.
            const double cost =
                GetCopyCost(m_problem, node, object) / GetLengthWeight(m_problem, object);
            const Offer offer{cost > realSaving ? 0 : (saving - cost) * GetScale(object),
                              object,
                              cache};
            if (offer.gain > best.gain && Admits(cache, load) && m_room.Fits(cache, object))
            {
                best = offer;
            }
            else if (offer.gain > best.gain && MayRelease(cache))
            {
                m_waiting[cache].emplace(-load, offer);
            }
        }
        return best;
    }

    /// \return whether a cache that refuses a copy now may take it later
    bool MayRelease(CacheId cache) const
    {
        return m_rules.evictsStale || m_problem.caches[cache].maxLoad;
    }

    bool IsStale(CacheId father, ObjectId object, const std::vector<double>& served) const
    {
        const std::vector<CacheId>& children = m_trees.For(object).children[father];
        return Holds(father, object) && served[father] == 0 &&
               (m_trees.HasPeering() ||
                std::all_of(children.begin(), children.end(), [&](CacheId child) {
                    return Holds(child, object);
                }));
    }

    void Place(CacheId cache, ObjectId object)
    {
        ++m_iterations;
        const std::vector<double> before = GetServed(object);
        m_room.Add(cache, object);
        const std::vector<double> after = GetServed(object);
        AddLoads(before, -1);
        AddLoads(after, 1);

        const CacheId father = m_trees.For(object).fathers[cache];
        if (m_rules.evictsStale && father != NO_CACHE && IsStale(father, object, after))
        {
            m_room.Remove(father, object);
            m_evicted.Add(m_problem.caches[father].node, object);
            Wake(father);
        }
        for (CacheId other = 0; other < after.size(); ++other)
        {
            if (after[other] < before[other])
            {
                Wake(other);
            }
        }
    }

    /// Queues the offers again that the cache could not take before.
    void Wake(CacheId cache)
    {
        auto& waiting = m_waiting[cache];
        for (; !waiting.empty() && m_room.GetFree(cache) > 0 && Admits(cache, -waiting.top().first);
             waiting.pop())
        {
            Queue(waiting.top().second);
        }
    }

    const Problem& m_problem;
    const OriginTrees& m_trees;
    GreedyRules m_rules;
    bool m_perByte;
    Room m_room;
    std::vector<CacheId> m_caches; //!< By node, its cache or NO_CACHE
    std::vector<double> m_loads;   //!< By cache, the requests a second that it serves
    /// By cache, the offers that its load limit holds back.
    std::vector<std::priority_queue<Waiting>> m_waiting;
    /// By object, an upper bound on the gain of its next copy. An entry of the heap with another
    /// gain is outdated.
    std::vector<double> m_ceilings;
    std::priority_queue<Offer> m_heap;
    Placement m_evicted; //!< The copies that were taken back, which are never placed again
    const Placement* m_only = nullptr;
    uint64_t m_iterations = 0;
};

} // namespace

Plan
PlaceOnTrees(const Problem& problem,
             const OriginTrees& trees,
             GreedyRules rules,
             const Deadline& deadline)
{
    std::optional<TreeGreedy> greedy(std::in_place, problem, trees, rules);
    if (!greedy->Resume())
    {
        greedy.emplace(problem, trees, rules).Run(&problem.initial, deadline);
    }
    const bool hasEnded = greedy->Run(nullptr, deadline);
    Plan plan = greedy->GetPlan();
    plan.cutShort = !hasEnded;
    return plan;
}

} // namespace ns3::coopcache
