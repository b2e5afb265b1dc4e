// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_KERNELS_H
#define COOP_KERNELS_H

#include <array>
#include <cstddef>
#include <vector>

// The inner loops, over one object's clients. Every array has a multiple of LANES entries. The
// instructions are chosen when the library is loaded, and all choices give the same bits.

namespace ns3::coopcache
{

/// The number of floats that one vector instruction works on.
constexpr size_t LANES = 8;

/// The number of caches that some kernels work on at once, so that they load the clients only once.
constexpr size_t ROWS = 4;

/// For each of these caches, the delays by client.
using DelayRows = std::array<const float*, ROWS>;

/// What a cache is worth to the clients whose prices are above its delay.
struct Worth
{
    float saving; //!< The sum of rate x (price - delay) over these clients
    float rate;   //!< The sum of the request rates of these clients
};

/// \return the worth of each of the caches with those delays
std::array<Worth, ROWS> GetWorths(size_t count,
                                  const float* rates,
                                  const float* prices,
                                  const DelayRows& delays);

/// \return only Worth::saving for a cache with these delays
float GetSaving(size_t count, const float* rates, const float* prices, const float* delays);

/// \return GetSaving() for each of the caches with those delays
std::array<float, ROWS> GetSavings(size_t count,
                                   const float* rates,
                                   const float* prices,
                                   const DelayRows& delays);

/// A fraction of a copy at one cache.
struct Supply
{
    const float* delays; //!< By client, the delay to the cache
    float amount;        //!< The fraction of the copy; may be negative
};

/**
 * Moves each client's price towards the value at which the supplies with a lower delay add up to
 * one copy. A price stops at the first delay that it meets, because the slope changes there and the
 * price would otherwise oscillate.
 *
 * \param count the number of clients
 * \param supplies the object's fractions of copies
 * \param supplyCount the number of supplies
 * \param step the change of price if a whole copy is missing; it is divided by the number of
 * supplies whose delay is below the price
 * \param ceilings by client, the highest price allowed
 * \param prices by client, the prices to change
 */
void StepPrices(size_t count,
                const Supply* supplies,
                size_t supplyCount,
                float step,
                const float* ceilings,
                float* prices);

/**
 * Divides each client's rate among the supplies whose delay is at most its price. Those at the
 * price take what the nearer ones leave. Only a client at its ceiling leaves anything to the
 * origin.
 *
 * \param shares receives a row of rates for each supply, and a last row with minus their sum
 */
void DivideRates(size_t count,
                 const std::vector<Supply>& supplies,
                 const float* rates,
                 const float* prices,
                 const float* ceilings,
                 float* shares);

/// Sets each sum to its base plus the weight times its value. The sums may be the bases.
void AddWeighted(size_t count, const float* bases, float weight, const float* values, float* sums);

/// Updates each client's least and second least delay for one more copy.
void AddDelays(size_t count, const float* delays, float* least, float* second);

/// The delays at which an object's clients are served now.
struct Nearest
{
    const float* least;  //!< By client, the delay to its nearest copy
    const float* second; //!< By client, the delay to its second nearest copy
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
