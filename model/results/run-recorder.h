// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RECORDER_H
#define COOP_RECORDER_H

#include "model/results/report/timeline.h"
#include "model/results/tables.h"
#include "summary.h"

namespace ns3::coopcache
{

/// Writes what happens during a run to the result files, under either engine.
class Recorder
{
  public:
    /// Opens the files, if there is a folder for them. The scenario and the summary must outlive
    /// this.
    Recorder(const Scenario& scenario, Options& options, Summary& summary);

    /// \return whether there is such a folder
    bool IsOn() const;

    /// \name Write a row
    /// @{
    void AddRequest(const RequestRecord& request);
    void AddPush(const PushRecord& push);
    void AddSample(const Sample& sample);
    /// @}

    /// Adds the figures of a run, of which the summary is complete.
    void Finish(const Metrics& metrics);

  private:
    const Scenario& m_scenario;             //!< Of the run
    Summary& m_summary;                     //!< Has the folder
    bool m_isBrief;                         //!< The option
    std::optional<RequestTable> m_requests; //!< Unless it is set
    std::optional<PushTable> m_pushes;      //!< Likewise, and with packets
    std::optional<SampleTable> m_samples;   //!< With a folder
    Timeline m_timeline;                    //!< For the figures
};

} // namespace ns3::coopcache

#endif // COOP_RECORDER_H
