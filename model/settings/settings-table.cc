// SPDX-License-Identifier: GPL-2.0-only

// Every setting, with its type, its default and its help. A setting that is also an attribute is
// bound to its member where the TypeId is made.

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/online/replanner.h"
#include "model/placement/parameters.h"
#include "model/scenario/loading/scenario-tables.h"
#include "model/scenario/requests/workloads.h"
#include "model/scenario/traces/formats/log-format.h"
#include "model/solver/linear-program.h"
#include "setting.h"

#include "ns3/coop-admission.h"
#include "ns3/coop-strategy.h"
#include "ns3/coop-trace-format.h"

namespace ns3::coopcache
{

namespace
{

/// \return a type for values that are not quantities, and that the given function checks
ValueType
Checked(const char* placeholder, const std::function<void(std::string_view)>& check)
{
    return {placeholder, [check](std::string_view text) {
                check(text);
                return 0;
            }};
}

template <typename Entry>
ValueType
Registered()
{
    ValueType type =
        Checked("NAME", [](std::string_view name) { Registry<Entry>::Get(std::string(name)); });
    type.spell = [](const std::string& name) {
        const Entry* entry = Registry<Entry>::Find(name);
        return entry ? entry->name : name;
    };
    return type;
}

ValueType
Choice(const std::vector<std::string>& words, const char* placeholder = nullptr)
{
    return {placeholder ? placeholder : Join(words, "|"), nullptr, 0, INFINITY, words};
}

/// \return the columns by their meanings, from a list such as time=ts,object=url
std::map<std::string, std::string>
ParseColumns(const std::string& text)
{
    return ParseParameters(Join(Split(text, ','), ";"));
}

/// \return the words of a list with commas; none for "all"
std::vector<std::string>
SplitUnlessAll(const std::string& text)
{
    return text == "all" ? std::vector<std::string>() : Split(text, ',');
}

/// \return the length of a warm-up: seconds if the text has a unit, and otherwise requests
double
ParseWarmup(std::string_view text)
{
    return HasUnit(text) ? ParseSeconds(text) : ParseCount(text);
}

std::vector<Setting>
DeclareSettings()
{
    const ValueType flag{"", ParseFlag};
    const ValueType number{"N", ParseNumber};
    const ValueType count{"N", ParseCount};
    const ValueType copies{"N", ParseCopies};
    const ValueType fraction{"FRACTION", ParseFraction, 0, 1};
    const ValueType share{"FRACTION", ParseNumber, 1e-9, 1};
    const ValueType time{"TIME", ParseSeconds};
    const ValueType period{"TIME", ParsePeriod, 1e-9};
    const ValueType delay{"DELAY", ParseDelayMs};
    const ValueType bitRate{"RATE", ParseBitRate};
    const ValueType capacity = Checked("CAPACITY", Capacity::Parse);
    const ValueType targets = Checked("KEY:VALUE", ParseTargets);
    const ValueType file{"FILE"};
    const ValueType list{"LIST"};
    const ScenarioOptions usual;

    std::vector<Setting> settings;
    Section section{};
    const auto add = [&](const char* name,
                         const ValueType& type,
                         const std::string& fallback,
                         const char* help) -> Setting& {
        settings.emplace_back(name, type, fallback, help).section = section;
        return settings.back();
    };

    // clang-format off
    section = Section::NETWORK;
    add("topology", {"SOURCE"}, usual.topology,
        "The network: a file with a map, or one of the built-in abilene, path:N and "
        "tree:LEVELS,FANOUT")
        .Into(&ScenarioOptions::topology);
    add("linkRate", bitRate, Concat(usual.linkRate / 1e9, "Gbps"),
        "The bit rate of each link for which the map gives none")
        .Into(&ScenarioOptions::linkRate);
    add("linkDelay", delay, Concat(usual.linkDelayMs, "ms"),
        "The one-way delay of the links of path and tree, and of each link for which the map "
        "gives neither a delay nor the positions of its ends")
        .Into(&ScenarioOptions::linkDelayMs);

    add("matrix", Choice({"round-trip", "one-way"}), "round-trip",
        "Whether a topology file that is a matrix holds round-trip times or one-way delays")
        .Into([](auto& to, auto& text) { to.isMatrixOneWay = text == "one-way"; });
    add("mapColumns", list, "",
        "Which column or attribute of a map has which of the meanings from, to, delay, rtt, length "
        "and rate, by name or number. A unit may follow, as in delay=cost(us),rate=4(kbps)")
        .Into([](auto& to, auto& text) { to.mapColumns = ParseColumns(text); });

    section = Section::DEPLOYMENT;
    add("origin", {"NODE"}, "",
        "The node to which the origin's host is attached; by default the most central one. With "
        "'none', every requested object must be placed in a cache").Into(&ScenarioOptions::origin);
    add("origins", copies, "",
        "Spread the objects over this many origins, at random nodes. To choose the nodes "
        "yourself, use --origin='A;B' instead")
        .Into(&ScenarioOptions::origins);
    add("originDelay", delay, Concat(usual.originDelayMs, "ms"),
        "The one-way delay of the link between an origin and its node")
        .Into(&ScenarioOptions::originDelayMs);
    add("originRate", bitRate, "",
        "The bit rate of the link between an origin and its node; by default that of --linkRate")
        .Into(&ScenarioOptions::originRate);
    add("serviceRate", bitRate, "",
        "The bit rate at which a server reads out its own copies. The answers that it is sending "
        "share this rate. It is unlimited by default, and a cache's own rate in the list of "
        "caches takes precedence")
        .Into(&ScenarioOptions::serviceRate).Attribute("ServiceRate");
    add("accessDelay", delay, "",
        "The one-way delay of the last mile, between the users and their node")
        .Into([](auto& to, auto& text) { to.lastMile.delayMs = ParseDelayMs(text); })
        .Attribute("AccessDelay");
    add("accessRate", bitRate, "",
        "The bit rate of the last mile, between the users and their node. Each request has this "
        "rate to itself; by default it is unlimited")
        .Into([](auto& to, auto& text) { to.lastMile.rate = ParseBitRate(text); })
        .Attribute("AccessRate");
    add("peerDelay", delay, "",
        "Add a link of this delay between any two nodes that have the same next hop towards the "
        "origin, and turn --peering on")
        .Into(&ScenarioOptions::peerDelayMs);
    add("capacity", capacity, "",
        "What each cache can hold: a count of objects (100), a size (2GB, 128MiB), or a share of "
        "all objects in the catalogue and the trace (1%)")
        .Into(&ScenarioOptions::capacity).Attribute("Capacity", "100");
    add("caches", file, "",
        "A table of the nodes that have a cache; by default every node has one. Its columns are "
        "node,capacity[,policy,admission,parent,backup,servers,memory,diskTime,diskRate,"
        "serviceRate,pushRate,maxLoad,openCost,existing]")
        .Into(&ScenarioOptions::cachesFile);
    add("budget", capacity, "",
        "The capacity of all caches together, which the algorithm or --sizing divides among "
        "them. Without --caches, every node may get a cache")
        .Into(&ScenarioOptions::budget);
    add("sizing", Choice({"uniform", "degree", "betweenness", "big-top", "igreedy"}, "RULE"), "",
        "The rule that divides --budget among the caches before anything is placed: uniform (the "
        "default under a strategy), degree, betweenness, big-top or igreedy");
    add("maxLoad", number, "",
        "The most requests a second that a cache can serve, for caches without a limit of their "
        "own")
        .Into(&ScenarioOptions::maxLoad);
    add("openCost", {"COST", ParseNumber}, "0",
        "The cost of opening a cache, for the algorithms that decide which caches to open. A "
        "cost in --caches takes precedence")
        .Into(&ScenarioOptions::openCost);
    add("newCaches", {"K", ParseCount, 0, MAX_NODES}, "",
        "Let the planner choose the best K sites for caches, beside those whose column existing is "
        "true. If --caches lists no others, any node may be chosen")
        .Into(&ScenarioOptions::newCaches);
    add("cacheTypes", file, "",
        "A table of the types of cache that may be opened: type,capacity,openCost[,maxLoad]")
        .Into(&ScenarioOptions::cacheTypesFile);
    add("catalog", file, "",
        "A table of the objects and their properties: "
        "object[,size,origin,ttl,maxCopies,updateRate,maxLatency,maxUpdateLatency,writer]")
        .Into(&ScenarioOptions::catalogFile);
    add("objectSize", {"SIZE", ParseObjectSize}, Concat(usual.objectSize, "B"),
        "The size of each object for which neither the catalogue nor the trace gives one")
        .Into(&ScenarioOptions::objectSize);
    add("chunkSize", {"SIZE", ParseObjectSize}, "",
        "Split the objects into chunks of this size, which are cached, planned and pushed "
        "separately; by default objects stay whole")
        .Into(&ScenarioOptions::chunkSize);
    add("sizes", Checked("LAW", [](std::string_view law) { MakeSizeLaw(std::string(law), 1, 0); }),
        usual.sizes,
        "The distribution of the sizes that no file gives, with --objectSize as its mean: fixed, "
        "uniform, exponential, lognormal:SIGMA or pareto:ALPHA")
        .Into(&ScenarioOptions::sizes);
    add("maxCopies", copies, "",
        "The most copies of one object that the caches may hold, for objects without a limit of "
        "their own")
        .Into(&ScenarioOptions::maxCopies);
    add("updateRate", number, "0",
        "How many times a second an object is updated, for objects without a rate of their own")
        .Into(&ScenarioOptions::updateRate);
    add("maxLatency", delay, "",
        "The longest one-way delay from a client to its copy, for objects without a limit of "
        "their own").Into(&ScenarioOptions::maxLatencyMs);
    add("maxUpdateLatency", delay, "",
        "The longest one-way delay from the origin to a copy, for objects without a limit of "
        "their own").Into(&ScenarioOptions::maxUpdateLatencyMs);
    add("reach", file, "",
        "A table of the caches that each client may use, optionally for a span of time: "
        "client,cache[,start,end]. By default it may use all")
        .Into(&ScenarioOptions::reachFile).Attribute("Reach");
    add("serve", Choice({"anywhere", "on-path"}), "anywhere",
        "Whether a client may use any cache, or only those on its route to the object's origin")
        .Into([](ScenarioOptions& options, const std::string& text) {
            options.servesOnPath = text == "on-path";
        }).Attribute("Serve");
    add("storageCosts", file, "",
        "A table of what it costs to keep an object at a node: node,object,cost")
        .Into(&ScenarioOptions::storageCostsFile);
    add("initial", file, "",
        "A table of the copies that the caches hold at the start: node,object")
        .Into(&ScenarioOptions::initialFile);
    add("moveCost", number, "",
        "The cost of a new copy for each millisecond of delay from the nearest initial copy or "
        "origin. By default it is 0, but 0.01 for half-primary-rounding with --initial, and "
        "periodic plans choose it themselves");
    add("lengthWeighted", flag, "false",
        "Multiply the cost of each request, move and update by the object's size in bytes");

    section = Section::DEMAND;
    add("demand", file, "",
        "A table of the requests a second that each node makes for each object: "
        "node,object,rate[,period]")
        .Into(&ScenarioOptions::demandFile);
    add("period", {"NAME"}, "",
        "Use only the rows of --demand that have this period, and not the mean of all periods")
        .Into(&ScenarioOptions::period);
    add("trace", file, "",
        "A file of requests to replay: a server's log, or a table of time,object[,node,size]. "
        "Without --demand, the plan is made for the trace's mean request rates. Several traces, "
        "as in --trace=A --trace=B or --trace='A;B', are merged by time")
        .Into([](auto& to, auto& text) {
            const std::vector<std::string> files = SplitTraces(text);
            to.traceFile = files[0];
            to.trace.moreFiles = {files.begin() + 1, files.end()};
        });
    add("objects", {"N", ParseCount, 1, 1e8}, Concat(usual.objects),
        "The number of objects in Zipf demand, which is generated if neither --demand nor "
        "--trace is given")
        .Into(&ScenarioOptions::objects);
    add("zipf", {"EXPONENT", ParseNumber}, Concat(usual.zipf),
        "The exponent of Zipf demand. The higher it is, the more requests go to the most popular "
        "objects, which are the first in the catalogue")
        .Into(&ScenarioOptions::zipf).Attribute("ZipfExponent");
    add("rate", number, Concat(usual.rate),
        "The mean number of requests a second that each client makes in Zipf demand, and in a "
        "trace without times")
        .Into(&ScenarioOptions::rate).Attribute("RequestRate");
    add("clients", Choice({"all", "leaves"}), "all",
        "Which nodes have clients: all, or only the leaves, which have one link. This applies to "
        "Zipf demand, and to the requests of a trace that name no node")
        .Into([](auto& to, auto& text) { to.clientsAtLeaves = text == "leaves"; });
    add("zipfShift", {"Q", ParseNumber}, "0",
        "Flatten the top of Zipf demand by Mandelbrot's shift Q: the object of rank k is "
        "requested in proportion to 1 / (k + Q)^EXPONENT")
        .Into(&ScenarioOptions::zipfShift);
    add("rateSpread", {"SIGMA", ParseNumber, 0, 20}, "0",
        "Vary the nodes' request rates in Zipf demand by log-normal factors with this sigma. The "
        "mean stays at --rate")
        .Into(&ScenarioOptions::rateSpread);
    add("weighNodes", flag, "false",
        "Make each node's request rate in Zipf demand proportional to its traffic in the "
        "topology file, as SNDlib's maps give it")
        .Into(&ScenarioOptions::weighsNodes);
    add("overlap", fraction, "",
        "Give each client --objects objects, ranked in a random order of its own. This share of "
        "them is common to all clients, and no other client requests the rest")
        .Into(&ScenarioOptions::overlap);
    add("sample", share, "",
        "Keep only this share of the objects, chosen by a hash of their names, and scale the "
        "capacities to match; by default all are kept").Into(&ScenarioOptions::sample);
    add("train", fraction, "",
        "Plan for this share of the trace, counted from its start. That part is then the "
        "warm-up, and the rest is measured")
        .Into(&ScenarioOptions::training);
    add("traceFormat", Registered<TraceFormat>(), "",
        "The format of the trace, from 'coopcache list'; by default it is recognised from the "
        "content")
        .Into([](auto& to, auto& text) { to.trace.format = text; });
    add("logFormat", {"TEXT", [](std::string_view text) { ParseLogFormat(text); return 0.0; }}, "",
        "The layout of a log's lines, as nginx's log_format or Apache's LogFormat has it in the "
        "server's configuration. Put it in single quotes")
        .Into([](auto& to, auto& text) { to.trace.logFormat = text; });
    add("columns", list, "",
        "Which column or field of a trace has which meaning, by name or number, as in "
        "time=ts,object=url,client=ip,operation=op. Two columns may be joined into the object or "
        "added up to the size, as in object=disk+block or size=3+4")
        .Into([](auto& to, auto& text) { to.trace.columns = ParseColumns(text); });
    add("timeUnit", Choice({"s", "ms", "us", "ns", "100ns", "d"}), "",
        "The unit of a trace's times that are plain numbers. By default it is the unit in the "
        "header, or else the only unit that makes them recent dates, or else seconds")
        .Into([](auto& to, auto& text) { to.trace.timeUnit = text; });
    add("dateOrder", Choice({"day-first", "month-first"}), "",
        "How to read a trace's dates such as 01/03/2024; by default a date in the file with a "
        "day above 12 decides")
        .Into([](auto& to, auto& text) { to.trace.dateOrder = text; });
    add("clientNodes", file, "",
        "A table of the nodes at which a trace's clients are: client,node. A client is a name, "
        "an address or a prefix such as 10.1.0.0/16. Clients that the table lacks are spread "
        "over the nodes by a hash")
        .Into(&ScenarioOptions::clientsFile);
    add("methods", {"LIST|all"}, "GET",
        "Replay only the lines of the trace that have one of these HTTP methods")
        .Into([](auto& to, auto& text) { to.trace.methods = SplitUnlessAll(text); });
    add("statuses", {"LIST|all"}, "200",
        "Replay only the lines of the trace that have one of these HTTP statuses, as in "
        "200,206,304")
        .Into([](auto& to, auto& text) { to.trace.statuses = SplitUnlessAll(text); });

    section = Section::PLANNING;
    add("algorithm", Registered<Algorithm>(), PlanOptions().algorithm,
        "The algorithm that computes the plan, from 'coopcache list'. A script can set the "
        "attribute to an empty string, so that a plan which it has given is kept after failures")
        .Attribute("Algorithm");
    add("objective", Choice({"delay", "latency"}), PlanOptions().objective,
        "What a plan or the strategy adaptive minimises: propagation delay, or the time from "
        "request to last byte on links of limited rate").Attribute("Objective");
    add("maxUtilization", share, "",
        "The highest share of any link's rate that the plan's requests may take")
        .Into(&ScenarioOptions::maxUtilization).Attribute("MaxUtilization");
    add("minCopies", {"N", ParseCount, 1, MAX_NODES}, "1",
        "The fewest copies that a plan keeps of each object that it caches at all")
        .Into(&ScenarioOptions::minCopies);
    add("survive", flag, "false",
        "Plan for the worst failure of one cache: before any new plan, all limits must still hold, "
        "and the cost is to be as low as it can")
        .Into(&ScenarioOptions::survives);
    add("solver", Registered<LpSolver>(), "",
        "The solver of linear and integer programs, lp_solve or clp; by default the fastest that "
        "is built in").Attribute("Solver");
    add("timeLimit", time, "",
        "The most wall-clock time that planning may take. By default there is no limit, except "
        "that auto stops after 60s if no gap is given")
        .Attribute("TimeLimit");
    add("gap", {"FRACTION", ParseNumber}, "",
        "A search may stop once cost <= (1 + gap) x lower bound. By default the gap is 0.001, "
        "but 0.01 for large problems in which load counts and in the command failures, and 0 for the algorithm exact. The "
        "attribute's value -1 stands for that default")
        .Attribute("Gap", "-1");
    add("polish", flag, "false", "Improve the algorithm's plan by local search")
        .Attribute("Polish");
    add("repair", flag, "false",
        "If the plan exceeds capacities or load limits, change it so that it keeps to them")
        .Attribute("Repair");
    add("fill", Choice({"instant", "push"}), "instant",
        "How the plan reaches the caches: at once, or by pushes over the network that follow a "
        "schedule").Attribute("Fill");
    add("pushRate", bitRate, Concat(PlanOptions().pushRate / 1e6, "Mbps"),
        "The highest bit rate, headers included, at which pushes fill a cache that has no limit "
        "of its own")
        .Attribute("PushRate");
    add("pushShare", share, "0.5",
        "The highest share of each link's rate that pushes may take")
        .Attribute("PushShare");
    add("placement", file, "",
        "Take the plan from this table of copies, and run no algorithm: node,object");
    add("assignments", file, "",
        "With --placement, a table of which server each node asks for an object: "
        "node,object,servedBy[,share]");
    add("allowExcess", flag, "false",
        "Accept a --placement that exceeds capacities or other limits");

    section = Section::REACTIVE;
    add("strategy", Registered<Strategy>(), "",
        "The strategy that decides which caches a request asks and which keep a copy, from "
        "'coopcache list'. By default the caches only hold a plan, but in the program --policy "
        "alone implies lce")
        .Attribute("Strategy");
    add("policy", Registered<Policy>(), CachingOptions().policy,
        "The eviction policy, which decides what a full cache removes under a strategy; see "
        "'coopcache list'")
        .Attribute("Policy");
    add("admission", Registered<Admission>(), CachingOptions().admission,
        "The admission rule, which decides whether a cache accepts a copy under a strategy: "
        "always, second-hit, adaptsize or tinylfu")
        .Attribute("Admission");
    add("ttl", period, "",
        "The time to live: a copy expires this long after the request that left it, and by "
        "default never. An object's own ttl in the catalogue or the trace takes precedence")
        .Attribute("Ttl");
    add("freshness", Choice({"local", "http"}), CachingOptions().freshness,
        "How copies expire. With local, a time to live starts again at each cache, and an expired "
        "copy is dropped. With http, a copy's age passes down with it, an expired copy is "
        "revalidated by a conditional request, and a plan's copies expire too")
        .Attribute("Freshness");
    add("staleWhileRevalidate", time, "0s",
        "With --freshness=http, how long after its expiry a copy is still served at once, while "
        "it is revalidated")
        .Attribute("StaleWhileRevalidate");
    add("pinned", fraction, "0",
        "Under a strategy, the share of each cache that is set aside for a plan. In the program, "
        "--algorithm or --placement makes the default 0.5")
        .Attribute("Pinned");
    add("che", flag, "false", "Also predict the hit ratio of lru, by Che's approximation");

    section = Section::RUNNING;
    add("engine", Choice({"packet", "flow", "request"}), "packet",
        "How transfers are simulated. With packet they are TCP, packet by packet. With flow they "
        "share the links' rates, which is far faster for large objects. With request they never "
        "wait for each other, which is enough for hit ratios. By default the command size uses request, and "
        "failures uses flow");
    add("requests", count, "",
        "The number of requests that are measured; by default 10000, or all that the trace or "
        "--duration holds");
    add("warmup", {"N|TIME", ParseWarmup}, "",
        "How many requests fill the caches before any are measured, or for how long, as in "
        "10min. By default it is a fifth of --requests, but 0 with a trace or a duration");
    add("packetWarmup", count, "",
        "How many of the warm-up's last requests are sent as packets, to open the connections. "
        "The earlier ones only fill the caches. By default it is the number of measured "
        "requests, but at most 2000 or a fifth of that number, whichever is more");
    add("duration", time, "",
        "The simulated time after which no request is made and no push arrives. Requests that "
        "are under way then still finish");
    add("schedule", file, "",
        "Make the pushes in this table, and run no algorithm: "
        "start,end,node,object,source[,bytes]");
    add("hindsight", flag, "false",
        "Also run the best fixed plan for the measured requests, and compute the fewest bytes that "
        "the origins must send under any method");
    add("prices", file, "",
        "A table of prices, from which a run reports its monthly cost: item,price[,node,peer]. The "
        "items are egress for each GB, transit for each Mbit/s, storage for each GB, and site");
    add("interval", period, "1s",
        "The length of the intervals over which results are added up, for series.csv and for the "
        "trace source Sample")
        .Attribute("SampleInterval");
    add("brief", flag, "false",
        "Leave out the report and the tables that have a row for each request or push, as the "
        "runs of a study do");

    section = Section::CHANGE;
    add("events", file, "",
        "A table of updates, expiries, new objects, flash crowds, failures, and new delays and "
        "rates of links: time,event[,object,node,peer,rate,delay,server]")
        .Into(&ScenarioOptions::eventsFile);
    add("drift", period, "",
        "Let the objects' popularity drift at random, so that a typical object's changes by a "
        "factor of e in this time");
    add("shotNoise", period, "",
        "Make each object's requests come in a burst, called a shot, whose rate falls by a "
        "factor of e in this time");
    add("shotCycle", time, "",
        "The mean time between the shots of one object; by default 20 times --shotNoise");
    add("dailyCycle", fraction, "",
        "Let each node's request rate swing by this share of its mean over the day. It peaks at "
        "20:00 local time, which the node's longitude gives if the map has one");
    add("loss", {"FRACTION", ParseNumber, 0, 0.99}, "0",
        "The probability that a link loses a packet");
    add("updates", Choice({"refresh", "invalidate"}), "",
        "Whether an update of an object refreshes its copies or invalidates them. The default is "
        "refresh, but invalidate under a strategy or an online algorithm. With --freshness=http, "
        "copies that expire hear of no update unless this is given")
        .Attribute("Updates");
    add("keepReads", flag, "false",
        "Let a cache keep a copy after a miss, if the plan leaves it enough free capacity. Under "
        "an online algorithm, caches always do so")
        .Attribute("KeepReads");
    add("replan", period, "",
        "The time between one plan and the next. By default only a failure or a recovery brings "
        "a new plan, but in the program --estimate makes its own period the default")
        .Attribute("ReplanPeriod");
    add("estimate", period, "",
        "Estimate the demand from counts of requests, which the nodes report at this interval. "
        "By default plans know the true demand, and the strategy adaptive knows all counts at once")
        .Attribute("ReportPeriod");
    add("predictor", Registered<Predictor>(), ReplanOptions().predictor,
        "How plans forecast the demand from the reports: mixture or average")
        .Attribute("Predictor");
    add("pushBudget", {"SIZE", ParseObjectSize}, "",
        "The most bytes of new copies that one plan may bring in during the run; by default there "
        "is no limit").Attribute("PushBudget");
    add("pushWindow", Checked("HOURS", [](std::string_view text) { PushWindow{text}; }), "",
        "The hours of the day in which plans bring copies in, as in 02:00-06:00; by default at any "
        "time. They are in UTC if a trace has dates, and otherwise the run starts at midnight")
        .Attribute("PushWindow");
    add("changes", file, "",
        "Take the placement over time from this table, and run no algorithm: "
        "time,node,object,action. The file changes.csv of an earlier run has this form");
    add("sendOrders", flag, "false",
        "Send the controller's orders to the caches as packets, so that they take time to arrive")
        .Attribute("SendOrders");
    add("controlNode", {"NODE"}, "",
        "The node at which the controller receives reports and sends orders; by default the "
        "first origin")
        .Attribute("ControlNode");
    add("directory", Choice({"ideal", "bloom"}), "ideal",
        "How caches learn where the copies are. With ideal they know at once, and with bloom "
        "they exchange Bloom filters that summarise their content");
    add("summaryPeriod", period, "10s",
        "The time between the Bloom summaries by which caches tell each other what they hold. "
        "The option needs --directory=bloom. If the attribute is not set, caches know at once "
        "where the copies are")
        .Attribute("SummaryPeriod", "");
    add("summaryBits", {"N", ParseNumber, 0.5, 64}, "8",
        "The size of a Bloom summary, in bits for each object that the cache holds")
        .Attribute("SummaryBits");
    add("detectionTime", time, "1s",
        "The time until the controller learns of a failure or a recovery")
        .Attribute("DetectionTime");
    add("checkPeriod", time, "5s",
        "The least time between two plans that follow new delays or rates; a fifth of it for a "
        "handover or a change of reach. In a script it is also the time between checks of radios "
        "and routing protocols. With 0, such changes bring no new plan, and there is one check")
        .Attribute("CheckPeriod");
    add("timeout", period, "30s",
        "How long a server may be silent, beyond four round trips, before another is asked. In a "
        "scenario with failures the default is 2s").Attribute("Timeout");

    section = Section::STUDY;
    add("study", file, "", "Read further options from this file, one on each line");
    add("baselines", flag, "false",
        "Add the strongest reactive methods, and set each other method against the best of them. "
        "They are lcd, nearest-replica and hash-symmetric, each with lru, s3fifo, w-tinylfu and "
        "perfect-lfu, and with gdsf if the objects differ in size; and greedy-path-replication");
    add("replications", {"N", ParseCount, 1, 10'000}, "5",
        "How many times each combination of methods and values is run, each time with the next "
        "RngRun");
    add("plot", list, "meanLatencyMs,p95LatencyMs,hitRatio",
        "The keys of summary.json that the report plots against each option that has several "
        "values");

    section = Section::SIZING;
    add("atLeast", targets, "",
        "A key of summary.json, and the least value that it must have, as in byteOffload:0.9. "
        "The option may be repeated");
    add("atMost", targets, "",
        "A key of summary.json, and the greatest value that it may have, as in p95LatencyMs:50. "
        "The option may be repeated");
    add("searchTime", time, "60s",
        "The wall-clock time after which the search stops improving its division of the storage");

    section = Section::FAILURES;
    add("window", period, "",
        "The length of each of the two measurements that follow a failure; by default 10s, or "
        "the time of 1000 requests if that is longer");
    add("recovery", period, "",
        "The time from a failure to the second measurement; by default two windows and the "
        "detection time");
    add("failure", {"NAME"}, "",
        "Try only this failure, which is named as in failures.csv, or is none");

    section = Section::BATCHES;
    add("jobs", {"N", ParseCount, 1, 10'000}, "",
        "How many runs are made at the same time; by default one for each core");
    add("print", flag, "false",
        "Make no run, but print the command of each run that is still missing, one on each line");
    add("gather", flag, "false",
        "Make no run, but write the tables and the report from the runs that have finished");

    section = Section::PLUGINS;
    add("plugin", file, "",
        "Load this shared library, which registers methods or file formats of its own. The option "
        "may be repeated");

    section = Section::OUTPUT;
    add("repeat", file, "",
        "Repeat the run that wrote this summary.json. Options on the command line take "
        "precedence over those in the file");
    add("out", {"DIR"}, "", "Write the result files into this folder");
    add("curve", flag, "false",
        "Also write curve.csv, the miss ratio of one LRU cache at every capacity. The command "
        "compare does so by itself when it replays one trace through lru at several capacities");
    add("json", flag, "false", "Print the summary as one JSON object");

    section = Section::SCRIPTS;
    add("parameters", list, "",
        "The settings that only the chosen algorithm has, as in gain=marginal;peering=true")
        .Attribute("Parameters");
    add("cachingParameters", list, "",
        "The settings that only the chosen strategy, eviction policy or admission rule has, as "
        "in probability=0.1")
        .Attribute("CachingParameters");
    add("transport", Choice({"packet", "flow"}), "packet",
        "Whether transfers are simulated as TCP, packet by packet, or as flows that share the "
        "links' rates")
        .Attribute("Engine");
    add("startTime", time, "0s",
        "The simulated time at which the controller makes its first plan")
        .Attribute("StartTime");
    add("delaySource", Choice({"auto", "topology", "probe", "given"}), "auto",
        "How the controller learns delays and rates: from the attributes of channels and devices "
        "(topology), by probe packets on every hop (probe), or from a function that the script "
        "sets (given). With auto it takes that function if there is one, and otherwise probes "
        "only the hops with a radio or a tunnel")
        .Attribute("DelaySource");
    // clang-format on
    return settings;
}

} // namespace

const std::vector<Setting>&
GetSettings()
{
    static const std::vector<Setting> settings = DeclareSettings();
    return settings;
}

} // namespace ns3::coopcache
