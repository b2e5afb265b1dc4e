// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CLEARING_PRICE_H
#define COOP_CLEARING_PRICE_H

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

} // namespace ns3::coopcache

#endif // COOP_CLEARING_PRICE_H
