// SPDX-License-Identifier: GPL-2.0-only

// Each object pays for a tree that carries its updates from its writer to its copies.

#include "model/placement/connected/dual-ascent.h"
#include "model/placement/connected/trees.h"
#include "model/placement/search/bound/certificate.h"

#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// How fast a copy's share in its update tree follows the tree. At once, the copies would chase
/// their own tree.
constexpr float SHARE_STEP = 0.3F;

class UpdateTerm : public Term
{
  public:
    explicit UpdateTerm(const PackedProblem& packed)
        : m_packed(packed),
          m_problem(packed.problem),
          m_trees(std::make_shared<UpdateTrees>(packed.problem)),
          m_shares(packed.items.size() * packed.caches)
    {
    }

    std::unique_ptr<Term> Clone() const override
    {
        return std::make_unique<UpdateTerm>(*this);
    }

    const float* PriceCopies(size_t index) const override
    {
        return m_shares.data() + index * m_packed.caches;
    }

    /// Charges each copy a share in the tree of the present fractions.
    void StepCopies(size_t index, const CopyFraction* first, const CopyFraction* last) override
    {
        const double weight = GetWeight(index);
        if (weight == 0)
        {
            return;
        }
        Holders holders;
        for (; first != last; ++first)
        {
            if (first->amount > 0.01F)
            {
                holders.emplace_back(first->cache, first->amount);
            }
        }
        const UpdateTree tree = m_trees->Grow(m_packed.items[index].object, holders);
        const std::vector<double> lengths = tree.GetSharedLengths();
        for (CacheId cache = 0; cache < m_packed.caches; ++cache)
        {
            const NodeId node = m_problem.caches[cache].node;
            const float now = std::min<double>(
                weight * std::min(lengths[node], m_problem.delays(node, tree.vertices[0].node)),
                PackedProblem::UNSERVED);
            float& share = m_shares[index * m_packed.caches + cache];
            share = share == 0 ? now : share + SHARE_STEP * (now - share);
        }
    }

    bool CouplesCopies() const override
    {
        return true;
    }

    /// Lets the clients pay for the tree too, by a dual ascent from what they pay already. Where
    /// caches are opened, the copies keep the profits that pay for that.
    void BoundItem(ItemBound& bound) const override
    {
        const ObjectId id = m_packed.items[bound.index].object;
        ConnectedFacilities object{NO_NODE, GetUpdateWeight(m_problem, id), {}, {}, {}, {}};
        for (size_t j = 0; j < bound.payments.size(); ++j)
        {
            object.originCosts.push_back(
                bound.GetAccessCost(j, m_packed.items[bound.index].origin));
        }
        const double uncached =
            std::accumulate(object.originCosts.begin(), object.originCosts.end(), 0.0);
        if (object.updateWeight == 0 ||
            (bound.profits.empty() && bound.income >= (1 - 1e-6) * uncached))
        {
            return;
        }
        object.writer = m_problem.GetWriter(id);
        for (CacheId cache = 0; cache < m_packed.caches; ++cache)
        {
            object.nodes.push_back(m_problem.caches[cache].node);
            object.copyCosts.push_back(bound.GetCopyCost(cache));
        }
        for (auto& [cache, profit] : bound.profits)
        {
            const double share = PriceCopies(bound.index)[cache] * m_packed.costUnit;
            profit = m_packed.model.goal.opening == Goal::FIXED ? 0 : std::max(profit - share, 0.0);
            object.copyCosts[cache] += profit;
        }
        for (size_t j = 0; j < bound.payments.size(); ++j)
        {
            for (CacheId cache = 0; cache < m_packed.caches; ++cache)
            {
                object.accessCosts.push_back(bound.GetAccessCost(j, cache));
            }
        }
        bound.income = AscendDual(*m_trees, object, bound.payments);
    }

    double JudgeCopies(size_t index, const Holders& holders, double* changes) const override
    {
        const double weight = GetWeight(index);
        if (weight == 0)
        {
            return 0;
        }
        const UpdateTree tree = m_trees->Grow(m_packed.items[index].object, holders);
        for (CacheId cache = 0; changes && cache < m_packed.caches; ++cache)
        {
            changes[cache] += weight * tree.distances[m_problem.caches[cache].node];
        }
        for (size_t k = 0; changes && k < holders.size(); ++k)
        {
            changes[holders[k].first] +=
                weight * tree.GetOwnLength(m_problem.caches[holders[k].first].node);
        }
        return weight * tree.GetLength();
    }

    void Complete(const Draft& /* draft */, Plan& plan) const override
    {
        const std::vector<CacheId> caches = IndexCaches(m_problem);
        for (const PackedProblem::Item& item : m_packed.items)
        {
            const std::vector<NodeId>& nodes = plan.placement.GetHolders(item.object);
            Holders holders;
            for (const NodeId node : nodes)
            {
                holders.emplace_back(caches[node], 1);
            }
            std::sort(holders.begin(), holders.end());
            const std::vector<TreeEdge> tree =
                SpanObject(m_problem,
                           item.object,
                           nodes,
                           m_trees->Grow(item.object, holders).ListJunctions());
            plan.trees.insert(plan.trees.end(), tree.begin(), tree.end());
        }
        plan.objective = m_packed.model.goal.opening == Goal::FIXED || !HasOpeningCosts(m_problem)
                             ? Objective::CONNECTED
                             : Objective::CONNECTED_OPENING;
    }

  private:
    /// \return what a ms of the item's tree costs, in packed units
    double GetWeight(size_t index) const
    {
        return GetUpdateWeight(m_problem, m_packed.items[index].object) / m_packed.costUnit;
    }

    const PackedProblem& m_packed;
    const Problem& m_problem;
    std::shared_ptr<const UpdateTrees> m_trees;
    std::vector<float> m_shares; //!< By item and cache, a copy's share in its tree
};

void
DeclareUpdates(CostModel& model)
{
    model.suitsSolver = model.suitsSolver && !model.goal.countsUpdates;
}

std::unique_ptr<Term>
StartUpdates(PackedProblem& packed)
{
    return packed.model.goal.countsUpdates ? std::make_unique<UpdateTerm>(packed) : nullptr;
}

const bool g_registered = Registry<TermKind>::Add({"update trees", DeclareUpdates, StartUpdates});

} // namespace

} // namespace ns3::coopcache
