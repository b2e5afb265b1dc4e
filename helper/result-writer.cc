// SPDX-License-Identifier: GPL-2.0-only

#include "coop-result-writer.h"
#include "model/network/runs/script-recording.h"
#include "model/network/support/abort-on-error.h"

namespace ns3::coopcache
{

/// Keeps the recording out of the public header.
struct ResultWriter::Recording : ScriptRecording
{
    using ScriptRecording::ScriptRecording;
};

ResultWriter::ResultWriter(Ptr<Controller> controller, const std::string& folder)
    : m_controller(controller)
{
    AbortOnError([&] { m_recording = std::make_unique<Recording>(*controller, folder); });
}

ResultWriter::~ResultWriter()
{
    if (m_recording)
    {
        std::clog << "coop-cache: warning: no results are written, because ResultWriter::Write() "
                     "was not called\n";
    }
}

void
ResultWriter::Write()
{
    NS_ABORT_MSG_UNLESS(m_recording && m_recording->CanWrite(),
                        "coop-cache: call ResultWriter::Write() once, after Simulator::Run() and "
                        "before Simulator::Destroy()");
    const std::unique_ptr<Recording> recording = std::move(m_recording);
    AbortOnError([&] { recording->Write(); });
}

} // namespace ns3::coopcache
