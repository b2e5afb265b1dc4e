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
 * Sends a share of one node's requests for one object to a given server.
 */
struct Assignment
{
    NodeId client = NO_NODE; //!< Who asks
    ObjectId object = 0;     //!< For what
    NodeId server = NO_NODE; //!< A holder of the object, or its origin
    double share = 1;        //!< The shares of a client and object add up to 1
};

/**
 * \ingroup coop-cache
 * What a plan's cost is, and which plans its bound and its guarantee compare it with.
 */
enum class Objective
{
    DELAY,       //!< Request rate x delay, plus the costs of the copies
    SINGLE_COPY, //!< DELAY, of plans in which one server takes all requests for an object
    ON_PATH,   //!< DELAY, of plans that serve on the way to the origin, or at peers of those caches
    CONNECTED, //!< DELAY, plus update rate x length of each object's tree
    OPENING,   //!< DELAY, plus the costs of the opened caches
    SINGLE_COPY_OPENING, //!< OPENING, of the plans of SINGLE_COPY
    CACHE_COUNT,         //!< The number of opened caches
    MAX_LATENCY,         //!< The longest delay to an object that has no latency limit of its own
    HIERARCHICAL,        //!< The expected cost of leaving the clusters of a Hierarchy
    CONNECTED_OPENING,   //!< CONNECTED, plus the costs of the opened caches
};

/// \return the objective's name in results, such as "single-copy"
std::string ToString(Objective objective);

/**
 * \ingroup coop-cache
 * The time that stands for the delay of a request in a plan's Objective.
 */
enum class TimeMeasure
{
    DELAY, //!< The one-way propagation delay
    /// The time from request to last byte between two nodes of an idle network, for an object of
    /// the mean size that is requested
    IDLE_LATENCY,
    /// The time from request to last byte under the plan's own traffic. It is LatencyPrediction's
    /// mean, without the start-up of connections and the waiting of queries behind answers.
    LATENCY,
};

/**
 * \ingroup coop-cache
 * An edge of the tree along which an object's updates travel from its writer.
 */
struct TreeEdge
{
    ObjectId object = 0;     //!< Whose tree
    NodeId parent = NO_NODE; //!< The writer, or the node of an earlier edge
    NodeId node = NO_NODE;   //!< The far end
};

/**
 * \ingroup coop-cache
 * Caches of one kind that are opened at a site. They pool their room and their load.
 */
struct Opening
{
    NodeId node = NO_NODE;          //!< The site
    std::optional<uint32_t> type{}; //!< In Deployment::cacheTypes; without it, the site's own kind
    uint64_t count = 1;             //!< How many
};

/**
 * \ingroup coop-cache
 * Nested clusters of nodes. Two nodes are as far apart as their smallest common cluster is wide.
 */
struct Hierarchy
{
    /// A node, or a set of smaller clusters.
    struct Cluster
    {
        uint32_t parent = 0;   //!< A later cluster; the root has none
        double diameterMs = 0; //!< No less than its children's; zero for a node
        NodeId node = NO_NODE; //!< If it is one
    };

    std::vector<Cluster> clusters; //!< The root is the last
    double missPenaltyMs = 0;      //!< Of leaving the root
    /// Seconds for which an object lasts, unless it is updated sooner. The cost weighs a cluster by
    /// the probability of a request in that time; without a lifetime, by its request rate.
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
    NodeId to = NO_NODE; //!< The node that receives it; if that is the sender, it takes no packets
    uint64_t bytes = 0;  //!< Its size, without the headers of packets
    uint32_t fromStep = 0; //!< The step that sends it
    uint32_t toStep = 0;   //!< The step that waits for it
};

/**
 * \ingroup coop-cache
 * What each cache should hold, and what the algorithm can say about it.
 */
struct Plan
{
    Placement placement; //!< The copies
    /// Requests that are not listed here go to the nearest copy, the origin's included.
    std::vector<Assignment> assignments{};

    Objective objective = Objective::DELAY; //!< How it is judged
    std::vector<TreeEdge> trees{};          //!< For CONNECTED
    std::vector<Opening> openings{};        //!< For the objectives that open caches
    std::optional<Hierarchy> hierarchy{};   //!< For HIERARCHICAL
    std::vector<Capacity> capacities{}; //!< By cache, if the algorithm chose sizes before copies

    std::optional<double> lowerBound{}; //!< No feasible plan costs less
    std::optional<double> guarantee{};  //!< Proven for this input: cost <= guarantee * least cost
    bool cutShort = false;              //!< Whether the time limit or the user ended the search
    std::vector<std::string> notes{};   //!< What the user should know, a sentence each
    std::map<std::string, double> details{};  //!< Figures of the algorithm's own, by name
    TimeMeasure measure = TimeMeasure::DELAY; //!< The time that its cost and its bound are in
    std::vector<Copy> pushOrder{}; //!< If not empty, the order in which to push the copies, in
                                   //!< place of their savings per byte
    std::vector<PlanMessage> messages{}; //!< What the nodes must exchange to arrive at the plan, if
                                         //!< they compute it themselves
};

/**
 * \ingroup coop-cache
 * A constraint that a plan breaks.
 */
struct Violation
{
    /// Which constraint.
    enum Kind
    {
        MALFORMED,      //!< A copy without a cache, or an assignment to a node without the object
        UNSERVED,       //!< A client reaches no copy
        CAPACITY,       //!< A cache holds too much
        BUDGET,         //!< All caches together hold too much
        COPIES,         //!< An object has too many copies
        LOAD,           //!< A cache serves too many requests
        LATENCY,        //!< A client is too far from its copy
        UPDATE_LATENCY, //!< A copy is too far from its object's writer
        UTILIZATION,    //!< A link carries more than Deployment::maxUtilization allows
    };

    Kind kind = MALFORMED; //!< Which constraint
    std::string message;   //!< Where, and by how much
};

/**
 * \ingroup coop-cache
 * What a plan asks of one cache.
 */
struct CacheUse
{
    uint64_t objects = 0;          //!< Copies held
    uint64_t bytes = 0;            //!< Their size
    double load = 0;               //!< Requests a second that it serves
    Capacity capacity;             //!< Its own, or that of the caches opened there
    std::optional<double> maxLoad; //!< Likewise
};

/**
 * \ingroup coop-cache
 * What the latency model predicts for a plan's requests.
 */
struct LatencyPrediction
{
    /// The mean time from request to last byte. It does not exist if a link or a server is
    /// overloaded, because queues then grow without end.
    std::optional<double> meanMs;
    double startUpMs = 0;  //!< The part of it for handshakes and slow start; see Horizon
    double transferMs = 0; //!< The part for sending over the links, and for waiting at them

    double linkUtilization =
        0;                   //!< The busiest link's load in one direction, as a share of its rate
    std::string busiestLink; //!< That link, as "a -> b"; empty if no link carries anything
    double serverUtilization = 0; //!< The busiest server's load, as a share of its service rate
    std::string busiestServer;    //!< That server in words; empty if none has a service rate
};

/**
 * \ingroup coop-cache
 * The cost of a plan, and the constraints that it breaks.
 */
struct Evaluation
{
    double cost =
        0; //!< By the plan's objective; infinite if a client is not served, or by overload
    double accessCost = 0;  //!< Sum of request rate x one-way delay in ms, without length weights
    double storageCost = 0; //!< Sum over the copies
    double moveCost = 0;    //!< Of fetching the copies
    double updateCost = 0;  //!< Of the trees
    double openingCost = 0; //!< Of the opened caches
    double meanDelayMs = 0; //!< One way, over all requests
    double maxDelayMs = 0;  //!< One way, of any request
    double hitRatio = 0;    //!< Share of the requests that caches serve

    double capacityFactor = 0; //!< The highest ratio of a cache's content to its capacity
    double loadFactor = 0;     //!< The highest ratio of a cache's load to its limit
    double latencyFactor = 0;  //!< The highest ratio of a client's delay to its limit

    std::vector<CacheUse> caches;      //!< In the order of the problem's caches
    std::vector<Violation> violations; //!< Empty for a feasible plan
    LatencyPrediction latency{};       //!< What clients will see, whatever the plan minimises
};

/**
 * \ingroup coop-cache
 * Judges a plan. This shares no code with the algorithms.
 *
 * \throws Error if the problem is inconsistent
 */
Evaluation Evaluate(const Problem& problem, const Plan& plan);

} // namespace ns3::coopcache

#endif // COOP_PLAN_H
