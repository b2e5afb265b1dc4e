// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RESULT_WRITER_H
#define COOP_RESULT_WRITER_H

#include "ns3/coop-controller.h"

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * Writes the summary.json, the tables and the report of a script's simulation, as the coopcache
 * program does. Make it before Simulator::Run(), and call Write() before Simulator::Destroy().
 */
class ResultWriter
{
  public:
    /// Starts to record what the controller measures. It aborts if the folder cannot be made.
    ResultWriter(Ptr<Controller> controller, const std::string& folder);

    /// Leaves the folder as it was, unless Write() has been called.
    ~ResultWriter();

    ResultWriter(const ResultWriter&) = delete;
    ResultWriter& operator=(const ResultWriter&) = delete;

    /// Ends the recording, and writes all files together. Of several ranks, each must call this.
    void Write();

  private:
    struct Recording;

    Ptr<Controller> m_controller; //!< Whose results these are
    std::unique_ptr<Recording>
        m_recording; //!< The files that are being written; null after Write()
};

} // namespace ns3::coopcache

#endif // COOP_RESULT_WRITER_H
