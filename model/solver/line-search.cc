// SPDX-License-Identifier: GPL-2.0-only

#include "line-search.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

float
FindPrice(const std::vector<Taker>& takers, double room, double price, float most)
{
    double low = -1;
    double high = INFINITY;
    for (int round = 0; round < 60; ++round)
    {
        double excess = -room;
        double slope = 0;
        double highest = 0;
        for (const Taker& taker : takers)
        {
            const float amount = taker.target - taker.slope * static_cast<float>(price);
            excess += taker.weight * std::clamp(amount, 0.0F, most);
            slope += amount > 0 && amount < most ? taker.weight * taker.slope : 0;
            highest = round == 0 ? std::max<double>(highest, taker.target / taker.slope) : 0;
        }
        if (std::abs(excess) <= 1e-5 * (most + room) || (excess < 0 && price == 0))
        {
            return price;
        }
        (excess > 0 ? low : high) = price;
        high = std::min(high, round == 0 ? highest : high);
        const double next = slope > 0 ? std::max(price + excess / slope, 0.0) : -1;
        price = next > low && next < high ? next : low < 0 ? 0 : (low + high) / 2;
        if (high - low <= 1e-6 * high)
        {
            break;
        }
    }
    return high;
}

} // namespace ns3::coopcache
