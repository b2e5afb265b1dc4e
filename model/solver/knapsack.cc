// SPDX-License-Identifier: GPL-2.0-only

#include "knapsack.h"

#include <algorithm>
#include <queue>

namespace ns3::coopcache
{

namespace
{

constexpr int MOST_KNAPSACK_BRANCHES = 500;

/// The packings in which some items are decided.
struct KnapsackBranch
{
    /// Items in order, each with whether it is packed.
    std::vector<std::pair<size_t, bool>> decided;
    double bound = 0;
    size_t split = 0; //!< The greedy packing takes the undecided items before this one
    double share = 0; //!< The part of the item at `split` that the greedy packing takes

    bool operator<(const KnapsackBranch& other) const
    {
        return bound < other.bound;
    }
};

/// Packs items greedily, in time that grows only with the decided ones.
class GreedyPacker
{
  public:
    GreedyPacker(const std::vector<KnapsackItem>& items, uint64_t capacity)
        : m_items(items),
          m_capacity(capacity)
    {
        for (const KnapsackItem& item : items)
        {
            m_weights.push_back(m_weights.back() + item.weight);
            m_values.push_back(m_values.back() + item.value);
        }
    }

    /// Sets the branch's bound and split. \return false if its packed items exceed the capacity
    bool Pack(KnapsackBranch& branch) const
    {
        uint64_t space = std::min(m_capacity, m_weights.back());
        branch.bound = 0;
        for (const auto& [index, isPacked] : branch.decided)
        {
            if (isPacked && m_items[index].weight > space)
            {
                return false;
            }
            space -= isPacked ? m_items[index].weight : 0;
            branch.bound += isPacked ? m_items[index].value : 0;
        }
        // The sums from the first item on include the decided items before the split.
        for (const auto& [index, isPacked] : branch.decided)
        {
            if (m_weights[index] <= space)
            {
                space += m_items[index].weight;
                branch.bound -= m_items[index].value;
            }
        }
        branch.split =
            std::upper_bound(m_weights.begin(), m_weights.end(), space) - m_weights.begin() - 1;
        const bool isWhole = branch.split == m_items.size();
        branch.share =
            isWhole ? 0 : 1.0 * (space - m_weights[branch.split]) / m_items[branch.split].weight;
        branch.bound +=
            m_values[branch.split] + (isWhole ? 0 : branch.share * m_items[branch.split].value);
        return true;
    }

  private:
    const std::vector<KnapsackItem>& m_items;
    uint64_t m_capacity;
    std::vector<uint64_t> m_weights{0}; //!< By item, the total weight of the items before it
    std::vector<double> m_values{0};    //!< By item, the total value of the items before it
};

} // namespace

double
BoundKnapsack(std::vector<KnapsackItem>& items, uint64_t capacity, double tolerance)
{
    std::sort(items.begin(), items.end(), [](const KnapsackItem& a, const KnapsackItem& b) {
        return std::pair(a.value / a.weight, a.id) > std::pair(b.value / b.weight, b.id);
    });
    const GreedyPacker packer(items, capacity);
    KnapsackBranch best;
    packer.Pack(best);
    std::priority_queue<KnapsackBranch> open;
    for (int count = 0; count < MOST_KNAPSACK_BRANCHES && best.share > 0 &&
                        best.share * items[best.split].value > tolerance;
         ++count)
    {
        for (const bool isPacked : {false, true})
        {
            KnapsackBranch branch = best;
            const std::pair decision(best.split, isPacked);
            branch.decided.insert(
                std::lower_bound(branch.decided.begin(), branch.decided.end(), decision),
                decision);
            if (packer.Pack(branch))
            {
                open.push(std::move(branch));
            }
        }
        best = open.top();
        open.pop();
    }
    for (size_t index = 0; index < items.size(); ++index)
    {
        items[index].share = index < best.split ? 1 : index == best.split ? best.share : 0;
    }
    for (const auto& [index, isPacked] : best.decided)
    {
        items[index].share = isPacked ? 1 : 0;
    }
    return best.bound;
}

} // namespace ns3::coopcache
