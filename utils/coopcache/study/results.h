// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RESULTS_H
#define COOP_RESULTS_H

#include "model/results/report/figures.h"
#include "study.h"

namespace ns3::coopcache
{

/// What the runs of a study have written.
struct Results
{
    /// The results of one run.
    struct OfRun
    {
        std::map<std::string, double> values; //!< The numbers in the run's summary, by key
        std::string failure; //!< Why the run has no results; empty if it has finished
    };

    /// The replications of one point.
    struct OfPoint
    {
        std::vector<OfRun> runs; //!< The results of each run, in the order of Point::runs
        /// The estimate over the replications, for each key of the summaries.
        std::map<std::string, Estimate> values;
        size_t failed = 0; //!< The number of runs that have no results
    };

    std::vector<OfPoint> points;      //!< The results of each point, in the order of Study::points
    std::vector<std::string> keys;    //!< The keys that are in the summary of any run
    std::vector<std::string> notices; //!< The notices of all runs, each once
};

/// \return the results of the study's runs, as far as they have finished
Results GatherResults(const Study& study);

/// \return what a finished run has stored for the figures. \throws Error if that cannot be read
nlohmann::json ReadFigures(const Run& run);

/// Writes results.csv, with a row for each point.
void WritePoints(std::ostream& out, const Study& study, const Results& results);

/// Writes runs.csv, with a row for each run.
void WriteRuns(std::ostream& out, const Study& study, const Results& results);

} // namespace ns3::coopcache

#endif // COOP_RESULTS_H
