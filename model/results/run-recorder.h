// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RUN_RECORDER_H
#define COOP_RUN_RECORDER_H

#include "report/timeline.h"
#include "summary.h"
#include "tables.h"

namespace ns3::coopcache
{

/// Writes what happens during a run to the result files, under either engine.
class RunRecorder
{
  public:
    /// Which tables get a row for each event.
    enum Detail
    {
        BRIEF,    //!< None, and there is no report: the run is part of a study
        REQUESTS, //!< requests.csv
        PUSHES,   //!< pushes.csv too
    };

    /// Opens the files, if the summary has a folder. The summary must outlive this.
    RunRecorder(TableNames names, Detail detail, Summary& summary);

    /// \name Write a row
    /// @{
    void AddRequest(const RequestRecord& request);
    void AddPush(const PushRecord& push);
    void AddSample(const Sample& sample);
    /// @}

    /// Reports what the run has measured, and adds its figures.
    void Finish(const Scenario& scenario, const Metrics& metrics);

  private:
    Summary& m_summary;                     //!< Has the folder
    std::optional<RequestTable> m_requests; //!< Writes requests.csv, if there is to be one
    std::optional<PushTable> m_pushes;      //!< Writes pushes.csv, if there is to be one
    std::optional<SampleTable> m_samples;   //!< Writes series.csv, if there is a folder
    Timeline m_timeline;                    //!< Keeps the samples for the figures
};

} // namespace ns3::coopcache

#endif // COOP_RUN_RECORDER_H
