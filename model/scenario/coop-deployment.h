// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DEPLOYMENT_H
#define COOP_DEPLOYMENT_H

#include "ns3/coop-demand.h"
#include "ns3/coop-placement.h"

#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * An amount of storage: a count of objects, or bytes. It is unlimited by default.
 */
struct Capacity
{
    /// The amount that sets no limit.
    static constexpr uint64_t UNLIMITED = std::numeric_limits<uint64_t>::max();

    uint64_t amount = UNLIMITED; //!< Objects or bytes
    bool inBytes = false;        //!< Which of the two
    /// If it is above 0, the capacity is this share of all objects in the catalogue. LoadScenario()
    /// and MakeProblem() turn it into an amount.
    double share = 0;

    /**
     * \return the capacity written as "100" (objects), "2GB", "128MiB", "1%" or "unlimited"
     * \throws Error for anything else
     */
    static Capacity Parse(std::string_view text);

    /// \return text that Parse() reads back
    std::string ToString() const;

    /// \return how much of the amount an object of that many bytes takes
    uint64_t GetWeight(uint64_t size) const
    {
        return inBytes ? size : 1;
    }
};

/**
 * \ingroup coop-cache
 * A cache, or a place where one may be opened. A node has at most one.
 */
struct CacheSite
{
    NodeId node = NO_NODE;            //!< Where it is
    Capacity capacity{};              //!< What it can hold
    std::optional<double> pushRate{}; //!< Most bits a second that fill it, if it has its own limit
    std::optional<double> maxLoad{};  //!< Most requests a second that it can serve
    double openCost = 0;              //!< For the algorithms that decide which caches to open
    /// Bits a second at which it reads out its copies. Answers under way share that rate equally.
    std::optional<double> serviceRate{};
    std::string policy{};    //!< Its eviction policy under a strategy; empty for that of the run
    std::string admission{}; //!< Its admission rule under a strategy; empty for that of the run
};

/**
 * \ingroup coop-cache
 * A kind of cache, of which any number can be opened at any CacheSite.
 */
struct CacheType
{
    std::string name;                //!< For results
    Capacity capacity{};             //!< What one cache holds
    std::optional<double> maxLoad{}; //!< Most requests a second that it serves
    double openCost = 0;             //!< What it costs
};

/**
 * \ingroup coop-cache
 * The line between a client and its node. Each request has such a line to itself, because a node
 * stands for many clients.
 */
struct LastMile
{
    double delayMs = 0;           //!< One-way propagation delay
    std::optional<double> rate{}; //!< Bits of an object a second; unlimited if it is not set
};

/**
 * \ingroup coop-cache
 * The length of the run whose latency is predicted. A connection pays for its handshake and slow
 * start only once, so their share of the mean latency depends on that length.
 */
struct Horizon
{
    double warmupSeconds = 0;   //!< For which requests open connections before they are measured
    double measuredSeconds = 0; //!< For which requests are measured
};

/**
 * \ingroup coop-cache
 * The content, demand and caches on a network: all that a Scenario and its Problem have in common.
 */
struct Deployment
{
    Catalog catalog;               //!< The objects and their origins
    Demand demand;                 //!< Who asks for them
    std::vector<CacheSite> caches; //!< Where they can be kept
    Capacity budget;               //!< Storage of all caches together
    Placement initial;             //!< Copies that exist at the start
    /// The cost of keeping an object at a node; zero where none is given.
    std::map<std::pair<NodeId, ObjectId>, double> storageCosts;

    std::vector<CacheType> cacheTypes; //!< To open in place of the sites' own; all in one unit
    /// A copy costs this times its delay in ms from the nearest initial copy or origin.
    double moveCost = 0;
    /// Whether the costs of requests, moves and updates are multiplied by the object's bytes.
    bool lengthWeighted = false;
    /// By origin and node, the next node on the way there, for the algorithms on trees. They use
    /// the paths of least delay to an origin that is not listed.
    std::map<NodeId, std::vector<NodeId>> originTrees;

    /// By node, the service rate of the origin there; see CacheSite::serviceRate.
    std::map<NodeId, double> originServiceRates{};
    std::map<NodeId, LastMile> lastMiles{}; //!< By node; other nodes have their clients right there
    /// The highest share of any link's rate that a plan's requests may take, in either direction.
    std::optional<double> maxUtilization{};
    /// If it is not set, the predicted latency is the long-run mean, on connections that are open.
    std::optional<Horizon> horizon{};

    /// \return the cost of keeping the object at the node
    double GetStorageCost(NodeId node, ObjectId object) const;

    /// \return where the object's updates start: at its origin, else its writer, else its busiest
    /// client. NO_NODE if it has none of these.
    NodeId GetWriter(ObjectId object) const;
};

} // namespace ns3::coopcache

#endif // COOP_DEPLOYMENT_H
