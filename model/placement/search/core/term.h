// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TERM_H
#define COOP_TERM_H

#include "cost-model.h"
#include "search-state.h"

namespace ns3::coopcache
{

class ItemBound;
class LocalSearch;
class PrimalDual;
struct PackedProblem;

/// A fraction of a copy, in the primal-dual iteration.
struct CopyFraction
{
    uint32_t item;    //!< The index of the object in PackedProblem::items
    CacheId cache;    //!< The cache that holds the fraction
    float amount;     //!< The size of the fraction, which is y in the LP
    float ahead;      //!< The amount, extrapolated along its last change
    float target = 0; //!< The amount to which the copy's gain alone would move it
    float step = 0;   //!< How far a unit of price moves the amount back from `target`
};

/// The caches that hold an item, each with how much of a copy it has.
using Holders = std::vector<std::pair<CacheId, double>>;

/**
 * The part of a cost or a limit that is not fixed, and so has prices that the search moves. A copy
 * of a term has its own prices. Each method does nothing unless the term overrides it. Items are
 * given by their index, and prices of copies are in the units of the PackedProblem.
 */
class Term
{
  public:
    virtual ~Term() = default;

    /// \return a copy of the term
    virtual std::unique_ptr<Term> Clone() const = 0;

    // 1. It adds its prices to the cost of serving a request or of holding a copy.

    /// Adds its prices to the costs of requests.
    virtual void PriceRequests(RequestCosts& /* costs */) const
    {
    }

    /// \return what each copy of an object of that packed size pays, wherever it is
    virtual float PriceSize(float /* size */) const
    {
        return 0;
    }

    /// \return by cache, what a copy of an item pays there; null for nothing
    virtual const float* PriceCopies(size_t /* index */) const
    {
        return nullptr;
    }

    /// \return what the iteration charges for opening a site, beyond its cost
    virtual double PriceSite(CacheId /* cache */) const
    {
        return 0;
    }

    // 2. It steps its prices, for the present point of the iteration.

    /// Steps its prices of requests, between iterations. \return whether they have changed
    virtual bool StepRequests(const PrimalDual& /* lp */)
    {
        return false;
    }

    /// Steps its prices of sizes, within each iteration, and corrects the fractions' targets.
    virtual void StepSizes(const PrimalDual& /* lp */, std::vector<CopyFraction>& /* fractions */)
    {
    }

    /// Steps its prices of one item's copies, in each survey. Threads call this for different
    /// items.
    virtual void StepCopies(size_t /* index */,
                            const CopyFraction* /* first */,
                            const CopyFraction* /* last */)
    {
    }

    /// Takes the prices at which a plan would be optimal. \return whether it has any
    virtual bool Adopt(const Draft& /* draft */)
    {
        return false;
    }

    // 3. It gives its part of the lower bound. For prices of requests, that is their rebate.

    /// \return the most that a feasible plan pays at its prices of sizes, which the bound subtracts
    virtual double GetRebate() const
    {
        return 0;
    }

    /// \return whether the cost of a copy depends on where the item's other copies are. Its prices
    /// of copies are then only estimates, and BoundItem() and JudgeCopies() give its true part.
    virtual bool CouplesCopies() const
    {
        return false;
    }

    /// Adds its part to the bound on one item's cost.
    virtual void BoundItem(ItemBound& /* bound */) const
    {
    }

    // 4. It says what a move of the local search would change.

    /**
     * \param changes if not null, by cache, it adds what a further copy there would cost, or what
     * the copy there would save by going
     * \return what it costs that an item has these holders
     */
    virtual double JudgeCopies(size_t /* index */,
                               const Holders& /* holders */,
                               double* /* changes */) const
    {
        return 0;
    }

    /// Corrects a draft of the local search's plan, whose cost is at the present prices of
    /// requests.
    virtual void Settle(const LocalSearch& /* local */,
                        SearchState& /* state */,
                        Draft& /* draft */) const
    {
    }

    /// Makes moves of its own from the local search's plan, and offers the results. The iteration
    /// that led to the plan has this term, and `effort` is its length in surveys.
    virtual void Improve(PrimalDual& /* lp */,
                         int /* effort */,
                         LocalSearch& /* local */,
                         SearchState& /* state */)
    {
    }

    /// Adds its part to the final plan, which has the draft's copies.
    virtual void Complete(const Draft& /* draft */, Plan& /* plan */) const
    {
    }
};

/// The terms of a problem that have prices. A copy of the list has its own prices.
class Terms
{
  public:
    /// An empty list.
    Terms() = default;

    /// Starts each registered term that applies. The packed problem must outlive the list.
    explicit Terms(PackedProblem& packed);

    /// Copies the terms.
    Terms(const Terms& other);

    /// Takes the terms of another list, which is then empty.
    Terms(Terms&& other) = default;

    /// Takes the terms of another list.
    Terms& operator=(Terms other);

    /// \return the sum of Term::PriceSize()
    float PriceSize(float size) const
    {
        float price = 0;
        for (const auto& term : all)
        {
            price += term->PriceSize(size);
        }
        return price;
    }

    /// \return the sum of Term::GetRebate()
    double GetRebate() const;

    /// \return whether any term couples copies
    bool CoupleCopies() const;

    /// \return the sum of Term::JudgeCopies()
    double JudgeCopies(size_t index, const Holders& holders, double* changes = nullptr) const;

    std::vector<std::unique_ptr<Term>> all; //!< The terms, in order of name
};

/// A cost or a limit of the search. Each is one file in the folder terms/, which registers it.
struct TermKind
{
    static constexpr const char* KIND = "term"; //!< The word for an entry in messages

    std::string name; //!< Decides the order of the terms
    /// Declares its fixed costs and limits, if the problem has them and the goal counts them.
    void (*declare)(CostModel&) = nullptr;
    /// Makes the part that has prices, or returns null if it does not apply.
    std::unique_ptr<Term> (*start)(PackedProblem&) = nullptr;
};

} // namespace ns3::coopcache

#endif // COOP_TERM_H
