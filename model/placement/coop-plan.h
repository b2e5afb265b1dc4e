// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PLAN_H
#define COOP_PLAN_H

#include "ns3/coop-problem.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * Sends a share of one client's requests for one object to a given server, which need not be the
 * nearest.
 */
struct Assignment
{
    NodeId client = NO_NODE; //!< The node that sends the requests
    ObjectId object = 0;     //!< The object that is requested
    NodeId server = NO_NODE; //!< A node whose cache holds the object, or the object's origin
    /// The part of the requests that this server takes. The shares of one client for one object add
    /// up to 1.
    double share = 1;
};

/**
 * \ingroup coop-cache
 * Says how a plan's cost is computed, and with which other plans its lower bound and its guarantee
 * compare it.
 */
enum class Objective
{
    DELAY, //!< The sum of request rate x delay, plus the costs of storing and moving the copies
    /// The cost of DELAY, among plans in which one server takes all requests for an object.
    SINGLE_COPY,
    /// The cost of DELAY, among plans that serve each client from its route to the origin, or from
    /// the peers of the nodes on that route.
    ON_PATH,
    /// The cost of DELAY, plus each object's update rate x the length of its update tree.
    CONNECTED,
    OPENING, //!< The cost of DELAY, plus the costs of opening caches
    /// The cost of OPENING, among plans in which one server takes all requests for an object.
    SINGLE_COPY_OPENING,
    CACHE_COUNT, //!< The number of opened caches
    /// The longest delay from a client to an object that has no latency limit of its own.
    MAX_LATENCY,
    /// The expected cost of the requests that leave a cluster of a Hierarchy because the cluster
    /// has no copy.
    HIERARCHICAL,
    CONNECTED_OPENING, //!< The cost of CONNECTED, plus the costs of opening caches
};

/**
 * Names an objective as the results do.
 * \param objective the objective to name
 * \return its name, such as "single-copy"
 */
std::string ToString(Objective objective);

/**
 * \ingroup coop-cache
 * Says which time a plan's Objective charges for each request.
 */
enum class TimeMeasure
{
    DELAY, //!< The one-way propagation delay
    /// The time from request to last byte between two nodes of an idle network, for an object of
    /// the mean size that is requested
    IDLE_LATENCY,
    /// The time from request to last byte under the plan's own traffic, queueing included. It is
    /// LatencyPrediction::meanMs without the time to open connections, and without the time that
    /// queries wait behind answers.
    LATENCY,
};

/**
 * \ingroup coop-cache
 * An edge of the tree along which an object's updates travel from its writer.
 */
struct TreeEdge
{
    ObjectId object = 0; //!< The object whose updates cross the edge
    /// The end nearer to the writer: the writer itself, or the `node` of an earlier edge.
    NodeId parent = NO_NODE;
    NodeId node = NO_NODE; //!< The end farther from the writer
};

/**
 * \ingroup coop-cache
 * A number of caches of one type that a plan opens at a site. They act as one cache, with the sum
 * of their capacities and of their load limits.
 */
struct Opening
{
    NodeId node = NO_NODE; //!< The site at which the caches are opened
    /// An index into Deployment::cacheTypes. If it is not set, each cache is as the site's
    /// CacheSite describes it.
    std::optional<uint32_t> type{};
    uint64_t count = 1; //!< The number of caches that are opened
};

/**
 * \ingroup coop-cache
 * Nested clusters of nodes, on which the hierarchical algorithms plan. The distance between two
 * nodes is the diameter of the smallest cluster that contains both.
 */
struct Hierarchy
{
    /// A single node, or a group of smaller clusters.
    struct Cluster
    {
        /// The index of the enclosing cluster, which comes later in `clusters`. It is not used for
        /// the root.
        uint32_t parent = 0;
        /// The distance between nodes of different children. It is at least the diameter of each
        /// child, and zero for a single node.
        double diameterMs = 0;
        NodeId node = NO_NODE; //!< The node, if the cluster is a single node
    };

    std::vector<Cluster> clusters; //!< Each comes before its parent, so the root is the last
    /// The delay charged for a request that no node in the hierarchy can serve.
    double missPenaltyMs = 0;
    /// The seconds for which a copy stays valid, unless its object is updated sooner. The cost
    /// weighs each cluster by the probability that it requests the object within that time. If the
    /// lifetime is not set, the cost weighs each cluster by its request rate.
    std::optional<double> lifetime{};
};

/**
 * \ingroup coop-cache
 * A message of a distributed algorithm. The algorithm is a set of numbered steps, and a step sends
 * its messages once all messages to it have arrived.
 */
struct PlanMessage
{
    NodeId from = NO_NODE; //!< The node that sends it
    /// The node that receives it. A message from a node to itself needs no packets.
    NodeId to = NO_NODE;
    uint64_t bytes = 0;    //!< The message's size, without the headers of packets
    uint32_t fromStep = 0; //!< The step that sends it
    uint32_t toStep = 0;   //!< The step that waits for it
};

/**
 * \ingroup coop-cache
 * The result of a placement algorithm: which objects each cache should hold, where the requests go,
 * and what the algorithm can prove about the cost.
 */
struct Plan
{
    Placement placement; //!< The objects that each cache holds
    /// The requests that go to a given server. All others go to the nearest copy, which may be the
    /// origin's.
    std::vector<Assignment> assignments{};

    Objective objective = Objective::DELAY; //!< Says how the plan's cost is computed
    /// The edges of the update trees, under an objective that counts updates.
    std::vector<TreeEdge> trees{};
    std::vector<Opening> openings{}; //!< The caches to open, under an objective that opens caches
    /// The clusters by which Objective::HIERARCHICAL computes the cost.
    std::optional<Hierarchy> hierarchy{};
    /// The capacity of each of the problem's caches, if the algorithm divided a budget among them
    /// before it chose the copies. Otherwise it is empty.
    std::vector<Capacity> capacities{};

    /// No feasible plan costs less than this, under the same objective.
    std::optional<double> lowerBound{};
    /// A factor that is proven for this problem: the plan costs at most that many times the
    /// optimum. It is not set if the algorithm has no guarantee, or the problem does not meet its
    /// conditions.
    std::optional<double> guarantee{};
    bool cutShort = false; //!< Whether the time limit or the user ended the search
    /// Remarks for the user, such as why a guarantee does not hold.
    std::vector<std::string> notes{};
    /// Further figures that this algorithm reports, by name.
    std::map<std::string, double> details{};
    /// The time that the cost and the lower bound charge for each request.
    TimeMeasure measure = TimeMeasure::DELAY;
    /// The order in which to push the copies. If it is empty, the copies that save the most per
    /// byte go first.
    std::vector<Copy> pushOrder{};
    /// The messages that the nodes exchange if they compute the plan among themselves.
    std::vector<PlanMessage> messages{};
};

/**
 * \ingroup coop-cache
 * A constraint that a plan breaks.
 */
struct Violation
{
    /// The kinds of constraint that a plan can break.
    enum Kind
    {
        /// A part of the plan makes no sense, such as a copy at a node without a cache, or an
        /// assignment to a node without the object.
        MALFORMED,
        UNSERVED, //!< A client reaches no copy
        CAPACITY, //!< A cache holds more than its capacity
        BUDGET,   //!< All caches together hold more than Deployment::budget
        /// An object has more copies than ObjectInfo::maxCopies, or fewer than
        /// Deployment::minCopies.
        COPIES,
        LOAD,           //!< A cache serves more requests than CacheSite::maxLoad
        LATENCY,        //!< A client is farther from its copy than ObjectInfo::maxLatencyMs
        UPDATE_LATENCY, //!< A copy is farther from its writer than ObjectInfo::maxUpdateLatencyMs
        UTILIZATION,    //!< A link carries more than Deployment::maxUtilization allows
        NEW_CACHES,     //!< More new caches hold copies than Deployment::newCaches allows
    };

    Kind kind = MALFORMED; //!< The kind of constraint that is broken
    std::string message;   //!< Tells the user where the constraint is broken, and by how much
};

/**
 * \ingroup coop-cache
 * How much one cache stores and serves under a plan, beside its limits.
 */
struct CacheUse
{
    uint64_t objects = 0; //!< The number of copies that the cache holds
    uint64_t bytes = 0;   //!< The total size of the cache's copies
    double load = 0;      //!< The requests a second that the cache serves
    /// The cache's capacity. If the plan opens caches, it is the sum over those opened at the site.
    Capacity capacity;
    /// The most requests a second that the cache may serve, if it has a limit. If the plan opens
    /// caches, it is the sum over those opened at the site.
    std::optional<double> maxLoad;
    /// Under Deployment::survives, the plan's cost after this cache has failed.
    double failureCost = 0;
};

/**
 * \ingroup coop-cache
 * What the latency model predicts for a plan's requests.
 */
struct LatencyPrediction
{
    /// The mean time from request to last byte. It is not set if a link or a server is overloaded,
    /// because queues then grow without end.
    std::optional<double> meanMs;
    /// The part of the mean latency that TCP's handshakes and slow start take. It depends on the
    /// length of the run, which Deployment::horizon gives.
    double startUpMs = 0;
    /// The part of the mean latency spent on sending over links and queueing at them.
    double transferMs = 0;

    /// The busiest link's load in one direction, as a share of its rate.
    double linkUtilization = 0;
    std::string busiestLink; //!< The busiest link, as "a -> b"; empty if no link carries traffic
    double serverUtilization = 0; //!< The busiest server's load, as a share of its service rate
    /// The busiest server, as in "the cache at 'a'"; empty if no server has a service rate.
    std::string busiestServer;
};

/**
 * \ingroup coop-cache
 * The cost of a plan, and the constraints that it breaks.
 */
struct Evaluation
{
    /// The cost under the plan's objective. It is infinite if a client is not served, or if the
    /// plan is measured by TimeMeasure::LATENCY and overloads a link or a server.
    double cost = 0;
    /// The sum of request rate x one-way delay in ms. It is never weighted by the objects' sizes,
    /// so it can be compared between objectives.
    double accessCost = 0;
    double storageCost = 0; //!< The sum of the storage costs of all copies
    double moveCost = 0;    //!< The cost of fetching the new copies, by Deployment::moveCost
    /// The cost of sending updates along the plan's trees, or without trees straight to each copy.
    /// It is a part of `cost` only under an objective with trees.
    double updateCost = 0;
    double openingCost = 0; //!< The cost of opening the plan's caches
    double meanDelayMs = 0; //!< The one-way delay from client to server, averaged over all requests
    double maxDelayMs = 0;  //!< The longest one-way delay of any request
    double hitRatio = 0;    //!< The share of the requests that caches serve, rather than origins

    double capacityFactor = 0; //!< The highest ratio of a cache's content to its capacity
    double loadFactor = 0;     //!< The highest ratio of a cache's load to its limit
    double latencyFactor = 0;  //!< The highest ratio of a client's delay to its limit

    std::vector<CacheUse> caches; //!< The use of each cache, in the order of the problem's caches
    /// The constraints that the plan breaks; empty if it is feasible.
    std::vector<Violation> violations;
    /// The latency that clients are predicted to see, whatever the plan's objective.
    LatencyPrediction latency{};
    /// The cost while no cache has failed. It differs from `cost` only under Deployment::survives.
    double normalCost = 0;
};

/**
 * \ingroup coop-cache
 * Computes the cost of a plan and checks its constraints. The evaluator shares no code with the
 * algorithms, so it is an independent check on them.
 *
 * \param problem the problem that the plan is for
 * \param plan the plan, which may come from an algorithm or from the user
 * \return the costs, the broken constraints and the predicted latency
 * \throws Error if the problem is inconsistent
 */
Evaluation Evaluate(const Problem& problem, const Plan& plan);

} // namespace ns3::coopcache

#endif // COOP_PLAN_H
