// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LOCAL_SEARCH_H
#define COOP_LOCAL_SEARCH_H

#include "model/placement/search/core/packed-problem.h"

#include <functional>
#include <random>

namespace ns3::coopcache
{

/// A placement that stays within all limits on capacity and on the number of copies while small
/// changes lower its cost.
class LocalSearch
{
  public:
    /// Says whether to stop early.
    using Stop = std::function<bool()>;

    /// Decides whether a change stays, given the items whose copies have changed, and the rise in
    /// all costs but those of requests.
    using Referee = std::function<bool(const std::vector<uint32_t>& items, double rise)>;

    /// Makes a search that Set() must start. The packed problem must outlive this.
    LocalSearch(const PackedProblem& packed, Stop stop);

    /// Starts again from the given copies, at the present prices of requests.
    void Set(Room room);

    /// Keeps adding the copy that saves the most per unit of capacity, until no copy that fits
    /// saves anything.
    void Fill();

    /**
     * Exchanges copies within caches, and moves them between caches, until the gains become
     * negligible.
     * \param patience the number of rounds in a row with a negligible gain that it allows
     * \param enough a cost that is low enough to stop at
     */
    void Improve(int patience, double enough);

    /// Improves the plan for longer and longer, up to that patience, and offers each result. Where
    /// the prices of requests are not exact, it makes only one round, and leaves the rest to the
    /// terms.
    void Polish(const Terms& terms, int patience, SearchState& state);

    /// Tries an exchange for each item that could gain from one, and drops copies that do not pay.
    /// If there is a referee, it has the last word on each.
    void ExchangeInCaches(const Referee& referee = nullptr);

    /// Has the terms settle the plan, unless it cannot be the best, and offers it.
    /// \return its rank, or a better one
    Draft::Rank Submit(const Terms& terms, SearchState& state) const;

    /// \return the cost at the present prices less their rebates, in the problem's unit but in
    /// single precision. The true cost is no lower.
    double GetCost() const;

    /// \return the cost of the copies and their caches, without that of requests
    double GetHoldingCost() const;

    /// \return how many clients, counted for each item, have no server, plus Room::CountBreaches()
    size_t CountMisses() const;

    /// \return the copies
    const Room& GetRoom() const;

    /// \return whether the cache holds anything
    bool IsUsed(CacheId cache) const
    {
        return !m_contents[cache].empty();
    }

  private:
    /// A copy, and what the cost would rise by without it.
    struct Held
    {
        CacheId cache; //!< The cache that holds the copy
        float loss; //!< The rise in cost without the copy; negative if it costs more than it saves
    };

    /// \return the cache's copies, each as its loss per unit of capacity and its item, in the order
    /// of that loss
    std::vector<std::pair<float, uint32_t>> RankCopies(CacheId cache) const;

    /// \return whether the item has no origin and one copy
    bool IsLast(size_t index) const;

    /// Sets the item's clients' least and second least delays, leaving out the copy at one cache.
    void FindDelays(size_t index, CacheId without, float* least, float* second) const;

    /// \return the item's holders, in order, without one cache
    Holders ListHolders(size_t index, CacheId without) const;

    /// \return what the item's copies cost, in packed units and without its requests
    double CostCopies(size_t index) const;

    /// Recomputes the item's cost, the loss of each of its copies, and the gain of each further
    /// copy.
    void Judge(size_t index);

    /// Adds a copy that fits, or removes one, without calling Judge() for its item.
    void Change(size_t index, CacheId cache, bool isAdded);

    /// Adds a copy in place of the cache's least useful ones, if that pays. \return whether it did
    bool TryExchange(size_t index, CacheId cache, const Referee& referee);

    /// Makes changes in one cache, which fit, unless the referee objects. \return whether it did
    bool Exchange(CacheId cache,
                  const std::vector<uint32_t>& removed,
                  std::optional<uint32_t> added,
                  const Referee& referee);

    /// Computes, for each of the caches, the item's cost if its copy at `without` moved there. The
    /// costs leave out a constant, so that having neither copy costs 0, unless the copy is the
    /// item's last.
    void FindCosts(size_t index,
                   CacheId without,
                   const std::vector<CacheId>& caches,
                   float* costs) const;

    /// Fills the cache anew with the copies that are worth the most together, as a knapsack. Sizes
    /// must matter.
    void Repack(CacheId cache);

    /// Moves each copy to a better cache that has free capacity for it.
    void MoveToFreeRoom();

    /// Lets each item move, drop or add one copy, all at once and at least cost, by a min-cost
    /// flow. Sizes must not matter.
    void MoveByFlow();

    const PackedProblem& m_packed;         //!< What is planned
    Stop m_stop;                           //!< Called often, to see whether the search must end
    Room m_room;                           //!< The present copies
    std::vector<std::vector<Held>> m_held; //!< By item, its copies and their losses
    std::vector<std::vector<uint32_t>> m_contents; //!< By cache, its items
    std::vector<double> m_costs;                   //!< By item, its present cost
    std::vector<uint32_t> m_misses; //!< By item, how many of its clients have no server
    uint64_t m_version =
        UINT64_MAX;           //!< The version of the packed costs that the items are judged by
    Floats m_gains;           //!< By item and cache, what one more copy would save
    std::mt19937_64 m_random; //!< Chooses the copies that the flow may move
};

} // namespace ns3::coopcache

#endif // COOP_LOCAL_SEARCH_H
