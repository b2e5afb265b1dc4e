// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_APPORTION_H
#define COOP_APPORTION_H

#include <cstdint>
#include <vector>

namespace ns3::coopcache
{

/// \return whole shares in proportion to the weights that add up to the total, by largest remainder
std::vector<uint64_t> Apportion(uint64_t total, const std::vector<double>& weights);

/// \return such shares, none of which is above its limit. What a limit cuts off goes to the others,
/// in equal parts if none of them has a weight. The limits must add up to the total or more.
std::vector<uint64_t> Apportion(uint64_t total,
                                const std::vector<double>& weights,
                                const std::vector<uint64_t>& limits);

} // namespace ns3::coopcache

#endif // COOP_APPORTION_H
