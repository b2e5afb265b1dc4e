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

    uint64_t amount = UNLIMITED; //!< The number of objects or of bytes
    bool inBytes = false;        //!< Whether the amount is in bytes, and not in objects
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

    /// \return how much capacity an object of this size takes: its bytes, or 1 if objects are
    /// counted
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
    NodeId node = NO_NODE; //!< The node that the cache is at
    Capacity capacity{};   //!< What the cache can hold
    /// The highest rate at which pushes fill the cache, in bits a second. If it is not set, the
    /// run's push rate applies.
    std::optional<double> pushRate{};
    std::optional<double> maxLoad{}; //!< The most requests a second that it can serve
    /// The cost of opening the cache, for the algorithms that decide which caches to open.
    double openCost = 0;
    /// The bits a second at which the cache reads out its copies. The answers that it is sending
    /// share this rate equally. If it is not set, there is no limit.
    std::optional<double> serviceRate{};
    /// The cache's eviction policy under a strategy. If it is empty, the run's policy applies.
    std::string policy{};
    /// The cache's admission rule under a strategy. If it is empty, the run's rule applies.
    std::string admission{};

    /// The cache that this one asks after a miss under the strategy `tiered`, or NO_NODE for the
    /// origin. If it is set for no cache, the strategy makes one cache the parent of all others.
    std::optional<NodeId> parent{};
    NodeId backup = NO_NODE; //!< The cache that is asked while the parent is down
    /// The number of servers that share the capacity and the memory. Each has the whole service
    /// rate, and a disk of its own.
    uint32_t servers = 1;
    /// What the memory in front of the disk can hold of the cache's copies; nothing by default.
    Capacity memory{0};
    double diskTimeMs =
        0; //!< The milliseconds that a read from disk takes, besides those of its bytes
    /// The bits a second that the reads from one disk share. If it is not set, there is no limit.
    std::optional<double> diskRate{};
    /// Whether the cache is there already, and so does not count towards Deployment::newCaches.
    bool isExisting = false;
};

/**
 * \ingroup coop-cache
 * A kind of cache, of which any number can be opened at any CacheSite.
 */
struct CacheType
{
    std::string name;                //!< The name of the type in the results
    Capacity capacity{};             //!< What one cache of this type can hold
    std::optional<double> maxLoad{}; //!< The most requests a second that one such cache can serve
    double openCost = 0;             //!< The cost of opening one cache of this type
};

/**
 * \ingroup coop-cache
 * The line between a client and its node. Each request has such a line to itself, because a node
 * stands for many clients.
 */
struct LastMile
{
    double delayMs = 0; //!< The one-way propagation delay, in milliseconds
    /// The bits of an object that the line carries a second. If it is not set, there is no limit.
    std::optional<double> rate{};
};

/**
 * \ingroup coop-cache
 * The length of the run whose latency is predicted. A connection pays for its handshake and slow
 * start only once, so their share of the mean latency depends on that length.
 */
struct Horizon
{
    double warmupSeconds = 0;   //!< The length of the warm-up, whose requests open connections
    double measuredSeconds = 0; //!< The length of the time in which requests are measured
};

/**
 * \ingroup coop-cache
 * The content, demand and caches on a network: all that a Scenario and its Problem have in common.
 */
struct Deployment
{
    Catalog catalog;               //!< The objects and their origins
    Demand demand;                 //!< The rate at which each node requests each object
    std::vector<CacheSite> caches; //!< The caches, or the places where one may be opened
    Capacity budget;               //!< The capacity of all caches together; unlimited by default
    Placement initial;             //!< The copies that the caches hold at the start
    /// The cost of keeping an object at a node; zero where none is given.
    std::map<std::pair<NodeId, ObjectId>, double> storageCosts;

    /// The types of cache that may be opened at the sites, in place of the sites' own caches. Their
    /// capacities must all be in objects, or all in bytes.
    std::vector<CacheType> cacheTypes;
    /// The cost of a new copy for each millisecond of delay from the nearest initial copy or
    /// origin.
    double moveCost = 0;
    /// Whether the costs of requests, moves and updates are multiplied by the object's bytes.
    bool lengthWeighted = false;
    /// For each origin, every node's next hop towards it, which gives the algorithms on trees their
    /// tree. For an origin that is not listed, they use the paths of least delay.
    std::map<NodeId, std::vector<NodeId>> originTrees;

    /// The bits a second at which each origin reads out objects, by its node. An origin that is not
    /// listed has no limit.
    std::map<NodeId, double> originServiceRates{};
    /// The last mile of each node's clients. At a node that is not listed, it takes no time.
    std::map<NodeId, LastMile> lastMiles{};
    /// The highest share of any link's rate that a plan's requests may take, in either direction.
    std::optional<double> maxUtilization{};
    /// The length of the run whose latency is predicted. If it is not set, the prediction is the
    /// long-run mean, on connections that are already open.
    std::optional<Horizon> horizon{};
    /// If it is set, a plan may use the existing caches, and at most this many of the others.
    std::optional<uint32_t> newCaches{};
    /// The fewest copies that a plan keeps of an object, if it keeps any.
    uint32_t minCopies = 1;
    /// Whether a plan must keep its limits after any one cache has failed. Its cost is then that
    /// after the worst such failure, with each request at its nearest remaining copy.
    bool survives = false;

    /// \return the cost of keeping the object at the node
    double GetStorageCost(NodeId node, ObjectId object) const;

    /// \return the node where the object's updates start: its origin, or else its writer, or else
    /// the client that requests it most. It is NO_NODE if the object has none of these.
    NodeId GetWriter(ObjectId object) const;
};

} // namespace ns3::coopcache

#endif // COOP_DEPLOYMENT_H
