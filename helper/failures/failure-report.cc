// SPDX-License-Identifier: GPL-2.0-only

#include "failure-report.h"

#include "model/base/text.h"
#include "model/results/report/map/map.h"
#include "model/results/report/readable-units.h"
#include "model/scenario/files/cells.h"

#include <algorithm>
#include <iomanip>

namespace ns3::coopcache
{

namespace
{

double
RoundToThreeDigits(double value)
{
    return TryNumber(Concat(std::setprecision(3), value)).value_or(value);
}

/// Something by which failures are ranked.
struct Measure
{
    const char* key;               //!< Its key just after the failure
    const char* rankKey;           //!< The column of failures.csv that has the rank by it
    const char* words;             //!< What the report calls it
    std::string (*format)(double); //!< Writes a value with its unit
};

const std::array<Measure, 4> MEASURES{
    {{"failed", "failedRank", "Failed requests", [](double count) { return Fixed(count, 0); }},
     {"meanLatencyMs",
      "latencyRank",
      "Mean latency",
      [](double time) { return Fixed(time, 2) + " ms"; }},
     {"originRate",
      "originRank",
      "Origin load",
      [](double rate) { return FormatBitRate(RoundToThreeDigits(rate)); }},
     {"maxUtilization", "linkRank", "Fullest link", FormatPercent}}};

/// \return the value at a key; a latency is missing if no request has completed
double
GetValue(const FailureResult& result, const std::string& key)
{
    return result.keys.at(key).is_number() ? result.keys[key].get<double>() : 0;
}

/// \return the failed requests of both measurements, or for another measure the worse of the two
double
GetHarm(const FailureResult& result, const Measure& measure)
{
    const double first = GetValue(result, measure.key);
    const double later = GetValue(result, GetRecoveredKey(measure.key));
    return &measure == MEASURES.data() ? first + later : std::max(first, later);
}

/// \return a measure just after the failure and after recovery
std::string
FormatBoth(const FailureResult& result, const Measure& measure)
{
    const auto format = [&](const std::string& key) {
        return result.keys[key].is_null() ? "-" : measure.format(result.keys[key]);
    };
    return format(measure.key) + " / " + format(GetRecoveredKey(measure.key));
}

/// \return the worst failure in two sentences
std::string
StateWorst(const FailureResult& worst, const FailureResult& normal)
{
    const auto describe = [&](const std::string& requests,
                              const std::string& failed,
                              const std::string& latency) {
        std::vector<std::string> clauses;
        if (GetValue(worst, failed) > 0)
        {
            clauses.push_back(FormatPercent(GetValue(worst, failed) / GetValue(worst, requests)) +
                              " of the requests fail");
        }
        // Latency may fall, because the requests that fail are those for distant copies.
        if (clauses.empty() ? worst.keys[latency].is_number()
                            : GetValue(worst, latency) > GetValue(normal, latency))
        {
            clauses.push_back(Concat(clauses.empty() ? "no request fails, and the mean latency is "
                                                     : "the others take ",
                                     Fixed(GetValue(worst, latency), 1),
                                     " ms",
                                     clauses.empty() ? "" : " on average",
                                     " in place of ",
                                     Fixed(GetValue(normal, latency), 1)));
        }
        return clauses.empty() ? "no request is made" : Join(clauses, ", and ");
    };
    return Concat("The worst single failure is that of ",
                  worst.failure.words,
                  ": in the first ",
                  FormatReadably(worst.keys["window"], "s"),
                  ", ",
                  describe("requests", "failed", "meanLatencyMs"),
                  ". Once the network has adapted, ",
                  describe("recoveredRequests", "recoveredFailed", "recoveredMeanLatencyMs"),
                  '.');
}

void
WriteFailures(std::ostream& out,
              const Scenario& scenario,
              const std::vector<FailureResult>& results)
{
    std::vector<std::string> keys = ListFailureKeys();
    keys.erase(keys.begin(), keys.begin() + 3);
    out << "rank,failure,kind,node,peer," << Join(keys, ",");
    for (const Measure& measure : MEASURES)
    {
        out << ',' << measure.rankKey;
    }
    const auto name = [&](NodeId node) {
        return node == NO_NODE ? "" : ToCell(scenario.topology.GetNames()[node]);
    };
    for (const FailureResult& result : results)
    {
        const Failure& failure = result.failure;
        out << '\n'
            << &result - results.data() + 1 << ',' << ToCell(failure.name) << ','
            << failure.name.substr(0, failure.name.find(':')) << ',' << name(failure.event->node)
            << ',' << name(failure.event->peer);
        for (const std::string& key : keys)
        {
            const nlohmann::ordered_json& value = result.keys.at(key);
            out << ','
                << (value.is_string() ? ToCell(value.get<std::string>())
                    : value.is_null() ? ""
                                      : FormatNumber(value));
        }
        for (const Measure& measure : MEASURES)
        {
            out << ','
                << 1 + std::count_if(results.begin(),
                                     results.end(),
                                     [&](const FailureResult& other) {
                                         return GetHarm(other, measure) > GetHarm(result, measure);
                                     });
        }
    }
    out << '\n';
}

/// Adds a map of what each failure adds to a measure, on which the worst have their ranks.
void
AddMap(const Scenario& scenario,
       std::vector<FailureResult> results,
       const FailureResult& normal,
       const Measure& measure,
       Page& page)
{
    std::stable_sort(results.begin(),
                     results.end(),
                     [&](const FailureResult& a, const FailureResult& b) {
                         return GetHarm(a, measure) > GetHarm(b, measure);
                     });
    const double usual = GetHarm(normal, measure);
    const double worst = GetHarm(results[0], measure) - usual;
    if (!(worst > 0))
    {
        return;
    }
    std::vector<double> nodes(scenario.topology.GetNNodes());
    std::vector<double> links(scenario.topology.GetLinks().size());
    std::vector<std::string> ranking;
    for (const FailureResult& result : results)
    {
        const Event& event = *result.failure.event;
        double& share = event.peer == NO_NODE
                            ? nodes[event.node]
                            : links[scenario.topology.FindLink(event.node, event.peer).value()];
        share = std::max(share, (GetHarm(result, measure) - usual) / worst);
        if (ranking.size() < 3 && GetHarm(result, measure) > usual)
        {
            ranking.push_back(result.failure.words + " (" +
                              measure.format(GetHarm(result, measure)) + ')');
        }
    }
    const nlohmann::json map = DescribeHarm(scenario, nodes, links);
    page.AddFigure(Concat(measure.words, " after each failure"),
                   Concat("The worst failures are those of ",
                          JoinWithAnd(ranking),
                          ", against ",
                          measure.format(usual),
                          " without a failure. A larger circle is a node or a cache, and a darker, "
                          "thicker line is a link, whose failure adds more."),
                   [&](int width) { return DrawMap(map, width); });
}

} // namespace

void
ReportFailure(const FailureResult& result, Summary& summary)
{
    summary.Set("failure", result.failure.name);
    for (const auto& entry : result.keys.items())
    {
        summary.Set(entry.key(), entry.value());
    }
    summary.Say("Failure",
                Concat("of ",
                       result.failure.words,
                       " at ",
                       Fixed(result.keys["failureTime"], 1),
                       " s; each pair is just after it / after recovery"));
    for (const Measure& measure : MEASURES)
    {
        summary.Say(&measure == MEASURES.data() ? "Failed" : measure.words,
                    FormatBoth(result, measure));
    }
}

void
RankFailures(const Scenario& scenario, std::vector<FailureResult> results, Summary& summary)
{
    const FailureResult normal = results.front();
    results.erase(results.begin());
    std::stable_sort(
        results.begin(),
        results.end(),
        [](const FailureResult& a, const FailureResult& b) {
            const auto* measure =
                std::find_if(MEASURES.begin(), MEASURES.end(), [&](const Measure& each) {
                    return GetHarm(a, each) != GetHarm(b, each);
                });
            return measure != MEASURES.end() && GetHarm(a, *measure) > GetHarm(b, *measure);
        });
    summary.SetVerdict({StateWorst(results[0], normal)});
    summary.Set("worstFailure", results[0].failure.name);
    for (const auto& entry : results[0].keys.items())
    {
        summary.Set(entry.key(), entry.value());
    }
    summary.Set("normal", normal.keys);

    Rows rows{{"Failure"}};
    std::vector<FailureResult> shown(results.begin(),
                                     results.begin() + std::min<size_t>(results.size(), 10));
    shown.push_back(normal);
    for (const FailureResult& result : shown)
    {
        rows.push_back({result.failure.name});
    }
    for (const Measure& measure : MEASURES)
    {
        rows[0].emplace_back(measure.words);
        for (size_t row = 1; row < rows.size(); ++row)
        {
            rows[row].push_back(FormatBoth(shown[row - 1], measure));
        }
        AddMap(scenario, results, normal, measure, summary.GetReport());
    }
    summary.SetTable(
        rows,
        "The table has the worst failures, by failed requests and then by the other columns, and "
        "last the run without one. Each cell has the value just after the failure, and that after "
        "recovery. The file failures.csv has all failures.");
    if (results.size() >= shown.size())
    {
        summary.Say("Table",
                    Concat("the worst ", shown.size() - 1, " of ", results.size(), " failures"));
    }
    summary.Say("Measured",
                Concat("for ",
                       FormatReadably(normal.keys["window"], "s"),
                       " from the failure at ",
                       Fixed(normal.keys["failureTime"], 1),
                       " s / again from ",
                       FormatReadably(normal.keys["recovery"], "s"),
                       " after it"));
    WriteFailures(*summary.OpenFile("failures.csv"), scenario, results);
}

} // namespace ns3::coopcache
