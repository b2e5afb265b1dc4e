// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_STUDY_H
#define COOP_STUDY_H

#include "helper/description/options.h"

#include <filesystem>
#include <random>

namespace ns3::coopcache
{

/// One simulation of a study.
struct Run
{
    uint64_t rngRun = 0; //!< The RngRun of the run, which differs between replications
    std::vector<std::string> arguments{}; //!< The arguments of the command, except for --out
    /// The folder of the results. Its name is made from all that they depend on.
    std::filesystem::path folder{};
    std::string command = "simulate"; //!< The command that makes the run

    /// \return whether the run's results are in its folder
    bool IsFinished() const;

    /// \return the file that takes its standard error
    std::filesystem::path GetLog() const;

    /// \return the options of the run, without those of ns-3
    Options GetOptions() const;

    /// \return the program and its arguments
    std::vector<std::string> GetCommand() const;
};

/// Makes the names of files absolute, and the runs' folders depend on their content.
class RunMaker
{
  public:
    /// The folders of the runs will be in this one. All runs load the plug-ins of the options.
    RunMaker(const std::filesystem::path& folder, const Options& options);

    /// \return the run with those options and that RngRun
    /// \throws Error if a file cannot be read
    Run Make(std::map<std::string, std::string> settings, const std::string& rngRun);

  private:
    std::filesystem::path m_folder; //!< Holds the folders of the runs
    const Options& m_options;       //!< Name the plug-ins, and the methods that never resume
    uint64_t m_novelty = std::random_device()(); //!< Gives the runs of those methods new folders
    std::map<std::string, std::string>
        m_contents; //!< A hash of each input file's content, by its path
};

/// One algorithm or strategy, with one value of each option.
struct Point
{
    std::string method; //!< The algorithm or strategy, such as auto or lce/lru
    /// The values of the options that apply to the method
    std::map<std::string, std::string> settings;
    std::vector<Run> runs{}; //!< One run for each replication
    bool isChosen = true;    //!< Whether the user has asked for the method by name
    bool isBaseline = false; //!< Whether it is one of the methods that --baselines stands for
};

/// What `compare` runs.
struct Study
{
    /// The options that have several values, except for those that choose the method.
    std::vector<std::pair<std::string, std::vector<std::string>>> sweeps;
    std::vector<Point> points; //!< The points, in order of method and then of the swept values

    std::vector<std::string> idleOptions; //!< The given options that apply to none of the methods

    /// \return a label for the point: its method, and its values of the swept options except for
    /// `without`
    std::string Name(const Point& point, const std::string& without = "") const;
};

/// Lets the runs that this version has not made stand for those that another version has left, as
/// far as there are any. \return a notice if so, and else nothing
std::vector<std::string> AdoptEarlierRuns(Study& study);

/// \return a setting's value in a legend or a table: for a file, without its folder
std::string Shorten(const Argument& setting);

} // namespace ns3::coopcache

#endif // COOP_STUDY_H
