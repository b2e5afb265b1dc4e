// SPDX-License-Identifier: GPL-2.0-only

#include "cluster-step.h"

#include <algorithm>
#include <cmath>
#include <queue>
#include <set>
#include <unordered_map>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// A copy, or a missing object, in order of density.
struct Ranked
{
    double density; //!< Benefit or value, for each unit of weight
    ObjectId object;
    CacheId cache;

    bool operator<(const Ranked& other) const
    {
        return density != other.density
                   ? density < other.density
                   : std::pair(object, cache) > std::pair(other.object, other.cache);
    }
};

/// A copy that may make way for a missing object.
struct Victim
{
    Ranked copy;
    bool isPrimary;
};

class ClusterStep
{
  public:
    ClusterStep(const Problem& problem,
                const FillLimits& limits,
                const StepRule& rule,
                ClusterSummary& summary)
        : m_problem(problem),
          m_limits(limits),
          m_rule(rule),
          m_summary(summary),
          m_spaces(problem.caches.size()),
          m_isMember(problem.nodes.size())
    {
        for (const NodeId node : summary.nodes)
        {
            m_isMember[node] = true;
        }
        for (FillLimits::Space& space : summary.spaces)
        {
            m_spaces[space.cache] = &space;
            if (!limits.IsFull(space))
            {
                m_unfilled.push_back(space.cache);
            }
        }
    }

    void Run()
    {
        UpdateBenefits();
        Swap();
        m_summary.copies.clear();
        for (const std::set<Ranked>* copies : {&m_primaries, &m_secondaries})
        {
            for (const Ranked& copy : *copies)
            {
                m_summary.copies.push_back({GetWorth(copy), copy.cache, copy.object});
            }
        }
    }

  private:
    double GetWorth(const Ranked& ranked) const
    {
        return ranked.density * m_limits.GetWeight(ranked.object);
    }

    /// \return whether the cluster has the object's origin, which is then a primary that stays
    bool HasOrigin(ObjectId object) const
    {
        const NodeId origin = m_problem.catalog[object].origin;
        return origin != NO_NODE && m_isMember[origin];
    }

    /// Elects the primaries, credits them with the cost of leaving the cluster, and ranks the
    /// copies and the missing objects.
    void UpdateBenefits()
    {
        std::vector<ValuedCopy*> primaryOf(m_problem.catalog.GetNObjects());
        for (ValuedCopy& copy : m_summary.copies)
        {
            ValuedCopy*& primary = primaryOf[copy.object];
            if (!HasOrigin(copy.object) && (!primary || copy.benefit > primary->benefit))
            {
                primary = &copy;
            }
        }
        std::vector<Ranked> missing;
        for (const auto& [object, rate] : m_summary.rates)
        {
            const double lifetime =
                std::min(m_rule.lifetime.value_or(0), 1 / m_problem.catalog[object].updateRate);
            const double value =
                m_rule.leavingMs * (m_rule.lifetime ? -std::expm1(-rate * lifetime) : rate);
            if (primaryOf[object])
            {
                primaryOf[object]->benefit += value;
            }
            else if (value > 0 && !HasOrigin(object))
            {
                missing.push_back({value / m_limits.GetWeight(object), object, NO_CACHE});
                m_missingValue += value;
            }
        }
        m_missing = std::priority_queue(std::less<Ranked>(), std::move(missing));
        for (const ValuedCopy& copy : m_summary.copies)
        {
            const bool isPrimary = primaryOf[copy.object] == &copy;
            (isPrimary ? m_primaries : m_secondaries)
                .insert({copy.benefit / m_limits.GetWeight(copy.object), copy.object, copy.cache});
            m_secondaryCounts[copy.object] += isPrimary ? 0 : 1;
        }
    }

    /// Swaps missing objects in while that pays, and then adds the values of the rest to the
    /// potential.
    void Swap()
    {
        while (!m_missing.empty())
        {
            Ranked wanted = m_missing.top();
            m_missing.pop();
            const auto empty =
                std::find_if(m_unfilled.begin(), m_unfilled.end(), [&](CacheId cache) {
                    return m_limits.Fits(*m_spaces[cache], wanted.object);
                });
            if (empty == m_unfilled.end() && m_unfilled.empty() &&
                wanted.density <= std::min(GetDensity(m_primaries.begin(), true),
                                           GetDensity(m_secondaries.begin(), false)))
            {
                break;
            }
            wanted.cache = empty != m_unfilled.end() ? *empty : MakeRoom(wanted);
            if (wanted.cache != NO_CACHE) // otherwise a smaller object may still fit
            {
                Count(wanted, 1);
                m_missingValue -= GetWorth(wanted);
                m_primaries.insert(wanted);
            }
        }
        m_summary.potential += m_rule.amortized ? std::max(m_missingValue, 0.0) : 0;
    }

    /// \return the density with which a copy defends its place; infinite at the end of its set
    double GetDensity(std::set<Ranked>::const_iterator copy, bool isPrimary) const
    {
        if (copy == (isPrimary ? m_primaries : m_secondaries).end())
        {
            return INFINITY;
        }
        return copy->density -
               (isPrimary ? 0 : m_summary.potential / m_limits.GetWeight(copy->object));
    }

    /**
     * Goes through the copies of lower density than the wanted object, the lowest first, until
     * those of one cache make enough room and are worth less than it. With equal sizes that is the
     * first copy, as in the paper.
     *
     * \return that cache, from which the copies are evicted; NO_CACHE if there is none
     */
    CacheId MakeRoom(const Ranked& wanted)
    {
        std::map<CacheId, std::pair<FillLimits::Space, std::vector<Victim>>> candidates;
        auto primary = m_primaries.begin();
        auto secondary = m_secondaries.begin();
        while (std::min(GetDensity(primary, true), GetDensity(secondary, false)) < wanted.density)
        {
            const bool isPrimary = GetDensity(primary, true) < GetDensity(secondary, false);
            const Victim victim{isPrimary ? *primary++ : *secondary++, isPrimary};
            const CacheId cache = victim.copy.cache;
            if ((isPrimary && m_secondaryCounts[victim.copy.object] > 0) ||
                !m_limits.Fits(m_limits.GetInitialSpace(cache), wanted.object))
            {
                continue;
            }
            auto& [space, victims] =
                candidates.try_emplace(cache, *m_spaces[cache], std::vector<Victim>())
                    .first->second;
            m_limits.Change(space, victim.copy.object, -1);
            victims.push_back(victim);
            if (m_limits.Fits(space, wanted.object) && EvictIfWorthIt(wanted, space, victims))
            {
                return cache;
            }
        }
        return NO_CACHE;
    }

    /// Evicts those of the victims whose room is needed, if they are worth less than the wanted
    /// object. \return whether it did
    bool EvictIfWorthIt(const Ranked& wanted,
                        FillLimits::Space freed,
                        const std::vector<Victim>& victims)
    {
        std::vector<Victim> needed;
        double loss = 0;
        double potential = m_summary.potential;
        for (auto victim = victims.rbegin(); victim != victims.rend(); ++victim)
        {
            FillLimits::Space spared = freed;
            m_limits.Change(spared, victim->copy.object, 1);
            if (m_limits.Fits(spared, wanted.object))
            {
                freed = spared;
                continue;
            }
            needed.push_back(*victim);
            loss += GetWorth(victim->copy) - (victim->isPrimary ? 0 : std::exchange(potential, 0));
        }
        if (!m_limits.AreObjectsAlike() && loss >= GetWorth(wanted))
        {
            return false;
        }
        for (const auto& [copy, isPrimary] : needed)
        {
            Count(copy, -1);
            (isPrimary ? m_primaries : m_secondaries).erase(copy);
            if (isPrimary)
            {
                m_missing.push(copy);
                m_missingValue += GetWorth(copy);
            }
            else
            {
                --m_secondaryCounts[copy.object];
                m_summary.potential = std::max(m_summary.potential - GetWorth(copy), 0.0);
            }
        }
        return true;
    }

    /// Counts a copy that comes (1) or goes (-1).
    void Count(const Ranked& copy, int sign)
    {
        FillLimits::Space& space = *m_spaces[copy.cache];
        const bool wasFull = m_limits.IsFull(space);
        m_limits.Change(space, copy.object, sign);
        if (wasFull && !m_limits.IsFull(space))
        {
            m_unfilled.push_back(copy.cache);
        }
        else if (!wasFull && m_limits.IsFull(space))
        {
            m_unfilled.erase(std::find(m_unfilled.begin(), m_unfilled.end(), copy.cache));
        }
    }

    const Problem& m_problem;
    const FillLimits& m_limits;
    const StepRule& m_rule;
    ClusterSummary& m_summary;
    std::vector<FillLimits::Space*> m_spaces; //!< By cache, its free space in the summary
    std::vector<bool> m_isMember;             //!< By node, whether it belongs to the cluster
    std::vector<CacheId> m_unfilled; //!< The caches that have free capacity for some object
    std::set<Ranked> m_primaries;
    std::set<Ranked> m_secondaries;
    /// By object, the number of its secondary copies.
    std::unordered_map<ObjectId, uint32_t> m_secondaryCounts;
    std::priority_queue<Ranked> m_missing;
    double m_missingValue = 0; //!< The total value of the objects that the cluster lacks
};

} // namespace

void
ImproveCluster(const Problem& problem,
               const FillLimits& limits,
               const StepRule& rule,
               ClusterSummary& summary)
{
    ClusterStep(problem, limits, rule, summary).Run();
}

} // namespace ns3::coopcache
