// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FILL_LIMITS_H
#define COOP_FILL_LIMITS_H

#include "model/placement/room.h"

namespace ns3::coopcache
{

/**
 * What each cache can still take, in the models of Venkataramani, Weidmann and Dahlin: each cache
 * has a capacity, and may have a bandwidth for the copies that are new, or for keeping all of them
 * fresh.
 */
class FillLimits
{
  public:
    /// How the push rates limit the copies.
    struct Bandwidth
    {
        double pushRate = 0; //!< The bits a second into each cache that has no push rate of its own
        std::optional<double> fillTime{}; //!< Seconds in which the new copies must arrive
        bool steadyState = false; //!< Whether each copy instead takes update rate x size, for ever
    };

    /// What is left of a cache's limits.
    struct Space
    {
        CacheId cache; //!< The cache that has these limits
        uint64_t room; //!< The free capacity, in the unit of the cache's capacity
        /// The bytes that can still be pushed, or bytes a second in the steady state; may be
        /// infinite.
        double traffic;
    };

    /**
     * Starts with the problem's initial copies. The problem must outlive this.
     * \throws Error if they exceed a limit
     */
    FillLimits(const Problem& problem, const Bandwidth& bandwidth);

    /// \return whether all requested objects take the same from every limit
    bool AreObjectsAlike() const;

    /// \return what a benefit is divided by to compare objects that are not alike
    double GetWeight(ObjectId object) const;

    /// \return what the cache has left beside its initial copies
    const Space& GetInitialSpace(CacheId cache) const;

    /// \return whether the object fits into the space
    bool Fits(const Space& space, ObjectId object) const;

    /// \return whether even the least of the requested objects is too much for the space
    bool IsFull(const Space& space) const;

    /// Counts a copy that is added (1) or removed (-1).
    void Change(Space& space, ObjectId object, int copies) const;

  private:
    /// \return the bytes, or bytes a second, that a copy takes of the bandwidth
    double GetTraffic(ObjectId object) const;

    const Problem& m_problem; //!< What is planned
    bool m_steadyState;       //!< Whether a copy takes update rate x size of the bandwidth for ever
    bool m_areAlike = true;   //!< Whether all requested objects take the same from every limit
    uint64_t m_leastSize = Capacity::UNLIMITED; //!< The size of the smallest requested object
    double m_leastTraffic;   //!< The least bandwidth that a requested object takes
    double m_allSlots = 0;   //!< The total capacity of the caches that count objects
    double m_allBytes = 0;   //!< The total capacity of the caches that count bytes
    double m_allTraffic = 0; //!< The total bandwidth of all caches; infinite if it cannot run out
    std::vector<Space> m_spaces; //!< By cache, what the initial copies leave
};

} // namespace ns3::coopcache

#endif // COOP_FILL_LIMITS_H
