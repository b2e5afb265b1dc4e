// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RESOURCE_H
#define COOP_RESOURCE_H

#include "queue-model.h"

#include <cmath>
#include <cstdint>
#include <string>

namespace ns3::coopcache
{

/**
 * A link or a server that requests share. Its load is a share of its rate. It costs the time that
 * requests wait there, if it has a queue, and it may have a limit.
 */
struct Resource
{
    std::string name; //!< For messages, as in "the cache at 'a'"
    double rate = 0;  //!< The rate that a load of 1 stands for, in bits or in requests a second
    /// Whether `rate` is in bits a second, rather than in requests a second.
    bool countsBits = true;
    /// The model of its queue, if waiting there is part of the objective.
    std::optional<QueueModel> queue{};
    double limit = INFINITY; //!< The highest load that a plan may give it
    /// The site that has the limit for each cache that is opened there, if it belongs to one.
    std::optional<uint32_t> site{};
    /// The price for a unit of load at which passing it would double the cost of a typical request.
    double usualPrice = 1;

    /// \return whether it has a limit, as every queue has
    bool Counts() const
    {
        return std::isfinite(limit);
    }

    /// \return whether a plan may give it that load
    bool Allows(double load) const;

    /// \return the cost of waiting, in requests a second x ms; infinite unless the load is allowed
    double GetTrueCost(double load) const;

    /// \return the cost of waiting, ignoring the limit. Close to a load of 1 the curve continues as
    /// a parabola, so that an overloaded plan has a finite cost whose slope leads to less load.
    double GetCost(double load) const;

    /// \return the derivative of GetCost() with respect to the load
    double GetSlope(double load) const;

    /// \return the allowed load at which price x load exceeds the true cost the most
    double GetBestLoad(double price) const;

    /// \return the price p at which p + step x GetBestLoad(p) reaches a value, or 0 if it reaches
    /// the value at a price of 0
    double SolvePrice(double value, double step) const;

    /// \return by how much price x load exceeds the true cost at GetBestLoad(). A lower bound must
    /// subtract this profit.
    double GetProfit(double price) const;

    /// \return by how much that load is too high, as the end of a message
    std::string DescribeShortfall(double load) const;
};

} // namespace ns3::coopcache

#endif // COOP_RESOURCE_H
