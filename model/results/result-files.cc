// SPDX-License-Identifier: GPL-2.0-only

#include "result-names.h"

namespace ns3::coopcache
{

const std::vector<ResultFile>&
GetResultFiles()
{
    // clang-format off
    static const std::vector<ResultFile> files{
        {"summary.json",
         "",
         "The summary, which every run writes. It also has the options of the run, so that "
         "--repeat can make it again."},
        {"report.html",
         "",
         "The report of a simulation, a study, a sizing or the failures. It is one file, which "
         "needs no network connection and runs no script."},
        {"placement.csv",
         "node,object",
         "Each row is one copy in one cache. If the demand has several periods, the plan of each "
         "has its own files too, named period1-placement.csv and so on."},
        {"assignments.csv",
         "node,object,servedBy,share",
         "The requests that the plan does not simply send to the nearest copy."},
        {"caches.csv",
         "node,capacity",
         "The capacities that were chosen, if a plan or --sizing divides a budget, if a plan "
         "opens caches, and by the command size. It has the columns of --caches."},
        {"openings.csv",
         "node,type,count",
         "How many caches of each type the plan opens at each node."},
        {"trees.csv",
         "object,parent,node",
         "The edges of the trees along which updates reach the copies of each object."},
        {"clusters.csv",
         "name,parent,diameter",
         "The hierarchy that a hierarchical algorithm used."},
        {"changes.csv",
         "time,node,object,action",
         "The copies that each plan of a simulation added and dropped, from the first plan on."},
        {"schedule.csv",
         "start,end,node,object,source,bytes",
         "The pushes as they were scheduled. If a run makes several plans, the file has them "
         "all, in simulated time, and a last column plan numbers them. The option --schedule "
         "reads the first."},
        {"pushes.csv",
         "start,end,node,object,source,bytes",
         "Each row is one copy that arrived by push, with the measured times of its start and "
         "its end."},
        {"requests.csv",
         "time,node,object,servedBy,latencyMs",
         "Each row is one measured request. The last two cells are blank if the request failed."},
        {"series.csv",
         "time,completed,failed,staleReads,hitRatio,meanLatencyMs,p99LatencyMs,"
         "pushedBytes,controlBytes",
         "Each row covers one interval of the length --interval, which starts at that time. "
         "Intervals in which nothing happened have no row. A request counts in the interval in "
         "which it ends, and pushed bytes count as they arrive."},
        {"loads.csv",
         "node,role,requests,hits,hitRatio,bytes,hitBytes,byteHitRatio,insertions,"
         "evictions,pushBytes,revalidations,memoryHits,diskHits,diskWrittenBytes,spills,"
         "busiestServerHits",
         "Each row is one cache or origin that was asked, as its role says. The columns requests "
         "and bytes count what it was asked for, and hits and hitBytes what it served itself. "
         "The column pushBytes has the bytes that it sent although no request asked for them, "
         "and busiestServerHits the hits of the site's server that had the most. The other "
         "counts are its part of the summary keys of the same names. Under a plan, a client can "
         "go straight to the server that has its object, so a cache may see nothing but hits. "
         "Compare methods by the summary's hitRatio, and not by this one."},
        {"nodes.csv",
         "node,requests,failed,hitRatio,meanLatencyMs,p95LatencyMs",
         "Each row gives what the clients at one node saw. The last three cells are blank if "
         "none of their requests completed."},
        {"links.csv",
         "from,to,bytes,p95BitsPerSecond",
         "Each row gives the bytes that were sent in one direction of one link. The last column "
         "is the 95th percentile of its rates in intervals of five minutes, by which transit is "
         "commonly billed. The intervals start when the warm-up ends, and idle ones count too. A "
         "run of less than five minutes gives its mean rate."},
        {"curve.csv",
         "",
         "The miss-ratio curve. Each row has a capacity, as capacityBytes or capacityObjects, "
         "and then missRatio and byteMissRatio, which are the shares of the requests and of "
         "their bytes that would miss in one LRU cache of that capacity."},
        {"results.csv",
         "method",
         "Each row is one point of a study. It has the point's method, algorithm, strategy and "
         "policy, the value of each option that has a list, the numbers runs and failedRuns, and "
         "what the method knew. For each numeric summary key it has the mean over the runs, and "
         "as KEYCi95 half the width of the 95% confidence interval of that mean, by Student's t "
         "distribution. If an option with a list has the name of a key, the key's column is "
         "KEYMeasured. For plotting, each option with a list of quantities also has a column of "
         "plain numbers, whose name ends with the unit: Seconds, Ms, Bytes, BitsPerSecond, "
         "Objects, Requests or Percent. A cell without a value is blank."},
        {"runs.csv",
         "method",
         "Each row is one run of a study. The columns RngRun, folder and error give its random "
         "run number, the folder of its files below runs/, and the reason if it failed. The "
         "numbers of its summary follow. That folder lacks the tables with a row for each "
         "request or push."},
        {"figures.json",
         "",
         "In the folder of a study's run, the data that the study's report draws."},
        {"sizes.csv",
         "storage,meetsTargets",
         "Each row is one multiple of the storage that the command size has found, with the "
         "value of each target there."},
        {"failures.csv",
         "rank,failure,kind,node,peer",
         "Each row is one failure. The columns requests, failed, meanLatencyMs, p95LatencyMs, "
         "originRate in bit/s, maxUtilization and busiestLink are from the first measurement, "
         "and those of the second have names such as recoveredFailed. Latency counts only the "
         "requests that completed. The columns failedRank, latencyRank, originRank and linkRank "
         "rank the failures by the failed requests of both measurements, and by the worse of the "
         "two mean latencies, origin rates and utilisations. The rows are ordered by these four "
         "in turn."},
    };
    // clang-format on
    return files;
}

} // namespace ns3::coopcache
