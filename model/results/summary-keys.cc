// SPDX-License-Identifier: GPL-2.0-only

#include "result-names.h"

namespace ns3::coopcache
{

const std::vector<SummaryKeyGroup>&
GetSummaryKeys()
{
    // clang-format off
    static const std::vector<SummaryKeyGroup> groups{
    {"Every command",
     "",
     {
      {"formatVersion",
       "The version of the summary's format."},
      {"command",
       "The command that was run, such as simulate."},
      {"notices",
       "The notes and warnings that the run printed."},
      {"options",
       "The value of each option that was in force, including the defaults."},
      {"arguments, workingFolder",
       "The arguments as they were given, and the folder to which their file names are relative, "
       "if any is. --repeat reads these two keys and options to repeat the run."},
      {"files",
       "With --out, the other files that the run wrote."},
      {"checksums",
       "With --out, checksums of the result files, by which a later run tells them from files of "
       "yours."},
     }},
    {"The command topology",
     "",
     {
      {"nodes",
       "The number of nodes in the whole map."},
      {"links",
       "The number of links in the whole map. Parallel links count once, and self-loops do not "
       "count."},
      {"components",
       "The number of connected parts of the map."},
      {"largestComponent",
       "The number of nodes in the largest connected part, which is the part that the other "
       "commands use."},
      {"names",
       "The names of the nodes in the largest connected part."},
     }},
    {"The input of plan and simulate",
     "",
     {
      {"objects",
       "The number of objects in the catalogue."},
      {"traceRequests",
       "With a trace, the number of requests that were read from it. With --sample, only the "
       "requests of the sample count."},
      {"skippedLines",
       "With a trace, the number of its lines that were skipped, for each reason."},
     }},
    {"A plan",
     "The command plan writes these keys, and so does simulate unless it runs a strategy without "
     "a plan. If a simulation makes several plans, they describe the last. They are computed "
     "from the plan, and not measured.",
     {
      {"algorithm",
       "The algorithm that made the plan. It is null for a plan that you gave."},
      {"seconds",
       "The wall-clock time that the algorithm took."},
      {"cutShort",
       "Whether --timeLimit or Ctrl-C ended the search early."},
      {"objective",
       "What cost, lowerBound and guarantee refer to. The objective delay is the sum of request "
       "rate x delay, plus the costs of storing and moving copies. The objectives single-copy "
       "and on-path are the same cost, among the plans in which one server has all requests for "
       "an object, or each client is served from its path to the origin or by a peer of that "
       "path. The objective connected adds each object's update rate x the length of its update "
       "tree. The word opening, alone or after one of these, adds the costs of the opened "
       "caches, and cache-count is only their number. The objective max-latency is the longest "
       "delay in ms to an object without a latency limit, and hierarchical is the cost in a "
       "hierarchy of clusters. Under --objective=latency, the name begins with latency or "
       "idle-latency."},
      {"cost",
       "The value of that objective for this plan."},
      {"accessCost",
       "The sum over all clients and objects of request rate x one-way delay to the serving "
       "copy. It is not weighted by the objects' sizes, even with --lengthWeighted."},
      {"storageCost",
       "The cost of keeping the copies, from --storageCosts."},
      {"moveCost",
       "The cost of bringing the new copies to their caches, from --moveCost."},
      {"updateCost",
       "The cost of sending the updates of objects to their copies: along the plan's trees, or "
       "else straight from the writer. It is a part of cost only if the plan has trees."},
      {"openingCost",
       "The cost of the caches that the plan opens."},
      {"lowerBound",
       "A cost that no plan within the limits can undercut."},
      {"gap",
       "The gap between the plan and the bound: cost / lowerBound - 1."},
      {"guarantee",
       "The algorithm's guarantee, if its proof holds for this input. The plan costs at most "
       "this factor times as much as the best plan."},
      {"copies",
       "The number of copies in all caches together."},
      {"openedCaches",
       "The number of caches that the plan opens, if the algorithm also chooses where caches "
       "are."},
      {"newCaches",
       "With --newCaches, the names of the sites that were chosen."},
      {"worstFailure, normalCost",
       "With --survive, the cache whose failure costs the most, and the cost without a failure."},
      {"plannedRoundTripMs",
       "The predicted mean round trip between a client and the server of its request."},
      {"plannedMaxDelayMs",
       "The longest one-way delay between any client and the server of its request."},
      {"plannedHitRatio",
       "The predicted share of the requests that caches serve."},
      {"plannedLatencyMs",
       "The mean latency that the latency model predicts. It is null if the plan overloads a "
       "link or a server."},
      {"plannedMaxUtilization",
       "The highest predicted utilisation of any link in one direction."},
      {"busiestLink",
       "The link that has this utilisation, written as a -> b."},
      {"feasible",
       "Whether the plan keeps to every limit."},
      {"violations",
       "A message for each limit that the plan breaks, up to 100."},
      {"capacityFactor",
       "The highest ratio of a cache's content to its capacity. A value above 1 means that a "
       "cache is overfull."},
      {"loadFactor",
       "The highest ratio of a cache's request rate to its --maxLoad. It is 0 without such a "
       "limit."},
      {"latencyFactor",
       "The highest ratio of a client's delay to its --maxLatency. It is 0 without such a limit."},
      {"details",
       "Figures that only some algorithms report, such as fractionalShare or messages."},
      {"scheduledSeconds",
       "With --fill=push, the time that the schedule of the first plan takes."},
      {"periods",
       "If the demand has several periods, plan makes a plan for each. This list has an entry "
       "for each period, with its name as period, its notices, and the keys of its plan."},
     }},
    {"A simulation",
     "The command simulate measures these keys and those of the next groups. The requests of the "
     "warm-up are in no count and in no file.",
     {
      {"engine",
       "The engine that was used: packet, flow or request."},
      {"strategy, policy, admission",
       "The strategy, the eviction policy and the admission rule of reactive caching. All three "
       "are null if the caches only hold a plan. The policy and the rule are also null if the "
       "strategy chooses the victims itself. If the list of caches names several policies or "
       "rules, they are joined by +."},
      {"knowledge",
       "What the method knew: past, demand or future."},
      {"warmupRequests",
       "The number of requests in the warm-up. The key is present if --warmup is a time, or if "
       "--sample has scaled it."},
      {"simulatedSeconds",
       "The length of the run in simulated time. The request engine does not write this key."},
      {"delaySource",
       "In a script, where the controller has taken the delays and rates from."},
     }},
    {"Requests and hits",
     "",
     {
      {"requests",
       "The number of measured requests."},
      {"completed, failed",
       "How many of the measured requests received their last byte, and how many did not."},
      {"failures",
       "The number of failed requests for each reason, which is that of a request's last "
       "attempt. With no-copy, no running server has the object. With no-route, the server "
       "cannot be reached. With timeout, it sent nothing for --timeout plus four round trips. "
       "With connection-lost, TCP closed the connection or gave up on it. With stopped, the "
       "application or the simulation stopped before the answer had arrived."},
      {"cacheHits",
       "The number of completed requests that a cache served, whether it was the client's own "
       "cache or another."},
      {"hitRatio",
       "The hit ratio: cacheHits / completed."},
      {"adjustedHitRatio",
       "With --sample and a trace, the estimated hit ratio of the whole trace."},
      {"cheHitRatio",
       "With --che, the hit ratio that Che's approximation predicts for LRU."},
      {"bytes",
       "The bytes that the completed requests asked for."},
      {"hitBytes",
       "The part of bytes that came from caches."},
      {"byteHitRatio",
       "The hit ratio by size: hitBytes / bytes."},
     }},
    {"Latency and distance",
     "",
     {
      {"meanLatencyMs",
       "The mean time from a request to its last byte, over the completed requests."},
      {"p50LatencyMs, p95LatencyMs, p99LatencyMs",
       "The median of that latency, and its 95th and 99th percentiles."},
      {"meanRoundTripMs",
       "The mean propagation time from a client to the server of its request and back. It leaves "
       "out transmission and queueing."},
      {"meanStretch",
       "The mean ratio of a request's round trip to the round trip between its client and the "
       "origin. A value below 1 means that the caches bring objects nearer."},
      {"meanHops",
       "The mean number of links that a completed request crossed to reach the copy or origin "
       "that served it."},
      {"hopCounts",
       "A list that has at index k the number of completed requests that crossed k links."},
     }},
    {"Caches and origins",
     "",
     {
      {"insertions",
       "The number of copies that requests left in caches after the warm-up."},
      {"evictions",
       "The number of copies that an eviction policy removed after the warm-up, to make space "
       "for others."},
      {"sharedFetches",
       "The number of misses that did not fetch their object, because the cache was already "
       "fetching it for another request."},
      {"passedBytes",
       "The bytes of copies that were sent to a cache that is not on their request's path, as "
       "hash-multicast does."},
      {"revalidations",
       "The number of conditional requests that were answered without a body."},
      {"shield",
       "The cache that tiered chose as the parent of all others, if it had to choose."},
      {"spills",
       "If a site has several servers, the number of hits that a busy one passed to another."},
      {"memoryHits, diskHits, diskWrittenBytes",
       "If a cache has memory and a disk, the hits in each, and the bytes that were written to "
       "disks."},
      {"originRequests",
       "The number of requests that reached any origin."},
      {"originBytes",
       "All bytes of objects that the origins sent after the warm-up."},
      {"originPushBytes",
       "The part of originBytes that no request asked for: a plan's copies, refreshes, and the "
       "second transfers of hash-multicast."},
      {"byteOffload",
       "The share of the clients' bytes that the origins were spared: 1 - originBytes / bytes. "
       "It is negative if the origins sent more than the clients received, as when caches fetch "
       "whole objects or chunks for requests of a few bytes."},
     }},
    {"Links",
     "",
     {
      {"linkBytes",
       "The bytes that were sent, summed over all links. The packet and flow engines count all "
       "bytes on the wire, and the request engine counts only the bytes of objects."},
      {"maxLinkBytes",
       "The bytes that were sent on the busiest link in one direction, counted in the same way."},
      {"maxUtilization",
       "The highest utilisation of any link in one direction, averaged from the end of the "
       "warm-up to the end of the run."},
      {"packetHops",
       "The number of times that a device transmitted a packet, including ACKs, from the first "
       "measured request on."},
     }},
    {"Pushes",
     "",
     {
      {"pushes",
       "The number of copies that arrived by push."},
      {"pushedBytes",
       "The size of those copies, without headers. Like pushes, it includes the warm-up."},
      {"movedBytes",
       "The bytes of the copies that plans brought in after the warm-up, by push or at once."},
      {"brokenPushes",
       "The number of attempts to push a copy that broke off and were made again."},
      {"failedPushes",
       "The number of copies that were given up, and so never arrived."},
     }},
    {"Change, control and failures",
     "",
     {
      {"plans",
       "The number of plans that were put in force."},
      {"failedPlans",
       "The number of times that planning failed, so that the old plan stayed in force."},
      {"updates",
       "The number of new versions of objects."},
      {"refreshedBytes",
       "The bytes of new versions that were sent to caches."},
      {"staleReads",
       "The number of requests that got an old version although a newer one existed when they "
       "were made."},
      {"falseHits",
       "The number of times that a request went on to another server because a cache lacked the "
       "copy that it was thought to have."},
      {"timeouts",
       "The number of times that a request went on because its server fell silent or the "
       "connection was lost."},
      {"controlMessages",
       "The number of reports of demand, orders to caches, Bloom summaries and notices of "
       "updates."},
      {"controlBytes",
       "The size of those messages, without the headers of TCP and the layers below it."},
     }},
    {"With --prices",
     "",
     {
      {"monthlyCost, costs",
       "The bill for 30 days, and its parts egress, transit, storage and site."},
     }},
    {"With --hindsight",
     "",
     {
      {"hindsightLatencyMs, hindsightRoundTripMs",
       "The mean latency and round trip of the best fixed plan for the measured requests."},
      {"hindsightGap",
       "How far that plan's cost lies above its lower bound."},
      {"leastOriginBytes",
       "A lower bound on originBytes that holds for every method."},
     }},
    {"The command compare",
     "The measured values of a study are in its results.csv, so its summary only counts the "
     "runs.",
     {
      {"points",
       "The number of combinations of a method and option values. Each is one row of "
       "results.csv."},
      {"runs",
       "The number of runs over all points and replications. Each is one row of runs.csv."},
      {"newRuns",
       "The number of runs that this command made, as opposed to those that an earlier command "
       "had finished."},
      {"failedRuns",
       "The number of runs that have no result."},
     }},
    {"The command size",
     "The summary also has the keys that simulate gives for the answer.",
     {
      {"storage, storageUnit, sites",
       "The total storage of the answer, in objects or bytes, and the number of sites that get "
       "any."},
      {"storageLowerBound",
       "A total below which no fixed placement meets the targets."},
      {"targets, confirmed",
       "Each target with its value and its confirmedValue, and whether the confirming run has "
       "met all."},
      {"searchStorage, ruleStorage, bestRule",
       "The storage that the search needed before any confirming run, and that which the best "
       "rule of --sizing needed."},
      {"exhaustive, runs",
       "Whether all divisions that could be better were tried, and the number of simulations."},
     }},
    {"The command failures",
     "",
     {
      {"worstFailure",
       "The name of the first row of failures.csv. The summary has the measurements of that row "
       "under the names of their columns."},
      {"failure",
       "With --failure, the name of the one failure that was tried."},
      {"originRate",
       "The bits a second that the origins sent in the first measurement."},
      {"recoveredRequests, recoveredFailed, recoveredMeanLatencyMs, recoveredP95LatencyMs, "
       "recoveredOriginRate, recoveredMaxUtilization, recoveredBusiestLink",
       "The figures of the second measurement."},
      {"normal",
       "The same measurements for the run without a failure."},
      {"failureTime, window, recovery",
       "When the failure comes, how long each measurement is, and when the second starts after "
       "the failure, in seconds."},
      {"runs, newRuns, failedRuns",
       "The numbers of runs, as for compare."},
     }},
    {"The command list",
     "",
     {
      {"algorithms, strategies, policies, admissionRules, predictors, solvers, topologies, "
       "formats, traceFormats",
       "The entries of each registry, with their names and summaries."},
     }},
    };
    // clang-format on
    return groups;
}

} // namespace ns3::coopcache
