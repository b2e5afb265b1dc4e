// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_MISS_RATIO_CURVE_H
#define COOP_MISS_RATIO_CURVE_H

#include "ns3/coop-requests.h"

namespace ns3::coopcache
{

/// The misses of one LRU cache at one capacity.
struct CurvePoint
{
    uint64_t capacity;    //!< What the cache can hold, in objects or in bytes
    double missRatio;     //!< The share of the measured requests that miss
    double byteMissRatio; //!< The share of their bytes that miss
};

/// \return whether a curve can be computed, which needs requests for whole objects without chunks
bool HasLruCurve(const Scenario& scenario);

/**
 * Finds in one pass how an LRU cache that sees all requests of a run does at every capacity. The
 * result is exact for each capacity that is at least as large as the largest object, and smaller
 * ones are left out. Writes, updates and times to live are ignored.
 *
 * \param scenario the scenario whose requests are replayed. With a sample, the capacities and the
 * miss ratios are estimates for all objects.
 * \param seed the seed of requests that are drawn from the demand
 * \param limits the length of the run and of its warm-up
 * \param inBytes whether the capacities are bytes, and not counts of objects
 * \return the capacities with two significant digits, up to the first at which only first requests
 * miss; empty if no request is measured
 * \throws Error for chunks and ranges, which do not go through the cache as one object
 */
std::vector<CurvePoint> ComputeLruCurve(const Scenario& scenario,
                                        uint64_t seed,
                                        const RunLimits& limits,
                                        bool inBytes);

} // namespace ns3::coopcache

#endif // COOP_MISS_RATIO_CURVE_H
