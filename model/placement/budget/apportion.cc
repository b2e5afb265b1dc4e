// SPDX-License-Identifier: GPL-2.0-only

#include "apportion.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace ns3::coopcache
{

std::vector<uint64_t>
Apportion(uint64_t total, const std::vector<double>& weights)
{
    const long double sum = std::accumulate(weights.begin(), weights.end(), 0.0L);
    std::vector<uint64_t> shares;
    std::vector<std::pair<long double, size_t>> remainders;
    uint64_t left = total;
    for (const double weight : weights)
    {
        const long double exact = total * (weight / sum);
        remainders.emplace_back(std::floor(exact) - exact, shares.size());
        left -= shares.emplace_back(std::min(static_cast<uint64_t>(exact), left));
    }
    std::sort(remainders.begin(), remainders.end());
    for (size_t place = 0; !shares.empty() && place < left; ++place)
    {
        ++shares[remainders[place % shares.size()].second];
    }
    return shares;
}

std::vector<uint64_t>
Apportion(uint64_t total, const std::vector<double>& weights, const std::vector<uint64_t>& limits)
{
    std::vector<uint64_t> shares(weights.size());
    std::vector<size_t> open(weights.size());
    std::iota(open.begin(), open.end(), 0);
    while (!open.empty())
    {
        const bool isFlat = std::all_of(open.begin(), open.end(), [&](size_t index) {
            return weights[index] == 0;
        });
        std::vector<double> ofOpen(open.size());
        std::transform(open.begin(), open.end(), ofOpen.begin(), [&](size_t index) {
            return isFlat ? 1 : weights[index];
        });
        const std::vector<uint64_t> wanted = Apportion(total, ofOpen);
        const bool allFit =
            std::equal(wanted.begin(),
                       wanted.end(),
                       open.begin(),
                       [&](uint64_t share, size_t index) { return share <= limits[index]; });
        auto share = wanted.begin();
        for (const size_t index : std::exchange(open, {}))
        {
            if (allFit || *share > limits[index])
            {
                total -= shares[index] = std::min(*share, limits[index]);
            }
            else
            {
                open.push_back(index);
            }
            ++share;
        }
    }
    return shares;
}

} // namespace ns3::coopcache
