// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FILL_LIMITS_H
#define COOP_FILL_LIMITS_H

#include "model/placement/room.h"

namespace ns3::coopcache
{

/**
 * What each cache can still take, in the models of Venkataramani, Weidmann and Dahlin: it has room,
 * and may have a bandwidth for the copies that are new, or for keeping all of them fresh.
 */
class FillLimits
{
  public:
    /// How the push rates limit the copies.
    struct Bandwidth
    {
        double pushRate = 0;              //!< Bits a second, of caches without their own
        std::optional<double> fillTime{}; //!< Seconds in which the new copies must arrive
        bool steadyState = false; //!< Whether each copy instead takes update rate x size, for ever
    };

    /// What is left of a cache's limits.
    struct Space
    {
        CacheId cache;  //!< Whose they are
        uint64_t room;  //!< In the unit of its capacity
        double traffic; //!< Bytes, or bytes a second in the steady state; may be infinite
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

    const Problem& m_problem;                   //!< What is planned
    bool m_steadyState;                         //!< See Bandwidth
    bool m_areAlike = true;                     //!< See AreObjectsAlike()
    uint64_t m_leastSize = Capacity::UNLIMITED; //!< Of the requested objects
    double m_leastTraffic;                      //!< Of the requested objects
    double m_allSlots = 0;                      //!< Of the caches that count objects
    double m_allBytes = 0;                      //!< Of the others
    double m_allTraffic = 0;                    //!< Of all caches; infinite if it cannot run out
    std::vector<Space> m_spaces;                //!< By cache, what the initial copies leave
};

} // namespace ns3::coopcache

#endif // COOP_FILL_LIMITS_H
