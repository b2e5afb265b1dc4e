// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_STUDY_H
#define COOP_STUDY_H

#include "utils/coopcache/options.h"

#include <filesystem>

namespace ns3::coopcache
{

/// One simulation of a study.
struct Run
{
    uint64_t rngRun = 0;                  //!< Its replication
    std::vector<std::string> arguments{}; //!< Of `simulate`, but for the folder
    std::filesystem::path folder{};       //!< Named after all that its results depend on

    /// \return whether its results are there
    bool IsFinished() const;

    /// \return the file that takes its standard error
    std::filesystem::path GetLog() const;

    /// \return the options of the run, without those of ns-3, which would change this process
    Options GetOptions() const;

    /// \return the program and its arguments
    std::vector<std::string> GetCommand() const;
};

/// One algorithm or strategy, with one value of each option.
struct Point
{
    std::string method;                          //!< Such as auto, or lce/lru
    std::map<std::string, std::string> settings; //!< Those that apply to it
    std::vector<Run> runs{};                     //!< Its replications
};

/// What `compare` runs.
struct Study
{
    std::vector<std::pair<std::string, std::vector<std::string>>>
        sweeps;                //!< The options with several values, but for the methods
    std::vector<Point> points; //!< By method, and then by the sweeps

    /// \return the point's method, and its values of the sweeps but for one
    std::string Name(const Point& point, const std::string& without = "") const;
};

/// \return a setting's value in a legend or a table: for a file, without its folder
std::string Shorten(const Argument& setting);

/// \return the study that the options describe, with its runs in that folder.
/// \throws Error on bad input
Study MakeStudy(Options& options, const std::filesystem::path& folder);

} // namespace ns3::coopcache

#endif // COOP_STUDY_H
