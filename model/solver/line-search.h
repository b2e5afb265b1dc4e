// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LINE_SEARCH_H
#define COOP_LINE_SEARCH_H

#include <utility>
#include <vector>

namespace ns3::coopcache
{

/// Something that takes clamp(target - slope x price, 0, most) times its weight.
struct Taker
{
    float target; //!< The amount at a price of 0
    float slope;  //!< How far a unit of price lowers the amount
    float weight; //!< What a whole amount takes of the room
};

/// \return the least price that is not negative at which the takers fit the room, by Newton's
/// method within a bracket
float FindPrice(const std::vector<Taker>& takers, double room, double price, float most = 1);

/// \return the point in [0, most] at which a rising slope, which starts below zero, crosses zero
template <typename Slope>
double
FindMinimum(const Slope& getSlope, double first, double most)
{
    std::pair<double, double> low{0, first};
    std::pair<double, double> high{most, getSlope(most)};
    for (int round = 0; high.second > 0 && round < 40; ++round)
    {
        // False position alone would creep along a steep slope, so every other round bisects.
        const double share = round % 2 == 0 ? low.second / (low.second - high.second) : 0.5;
        const double point = low.first + share * (high.first - low.first);
        const double slope = getSlope(point);
        if (slope <= 0 && slope > 0.05 * first)
        {
            return point;
        }
        (slope <= 0 ? low : high) = {point, slope};
    }
    return high.second > 0 ? low.first : most;
}

} // namespace ns3::coopcache

#endif // COOP_LINE_SEARCH_H
