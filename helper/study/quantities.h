// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_QUANTITIES_H
#define COOP_QUANTITIES_H

#include "helper/description/arguments.h"

#include <optional>

namespace ns3::coopcache
{

/// The value of an option that has a unit, as a number.
struct Quantity
{
    /// The names of a unit.
    struct Unit
    {
        std::string axis;   //!< What the label of an axis calls it, such as "s"
        std::string column; //!< What follows the option in the name of a column, such as "Seconds"
    };

    double value; //!< The number of units
    Unit unit;    //!< The unit, which is the same for all values of one kind
};

/// \return the quantity that a valid value stands for; nothing if its option has no unit
std::optional<Quantity> ReadQuantity(const Argument& setting);

} // namespace ns3::coopcache

#endif // COOP_QUANTITIES_H
