// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SCRIPT_RECORDING_H
#define COOP_SCRIPT_RECORDING_H

#include "model/network/support/scoped-timer.h"
#include "model/results/run-recorder.h"

#include "ns3/coop-controller.h"

namespace ns3::coopcache
{

/// Records what a script's controller measures, and writes it as the coopcache program would.
class ScriptRecording
{
  public:
    /// Starts to record. The controller must outlive this.
    /// \throws Error if the folder cannot be made
    ScriptRecording(Controller& controller, const std::string& folder);

    /// Ends the recording, and leaves the folder as it was unless Write() was called.
    ~ScriptRecording();

    /// \return whether the simulation has started, and has not been destroyed
    bool CanWrite() const;

    /// Ends the recording, and writes all files. \throws Error if that fails
    void Write();

  private:
    Controller& m_controller; //!< Whose results are recorded
    Summary m_summary;        //!< Collects the summary's keys and the result files
    RunRecorder m_recorder;   //!< Writes a row for each request, push and interval
    ScopedTimer m_start;      //!< Starts to count traffic once the script has built all its links
};

} // namespace ns3::coopcache

#endif // COOP_SCRIPT_RECORDING_H
