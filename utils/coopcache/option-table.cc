// SPDX-License-Identifier: GPL-2.0-only

#include "option-table.h"

#include "model/placement/parameters.h"
#include "model/scenario/scenario-tables.h"
#include "model/scenario/text.h"
#include "model/scenario/units.h"
#include "model/scenario/workloads.h"
#include "model/solver/linear-program.h"

#include "ns3/coop-policy.h"
#include "ns3/coop-strategy.h"
#include "ns3/coop-trace-format.h"

#include <algorithm>
#include <array>

namespace ns3::coopcache
{

namespace
{

template <typename Entry>
void
CheckRegistered(std::string_view name)
{
    Registry<Entry>::Get(std::string(name));
}

std::function<void(std::string_view)>
CheckCount(uint64_t most)
{
    return [most](std::string_view text) {
        if (const uint64_t count = ParseCount(text); count < 1 || count > most)
        {
            throw Error(Concat(Quote(text), " is not between 1 and ", most));
        }
    };
}

std::function<void(std::string_view)>
Between(double low, double high)
{
    return [low, high](std::string_view text) {
        if (const double value = ParseNumber(text); value < low || value > high)
        {
            throw Error(Concat(Quote(text), " is not between ", low, " and ", high));
        }
    };
}

std::vector<Parameter>
ListNetworkOptions()
{
    const ScenarioOptions usual;
    return {
        {"topology", "SOURCE", usual.topology, "A file, or abilene, path:N or tree:LEVELS,FANOUT"},
        {"linkRate",
         "RATE",
         Concat(usual.linkRate / 1e9, "Gbps"),
         "Rate of links whose file gives none",
         ParseBitRate},
        {"linkDelay",
         "DELAY",
         Concat(usual.linkDelayMs, "ms"),
         "Delay of generated links, and of those whose file gives no clue",
         ParseDelayMs},
    };
}

std::vector<Parameter>
ListDeploymentOptions()
{
    const ScenarioOptions usual;
    return {
        {"origin",
         "NODE",
         "",
         "Where the origin's host is attached; by default the most central node. With 'none', "
         "every requested object must be placed"},
        {"origins",
         "N",
         "",
         "Spread the objects over origins at this many random nodes; or list nodes in --origin "
         "with ';'",
         ParseCopies},
        {"originDelay",
         "DELAY",
         Concat(usual.originDelayMs, "ms"),
         "Delay of the origin's link",
         ParseDelayMs},
        {"originRate",
         "RATE",
         "",
         "Rate of the origin's link; by default that of --linkRate",
         ParseBitRate},
        {"serviceRate",
         "RATE",
         "",
         "Rate at which each origin, and each cache without a rate of its own, reads out its "
         "copies; by default unlimited",
         ParseBitRate},
        {"accessDelay",
         "DELAY",
         "",
         "One-way delay of the last mile, between the clients and their node",
         ParseDelayMs},
        {"accessRate",
         "RATE",
         "",
         "Rate of the last mile, which each request has to itself; by default unlimited",
         ParseBitRate},
        {"peerDelay",
         "DELAY",
         "",
         "Join the siblings on the ways to the origin by links of this delay; turns --peering on",
         ParseDelayMs},
        {"capacity",
         "ROOM",
         "",
         "A cache at every node: a count of objects (100) or a size (2GB, 128MiB)",
         Capacity::Parse},
        {"caches",
         "FILE",
         "",
         "Caches only at these nodes: node,capacity[,pushRate,maxLoad,openCost,serviceRate]"},
        {"budget",
         "ROOM",
         "",
         "Storage of all caches together. Alone, it makes every node a candidate",
         Capacity::Parse},
        {"sizing",
         "RULE",
         "",
         "Divide the budget first: uniform (the default with a strategy), degree, betweenness, "
         "big-top or igreedy",
         OneOf({"uniform", "degree", "betweenness", "big-top", "igreedy"})},
        {"maxLoad",
         "N",
         "",
         "Requests a second that a cache can serve, for caches that have no limit",
         ParseNumber},
        {"openCost", "COST", "0", "Cost of opening a cache, for sites that have none", ParseNumber},
        {"cacheTypes", "FILE", "", "Kinds of cache to open: type,capacity,openCost[,maxLoad]"},
        {"catalog",
         "FILE",
         "",
         "Data of objects: "
         "object[,size,origin,maxCopies,updateRate,maxLatency,maxUpdateLatency,writer]"},
        {"objectSize",
         "SIZE",
         Concat(usual.objectSize, "B"),
         "Size of objects that have none",
         ParseObjectSize},
        {"sizes",
         "LAW",
         usual.sizes,
         "Draw those sizes, with that mean: fixed, uniform, exponential, lognormal:SIGMA or "
         "pareto:ALPHA",
         [](std::string_view law) { MakeSizeLaw(std::string(law), 1, 0); }},
        {"maxCopies",
         "N",
         "",
         "Most copies in caches, for objects that have no limit",
         ParseCopies},
        {"updateRate", "N", "0", "Updates a second, of objects that have no rate", ParseNumber},
        {"maxLatency",
         "DELAY",
         "",
         "Longest one-way delay from a client to its copy, for objects that have no limit",
         ParseDelayMs},
        {"maxUpdateLatency",
         "DELAY",
         "",
         "Longest one-way delay from the origin to a copy, for objects that have no limit",
         ParseDelayMs},
        {"storageCosts", "FILE", "", "Cost of keeping an object at a node: node,object,cost"},
        {"initial", "FILE", "", "Copies that exist at the start: node,object"},
        {"moveCost",
         "N",
         "",
         "A copy costs this times its delay from the nearest initial copy or origin; by default 0, "
         "but 0.01 for half-primary-rounding with --initial",
         ParseNumber},
        {"lengthWeighted",
         "",
         "false",
         "Multiply the costs of requests, moves and updates by the object's bytes",
         ParseFlag},
    };
}

std::vector<Parameter>
ListDemandOptions()
{
    const ScenarioOptions usual;
    return {
        {"demand", "FILE", "", "Requests a second: node,object,rate[,period]"},
        {"period", "NAME", "", "Use this period of the demand, and not the mean of all"},
        {"trace",
         "FILE",
         "",
         "Requests to replay: a log, or time,object[,node,size]. Without --demand, the plan is for "
         "their mean rates"},
        {"objects",
         "N",
         Concat(usual.objects),
         "Objects of Zipf demand, which is used without a demand or trace",
         CheckCount(100'000'000)},
        {"zipf", "EXPONENT", Concat(usual.zipf), "Skew of Zipf demand", ParseNumber},
        {"rate",
         "N",
         Concat(usual.rate),
         "Requests a second at each node, of Zipf demand",
         ParseNumber},
        {"clients",
         "all|leaves",
         "all",
         "The nodes of Zipf demand, and of requests that name none",
         OneOf({"all", "leaves"})},
        {"zipfShift", "Q", "0", "Mandelbrot's shift of the ranks", ParseNumber},
        {"rateSpread",
         "SIGMA",
         "0",
         "Scatter the nodes' rates log-normally, about the same mean",
         Between(0, 20)},
        {"weighNodes",
         "",
         "false",
         "Scale the nodes' rates by the demands in the topology's file",
         ParseFlag},
        {"overlap",
         "FRACTION",
         "",
         "Each client ranks --objects in an order of its own, and shares this part of them",
         ParseFraction},
        {"train",
         "FRACTION",
         "",
         "Plan for this first part of the trace, which is then the warm-up",
         ParseFraction},
        {"traceFormat",
         "NAME",
         "",
         "See 'coopcache list'; by default the content decides",
         CheckRegistered<TraceFormat>},
        {"columns",
         "LIST",
         "",
         "Of a trace's table, by name or number, as in time=ts,object=url,size=bytes,client=ip"},
        {"clientNodes",
         "FILE",
         "",
         "Where the clients of a trace are: client,node. Others are spread by a hash"},
        {"methods", "LIST|all", "GET", "Of the lines of a log that count"},
        {"statuses", "LIST|all", "200", "Of the lines of a log that count, as in 200,206,304"},
    };
}

std::vector<Parameter>
ListPlanningOptions()
{
    return {
        {"algorithm",
         "NAME",
         PlanOptions().algorithm,
         "See 'coopcache list'",
         CheckRegistered<Algorithm>},
        {"objective",
         "delay|latency",
         PlanOptions().objective,
         "Minimise propagation delay, or the time from request to last byte on links of limited "
         "rate",
         OneOf({"delay", "latency"})},
        {"maxUtilization",
         "FRACTION",
         "",
         "Highest share of any link's rate that the plan's requests may take",
         Between(1e-9, 1)},
        {"solver",
         "NAME",
         ChooseSolver("").name,
         "For linear and integer programs",
         CheckRegistered<LpSolver>},
        {"timeLimit",
         "TIME",
         "",
         "Wall-clock time for planning; by default there is none, but 60s for auto without --gap",
         ParseSeconds},
        {"gap",
         "FRACTION",
         "",
         "A search may stop once cost <= (1 + gap) x lower bound; by default 0.001, but 0.01 for "
         "large problems in which load counts, and 0 for exact",
         ParseNumber},
        {"polish", "", "false", "Improve the algorithm's plan by local search", ParseFlag},
        {"repair",
         "",
         "false",
         "Make a plan that exceeds capacities or load limits fit",
         ParseFlag},
        {"fill",
         "instant|push",
         "instant",
         "How the plan reaches the caches; with push, plan writes a schedule",
         OneOf({"instant", "push"})},
        {"pushRate",
         "RATE",
         "100Mbps",
         "Most that pushes bring to one cache, on the wire",
         ParseBitRate},
        {"pushShare",
         "FRACTION",
         "0.5",
         "Share of each link that pushes may take",
         Between(1e-9, 1)},
        {"placement", "FILE", "", "Use these copies, and no algorithm: node,object"},
        {"assignments",
         "FILE",
         "",
         "With --placement, who serves whom: node,object,servedBy[,share]"},
        {"allowExcess",
         "",
         "false",
         "Accept a --placement that exceeds capacities or other limits",
         ParseFlag},
    };
}

/// \return each parameter of the entries once, with their names in the help unless they are many
template <typename Entry>
std::vector<Parameter>
ListOwnOptions()
{
    std::map<std::string, std::pair<Parameter, std::vector<std::string>>> byName;
    for (const Entry* entry : Registry<Entry>::GetAll())
    {
        for (const Parameter& parameter : entry->parameters)
        {
            byName.try_emplace(parameter.name, parameter, 0)
                .first->second.second.push_back(entry->name);
        }
    }
    std::vector<Parameter> parameters;
    for (auto& [name, entry] : byName)
    {
        auto& [parameter, users] = entry;
        parameter.help += users.size() > 5 ? "" : " (" + Join(users, ", ") + ")";
        parameters.push_back(parameter);
    }
    return parameters;
}

std::vector<Parameter>
ListReactiveOptions()
{
    return {
        {"strategy",
         "NAME",
         "",
         "Caches react to requests, and hold no plan; see 'coopcache list'. By default lce with "
         "--policy",
         CheckRegistered<Strategy>},
        {"policy", "NAME", "", "What they evict; by default lru", CheckRegistered<Policy>},
        {"ttl", "TIME", "", "A copy expires this long after the request that left it", ParsePeriod},
        {"pinned",
         "FRACTION",
         "",
         "The share of each cache that holds a plan as well; by default 0, or 0.5 with --algorithm "
         "or --placement",
         ParseFraction},
        {"che",
         "",
         "false",
         "Also predict the hit ratio of lru, by Che's approximation",
         ParseFlag},
    };
}

std::vector<Parameter>
ListRunningOptions()
{
    return {
        {"engine",
         "packet|request",
         "packet",
         "Over TCP, or one request at a time without packets",
         OneOf({"packet", "request"})},
        {"requests",
         "N",
         "",
         "Measured requests; by default 10000, or all of a trace or a duration",
         ParseCount},
        {"warmup",
         "N",
         "",
         "Requests before those; by default a fifth as many, or none with a trace or a duration",
         ParseCount},
        {"packetWarmup",
         "N",
         "",
         "The last requests of the warm-up, which alone take packets; by default as many as are "
         "measured, up to 2000 or a fifth of them",
         ParseCount},
        {"duration",
         "TIME",
         "",
         "Simulated time for requests and pushes; requests under way then still finish",
         ParseSeconds},
        {"schedule",
         "FILE",
         "",
         "Make these pushes, and use no algorithm: start,end,node,object,source[,bytes]"},
        {"interval", "TIME", "1s", "Of the rows of series.csv", ParsePeriod},
        {"brief",
         "",
         "false",
         "As a part of a study: write no report, and no row for each request and push",
         ParseFlag},
    };
}

std::vector<Parameter>
ListChangeOptions()
{
    return {
        {"events",
         "FILE",
         "",
         "Updates, expiries, new objects, flash crowds and failures: "
         "time,event[,object,node,peer,rate]"},
        {"drift",
         "TIME",
         "",
         "Popularity drifts, by a factor of e in this time for a typical object",
         ParsePeriod},
        {"shotNoise",
         "TIME",
         "",
         "Each object's requests come in a shot that fades in this time",
         ParsePeriod},
        {"shotCycle",
         "TIME",
         "",
         "Between the shots of one object; by default 20 times that",
         ParseSeconds},
        {"loss", "FRACTION", "0", "Probability that a link loses a packet", Between(0, 0.99)},
        {"updates",
         "refresh|invalidate",
         "",
         "What an update does to copies; by default refresh, but invalidate for doubling-epoch and "
         "strategies",
         OneOf({"refresh", "invalidate"})},
        {"keepReads", "", "false", "A miss leaves a copy where the plan leaves room", ParseFlag},
        {"replan",
         "TIME",
         "",
         "Plan again at this period; by default that of --estimate",
         ParsePeriod},
        {"estimate",
         "TIME",
         "",
         "Estimate the demand from counts that nodes report at this period",
         ParsePeriod},
        {"sendOrders", "", "false", "Orders travel to the caches as packets", ParseFlag},
        {"controlNode", "NODE", "", "Where reports go and orders come from; by default the origin"},
        {"directory", "ideal|bloom", "ideal", "How caches find copies", OneOf({"ideal", "bloom"})},
        {"summaryPeriod", "TIME", "10s", "Between Bloom summaries", ParsePeriod},
        {"summaryBits", "N", "8", "Bits of a summary for each object", Between(0.5, 64)},
        {"detectionTime",
         "TIME",
         "1s",
         "Until the controller learns of a failure or a recovery",
         ParseSeconds},
        {"timeout",
         "TIME",
         "",
         "Silence, beyond four round trips, after which a request asks another server; by default "
         "30s, or 2s with failures",
         ParsePeriod},
    };
}

std::vector<Parameter>
ListStudyOptions()
{
    return {
        {"study", "FILE", "", "Options, one on each line"},
        {"replications",
         "N",
         "5",
         "Runs of each point, with RngRun counting up",
         CheckCount(10'000)},
        {"jobs", "N", "", "Runs at a time; by default one for each core", CheckCount(10'000)},
        {"plot",
         "LIST",
         "meanLatencyMs,p95LatencyMs,hitRatio",
         "The keys of the summaries that the report draws over each list"},
        {"print",
         "",
         "false",
         "Only print the runs that are missing, as one command a line",
         ParseFlag},
        {"gather", "", "false", "Make no run, and report on those that are there", ParseFlag},
    };
}

std::vector<Parameter>
ListOutputOptions()
{
    return {
        {"repeat", "FILE", "", "Take the options from this summary.json, unless they are given"},
        {"out", "DIR", "", "Write the result files there"},
        {"json", "", "false", "Print the summary as one JSON object", ParseFlag},
    };
}

std::vector<Option>
MakeTable()
{
    std::vector<Option> table;
    for (const auto& [section, parameters] :
         {std::pair(Section::NETWORK, ListNetworkOptions()),
          std::pair(Section::DEPLOYMENT, ListDeploymentOptions()),
          std::pair(Section::DEMAND, ListDemandOptions()),
          std::pair(Section::PLANNING, ListPlanningOptions()),
          std::pair(Section::ALGORITHMS, ListOwnOptions<Algorithm>()),
          std::pair(Section::REACTIVE, ListReactiveOptions()),
          std::pair(Section::STRATEGIES, ListOwnOptions<Strategy>()),
          std::pair(Section::STRATEGIES, ListOwnOptions<Policy>()),
          std::pair(Section::RUNNING, ListRunningOptions()),
          std::pair(Section::CHANGE, ListChangeOptions()),
          std::pair(Section::STUDY, ListStudyOptions()),
          std::pair(Section::OUTPUT, ListOutputOptions())})
    {
        for (const Parameter& parameter : parameters)
        {
            table.push_back({parameter, section});
        }
    }
    return table;
}

} // namespace

const std::vector<Option>&
GetOptionTable()
{
    static const std::vector<Option> table = MakeTable();
    return table;
}

const Option*
FindOption(const std::string& name)
{
    const std::vector<Option>& table = GetOptionTable();
    const auto option = std::find_if(table.begin(), table.end(), [&](const Option& known) {
        return known.name == name;
    });
    return option == table.end() ? nullptr : &*option;
}

std::string
GetUsualStrategy(const std::string& policy)
{
    return Registry<Policy>::Get(policy).cooperates ? "nearest-replica" : "lce";
}

std::string
GetHeading(Section section)
{
    constexpr std::array headings{
        "Network",
        "Caches and content",
        "Demand",
        "Planning",
        "Settings of some algorithms",
        "Reactive caching",
        "Settings of some strategies and policies",
        "Running",
        "Change, control and failures",
        "Studies, in which the options above take lists, as in --capacity=10,20",
        "Output"};
    return headings.at(static_cast<size_t>(section));
}

} // namespace ns3::coopcache
