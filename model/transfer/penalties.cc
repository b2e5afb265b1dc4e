// SPDX-License-Identifier: GPL-2.0-only

#include "penalties.h"

namespace ns3::coopcache
{

namespace
{

/// The share of a limit that the target leaves free.
constexpr double FREE_SHARE = 2e-4;

/// At first, exceeding a limit by its own size raises the price by this many usual prices.
constexpr double STIFFNESS = 5;

} // namespace

Penalties::Penalties(const std::vector<Resource>& resources, const std::vector<double>& prices)
    : m_resources(&resources)
{
    for (size_t index = 0; index < resources.size(); ++index)
    {
        const Resource& resource = resources[index];
        const double target = resource.limit * (1 - FREE_SHARE);
        const double multiplier = std::max(prices[index] - resource.GetSlope(target), 0.0);
        m_limits.push_back(
            {target, STIFFNESS * (resource.usualPrice + multiplier) / resource.limit, multiplier});
    }
}

double
Penalties::Update(const std::vector<double>& loads, bool stiffens)
{
    double worst = 0;
    for (size_t index = 0; index < loads.size(); ++index)
    {
        Limit& limit = m_limits[index];
        const double pressure = GetPressure(index, loads[index]);
        worst =
            std::max(worst, std::abs(pressure - limit.multiplier) / limit.stiffness / limit.target);
        limit.multiplier = pressure;
        limit.stiffness *= stiffens && !(*m_resources)[index].Allows(loads[index]) ? 1.5 : 1;
    }
    return worst;
}

} // namespace ns3::coopcache
