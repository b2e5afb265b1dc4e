// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_BLOOM_FILTER_H
#define COOP_BLOOM_FILTER_H

#include "ns3/coop-catalog.h"

#include <vector>

namespace ns3::coopcache
{

/// A compact summary of a set of objects, which also claims a few objects that are not in the set.
class BloomFilter
{
  public:
    /**
     * \param objects the set to summarise
     * \param bitsPerObject the filter's size. About 0.62^bitsPerObject of the other objects are
     * claimed.
     * \param salt makes different filters err on different objects
     */
    BloomFilter(const std::vector<ObjectId>& objects, double bitsPerObject, uint64_t salt);

    /// \return true for each object of the set, and for a few others
    bool MayHave(ObjectId object) const;

    /// \return the size of a message that carries it
    uint64_t GetBytes() const;

  private:
    /// \return the bit that the object's hash of that number selects
    size_t GetBit(ObjectId object, uint32_t hash) const;

    std::vector<bool> m_bits; //!< The bits of the filter, of which there are at least 64
    uint32_t m_hashes;        //!< The number of bits that each object selects
    uint64_t m_salt;          //!< Makes this filter's hashes differ from those of other filters
};

} // namespace ns3::coopcache

#endif // COOP_BLOOM_FILTER_H
