// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_KERNELS_H
#define COOP_KERNELS_H

#include <cstddef>

// The inner loops, over one object's clients. Every array has a multiple of LANES entries. The
// instructions are chosen when the library is loaded, and all choices give the same bits.

namespace ns3::coopcache
{

/// Numbers that are worked on at once.
constexpr size_t LANES = 8;

/// What a cache is worth to the clients whose prices are above its delay.
struct Worth
{
    float saving; //!< Sum of rate x (price - delay)
    float rate;   //!< Sum of their rates
};

/// \return the worth of a cache with those delays
Worth GetWorth(size_t count, const float* rates, const float* prices, const float* delays);

/// \return its saving alone
float GetSaving(size_t count, const float* rates, const float* prices, const float* delays);

/// Part of a copy, at a cache with these delays.
struct Supply
{
    const float* delays; //!< By client
    float amount;        //!< May be negative
};

/**
 * Moves each client's price towards where the supplies within it add up to 1. It stops at the first
 * delay that it meets, where the slope changes, so it does not swing about there.
 *
 * \param count of clients
 * \param supplies of the object
 * \param supplyCount their number
 * \param step for a whole missing copy; it is divided by the number of supplies within the price
 * \param ceilings the highest prices
 * \param prices are changed
 */
void StepPrices(size_t count,
                const Supply* supplies,
                size_t supplyCount,
                float step,
                const float* ceilings,
                float* prices);

/// Sets each sum to its base plus the weight times its value. The sums may be the bases.
void AddWeighted(size_t count, const float* bases, float weight, const float* values, float* sums);

/// Updates each client's least and second least delay for one more copy.
void AddDelays(size_t count, const float* delays, float* least, float* second);

/// The delays at which an object's clients are served now.
struct Nearest
{
    const float* least;  //!< By client, to its nearest copy
    const float* second; //!< By client, to the next one
};

/// \return by how much the cost rises if the copy with the delays `gone` gives way to one with the
/// delays `added`
float GetChange(size_t count,
                const float* rates,
                Nearest nearest,
                const float* gone,
                const float* added);

} // namespace ns3::coopcache

#endif // COOP_KERNELS_H
