// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FAILURE_RUN_H
#define COOP_FAILURE_RUN_H

#include "helper/description/options.h"

#include "ns3/coop-experiment.h"

#include <array>
#include <nlohmann/json.hpp>

namespace ns3::coopcache
{

/// One part of a network that can fail.
struct Failure
{
    std::string name;             //!< Such as cache:Denver, node:Denver or link:Denver:Seattle
    std::string words;            //!< Such as "the cache at Denver"
    std::optional<Event> event{}; //!< Makes it fail; nothing in the run without a failure
};

/// \return no failure, and then that of each cache, link and node, apart from the origins' hosts
/// and their links
std::vector<Failure> ListSingleFailures(const Scenario& scenario);

/// When a failure happens, and when its effects are measured.
struct FailureTimes
{
    /// Finds the busiest time of a scenario's demand. \throws Error if the run is too short
    static FailureTimes Read(Options& options, const Scenario& scenario);

    double time = 0;     //!< The simulated second of the failure
    double window = 0;   //!< The seconds that each of the two measurements lasts
    double recovery = 0; //!< The seconds from the failure to the second measurement
    RunLimits limits{};  //!< Those of a run that measures only these times
};

/// Causes a failure in a running experiment, and measures the time just after it and after
/// recovery.
class FailureMeter
{
  public:
    /// Causes the failure now. The scenario and the experiment must last until the run ends.
    FailureMeter(const Scenario& scenario,
                 const Experiment& experiment,
                 const Failure& failure,
                 const FailureTimes& times);

    FailureMeter(const FailureMeter&) = delete;
    FailureMeter& operator=(const FailureMeter&) = delete;

    /// \return the keys of both measurements, once the run has ended
    nlohmann::ordered_json GetKeys() const;

  private:
    /// One of the two measurements.
    struct Window
    {
        RequestMetrics requests; //!< The requests that were made in it
        Metrics atStart;         //!< The traffic until its start
        Metrics atEnd;           //!< The traffic until its end
    };

    /// Counts a request in the window in which it was made, if any.
    void OnRequestDone(const RequestRecord& record);

    /// Stores the traffic so far.
    void ReadTraffic(Metrics* metrics) const;

    const Scenario& m_scenario;      //!< Has the links
    const Controller& m_controller;  //!< Has the traffic
    FailureTimes m_times;            //!< When to measure
    std::array<Window, 2> m_windows; //!< Just after the failure, and after recovery
};

/// \return the keys that FailureMeter::GetKeys() gives: three on the times, and then the
/// measurements
std::vector<std::string> ListFailureKeys();

/// \return the key of a measurement after recovery, from that just after the failure
std::string GetRecoveredKey(std::string key);

} // namespace ns3::coopcache

#endif // COOP_FAILURE_RUN_H
