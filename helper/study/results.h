// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RESULTS_H
#define COOP_RESULTS_H

#include "model/results/knowledge.h"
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
        size_t failed = 0;                  //!< The number of runs that have no results
        std::optional<Knowledge> knowledge; //!< The most that any run knew, if that is recorded

        /// \return the mean of a summary key over the replications; 0 if none has the key
        double GetMean(const std::string& key) const
        {
            return values.count(key) > 0 ? values.at(key).mean : 0;
        }
    };

    std::vector<OfPoint> points;   //!< The results of each point, in the order of Study::points
    std::vector<std::string> keys; //!< The keys that are in the summary of any run
    /// The notices of all runs, each once. One that calls an option idle is left out if the option
    /// had an effect on another run.
    std::vector<std::string> notices;
    size_t earlierRuns = 0; //!< How many runs an earlier release has made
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
