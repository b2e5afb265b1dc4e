// SPDX-License-Identifier: GPL-2.0-only

#include "curve-report.h"

#include "model/base/text.h"
#include "model/engine/miss-ratio-curve.h"
#include "model/results/report/charts.h"
#include "model/scenario/scenario-events.h"

#include "ns3/coop-experiment.h"

namespace ns3::coopcache
{

void
ReportCurve(const Scenario& scenario, const RequestRun& run, bool isDrawn, Summary& summary)
{
    const bool inBytes = !scenario.caches.empty() && scenario.caches[0].capacity.inBytes;
    const std::vector<CurvePoint> curve =
        ComputeLruCurve(scenario, Experiment::GetRequestSeed(), run.limits, inBytes);
    Chart chart{inBytes ? "Capacity (bytes)" : "Capacity (objects)",
                "Miss ratio (%)",
                {{"requests"}, {"bytes"}}};
    std::ostream& file = *summary.OpenFile("curve.csv");
    file << (inBytes ? "capacityBytes" : "capacityObjects") << ",missRatio,byteMissRatio\n";
    for (const auto& [capacity, missRatio, byteMissRatio] : curve)
    {
        file << capacity << ',' << FormatNumber(missRatio) << ',' << FormatNumber(byteMissRatio)
             << '\n';
        const double x = capacity;
        chart.series[0].points.push_back({x, 100 * missRatio});
        chart.series[1].points.push_back({x, 100 * byteMissRatio});
    }
    const std::string meaning =
        "one LRU cache that sees all requests, and whose copies neither expire nor become outdated";
    summary.Say("Curve", "curve.csv has the miss ratios at " + Concat(curve.size(), " capacities"));
    if (scenario.caches.size() > 1 || HasUpdates(scenario) || run.caching.ttl ||
        HasOwnTtl(scenario.catalog))
    {
        summary.Notice({"the miss-ratio curve is for " + meaning});
    }
    if (isDrawn && !curve.empty())
    {
        AddLines("Miss-ratio curve",
                 "The lines show the share of the requests, and of the requested bytes, that miss "
                 "at each capacity. They hold for " +
                     meaning + ".",
                 chart,
                 summary.GetReport());
    }
}

} // namespace ns3::coopcache
