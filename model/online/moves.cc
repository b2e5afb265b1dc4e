// SPDX-License-Identifier: GPL-2.0-only

#include "moves.h"

#include "changes-file.h"
#include "model/placement/queries.h"
#include "model/placement/room.h"

#include <queue>

namespace ns3::coopcache
{

namespace
{

class MoveChooser
{
  public:
    MoveChooser(const Problem& problem,
                const Placement& held,
                const Placement& goal,
                const MoveLimits& limits)
        : m_problem(problem),
          m_goal(goal),
          m_limits(limits),
          m_caches(IndexCaches(problem)),
          m_uses(problem.caches.size()),
          m_now(held)
    {
        for (const auto& [node, object] : goal.GetCopies())
        {
            m_uses[m_caches[node]].room += GetWeight({node, object});
        }
        // Under a budget, the plan decides how large each cache is.
        for (CacheId cache = 0;
             cache < m_uses.size() && problem.budget.amount == Capacity::UNLIMITED;
             ++cache)
        {
            m_uses[cache].room =
                std::max(m_uses[cache].room, problem.caches[cache].capacity.amount);
        }
        for (const Copy& copy : held.GetCopies())
        {
            Use& use = m_uses[m_caches[copy.node]];
            use.held += GetWeight(copy);
            if (!goal.Has(copy.node, copy.object))
            {
                use.dropped.push_back(copy.object);
            }
        }
    }

    /// \return the placement after the moves that pass
    Placement Run()
    {
        for (CacheId cache = 0; cache < m_uses.size(); ++cache)
        {
            Evict(ChooseVictims(cache, 0).first);
        }
        // A move can make another worthwhile that was not, so those that failed are tried again.
        for (size_t made = SIZE_MAX; std::exchange(made, m_made) != m_made;)
        {
            std::priority_queue<Offer> offers;
            for (const auto& [node, object] : ComparePlacements(m_now, m_goal).added)
            {
                offers.push({INFINITY, object, m_caches[node]});
            }
            while (!offers.empty())
            {
                Try(offers);
            }
        }
        return m_now;
    }

  private:
    struct Use
    {
        uint64_t room = 0;
        uint64_t held = 0;
        std::vector<ObjectId> dropped; //!< The copies that it holds and the goal lacks
    };

    uint64_t GetWeight(const Copy& copy) const
    {
        return m_problem.caches[m_caches[copy.node]].capacity.GetWeight(
            m_problem.catalog[copy.object].size);
    }

    /// \return the delay from a client to the object, without the copy at one node. With NO_NODE,
    /// it is the delay of a move to that node, which may come from any copy.
    double GetDelay(NodeId node, ObjectId object, NodeId without) const
    {
        constexpr double unservedMs = 1e9;
        double least = std::min(GetOriginDelay(m_problem, node, object), unservedMs);
        for (const NodeId holder : m_now.GetHolders(object))
        {
            const double delay = without == NO_NODE
                                     ? m_problem.delays(node, holder)
                                     : GetCacheDelay(m_problem, node, holder, object);
            least = holder == without ? least : std::min(least, delay);
        }
        return least;
    }

    /// \return what a copy saves beside the others of its object
    double GetSaving(const Copy& copy) const
    {
        double saving = 0;
        for (const auto& [node, rate] : m_problem.demand.GetRates(copy.object))
        {
            saving += rate * std::max(GetDelay(node, copy.object, copy.node) -
                                          GetCacheDelay(m_problem, node, copy.node, copy.object),
                                      0.0);
        }
        return saving;
    }

    /// \return the dropped copies that must leave a cache for that weight, and what they save
    std::pair<std::vector<Copy>, double> ChooseVictims(CacheId cache, uint64_t weight) const
    {
        const Use& use = m_uses[cache];
        std::multimap<double, Copy> ranked;
        for (const ObjectId object :
             use.held + weight > use.room ? use.dropped : std::vector<ObjectId>())
        {
            const Copy copy{m_problem.caches[cache].node, object};
            // The last copy of an object without an origin could never be fetched again.
            if (m_problem.catalog[object].origin != NO_NODE ||
                m_now.GetHolders(object).size() > 1 || m_goal.GetHolders(object).empty())
            {
                ranked.emplace(GetSaving(copy) / GetWeight(copy), copy);
            }
        }
        std::pair<std::vector<Copy>, double> victims;
        uint64_t held = use.held;
        for (auto next = ranked.begin(); held + weight > use.room && next != ranked.end(); ++next)
        {
            held -= GetWeight(next->second);
            victims.first.push_back(next->second);
            victims.second += next->first * GetWeight(next->second);
        }
        return victims;
    }

    void Evict(const std::vector<Copy>& copies)
    {
        for (const Copy& copy : copies)
        {
            Use& use = m_uses[m_caches[copy.node]];
            use.held -= GetWeight(copy);
            use.dropped.erase(std::find(use.dropped.begin(), use.dropped.end(), copy.object));
            m_now.Remove(copy.node, copy.object);
        }
    }

    /// Takes the first offer. It makes that move, or puts it back if another may now be better.
    void Try(std::priority_queue<Offer>& offers)
    {
        Offer offer = offers.top();
        offers.pop();
        const Copy copy{m_problem.caches[offer.cache].node, offer.object};
        const ObjectInfo& info = m_problem.catalog[copy.object];
        if (info.size > m_limits.bytes)
        {
            return;
        }
        auto [victims, loss] = ChooseVictims(offer.cache, GetWeight(copy));
        uint64_t held = m_uses[offer.cache].held + GetWeight(copy);
        for (const Copy& victim : victims)
        {
            held -= GetWeight(victim);
        }
        if (const std::vector<NodeId>& holders = m_now.GetHolders(copy.object);
            holders.size() >= info.maxCopies.value_or(UINT32_MAX))
        {
            const auto old = std::find_if(holders.begin(), holders.end(), [&](NodeId node) {
                return !m_goal.Has(node, copy.object);
            });
            if (old != holders.end())
            {
                victims.push_back({*old, copy.object});
            }
        }
        offer.gain = (GetSaving(copy) - loss -
                      m_limits.price * std::min(GetDelay(copy.node, copy.object, NO_NODE), 1e6)) /
                     info.size;
        if (offer.gain < 0 || held > m_uses[offer.cache].room)
        {
            return;
        }
        if (!offers.empty() && offer < offers.top())
        {
            offers.push(offer);
            return;
        }
        Evict(victims);
        m_now.Add(copy.node, copy.object);
        m_uses[offer.cache].held += GetWeight(copy);
        m_limits.bytes -= info.size;
        ++m_made;
    }

    const Problem& m_problem;
    const Placement& m_goal;
    MoveLimits m_limits; //!< With the bytes that are left
    std::vector<CacheId> m_caches;
    std::vector<Use> m_uses;
    Placement m_now;
    size_t m_made = 0;
};

} // namespace

Plan
LimitMoves(const Problem& problem, const Placement& held, Plan plan, const MoveLimits& limits)
{
    uint64_t bytes = 0;
    for (const Copy& copy : ComparePlacements(held, plan.placement).added)
    {
        bytes += problem.catalog[copy.object].size;
    }
    if (bytes == 0 || (limits.price == 0 && bytes <= limits.bytes))
    {
        return plan;
    }
    const Placement reached = MoveChooser(problem, held, plan.placement, limits).Run();
    const std::vector<Copy> missing = ComparePlacements(reached, plan.placement).added;
    if (missing.empty())
    {
        return plan;
    }
    // Trees, openings and clusters belong to the whole plan, and so does a bound that counts them.
    Plan partial{reached};
    partial.measure = plan.measure;
    partial.lowerBound = plan.objective == Objective::DELAY ? plan.lowerBound : std::nullopt;
    partial.messages = plan.messages;
    partial.notes = {"the plan has only those of its algorithm's new copies that were worth their "
                     "moves and within any budget for pushes"};
    std::set<ObjectId> incomplete;
    for (const Copy& copy : missing)
    {
        incomplete.insert(copy.object);
    }
    std::copy_if(plan.assignments.begin(),
                 plan.assignments.end(),
                 std::back_inserter(partial.assignments),
                 [&](const Assignment& each) { return incomplete.count(each.object) == 0; });
    return partial;
}

} // namespace ns3::coopcache
