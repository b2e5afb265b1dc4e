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
     * \return the bound that those give, in single precision. Where updates count, it is only an
     * estimate.
     */
    double Survey(Prices* prices);

    /// Brings the clients' prices within their ceilings, after PackedProblem::Reprice().
    void FollowNewCosts();

    /// Adds the present prices of the clients, and the shares in the update trees, to those that
    /// Survey() has set.
    void Complete(Prices& prices) const;

    /// Takes shorter steps from now on, and drops no entries. That is slower, but ends the circles
    /// of an iteration that has stalled.
    void Steady();

    /// Opens or closes a site for good.
    void FixOpening(CacheId cache, bool isOpen);

    /// Keeps that share of each capacity free, so that a point that is nearly feasible can be made
    /// so.
    void SetMargin(double margin);

    /// \return how many caches the site has at the present point
    double GetOpened(CacheId cache) const;

    /// \return the parts of copies, by item. They are within the caches' room.
    const std::vector<Entry>& GetEntries() const;

  private:
    /// Updates the item's client prices, and its entries' targets.
    void StepItem(size_t index, float pull);

    /// Sets the cache's price so that its entries fit, and moves them.
    void FitCache(CacheId cache);

    /// \return the item's entries for the next iterations, and sets its step
    std::vector<Entry> ChooseEntries(size_t index);

    /// Works out the item's gains at the present prices. Each copy is charged a share in the update
    /// tree of the present point.
    void RenewGains(size_t index);

    /// Lists the entries by item and by cache.
    void IndexEntries();

    /// \return the price at which the cache's entries would just fill it, if they were taken by
    /// gain
    float FindBestPrice(CacheId cache) const;

    /// \return that price for each cache
    std::vector<float> FindBestPrices() const;

    const PackedProblem& m_packed; //!< What is solved
    float m_floor;                 //!< Limits the steps of copies that serve few clients
    Prices m_prices;               //!< The present ones
    std::vector<float> m_gains;    //!< By item and cache, at the last survey
    std::vector<float>
        m_steps; //!< By item: a delay, which sets the steps of both its prices and its entries
    std::vector<Entry> m_entries;   //!< By item
    std::vector<uint32_t> m_firsts; //!< By item, its first entry; and then their number
    std::vector<uint32_t> m_active; //!< The items that have entries
    std::vector<std::vector<uint32_t>> m_byCache; //!< Indices of entries
    /// By site, how many caches it has, and how far that may move in one iteration; zero if it is
    /// fixed.
    std::vector<std::pair<double, double>> m_openings;
    double m_margin = 0;         //!< The share of each capacity that stays free
    double m_operations = 0;     //!< Of an iteration
    bool m_keepsEntries = false; //!< Whether a survey keeps the entries whose amount is zero
    bool m_hasNewCosts = false;  //!< Whether the gains of the items without entries are out of date
};

} // namespace ns3::coopcache

#endif // COOP_PRIMAL_DUAL_H
