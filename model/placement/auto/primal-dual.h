// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PRIMAL_DUAL_H
#define COOP_PRIMAL_DUAL_H

#include "certificate.h"

namespace ns3::coopcache
{

/**
 * Solves the placement LP without its assignment variables, by a preconditioned primal-dual
 * iteration. Clients raise their prices until a whole copy is within them; copies grow where they
 * save more than their room costs. Only the pairs of object and cache that could be worth a copy
 * take part, and Survey() renews that set.
 */
class PrimalDual
{
  public:
    /// Part of a copy.
    struct Entry
    {
        uint32_t item;    //!< Of what
        CacheId cache;    //!< Where
        float amount;     //!< y
        float ahead;      //!< Its extrapolation
        float target = 0; //!< Where its gain takes it, before the prices
        float step = 0;   //!< By which the prices take it back
    };

    /// Starts from a placement. The packed problem must outlive this.
    PrimalDual(const PackedProblem& packed, const Placement& placement);

    /**
     * Makes an iteration.
     * \param pull a reward for whole amounts, as a share of a copy's price. With 0 it solves the
     * LP.
     */
    void Iterate(float pull);

    /**
     * Looks at every pair, drops the entries that are out of the running, and adds those that gain.
     * \param prices if not null, are set to the caches' and items' best for the clients' present
     * prices
     * \return the bound that those give, in single precision
     */
    double Survey(Prices* prices);

    /// Brings the clients' prices within their ceilings, after PackedProblem::Reprice().
    void FollowNewCosts();

    /// \return the present prices of the clients
    const std::vector<float>& GetClientPrices() const;

    /// \return the parts of copies, by item. They are within the caches' room.
    const std::vector<Entry>& GetEntries() const;

  private:
    /// Updates the item's client prices, and its entries' targets.
    void StepItem(size_t index, float pull);

    /// Sets the cache's price so that its entries fit, and moves them.
    void FitCache(CacheId cache);

    /// \return the item's entries for the next iterations, and sets its step
    std::vector<Entry> ChooseEntries(size_t index);

    /// Lists the entries by item and by cache.
    void IndexEntries();

    /// \return the price at which the cache's entries would just fill it, if they were taken by
    /// gain
    float FindBestPrice(CacheId cache) const;

    /// \return that price for each cache
    std::vector<float> FindBestPrices() const;

    const PackedProblem& m_packed; //!< What is solved
    Prices m_prices;               //!< The present ones
    std::vector<float> m_gains;    //!< By item and cache, at the last survey
    std::vector<float>
        m_steps; //!< By item: a delay, which sets the steps of both its prices and its entries
    std::vector<Entry> m_entries;   //!< By item
    std::vector<uint32_t> m_firsts; //!< By item, its first entry; and then their number
    std::vector<uint32_t> m_active; //!< The items that have entries
    std::vector<std::vector<uint32_t>> m_byCache; //!< Indices of entries
    double m_operations = 0;                      //!< Of an iteration
    bool m_hasNewCosts = false; //!< Whether the gains of the items without entries are out of date
};

} // namespace ns3::coopcache

#endif // COOP_PRIMAL_DUAL_H
