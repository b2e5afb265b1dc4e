// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CHARACTERISTIC_TIME_H
#define COOP_CHARACTERISTIC_TIME_H

#include <algorithm>
#include <cmath>
#include <vector>

namespace ns3::coopcache
{

/**
 * Finds how long an LRU cache keeps a copy that is not asked for again, by Che's approximation.
 *
 * \param rates the rate at which each object is asked of the cache
 * \param capacity what the cache can hold
 * \param getWeight gives the capacity that the object with an index takes
 * \return the time after which the objects that have been asked for just fill the cache
 */
template <typename Weigher>
double
FindCharacteristicTime(const std::vector<double>& rates, double capacity, const Weigher& getWeight)
{
    // What is held is concave in the time, so Newton's method approaches from below.
    for (double time = 0;;)
    {
        double lacking = capacity;
        double slope = 0;
        for (size_t index = 0; index < rates.size(); ++index)
        {
            const double weight = getWeight(index);
            const double present = -std::expm1(-rates[index] * time);
            lacking -= weight * present;
            slope += weight * rates[index] * (1 - present);
        }
        const double step = lacking / slope;
        if (!(step > 1e-10 * time) || time + step > 1e200)
        {
            return step > 0 ? std::min(time + step, 1e200) : time;
        }
        time += step;
    }
}

} // namespace ns3::coopcache

#endif // COOP_CHARACTERISTIC_TIME_H
