// SPDX-License-Identifier: GPL-2.0-only

#include "study-table.h"

#include "model/base/text.h"
#include "model/results/bill.h"

namespace ns3::coopcache
{

namespace
{

/// A column of the table of results.
struct ResultColumn
{
    const char* key;               //!< The summary key that it shows
    const char* heading;           //!< Its name in the header
    std::string (*format)(double); //!< Makes a cell of the key's mean
    const char* meaning;           //!< Completes a sentence that starts with the heading and "is"
};

std::string
FormatPlain(double value)
{
    return Fixed(value, 2);
}

std::string
FormatShare(double share)
{
    return Fixed(100 * share, 2);
}

/// \return the columns for which some run has a value
std::vector<ResultColumn>
ListColumns(const Results& results)
{
    std::vector<ResultColumn> columns;
    for (const ResultColumn& column : std::initializer_list<ResultColumn>{
             {"plannedLatencyMs",
              "Planned ms",
              FormatPlain,
              "the mean latency that the model predicts for a plan, or where it says so for the "
              "last of several"},
             {"gap", "Gap %", FormatShare, "how far that plan's cost lies above its lower bound"},
             {"meanLatencyMs",
              "Measured ms",
              FormatPlain,
              "the mean latency in the simulation, with its own 95% confidence interval if the "
              "replications differ"},
             {"hindsightLatencyMs",
              "Hindsight ms",
              FormatPlain,
              "the mean latency of the best fixed plan for the measured requests, which holds for "
              "all methods in that setting"},
             {"p95LatencyMs",
              "p95 ms",
              FormatPlain,
              "the latency that 95% of the requests did not exceed"},
             {"failed",
              "Failed",
              FormatMeanCount,
              "the number of requests that did not complete, which the latencies leave out"},
             {"hitRatio", "Hits %", FormatShare, "the share of the requests that caches answered"},
             {"adjustedHitRatio",
              "Adjusted %",
              FormatShare,
              "the hit ratio of the whole trace, as estimated from the sample"},
             {"byteOffload",
              "Offload %",
              FormatShare,
              "how much less the origins sent than the clients received, with pushes and refreshes "
              "counted"},
             {"movedBytes",
              "Moved",
              FormatBytes,
              "the size of the copies that plans brought in after the warm-up"},
             {"maxUtilization",
              "Busiest link %",
              FormatShare,
              "the highest utilisation of any link"},
             {"monthlyCost",
              "Monthly cost",
              FormatMoney,
              "the bill for 30 days at the given prices"}})
    {
        if (std::count(results.keys.begin(), results.keys.end(), column.key) > 0)
        {
            columns.push_back(column);
        }
    }
    return columns;
}

std::string
MakeCell(const Results::OfPoint& point, const ResultColumn& column)
{
    const std::string key = column.key;
    const auto value = point.values.find(key);
    if (value == point.values.end())
    {
        return "";
    }
    const double error = key == "meanLatencyMs" ? value->second.error.value_or(0) : 0;
    return Concat(key == "plannedLatencyMs" && point.GetMean("plans") > 1 ? "last " : "",
                  column.format(value->second.mean),
                  error > 0 ? " +/- " + column.format(error) : "");
}

} // namespace

Rows
TabulateStudy(const Study& study, const Results& results)
{
    const std::vector<ResultColumn> columns = ListColumns(results);
    Rows rows{{"Method"}};
    for (const auto& [option, values] : study.sweeps)
    {
        rows[0].push_back(option);
    }
    rows[0].emplace_back("Knew");
    for (const ResultColumn& column : columns)
    {
        rows[0].emplace_back(column.heading);
    }
    for (size_t index = 0; index < study.points.size(); ++index)
    {
        const Point& point = study.points[index];
        const Results::OfPoint& result = results.points[index];
        std::vector<std::string>& row = rows.emplace_back(1, point.method);
        for (const auto& [option, values] : study.sweeps)
        {
            row.push_back(point.settings.count(option) > 0
                              ? Shorten({option, point.settings.at(option)})
                              : "");
        }
        row.push_back(result.knowledge ? ToString(*result.knowledge) : "");
        for (const ResultColumn& column : columns)
        {
            row.push_back(MakeCell(result, column));
        }
    }
    return rows;
}

std::string
ExplainTable(const Results& results)
{
    std::string text =
        "Each value is a mean over the replications. \"Knew\" says whether a method knew only the "
        "past, the true rates of the demand, or the future requests on which it was measured.";
    for (const ResultColumn& column : ListColumns(results))
    {
        text += Concat(" \"", column.heading, "\" is ", column.meaning, '.');
    }
    return text;
}

} // namespace ns3::coopcache
