// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RUN_H
#define COOP_RUN_H

#include "ns3/coop-planner.h"

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * Describes a plan, a simulation, a study or another command by the options of the coopcache
 * program.
 *
 * \code
 * coopcache::RunDescription run{{"topology", "abilene"}, {"capacity", "20"}};
 * const double cost = *coopcache::RunPlan(run).GetNumber("cost");
 * run.Set("strategy", "lcd");
 * const double latency = *coopcache::RunSimulation(run).GetNumber("meanLatencyMs");
 * \endcode
 *
 * The function that runs it checks it, and throws Error for a mistake. A process can make any
 * number of runs, one after another. Each has a simulation of its own and ends with
 * Simulator::Destroy(), so none can be made while the script has nodes of its own. Options of ns-3,
 * such as RngRun, hold only for the run that has them.
 */
class RunDescription
{
  public:
    /// The name of an option without its dashes, and its value as the command line has it. A switch
    /// has the value "true" or "false".
    using Option = std::pair<std::string, std::string>;

    /// Describes a run with these options. In a study, an option may have a list of values.
    RunDescription(std::initializer_list<Option> given = {});

    /// Gives an option a value, in place of any that it had.
    /// \return this description
    RunDescription& Set(const std::string& name, const std::string& value);

    std::vector<Option> options; //!< The options, in the order of a command line
};

/**
 * \ingroup coop-cache
 * Is told how far a run has come. Each function may be left empty.
 */
struct RunObserver
{
    /// Gets a line on a long task, such as the runs of a study. An empty one says that it has
    /// ended.
    std::function<void(const std::string&)> onStatus{};
    /// Gets the state of a search for a plan, and can end it, as PlanOptions::progress can.
    std::function<bool(const Progress&)> onSearch{};
};

/**
 * \ingroup coop-cache
 * The result of a run. With the option `out`, its files are in that folder too.
 */
struct RunResult
{
    std::string json; //!< The summary as one JSON object, as summary.json has it
    /// What the program would print: the summary for people, or what `json` or `print` asks for.
    std::string text;
    /// What was assumed about the input, which options had no effect, and other warnings.
    std::vector<std::string> notices;

    /// \return the number at a key of the summary; nothing if the key is missing or has no number
    std::optional<double> GetNumber(const std::string& key) const;
};

/**
 * \ingroup coop-cache
 * Computes a plan, as `coopcache plan` does.
 *
 * \return the plan's summary
 * \throws Error on bad input
 */
RunResult RunPlan(const RunDescription& description, const RunObserver& observer = {});

/**
 * \ingroup coop-cache
 * Simulates one plan or strategy, as `coopcache simulate` does.
 *
 * \return the summary of what was measured
 * \throws Error on bad input
 */
RunResult RunSimulation(const RunDescription& description, const RunObserver& observer = {});

/**
 * \ingroup coop-cache
 * Compares methods, as `coopcache compare` does. Its runs are made in copies of this process.
 *
 * \return the study's summary, in which the key failedRuns counts the runs without a result
 * \throws Error on bad input, and if all runs fail
 */
RunResult RunStudy(const RunDescription& description, const RunObserver& observer = {});

/**
 * \ingroup coop-cache
 * Finds the least storage or money that meets targets, as `coopcache size` does. Its runs are made
 * in copies of this process.
 *
 * \return the answer, with the keys of the run that has confirmed it
 * \throws Error on bad input, and if no storage meets the targets
 */
RunResult RunSizing(const RunDescription& description, const RunObserver& observer = {});

/**
 * \ingroup coop-cache
 * Tries and ranks all single failures, as `coopcache failures` does. Its runs are made in copies of
 * this process.
 *
 * \return the worst failure, and in the key failedRuns the number of runs without a result
 * \throws Error on bad input
 */
RunResult RunFailures(const RunDescription& description, const RunObserver& observer = {});

} // namespace ns3::coopcache

#endif // COOP_RUN_H
