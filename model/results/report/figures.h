// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FIGURES_H
#define COOP_FIGURES_H

#include "estimate.h"
#include "page.h"
#include "timeline.h"

#include "ns3/coop-scenario.h"

// The figures that the reports of `simulate` and `compare` share.

namespace ns3::coopcache
{

/// One run, or the replications of one, as a report shows it.
struct Exhibit
{
    std::string name;                       //!< What legends and captions call it
    std::map<std::string, Estimate> values; //!< Its results, by their keys in the summary
    nlohmann::json figures;                 //!< What DescribeRun() returned for it
};

/// \return the numbers in a summary, by key. Those in its details and costs have keys such as
/// costs.egress.
std::vector<std::pair<std::string, double>> ListNumbers(const nlohmann::ordered_json& summary);

/// \return what the figures need of a run, beside its summary
nlohmann::json DescribeRun(const Scenario& scenario,
                           const Metrics& metrics,
                           const Timeline& timeline);

/// Adds a map of the first run, and two plots with a line for each run: the distribution of
/// latency, and latency over time.
void AddRunFigures(const std::vector<Exhibit>& runs, Page& page);

/// Adds bar charts that compare each plan with its lower bound and with what was measured.
void AddPlanFigures(const std::vector<Exhibit>& runs, Page& page);

} // namespace ns3::coopcache

#endif // COOP_FIGURES_H
