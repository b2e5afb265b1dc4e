// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PRIMAL_DUAL_H
#define COOP_PRIMAL_DUAL_H

#include "certificate.h"

namespace ns3::coopcache
{

/**
 * Solves the placement LP without its assignment variables, by a preconditioned primal-dual
 * iteration. Clients raise their prices until the fractions of copies at a lower delay add up to a
 * whole copy. A copy grows where it saves more than the price of the capacity that it takes. Only
 * the pairs of object and cache that could be worth a copy take part, and Survey() renews that set.
 */
class PrimalDual
{
  public:
    /// Starts from a placement, and the terms' first prices. The packed problem must outlive this.
    PrimalDual(PackedProblem& packed, const Placement& placement);

    /**
     * Makes the iterations between two surveys, and leaves the packed problem at its prices.
     *
     * \param pull a reward for whole amounts, as a share of a copy's price. With a pull of 0, the
     * iteration solves the LP.
     * \param state says when to stop early
     * \param holdsPrices whether the terms' prices of requests stay as they are
     */
    void Advance(float pull, SearchState& state, bool holdsPrices = false);

    /**
     * Renews the set of entries: it looks at every pair of item and cache, drops the entries that
     * cannot be worth a copy, and adds the pairs that gain.
     * \param prices if not null, receives the prices of caches and items that are best for the
     * clients' present prices
     * \return the lower bound that these prices give, in single precision. If a term couples
     * copies, it is only an estimate.
     */
    double Survey(Prices* prices);

    /// Adds the present prices of the clients and of the terms to those that Survey() has set.
    void Complete(Prices& prices) const;

    /// Takes shorter steps from now on, and drops no entries. That is slower, but ends the cycling
    /// of an iteration that has stalled.
    void Steady();

    /// Opens or closes a site for good.
    void FixOpening(CacheId cache, bool isOpen);

    /// Keeps that share of each capacity free, so that a point that is nearly feasible can be made
    /// feasible.
    void SetMargin(double margin);

    /// \return how many caches the site has at the present point
    double GetOpened(CacheId cache) const
    {
        return m_openings[cache].first;
    }

    /// \return how many caches the site had before the first call of FixOpening()
    double GetFractionalOpening(CacheId cache) const;

    /// \return what a whole copy pays for the capacity of the fraction's cache
    float GetRoomPrice(const CopyFraction& fraction) const
    {
        return m_prices.caches[fraction.cache] *
               m_packed.GetWeight(m_packed.items[fraction.item], fraction.cache);
    }

    /// \return the fractions of copies, in the order of their items. They are within the caches'
    /// capacities.
    const std::vector<CopyFraction>& GetEntries() const
    {
        return m_entries;
    }

    /// \return by server and client, the requests a second (first) and the bytes a second that the
    /// fractions take, and that the origins lose to them
    std::array<Floats, 2> FindTraffic() const;

    /// \return the terms, with their present prices
    Terms& GetTerms()
    {
        return m_prices.terms;
    }

    /// \return the bound of the last survey that computed one
    double GetLastBound() const
    {
        return m_lastBound;
    }

  private:
    /// Gives the packed problem the terms' prices, and brings the clients' within their ceilings.
    void FollowTerms();

    /// Makes one iteration.
    void Iterate(float pull);

    /// Updates the item's client prices, and its entries' targets.
    void StepItem(size_t index, float pull);

    /// Sets the cache's price so that its entries fit, and moves them.
    void FitCache(CacheId cache);

    /// \return the item's entries for the next iterations, and sets its step
    std::vector<CopyFraction> ChooseEntries(size_t index);

    /// Works out the item's gains at the present prices. The terms step their prices of its copies
    /// first.
    void RenewGains(size_t index);

    /// Lists the entries by item and by cache.
    void IndexEntries();

    /// \return the price at which the cache's entries would just fill it, if they were taken by
    /// gain
    float FindBestPrice(CacheId cache) const;

    /// \return by cache, the result of FindBestPrice()
    std::vector<float> FindBestPrices() const;

    PackedProblem& m_packed; //!< What is solved
    uint64_t m_version;      //!< The version of the packed costs that belongs to these prices
    float m_floor;           //!< Limits the steps of copies that serve few clients
    Prices m_prices;         //!< The present prices of clients, caches, items and terms
    Floats m_gains;          //!< By item and cache, what a copy saved at the last survey
    /// By item: a delay, which sets the steps of both its prices and its entries.
    std::vector<float> m_steps;
    std::vector<CopyFraction> m_entries; //!< The fractions of copies, in the order of their items
    /// By item, the index of its first entry. One more element holds the number of entries.
    std::vector<uint32_t> m_firsts;
    std::vector<uint32_t> m_active;               //!< The items that have entries
    std::vector<std::vector<uint32_t>> m_byCache; //!< By cache, the indices of its entries
    /// By site, how many caches it has, and how far that may move in one iteration; zero if it is
    /// fixed.
    std::vector<std::pair<double, double>> m_openings;
    std::vector<std::pair<double, double>> m_fractional; //!< m_openings before any was fixed
    double m_lastBound = -INFINITY; //!< The bound of the last survey that computed one
    double m_margin = 0;            //!< The share of each capacity that stays free
    /// The rough work of one iteration, which decides how many threads to use.
    double m_operations = 0;
    bool m_keepsEntries = false; //!< Whether a survey keeps the entries whose amount is zero
    bool m_hasNewCosts = false;  //!< Whether the gains of the items without entries are out of date
};

} // namespace ns3::coopcache

#endif // COOP_PRIMAL_DUAL_H
