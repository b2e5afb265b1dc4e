// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RUN_RECORDER_H
#define COOP_RUN_RECORDER_H

#include "model/online/changes-file.h"
#include "model/schedule/push-table.h"
#include "node-results.h"
#include "report/timeline.h"
#include "summary.h"
#include "tables.h"

namespace ns3::coopcache
{

/// Writes what happens during a run to the result files, under any engine.
class RunRecorder
{
  public:
    /// Which tables get a row for each event.
    enum Detail
    {
        BRIEF,    //!< No table does, and there is no report, because the run is part of a study
        REQUESTS, //!< Only requests.csv does
        PUSHES,   //!< Both requests.csv and pushes.csv do
    };

    /// Opens the files, if the summary has a folder. The summary must outlive the recorder.
    RunRecorder(TableNames names, Detail detail, Summary& summary);

    /// \name Write a row
    /// @{
    void AddRequest(const RequestRecord& request);
    void AddPush(const PushRecord& push);
    void AddSample(const Sample& sample);
    void AddPlan(double time, const Placement& placement);

    /// @}

    /// \return the copies of the latest plan; none if there has been no plan
    const Placement& GetLastPlan() const
    {
        return m_lastPlan;
    }

    /// Drops the rows of the requests and intervals so far, which have turned out to be a warm-up.
    void Restart();

    /// Adds the timeline of the best fixed plan in hindsight to the figures.
    void SetHindsight(const Timeline& timeline)
    {
        m_hindsight = timeline.Describe();
    }

    /// Reports what the run has measured, and adds its opening sentences and figures to the report.
    void Finish(const Scenario& scenario, const Metrics& metrics);

    std::function<void(const RequestRecord&)> onRequest; //!< If it is set, it gets each request too

  private:
    Summary& m_summary;                     //!< Receives the results, and owns the folder
    TableNames m_names;                     //!< Names the nodes and objects in the rows
    std::ostream* m_requestFile = nullptr;  //!< The file requests.csv, if there is to be one
    std::ostream* m_sampleFile = nullptr;   //!< The file series.csv, if there is a folder
    std::optional<RequestTable> m_requests; //!< Writes requests.csv, if there is to be one
    std::optional<PushTable> m_pushes;      //!< Writes pushes.csv, if there is to be one
    std::optional<SampleTable> m_samples;   //!< Writes series.csv, if there is a folder
    std::optional<ChangeTable> m_changes;   //!< Writes changes.csv, from the first plan on
    nlohmann::json m_hindsight;             //!< The timeline of the plan in hindsight, or null
    Timeline m_timeline;                    //!< Keeps the samples for the figures
    Placement m_lastPlan;                   //!< The copies of the latest plan
    NodeResults m_nodes; //!< Adds up the requests of each node, if there is a folder
};

} // namespace ns3::coopcache

#endif // COOP_RUN_RECORDER_H
