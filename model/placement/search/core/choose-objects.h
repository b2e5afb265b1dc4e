// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CHOOSE_OBJECTS_H
#define COOP_CHOOSE_OBJECTS_H

#include "packed-problem.h"

namespace ns3::coopcache
{

/// Finds what the first copy of an object would save at each cache, in packed units. It is quick
/// for an object that differs from the one before only in its total rate.
class FirstSavings
{
  public:
    /// The packed problem, which needs no items yet, must outlive this.
    explicit FirstSavings(const PackedProblem& packed);

    /// Turns to an object. All calls must agree on whether they need the savings.
    /// \return the factor by which the results must be multiplied
    float TurnTo(ObjectId object, bool needsSavings = true);

    std::vector<float> savings; //!< By cache, what a copy saves
    double originCost = 0; //!< What the requests cost without a copy; infinite if they need one

  private:
    const PackedProblem& m_packed;    //!< Has the delays
    std::optional<ObjectId> m_object; //!< The object that the savings are for
    std::vector<float> m_rates;       //!< The rates of that object's clients
};

/**
 * Chooses the objects that take part in the search. Of a large catalogue, those are the ones whose
 * requests cost the most for their size, enough to fill all caches. Each cache adds the others that
 * would save the most there, because a cache near the origin is best used for objects of low cost.
 *
 * \return some or all of the objects, in ascending order
 */
std::vector<ObjectId> ChooseObjects(const PackedProblem& packed, std::vector<ObjectId> objects);

} // namespace ns3::coopcache

#endif // COOP_CHOOSE_OBJECTS_H
