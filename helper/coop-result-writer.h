// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RESULT_WRITER_H
#define COOP_RESULT_WRITER_H

#include "ns3/coop-controller.h"

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * Writes the results of a script's simulation to a folder, in the same files as the coopcache
 * program: summary.json, the CSV tables and the HTML report.
 *
 * \code
 * coopcache::ResultWriter results(cdn.GetController(), "results");
 * Simulator::Run();
 * results.Write();
 * Simulator::Destroy();
 * \endcode
 */
class ResultWriter
{
  public:
    /// Starts to record what the controller measures, so create the writer before Simulator::Run().
    /// It aborts if the folder cannot be created.
    ResultWriter(Ptr<Controller> controller, const std::string& folder);

    /// If Write() was never called, prints a warning and leaves the folder as it was.
    ~ResultWriter();

    /// A writer cannot be copied, because it owns the files that are being written.
    ResultWriter(const ResultWriter&) = delete;
    /// A writer cannot be assigned, because it owns the files that are being written.
    ResultWriter& operator=(const ResultWriter&) = delete;

    /// Ends the recording, and writes all files together. Call it once, after Simulator::Run() and
    /// before Simulator::Destroy(). Under MPI, every rank must call it.
    void Write();

  private:
    struct Recording;

    Ptr<Controller> m_controller; //!< The controller whose results are recorded
    /// The files that are being written; null after Write()
    std::unique_ptr<Recording> m_recording;
};

} // namespace ns3::coopcache

#endif // COOP_RESULT_WRITER_H
