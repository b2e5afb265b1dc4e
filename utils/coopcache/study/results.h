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
    /// One run.
    struct OfRun
    {
        std::map<std::string, double> values; //!< By key of its summary
        std::string failure;                  //!< Empty if it has finished
    };

    /// The replications of one point.
    struct OfPoint
    {
        std::vector<OfRun> runs;                //!< As in the point
        std::map<std::string, Estimate> values; //!< By key
        size_t failed = 0;                      //!< Runs
    };

    std::vector<OfPoint> points;      //!< As in the study
    std::vector<std::string> keys;    //!< That any run has
    std::vector<std::string> notices; //!< Of the runs, each once
};

/// \return the results that are there
Results GatherResults(const Study& study);

/// \return what a finished run has stored for the figures. \throws Error if that cannot be read
nlohmann::json ReadFigures(const Run& run);

/// Writes results.csv, with a row for each point.
void WritePoints(std::ostream& out, const Study& study, const Results& results);

/// Writes runs.csv, with a row for each run.
void WriteRuns(std::ostream& out, const Study& study, const Results& results);

} // namespace ns3::coopcache

#endif // COOP_RESULTS_H
