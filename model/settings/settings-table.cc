// SPDX-License-Identifier: GPL-2.0-only

// Every setting, with its type, its default and its help. A setting that is also an attribute is
// bound to its member where the TypeId is made.

#include "model/placement/parameters.h"
#include "model/scenario/scenario-tables.h"
#include "model/scenario/text.h"
#include "model/scenario/units.h"
#include "model/scenario/workloads.h"
#include "model/solver/linear-program.h"
#include "setting.h"

#include "ns3/coop-admission.h"
#include "ns3/coop-strategy.h"
#include "ns3/coop-trace-format.h"

namespace ns3::coopcache
{

namespace
{

/// \return the type of text that is no quantity, and that a function checks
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

/// \return the words of a list with commas; none for "all"
std::vector<std::string>
SplitUnlessAll(const std::string& text)
{
    return text == "all" ? std::vector<std::string>() : Split(text, ',');
}

/// \return the requests or the seconds of a warm-up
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
        "The network: a file, or abilene, path:N or tree:LEVELS,FANOUT")
        .Into(&ScenarioOptions::topology);
    add("linkRate", bitRate, Concat(usual.linkRate / 1e9, "Gbps"),
        "The rate of links whose file gives none").Into(&ScenarioOptions::linkRate);
    add("linkDelay", delay, Concat(usual.linkDelayMs, "ms"),
        "The delay of generated links, and of links whose file gives neither a delay nor "
        "positions").Into(&ScenarioOptions::linkDelayMs);

    add("matrix", Choice({"round-trip", "one-way"}), "round-trip",
        "What the times are in a map that is a matrix")
        .Into([](auto& to, auto& text) { to.isMatrixOneWay = text == "one-way"; });

    section = Section::DEPLOYMENT;
    add("origin", {"NODE"}, "",
        "The node to which the origin's host is attached; by default the most central one. With "
        "'none', every requested object must be placed in a cache").Into(&ScenarioOptions::origin);
    add("origins", copies, "",
        "Spread the objects over origins at this many random nodes. To choose the nodes, list "
        "them in --origin with ';'").Into(&ScenarioOptions::origins);
    add("originDelay", delay, Concat(usual.originDelayMs, "ms"),
        "The delay of the link between an origin and its node")
        .Into(&ScenarioOptions::originDelayMs);
    add("originRate", bitRate, "",
        "The rate of the link between an origin and its node; by default that of --linkRate")
        .Into(&ScenarioOptions::originRate);
    add("serviceRate", bitRate, "",
        "The rate at which a server reads out its own copies, shared by the answers under way; "
        "by default the rate that the list of caches gives, or else unlimited")
        .Into(&ScenarioOptions::serviceRate).Attribute("ServiceRate");
    add("accessDelay", delay, "",
        "The one-way delay of the last mile, between the users and their node")
        .Into([](auto& to, auto& text) { to.lastMile.delayMs = ParseDelayMs(text); })
        .Attribute("AccessDelay");
    add("accessRate", bitRate, "",
        "The rate of the last mile, which each request has to itself; by default unlimited")
        .Into([](auto& to, auto& text) { to.lastMile.rate = ParseBitRate(text); })
        .Attribute("AccessRate");
    add("peerDelay", delay, "",
        "Join the siblings on the paths to the origin by links of this delay, and turn --peering "
        "on").Into(&ScenarioOptions::peerDelayMs);
    add("capacity", capacity, "",
        "What each cache can hold: a count of objects (100), a size (2GB, 128MiB), or a share of all "
        "objects in the catalogue and the trace (1%)")
        .Into(&ScenarioOptions::capacity).Attribute("Capacity", "100");
    add("caches", file, "",
        "Have caches only at these nodes: "
        "node,capacity[,policy,admission,pushRate,maxLoad,openCost,serviceRate]")
        .Into(&ScenarioOptions::cachesFile);
    add("budget", capacity, "",
        "The storage of all caches together. Without a list of caches, every node may get one")
        .Into(&ScenarioOptions::budget);
    add("sizing", Choice({"uniform", "degree", "betweenness", "big-top", "igreedy"}, "RULE"), "",
        "Divide the budget among the caches first: uniform (the default with a strategy), "
        "degree, betweenness, big-top or igreedy");
    add("maxLoad", number, "",
        "The requests a second that a cache can serve, for caches without a limit of their own")
        .Into(&ScenarioOptions::maxLoad);
    add("openCost", {"COST", ParseNumber}, "0",
        "The cost of opening a cache, for sites without a cost of their own")
        .Into(&ScenarioOptions::openCost);
    add("cacheTypes", file, "",
        "The kinds of cache that may be opened: type,capacity,openCost[,maxLoad]")
        .Into(&ScenarioOptions::cacheTypesFile);
    add("catalog", file, "",
        "The objects' data: "
        "object[,size,origin,ttl,maxCopies,updateRate,maxLatency,maxUpdateLatency,writer]")
        .Into(&ScenarioOptions::catalogFile);
    add("objectSize", {"SIZE", ParseObjectSize}, Concat(usual.objectSize, "B"),
        "The size of objects that have none").Into(&ScenarioOptions::objectSize);
    add("chunkSize", {"SIZE", ParseObjectSize}, "",
        "Cache, plan and push objects in chunks of this size; by default as wholes")
        .Into(&ScenarioOptions::chunkSize);
    add("sizes", Checked("LAW", [](std::string_view law) { MakeSizeLaw(std::string(law), 1, 0); }),
        usual.sizes,
        "Draw those sizes at random, with that mean: fixed, uniform, exponential, "
        "lognormal:SIGMA or pareto:ALPHA").Into(&ScenarioOptions::sizes);
    add("maxCopies", copies, "",
        "The most copies of an object in caches, for objects without a limit of their own")
        .Into(&ScenarioOptions::maxCopies);
    add("updateRate", number, "0",
        "The updates a second of each object that has no rate of its own")
        .Into(&ScenarioOptions::updateRate);
    add("maxLatency", delay, "",
        "The longest one-way delay from a client to its copy, for objects without a limit of "
        "their own").Into(&ScenarioOptions::maxLatencyMs);
    add("maxUpdateLatency", delay, "",
        "The longest one-way delay from the origin to a copy, for objects without a limit of "
        "their own").Into(&ScenarioOptions::maxUpdateLatencyMs);
    add("storageCosts", file, "", "The cost of keeping an object at a node: node,object,cost")
        .Into(&ScenarioOptions::storageCostsFile);
    add("initial", file, "", "The copies that exist at the start: node,object")
        .Into(&ScenarioOptions::initialFile);
    add("moveCost", number, "",
        "A new copy costs this times its delay from the nearest initial copy or origin; by "
        "default 0, but 0.01 for half-primary-rounding with --initial");
    add("lengthWeighted", flag, "false",
        "Multiply the costs of requests, moves and updates by the object's bytes");

    section = Section::DEMAND;
    add("demand", file, "", "The requests a second: node,object,rate[,period]")
        .Into(&ScenarioOptions::demandFile);
    add("period", {"NAME"}, "", "Use this period of the demand, and not the mean of all periods")
        .Into(&ScenarioOptions::period);
    add("trace", file, "",
        "The requests to replay: a server's log, or time,object[,node,size]. Without --demand, "
        "the plan is for their mean rates. Several traces, as in --trace=A --trace=B or "
        "--trace='A;B', are merged by time")
        .Into([](auto& to, auto& text) {
            const std::vector<std::string> files = SplitTraces(text);
            to.traceFile = files[0];
            to.trace.moreFiles = {files.begin() + 1, files.end()};
        });
    add("objects", {"N", ParseCount, 1, 1e8}, Concat(usual.objects),
        "The number of objects in Zipf demand, which is used without a demand or a trace")
        .Into(&ScenarioOptions::objects);
    add("zipf", {"EXPONENT", ParseNumber}, Concat(usual.zipf),
        "The skew of Zipf demand, in which the catalogue's first object is the most popular")
        .Into(&ScenarioOptions::zipf).Attribute("ZipfExponent");
    add("rate", number, Concat(usual.rate),
        "The mean number of requests a second that each client makes in Zipf demand, and in a trace "
        "without times")
        .Into(&ScenarioOptions::rate).Attribute("RequestRate");
    add("clients", Choice({"all", "leaves"}), "all",
        "The nodes that have clients, in Zipf demand and for requests that name no node")
        .Into([](auto& to, auto& text) { to.clientsAtLeaves = text == "leaves"; });
    add("zipfShift", {"Q", ParseNumber}, "0",
        "Mandelbrot's shift of the ranks, which flattens the most popular ones")
        .Into(&ScenarioOptions::zipfShift);
    add("rateSpread", {"SIGMA", ParseNumber, 0, 20}, "0",
        "Scatter the nodes' rates log-normally, around the same mean")
        .Into(&ScenarioOptions::rateSpread);
    add("weighNodes", flag, "false",
        "Scale the nodes' rates by the demands in the topology's file")
        .Into(&ScenarioOptions::weighsNodes);
    add("overlap", fraction, "",
        "Each client ranks --objects in an order of its own, and shares this part of them with "
        "the others").Into(&ScenarioOptions::overlap);
    add("sample", share, "",
        "Keep only this share of the objects, chosen by a hash of their names, and scale the "
        "capacities to match; by default all are kept").Into(&ScenarioOptions::sample);
    add("train", fraction, "", "Plan for this first part of the trace, which is then the warm-up")
        .Into(&ScenarioOptions::training);
    add("traceFormat", Registered<TraceFormat>(), "",
        "The format of the trace, from 'coopcache list'; by default its content decides")
        .Into([](auto& to, auto& text) { to.trace.format = text; });
    add("columns", list, "",
        "The columns or fields of a trace, by name or number, as in "
        "time=ts,object=url,client=ip,operation=op. The size may be a sum, as in size=3+4")
        .Into([](auto& to, auto& text) { to.trace.columns = ParseParameters(Join(Split(text, ','), ";")); });
    add("timeUnit", Choice({"s", "ms", "us", "ns", "100ns"}), "",
        "The unit of a trace's bare times. By default it is that of the header, or the only one that "
        "makes them recent dates, or else seconds")
        .Into([](auto& to, auto& text) { to.trace.timeUnit = text; });
    add("dateOrder", Choice({"day-first", "month-first"}), "",
        "How to read a trace's dates such as 01/03/2024; by default a day above 12 decides")
        .Into([](auto& to, auto& text) { to.trace.dateOrder = text; });
    add("clientNodes", file, "",
        "The nodes of a trace's clients: client,node. A client is a name, an address or a prefix "
        "such as 10.1.0.0/16. Clients that the table lacks are spread by a hash")
        .Into(&ScenarioOptions::clientsFile);
    add("methods", {"LIST|all"}, "GET", "The HTTP methods of the trace's lines that count")
        .Into([](auto& to, auto& text) { to.trace.methods = SplitUnlessAll(text); });
    add("statuses", {"LIST|all"}, "200",
        "The HTTP statuses of the trace's lines that count, as in 200,206,304")
        .Into([](auto& to, auto& text) { to.trace.statuses = SplitUnlessAll(text); });

    section = Section::PLANNING;
    add("algorithm", Registered<Algorithm>(), PlanOptions().algorithm,
        "The placement algorithm, from 'coopcache list'. An empty attribute keeps a given plan "
        "after failures").Attribute("Algorithm");
    add("objective", Choice({"delay", "latency"}), PlanOptions().objective,
        "What a plan minimises: propagation delay, or the time from request to last byte on "
        "links of limited rate").Attribute("Objective");
    add("maxUtilization", share, "",
        "The highest share of any link's rate that the plan's requests may take")
        .Into(&ScenarioOptions::maxUtilization).Attribute("MaxUtilization");
    add("solver", Registered<LpSolver>(), "",
        "The solver of linear and integer programs, lp_solve or clp; by default the fastest that "
        "is built in").Attribute("Solver");
    add("timeLimit", time, "",
        "The wall-clock time for planning; by default there is no limit, but 60s for auto "
        "without a gap").Attribute("TimeLimit");
    add("gap", {"FRACTION", ParseNumber}, "",
        "A search may stop once cost <= (1 + gap) x lower bound; by default 0.001, but 0.01 for "
        "large problems in which load counts, and 0 for exact").Attribute("Gap", "-1");
    add("polish", flag, "false", "Improve the algorithm's plan by local search")
        .Attribute("Polish");
    add("repair", flag, "false", "Make a plan fit that exceeds capacities or load limits")
        .Attribute("Repair");
    add("fill", Choice({"instant", "push"}), "instant",
        "How the plan reaches the caches: at once, or by pushes over the network that follow a "
        "schedule").Attribute("Fill");
    add("pushRate", bitRate, Concat(PlanOptions().pushRate / 1e6, "Mbps"),
        "The most that pushes bring to a cache without a limit of its own, on the wire")
        .Attribute("PushRate");
    add("pushShare", share, "0.5", "The share of each link that pushes may take")
        .Attribute("PushShare");
    add("placement", file, "", "Use these copies, and no algorithm: node,object");
    add("assignments", file, "", "With --placement, who serves whom: node,object,servedBy[,share]");
    add("allowExcess", flag, "false",
        "Accept a --placement that exceeds capacities or other limits");

    section = Section::REACTIVE;
    add("strategy", Registered<Strategy>(), "",
        "The strategy by which caches react to requests, from 'coopcache list'; by default they "
        "only hold a plan, but --policy alone implies lce").Attribute("Strategy");
    add("policy", Registered<Policy>(), CachingOptions().policy,
        "The eviction policy under a strategy, from 'coopcache list'").Attribute("Policy");
    add("admission", Registered<Admission>(), CachingOptions().admission,
        "The rule by which a cache lets objects in under a strategy: always, second-hit, adaptsize "
        "or tinylfu").Attribute("Admission");
    add("ttl", period, "",
        "A copy expires this long after the request that left it, unless the catalogue or the trace "
        "gives its object a ttl; by default never")
        .Attribute("Ttl");
    add("pinned", fraction, "0",
        "Under a strategy, the share of each cache that holds a plan; --algorithm or --placement "
        "makes the default 0.5").Attribute("Pinned");
    add("che", flag, "false", "Also predict the hit ratio of lru, by Che's approximation");

    section = Section::RUNNING;
    add("engine", Choice({"packet", "flow", "request"}), "packet",
        "How transfers are simulated: as TCP, packet by packet; as flows that share the links, "
        "which is far faster for large objects; or not at all, which is enough for hit ratios");
    add("requests", count, "",
        "The number of measured requests; by default 10000, or all of a trace or a duration");
    add("warmup", {"N|TIME", ParseWarmup}, "",
        "The requests that fill the caches before any are measured, or a time with a unit, such as "
        "10min. By default they are a fifth of --requests, or none with a trace or a duration");
    add("packetWarmup", count, "",
        "The last requests of the warm-up, which alone take packets; by default as many as are "
        "measured, up to 2000 or a fifth of them");
    add("duration", time, "",
        "The simulated time for requests and pushes; requests that are under way at its end "
        "still finish");
    add("schedule", file, "",
        "Make these pushes, and use no algorithm: start,end,node,object,source[,bytes]");
    add("interval", period, "1s",
        "The length of the intervals in series.csv and in the trace source Sample")
        .Attribute("SampleInterval");
    add("brief", flag, "false",
        "Write no report, and no row for each request and push, as the runs of a study do");

    section = Section::CHANGE;
    add("events", file, "",
        "Updates, expiries, new objects, flash crowds and failures: "
        "time,event[,object,node,peer,rate]").Into(&ScenarioOptions::eventsFile);
    add("drift", period, "",
        "Popularity drifts, for a typical object by a factor of e in this time");
    add("shotNoise", period, "", "Each object's requests come in a shot that fades in this time");
    add("shotCycle", time, "",
        "The time between the shots of one object; by default 20 times --shotNoise");
    add("loss", {"FRACTION", ParseNumber, 0, 0.99}, "0",
        "The probability that a link loses a packet");
    add("updates", Choice({"refresh", "invalidate"}), "",
        "What an update does to copies; by default refresh, but invalidate under a strategy or "
        "an online algorithm").Attribute("Updates");
    add("keepReads", flag, "false",
        "A miss leaves a copy where the plan leaves space, as it always does under an online "
        "algorithm").Attribute("KeepReads");
    add("replan", period, "",
        "The time between plans; by default only a failure or a recovery brings a new plan, but "
        "--estimate implies its own period").Attribute("ReplanPeriod");
    add("estimate", period, "",
        "Estimate the demand from counts that the nodes report at this period; by default the "
        "controller knows the true demand").Attribute("ReportPeriod");
    add("sendOrders", flag, "false", "The controller's orders travel to the caches as packets")
        .Attribute("SendOrders");
    add("controlNode", {"NODE"}, "",
        "The node where reports go and orders come from; by default the first origin")
        .Attribute("ControlNode");
    add("directory", Choice({"ideal", "bloom"}), "ideal",
        "How caches find copies: they know at once, or they exchange Bloom summaries");
    add("summaryPeriod", period, "10s",
        "The time between the Bloom summaries by which caches find copies. Without summaries, "
        "they know at once").Attribute("SummaryPeriod", "");
    add("summaryBits", {"N", ParseNumber, 0.5, 64}, "8",
        "The bits of a Bloom summary for each object").Attribute("SummaryBits");
    add("detectionTime", time, "1s",
        "The time until the controller learns of a failure or a recovery")
        .Attribute("DetectionTime");
    add("timeout", period, "30s",
        "How long a server may be silent, beyond four round trips, before another is asked. In a "
        "scenario with failures the default is 2s").Attribute("Timeout");

    section = Section::STUDY;
    add("study", file, "", "Read further options from this file, one on each line");
    add("replications", {"N", ParseCount, 1, 10'000}, "5",
        "The runs of each point, with RngRun counting up");
    add("jobs", {"N", ParseCount, 1, 10'000}, "",
        "The runs that are made at a time; by default one for each core");
    add("plot", list, "meanLatencyMs,p95LatencyMs,hitRatio",
        "The summary keys that the report draws over each list of values");
    add("print", flag, "false", "Only print the runs that are missing, as one command a line");
    add("gather", flag, "false", "Make no run, and report on those that are there");

    section = Section::OUTPUT;
    add("repeat", file, "", "Take the options from this summary.json, unless they are given");
    add("out", {"DIR"}, "", "Write the result files into this folder");
    add("curve", flag, "false",
        "Also write curve.csv, the miss ratio of one LRU cache at every capacity. compare does so by "
        "itself when it replays one trace through lru at several capacities");
    add("json", flag, "false", "Print the summary as one JSON object");

    section = Section::SCRIPTS;
    add("parameters", list, "", "The algorithm's own settings, as in gain=marginal;peering=true")
        .Attribute("Parameters");
    add("cachingParameters", list, "",
        "The own settings of the strategy and the policy, as in probability=0.1")
        .Attribute("CachingParameters");
    add("transport", Choice({"packet", "flow"}), "packet",
        "Whether transfers are TCP, packet by packet, or flows that share the links")
        .Attribute("Engine");
    add("startTime", time, "0s", "The time of the first plan").Attribute("StartTime");
    add("delaySource", Choice({"auto", "topology", "probe", "given"}), "auto",
        "How the controller learns delays and rates: from the attributes of channels and devices, by "
        "probe packets on every hop, or from a function that the script gives. With auto it takes "
        "that function if there is one, and otherwise probes only the hops with a radio or a tunnel")
        .Attribute("DelaySource");
    add("checkPeriod", time, "5s",
        "The time between the controller's looks at a network that may change by itself, as one "
        "with radios or a routing protocol does. With 0 it looks only once")
        .Attribute("CheckPeriod");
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
