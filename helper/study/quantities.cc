// SPDX-License-Identifier: GPL-2.0-only

#include "quantities.h"

#include "model/base/units.h"
#include "model/settings/setting.h"

namespace ns3::coopcache
{

std::optional<Quantity>
ReadQuantity(const Argument& setting)
{
    const auto& [name, text] = setting;
    const std::string kind = FindSetting(name) ? FindSetting(name)->placeholder : "";
    const Quantity::Unit bytes{"bytes", "Bytes"};
    if (kind == "CAPACITY")
    {
        const Capacity capacity = Capacity::Parse(text);
        return capacity.share > 0
                   ? Quantity{100 * capacity.share, {"%", "Percent"}}
                   : Quantity{1.0 * capacity.amount,
                              capacity.inBytes ? bytes : Quantity::Unit{"objects", "Objects"}};
    }
    if (kind == "TIME" || (kind == "N|TIME" && HasUnit(text)))
    {
        return Quantity{ParseSeconds(text), {"s", "Seconds"}};
    }
    if (kind == "N|TIME")
    {
        return Quantity{1.0 * ParseCount(text), {"requests", "Requests"}};
    }
    if (kind == "DELAY")
    {
        return Quantity{ParseDelayMs(text), {"ms", "Ms"}};
    }
    if (kind == "SIZE")
    {
        return Quantity{1.0 * ParseBytes(text), bytes};
    }
    if (kind == "RATE")
    {
        return Quantity{ParseBitRate(text), {"bit/s", "BitsPerSecond"}};
    }
    return std::nullopt;
}

} // namespace ns3::coopcache
