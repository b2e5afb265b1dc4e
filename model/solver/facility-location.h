// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FACILITY_LOCATION_H
#define COOP_FACILITY_LOCATION_H

#include <vector>

namespace ns3::coopcache
{

/// Uncapacitated facility location, in which a client may pay a penalty instead of connecting.
struct FacilityProblem
{
    /// A client, which connects to an open facility or pays its penalty.
    struct Client
    {
        double weight; //!< A positive factor on the client's distances and its penalty
        /// By facility, the distance; infinite where the client must not connect.
        std::vector<double> distances;
        /// The cost of not connecting. It may be infinite if some distance is finite.
        double penalty;
    };

    std::vector<double> openCosts; //!< By facility, the cost of opening it
    std::vector<Client> clients;   //!< The clients to be connected
};

/// Open facilities, and a dual solution.
struct FacilitySolution
{
    /// By facility, whether it is open. Each client without a penalty can reach an open one.
    std::vector<bool> isOpen;
    /// By client, its dual value times its weight. Their sum is a lower bound.
    std::vector<double> duals;
};

/**
 * The primal-dual algorithm of Jain and Vazirani; a client stops bidding at its penalty. In a
 * metric, the cost of opening, connecting and penalties is at most 3 times the sum of the duals.
 */
FacilitySolution LocateFacilities(const FacilityProblem& problem);

} // namespace ns3::coopcache

#endif // COOP_FACILITY_LOCATION_H
