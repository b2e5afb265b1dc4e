// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FRACTIONAL_PLACEMENT_H
#define COOP_FRACTIONAL_PLACEMENT_H

#include "model/placement/room.h"

#include <vector>

namespace ns3::coopcache
{

/// A place that can serve an object: a cache, or the object's origin.
struct Server
{
    NodeId node = NO_NODE;    //!< The node at which the server is
    CacheId cache = NO_CACHE; //!< The server's cache, or NO_CACHE for the origin

    /// \return whether two servers of one object are the same
    bool operator==(const Server& other) const
    {
        return cache == other.cache;
    }

    /// \return whether two servers of one object differ
    bool operator!=(const Server& other) const
    {
        return cache != other.cache;
    }
};

/// The part of a client's requests that one server takes: x_ij in the papers.
struct Share
{
    Server server; //!< The server that takes this part
    double amount; //!< The part of the requests, which is above 0
};

/// One node's demand for one object, spread over servers.
struct FractionalClient
{
    NodeId node; //!< The node that sends the requests
    /// The request rate, which is above 0. Where it stands for a cost, it includes the object's
    /// length weight.
    double rate;
    std::vector<Share> shares; //!< How the requests are split over servers; the shares add up to 1
};

/// A point of the placement LP. A cache holds as much of an object as its largest share of it.
using FractionalPlacement = std::vector<std::vector<FractionalClient>>; // by object

/// \return the sum of the shares
double AddUp(const std::vector<Share>& shares);

/// \return the client's mean delay
double GetMeanDelay(const Problem& problem, const FractionalClient& client);

/// \return the cost of a copy at the server, which is zero at the origin
double GetCopyCost(const Problem& problem, Server server, ObjectId object);

} // namespace ns3::coopcache

#endif // COOP_FRACTIONAL_PLACEMENT_H
