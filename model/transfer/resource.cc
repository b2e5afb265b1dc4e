// SPDX-License-Identifier: GPL-2.0-only

#include "resource.h"

#include "model/base/text.h"

#include <algorithm>
#include <iomanip>

namespace ns3::coopcache
{

namespace
{

/// The load at which the cost of a queue turns into a parabola.
constexpr double KNEE = 0.98;

/// \return the highest load that a queue may have and at which a rising function is at most a value
template <typename Function>
double
Invert(const Function& function, double value, double limit)
{
    double low = 0;
    double high = std::min(limit, 1 - 1e-9);
    if (function(high) <= value)
    {
        return high;
    }
    for (int round = 0; round < 45 && value > 0; ++round)
    {
        const double middle = (low + high) / 2;
        (function(middle) <= value ? low : high) = middle;
    }
    return low;
}

} // namespace

bool
Resource::Allows(double load) const
{
    return load <= limit * (1 + 5e-7) && (!queue || load < 1 - 1e-6);
}

double
Resource::GetTrueCost(double load) const
{
    return !Allows(load) ? INFINITY : queue ? queue->GetCost(load) : 0;
}

double
Resource::GetCost(double load) const
{
    if (!queue)
    {
        return 0;
    }
    return load <= KNEE
               ? queue->GetCost(load)
               : queue->GetCost(KNEE) + (load - KNEE) * (GetSlope(KNEE) + GetSlope(load)) / 2;
}

double
Resource::GetSlope(double load) const
{
    if (!queue)
    {
        return 0;
    }
    return load <= KNEE ? queue->GetSlope(load)
                        : queue->GetSlope(KNEE) + (load - KNEE) * queue->GetCurvature(KNEE);
}

double
Resource::GetBestLoad(double price) const
{
    return queue ? Invert([&](double load) { return queue->GetSlope(load); }, price, limit) : limit;
}

double
Resource::SolvePrice(double value, double step) const
{
    const double best =
        queue
            ? Invert([&](double load) { return queue->GetSlope(load) + step * load; }, value, limit)
            : limit;
    return std::max(value - step * best, 0.0);
}

double
Resource::GetProfit(double price) const
{
    const double load = GetBestLoad(price);
    return price * load - (queue ? queue->GetCost(load) : 0);
}

std::string
Resource::DescribeShortfall(double load) const
{
    const auto format = [&](double share) {
        return Concat(std::setprecision(4),
                      share * rate / (countsBits ? 1e6 : 1),
                      countsBits ? " Mbit/s" : " requests a second");
    };
    return Concat(name,
                  " would have to carry ",
                  format(load),
                  ", which is ",
                  format(std::max(load - limit, 0.0)),
                  " more than ",
                  limit < 1 ? Concat("the ", FormatPercent(limit), " that it may use of ") : "",
                  countsBits ? "its rate of " : "its limit of ",
                  format(1));
}

} // namespace ns3::coopcache
