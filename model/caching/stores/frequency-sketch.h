// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FREQUENCY_SKETCH_H
#define COOP_FREQUENCY_SKETCH_H

#include "ns3/coop-cache-network.h"

#include <array>

namespace ns3::coopcache
{

/**
 * Estimates how often each object was asked for lately, in memory that follows the size of the
 * cache. It is the histogram of Einziger, Friedman and Manes, "TinyLFU: a highly efficient cache
 * admission policy": a Bloom filter takes an object's first request, a count-min sketch takes the
 * others, and all counts are halved after ten requests for each copy that the cache can hold.
 */
class FrequencySketch
{
  public:
    /// An empty sketch for a cache that holds about that many copies.
    explicit FrequencySketch(uint64_t copies);

    /// Counts a request.
    void Add(ObjectId object);

    /// \return the object's count, which stops at 16. It may be too high, but never too low.
    uint32_t Estimate(ObjectId object) const;

  private:
    /// An object's bits in the filter. Its counters have these numbers modulo their count.
    using Places = std::array<size_t, 4>;

    /// \return the places that the object's hash selects
    Places Locate(ObjectId object) const;

    /// \return whether the filter has all of these bits
    bool IsInFilter(const Places& places) const;

    /// \return the least of the counters at these places
    uint8_t GetLeast(const Places& places) const;

    uint64_t m_period;               //!< The number of requests at which the counts are halved
    uint64_t m_requests = 0;         //!< The requests so far, which are halved with the counts
    std::vector<uint8_t> m_counters; //!< The count-min sketch; its size is a power of two
    std::vector<bool> m_filter;      //!< The objects that were seen since the last halving
};

/// \return a function that gives the number of objects of mean size that fit into a capacity, and
/// at most the number in the catalogue
std::function<uint64_t(const Capacity&)> MakeCopyEstimator(const Catalog& catalog);

} // namespace ns3::coopcache

#endif // COOP_FREQUENCY_SKETCH_H
