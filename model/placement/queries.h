// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_QUERIES_H
#define COOP_QUERIES_H

// What algorithms ask of a problem.

#include "ns3/coop-problem.h"

#include <cmath>
#include <vector>

namespace ns3::coopcache
{

/// Index of a cache in Problem::caches.
using CacheId = uint32_t;

/// Stands where there is no cache, as for an origin.
constexpr CacheId NO_CACHE = std::numeric_limits<CacheId>::max();

/// \return the objects that some client asks for; algorithms place no others
std::vector<ObjectId> ListRequested(const Problem& problem);

/// \return whether some capacity or the budget is counted in bytes, and the requested objects
/// differ in size
bool SizesMatter(const Problem& problem);

/// \return the delay from a client to the object's origin; infinite if there is none
double GetOriginDelay(const Problem& problem, NodeId client, ObjectId object);

/// \return the delay from a client to a copy of the object in a node's cache; infinite if the
/// client may not use that cache
inline double
GetCacheDelay(const Problem& problem, NodeId client, NodeId cache, ObjectId object)
{
    return problem.mayUse && !problem.mayUse(client, cache, problem.catalog[object].origin)
               ? std::numeric_limits<double>::infinity()
               : problem.delays(client, cache);
}

/// \return whether a copy at the node is within the object's limit on update latency
bool IsNearWriter(const Problem& problem, NodeId node, ObjectId object);

/// \return whether it costs anything to open some cache
bool HasOpeningCosts(const Problem& problem);

/// \return whether there are more sites for new caches than may get one
bool LimitsSites(const Problem& problem);

/// \return whether any requested object is updated
bool HasUpdateRates(const Problem& problem);

/// \return whether any cache has a load limit
bool HasLoadLimits(const Problem& problem);

/// \return the problem's capacities and then its budget, as counts of objects if sizes do not
/// matter
std::pair<std::vector<Capacity>, Capacity> SimplifyCapacities(const Problem& problem);

/// \return by node, its cache or NO_CACHE
std::vector<CacheId> IndexCaches(const Problem& problem);

/// \return whether any requested object has a latency limit
bool HasLatencyLimits(const Problem& problem);

/// \return the object's latency limit, or else the fallback, with a margin for rounding errors
double GetLatencyLimit(const Problem& problem, ObjectId object, double fallback = INFINITY);

/// \return the problem with TimeMeasure::IDLE_LATENCY in place of its delays
Problem MakeIdleProblem(const Problem& problem);

/// \return whether two objects have one origin, and are known to have proportional rates at all
/// nodes
bool AreAskedAlike(const Problem& problem, ObjectId a, ObjectId b);

/// Gives a problem the links and the least delays of a topology that has the same nodes.
void SetNetwork(const Topology& topology, Problem& problem);

} // namespace ns3::coopcache

#endif // COOP_QUERIES_H
