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
 * A change of content, of demand or of a link, a failure or a recovery at a given time of a run.
 */
struct Event
{
    /// The kinds of event.
    enum Kind
    {
        UPDATE, //!< The object gets a new version
        EXPIRE, //!< Requests for the object end, and its copies are dropped
        APPEAR, //!< Requests for the object begin
        /// The object gets extra requests from now on, at the node or spread over all clients.
        FLASH,
        LINK_DOWN,  //!< The link between the node and the peer fails
        LINK_UP,    //!< The link between the node and the peer works again
        CACHE_DOWN, //!< The node's cache stops answering, and loses its copies
        CACHE_UP,   //!< The node's cache starts again, empty
        LINK_DELAY, //!< The link between the node and the peer gets a new delay
        LINK_RATE,  //!< The link between the node and the peer gets a new rate
        /// The node's links and its cache fail, and its users move to the nearest node that is up.
        NODE_DOWN,
        NODE_UP, //!< The node works again, with an empty cache, and its users return
    };

    double time = 0;     //!< When the event happens, in simulated seconds
    Kind kind = UPDATE;  //!< What happens
    ObjectId object = 0; //!< The object of an UPDATE, EXPIRE, APPEAR or FLASH
    /// The node that fails or has the cache, one end of a link, or optionally the node of a FLASH.
    NodeId node = NO_NODE;
    NodeId peer = NO_NODE; //!< The other end of a link
    /// The extra requests a second of a FLASH. They replace those of an earlier FLASH for the same
    /// object and node. For a LINK_RATE, the bits a second from the node to the peer.
    double rate = 0;
    /// The bits a second of a LINK_RATE from the peer to the node; 0 if that is `rate` too.
    double backRate = 0;
    double delayMs = 0; //!< The one-way delay of a LINK_DELAY, in milliseconds
    /// If it is set, a CACHE_DOWN or CACHE_UP is of only this server of the cache, counted from 0.
    std::optional<uint32_t> server{};
};

/**
 * \ingroup coop-cache
 * Lets the clients at a node use a cache, for a span of time.
 */
struct Reach
{
    NodeId client = NO_NODE; //!< The node of the clients
    NodeId cache = NO_NODE;  //!< The node of the cache
    double start = 0;        //!< The simulated second from which they may use it
    double end = std::numeric_limits<double>::infinity(); //!< The second from which they may not
};

/**
 * \ingroup coop-cache
 * A model of temporal locality. Once in every cycle, each object gets a burst of requests, called a
 * shot, whose rate then fades.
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
    /// The name of a format in Registry<TraceFormat>. If it is empty, the format is recognised from
    /// the content.
    std::string format{};
    /// Says where the file has each meaning, such as time, object or size. A value is the name of a
    /// column or field, the number of a table's column from 1, or "none".
    std::map<std::string, std::string> columns{};
    /// Only lines with one of these HTTP methods are replayed. An empty list accepts all.
    std::vector<std::string> methods{"GET"};
    /// Only lines with one of these HTTP statuses are replayed. An empty list accepts all.
    std::vector<std::string> statuses{"200"};

    /// Further trace files, which are merged with the first by time.
    std::vector<std::string> moreFiles{};
    /// The unit of times that are plain numbers: s, ms, us, ns, 100ns or d. If it is empty, the
    /// unit is inferred from the file.
    std::string timeUnit{};
    /// How to read a date such as 01/03/2024: day-first or month-first. If it is empty, the order
    /// is inferred from the file.
    std::string dateOrder{};
    double rate = 1; //!< Requests a second at each client's node, if the trace has no times
    /// A table keeps its times if its first request comes within this many seconds, so that pushes
    /// and events can come before it. Any other trace is moved to start at time 0.
    double keptStart = 86400;
    /// The values of the settings that only some formats have (TraceFormat::parameters), by name.
    std::map<std::string, std::string> parameters{};
    /// The layout of a log's lines, as nginx's log_format or Apache's LogFormat writes it. If it is
    /// set, `format` has no effect.
    std::string logFormat{};
};

struct TraceSurvey;

/**
 * \ingroup coop-cache
 * The input of a plan or a run: a network, with the content, demand and caches on it, and the
 * events that happen to them. LoadScenario() makes one from options and files.
 */
struct Scenario : Deployment
{
    /// The network. It is connected, each link has a rate, and each origin has a host of its own.
    Topology topology;
    /// The nodes that make the requests for which the demand or the trace names no node.
    std::vector<NodeId> clients;
    /// The file of requests to replay. If it is empty, requests are drawn from the demand.
    std::string traceFile;
    TraceOptions trace; //!< How to read the trace file
    /// The node of each of the trace's clients, by name, address or prefix. Clients that are not
    /// listed are spread over the nodes by a hash.
    std::map<std::string, NodeId, std::less<>> clientNodes;
    uint64_t traceRequests = 0; //!< The number of requests in the trace
    /// If the demand is measured from only the first requests of the trace, their number; else 0.
    uint64_t trainingRequests = 0;
    /// How many lines of the trace were left out, for each reason.
    std::map<std::string, uint64_t> skippedLines;
    /// The demand of each period, if the table has periods and none was chosen. `demand` is their
    /// mean.
    std::vector<std::pair<std::string, Demand>> periods;
    std::vector<Event> events; //!< The events of a run, in order of time
    /// Seconds in which the drift changes a typical object's popularity by a factor of e.
    std::optional<double> driftTime;
    /// If it is set, requests come in shots, and not as Poisson arrivals.
    std::optional<ShotNoise> shotNoise;
    double loss = 0; //!< The probability that a link loses a packet
    /// A sentence for each thing that had to be assumed about the input.
    std::vector<std::string> notices;

    uint64_t rangeRequests = 0; //!< How many of the trace's requests name a range of bytes
    /// What LoadScenario() has found in the trace, so that a run need not parse it again.
    std::shared_ptr<const TraceSurvey> traceSurvey;
    double sample = 1;            //!< The share of the objects whose requests are kept
    bool isDemandOfTrace = false; //!< Whether the demand is measured from the trace's requests
    /// The share of its mean by which each node's request rate swings over the day.
    double dailyCycle = 0;
    /// If it is set, a client may use only the caches that this lists for it, and the origins.
    std::optional<std::vector<Reach>> reach;
    /// Whether a client may use only the caches on its route to an object's origin.
    bool servesOnPath = false;
};

/**
 * \ingroup coop-cache
 * Describes a Scenario. The members are the options of the coopcache program; an empty file name
 * stands for no file.
 */
struct ScenarioOptions
{
    /// A file with a map, or a built-in topology such as abilene or tree:3,2.
    std::string topology = "abilene";
    double linkRate = 1e9; //!< The bits a second of each link for which the map gives no rate
    /// The delay of generated links, and of links whose delay the map leaves open.
    double linkDelayMs = 5;
    /// The name of the node that the origin is attached to, or several names with ';' between them.
    /// With "none" there is no origin, and an empty name chooses the most central node.
    std::string origin{};
    double originDelayMs = 20; //!< The one-way delay between an origin's host and its node

    /// The capacity of a cache at every node. With `cachesFile`, it is that of the listed caches
    /// that have none of their own.
    std::optional<Capacity> capacity{};
    std::string cachesFile{}; //!< A table of the nodes that have a cache
    /// The capacity of all caches together. Without `cachesFile`, every node may get a cache.
    std::optional<Capacity> budget{};

    std::string demandFile{}; //!< A table of the rate at which each node requests each object
    /// A file of requests to replay. Without `demandFile`, its mean rates are the demand.
    std::string traceFile{};
    /// The number of objects in Zipf demand, unless `catalogFile` lists them.
    uint32_t objects = 1000;
    double zipf = 0.8;            //!< The exponent of Zipf demand
    double rate = 1;              //!< The requests a second that each client makes in Zipf demand
    bool clientsAtLeaves = false; //!< Whether only nodes with one link have clients

    std::string catalogFile{};    //!< A table of the objects and their properties
    uint64_t objectSize = 10'000; //!< The size in bytes of each object for which no file gives one
    std::string storageCostsFile{}; //!< A table of what it costs to keep an object at a node
    std::string initialFile{};      //!< A table of the copies that the caches hold at the start

    std::string eventsFile{}; //!< A table of the changes and failures during a run
    /// The period of `demandFile` to use; if it is empty, the mean of all periods is used.
    std::string period{};
    /// If it is set, links of this delay are added between any two nodes that have the same next
    /// hop towards an origin.
    std::optional<double> peerDelayMs{};
    /// A table of the types of cache that may be opened. Without `cachesFile`, every node may get a
    /// cache.
    std::string cacheTypesFile{};
    /// The most requests a second that a cache can serve, unless it has a limit of its own.
    std::optional<double> maxLoad{};
    double openCost = 0; //!< The cost of opening a cache, unless it has a cost of its own.
    /// The most copies of an object in caches, unless it has a limit of its own.
    std::optional<uint32_t> maxCopies{};
    double updateRate = 0; //!< The updates a second of an object, unless it has a rate of its own.
    /// The longest one-way delay from a client to its copy, unless the object has its own limit.
    std::optional<double> maxLatencyMs{};
    /// The longest one-way delay of an update to a copy, unless the object has its own limit.
    std::optional<double> maxUpdateLatencyMs{};

    /// The number of origins. If it is above 1, their nodes are drawn at random, and `origin` must
    /// be empty.
    uint32_t origins = 1;
    /// Mandelbrot's shift of the ranks in Zipf demand, which makes the most popular objects more
    /// alike.
    double zipfShift = 0;
    /// The sigma of the log-normal factors by which the nodes' rates vary in Zipf demand.
    double rateSpread = 0;
    /// Whether each node's rate in Zipf demand is proportional to its traffic in the topology file.
    bool weighsNodes = false;
    /// If it is set, each client requests `objects` objects, ranked in a random order of its own.
    /// This share of them is common to all clients, and no other client requests the rest.
    std::optional<double> overlap{};
    /// The distribution of the sizes that no file gives, with `objectSize` as its mean: fixed,
    /// uniform, exponential, lognormal:SIGMA or pareto:ALPHA.
    std::string sizes = "fixed";
    /// The seed for drawing the origins' nodes, the rates, the ranks and the sizes.
    uint64_t seed = 1;

    TraceOptions trace{};      //!< How to read the trace
    std::string clientsFile{}; //!< A table of the nodes at which the trace's clients are
    /// If it is set, the demand is measured from only this share of the trace, from its start.
    std::optional<double> training{};

    /// The bits a second at which the origins, and the caches without a rate of their own, read out
    /// objects.
    std::optional<double> serviceRate{};
    /// The bits a second of the link between an origin and its node; by default `linkRate`.
    std::optional<double> originRate{};
    /// The line between the clients and their node, which is the same at every node.
    LastMile lastMile{};
    /// The highest share of any link's rate that a plan's requests may take.
    std::optional<double> maxUtilization{};

    std::optional<uint64_t> chunkSize{}; //!< Splits the objects into chunks of this many bytes
    /// Whether a map that is a matrix holds one-way delays, and not round-trip times.
    bool isMatrixOneWay = false;
    /// Keeps only this share of the objects, chosen by a hash of their names, and scales the
    /// capacities to match.
    double sample = 1;
    std::string reachFile{}; //!< A table of the caches that each client may use
    /// Whether a client may use only the caches on its route to an object's origin.
    bool servesOnPath = false;
    /// The most caches that a plan may use beside the existing ones.
    std::optional<uint32_t> newCaches{};
    uint32_t minCopies = 1; //!< The fewest copies of an object that has any
    bool survives = false;  //!< Whether to plan for the worst failure of one cache
    /// Says where the map has from, to, delay, rtt, length or rate. A value is the name of a column
    /// or attribute, the number of a table's column from 1, or "none". A unit may follow in
    /// brackets.
    std::map<std::string, std::string> mapColumns{};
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
