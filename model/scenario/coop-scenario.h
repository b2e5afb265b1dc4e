// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SCENARIO_H
#define COOP_SCENARIO_H

#include "ns3/coop-deployment.h"
#include "ns3/coop-topology.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * Something that happens during a run.
 */
struct Event
{
    /// What happens.
    enum Kind
    {
        UPDATE,     //!< The object gets a new version
        EXPIRE,     //!< Its requests end, and its copies are dropped
        APPEAR,     //!< Its requests begin
        FLASH,      //!< It gets extra requests from now on, at the node or spread over all clients
        LINK_DOWN,  //!< Between the node and the peer
        LINK_UP,    //!< Likewise
        CACHE_DOWN, //!< The node's cache falls silent, and loses its copies
        CACHE_UP,   //!< It starts again, empty
    };

    double time = 0;       //!< Seconds
    Kind kind = UPDATE;    //!< What happens
    ObjectId object = 0;   //!< For the first four kinds
    NodeId node = NO_NODE; //!< For the others, and optionally for FLASH
    NodeId peer = NO_NODE; //!< For a link
    double rate = 0;       //!< Requests a second of a FLASH, in place of those of an earlier one
};

/**
 * \ingroup coop-cache
 * Temporal locality: each object's requests come in one shot, which fades, once in every cycle.
 */
struct ShotNoise
{
    double life = 0;  //!< Seconds in which a shot's rate falls by a factor of e
    double cycle = 0; //!< Mean seconds from one of an object's shots to the next
};

/**
 * \ingroup coop-cache
 * How to read a file of requests.
 */
struct TraceOptions
{
    std::string format{}; //!< A name in Registry<TraceFormat>; empty to go by the content
    /// By meaning, such as time, object or size: the name of a column or field, the number of a
    /// table's column from 1, or "none".
    std::map<std::string, std::string> columns{};
    std::vector<std::string> methods{"GET"};  //!< Of the lines of a log that count; empty for all
    std::vector<std::string> statuses{"200"}; //!< Likewise

    std::vector<std::string>
        moreFiles{};         //!< Further traces, which are merged with the first by time
    std::string timeUnit{};  //!< Of bare times: s, ms, us, ns or 100ns; empty to go by the file
    std::string dateOrder{}; //!< For 01/03/2024: day-first or month-first; empty to go by the file
    double rate = 1;         //!< Requests a second at each client's node, if the trace has no times
    /// A table keeps its times if its first request comes within this many seconds, so that pushes
    /// and events can come before it. Any other trace is moved to start at time 0.
    double keptStart = 86400;
};

struct TraceSurvey;

/**
 * \ingroup coop-cache
 * What is studied: a network, and the deployment on it.
 */
struct Scenario : Deployment
{
    Topology topology;           //!< Connected, with a rate on each link and a host for each origin
    std::vector<NodeId> clients; //!< The nodes that ask, where the demand or trace names none
    std::string traceFile;       //!< Requests to replay; if empty, they are drawn from the demand
    TraceOptions trace;          //!< How to read them
    std::map<std::string, NodeId, std::less<>>
        clientNodes;               //!< Where the trace's clients are; others go by hash
    uint64_t traceRequests = 0;    //!< In the trace
    uint64_t trainingRequests = 0; //!< Its first ones, if the demand is theirs alone
    std::map<std::string, uint64_t> skippedLines; //!< Of the trace, by reason
    /// The demand of each period, if the table has periods and none was chosen. `demand` is their
    /// mean.
    std::vector<std::pair<std::string, Demand>> periods;
    std::vector<Event> events; //!< In order of time
    /// Seconds in which the drift changes a typical object's popularity by a factor of e.
    std::optional<double> driftTime;
    std::optional<ShotNoise> shotNoise; //!< In place of Poisson arrivals
    double loss = 0;                    //!< The probability that a link loses a packet
    std::vector<std::string> notices;   //!< What had to be assumed, a sentence each

    uint64_t rangeRequests = 0; //!< Of the trace's requests, those that name a range of bytes
    std::shared_ptr<const TraceSurvey> traceSurvey; //!< What LoadScenario() has learnt of the trace
    double sample = 1; //!< The share of the objects whose requests are kept
};

/**
 * \ingroup coop-cache
 * Describes a Scenario. The members are the options of the coopcache program; an empty file name
 * stands for no file.
 */
struct ScenarioOptions
{
    std::string topology = "abilene"; //!< See LoadTopology()
    double linkRate = 1e9;            //!< Bits a second, of links whose map gives none
    double linkDelayMs = 5;           //!< Of generated links
    std::string origin{};             //!< A node's name, "none", or empty for the most central node
    double originDelayMs = 20;        //!< From an origin's host to its node

    std::optional<Capacity>
        capacity{};           //!< Of a cache at every node, or of listed caches that have none
    std::string cachesFile{}; //!< Caches only at these nodes
    std::optional<Capacity> budget{}; //!< Of all caches together; alone, every node is a candidate

    std::string demandFile{};     //!< Request rates
    std::string traceFile{};      //!< Requests; the demand is their mean rate
    uint32_t objects = 1000;      //!< Of Zipf demand, unless there is a catalogue
    double zipf = 0.8;            //!< Exponent of Zipf demand
    double rate = 1;              //!< Requests a second at each node, of Zipf demand
    bool clientsAtLeaves = false; //!< Whether only nodes with one link have clients

    std::string catalogFile{};      //!< Data of each object
    uint64_t objectSize = 10'000;   //!< Bytes, of objects that have no size
    std::string storageCostsFile{}; //!< Cost of keeping an object at a node
    std::string initialFile{};      //!< Copies that exist at the start

    std::string eventsFile{};            //!< Changes and failures
    std::string period{};                //!< The one period of the demand file to use
    std::optional<double> peerDelayMs{}; //!< Of links that join the siblings in each origin's tree
    std::string cacheTypesFile{};    //!< Kinds of cache to open; alone, every node is a candidate
    std::optional<double> maxLoad{}; //!< Of caches that have none
    double openCost = 0;             //!< Of caches that have none
    std::optional<uint32_t> maxCopies{};        //!< Of objects that have none
    double updateRate = 0;                      //!< Of objects that have none
    std::optional<double> maxLatencyMs{};       //!< Of objects that have none
    std::optional<double> maxUpdateLatencyMs{}; //!< Of objects that have none

    uint32_t origins =
        1; //!< Without `origin`, this many are drawn; `origin` may list several with ';'
    double zipfShift = 0;            //!< Mandelbrot's, which flattens the most popular ranks
    double rateSpread = 0;           //!< Sigma of the log-normal factors of the nodes' rates
    bool weighsNodes = false;        //!< Whether the rates go by the demands in the topology's file
    std::optional<double> overlap{}; //!< Gives each client `objects` in an order of its own, and
                                     //!< shares that part of them
    std::string sizes = "fixed"; //!< Or uniform, exponential, lognormal:SIGMA or pareto:ALPHA, with
                                 //!< the mean objectSize
    uint64_t seed = 1;           //!< Of the draws for these

    TraceOptions trace{};             //!< How to read the trace
    std::string clientsFile{};        //!< The nodes of its clients
    std::optional<double> training{}; //!< Take the demand from this first part of it

    std::optional<double> serviceRate{}; //!< Bits a second, of origins and of caches that have none
    std::optional<double> originRate{};  //!< Bits a second of an origin's link; by default linkRate
    LastMile lastMile{};                 //!< Of the clients at every node
    std::optional<double> maxUtilization{}; //!< See Deployment::maxUtilization

    std::optional<uint64_t> chunkSize{}; //!< Splits the objects into chunks of this many bytes
    bool isMatrixOneWay =
        false; //!< Whether a map that is a matrix holds one-way delays, not round trips
    /// Keeps only this share of the objects, chosen by a hash of their names, and scales the
    /// capacities to match.
    double sample = 1;
};

/**
 * \ingroup coop-cache
 * \return the scenario that the options describe, on the largest connected part of the topology
 * \throws Error on bad input
 */
Scenario LoadScenario(const ScenarioOptions& options);

/**
 * \ingroup coop-cache
 * \return the copies in a table with the columns node and object
 * \throws Error for an object that is not in the scenario, or a node without a cache
 */
Placement ReadPlacement(const std::string& path, const Scenario& scenario);

} // namespace ns3::coopcache

#endif // COOP_SCENARIO_H
