// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SERVER_OUTPUT_H
#define COOP_SERVER_OUTPUT_H

#include "model/network/support/scoped-timer.h"
#include "model/network/transport/messages.h"
#include "model/transfer/processor-sharing.h"

namespace ns3::coopcache
{

/// Limits a server's output or its disk to a rate. It releases the answers piece by piece, and
/// gives each an equal share of the rate.
class ServerOutput
{
  public:
    /// Creates an idle output with a rate in bits a second, and the most bytes in a piece.
    ServerOutput(double bitRate, uint64_t piece);

    /// Passes a whole answer on in parts, as the rate allows.
    void Send(const AnswerPart& answer, Reply reply);

    /// Fails the answers that are under way.
    void Stop();

  private:
    /// An answer under way.
    struct Job
    {
        AnswerPart rest; //!< Has the bytes that have not been passed on
        Reply reply;     //!< Receives each frame of the answer
    };

    /// Starts on the job's next frame.
    void Queue(Job job);

    /// Sets the timer for the next frame that will be ready.
    void Wait();

    /// Passes on the frame that is ready.
    void Release();

    uint64_t m_piece;             //!< The most bytes that are released at a time
    ProcessorSharing<Job> m_jobs; //!< The answers under way, each with its next frame
    ScopedTimer m_timer;          //!< Waits until the next frame is ready
};

} // namespace ns3::coopcache

#endif // COOP_SERVER_OUTPUT_H
