// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SERVER_OUTPUT_H
#define COOP_SERVER_OUTPUT_H

#include "model/network/support/scoped-timer.h"
#include "model/network/transport/messages.h"
#include "model/transfer/processor-sharing.h"

namespace ns3::coopcache
{

/// The limited rate of a server. It hands out answers frame by frame, all at the same speed.
class ServerOutput
{
  public:
    /// An idle output of that many bits a second.
    explicit ServerOutput(double bitRate);

    /// Passes a whole answer on in parts, as the rate allows.
    void Send(const AnswerPart& answer, Reply reply);

    /// Fails the answers that are under way.
    void Stop();

  private:
    /// An answer under way.
    struct Job
    {
        AnswerPart rest; //!< Has the bytes that have not been passed on
        Reply reply;     //!< Takes them
    };

    /// Starts on the job's next frame.
    void Queue(Job job);

    /// Sets the timer for the next frame that will be ready.
    void Wait();

    /// Passes on the frame that is ready.
    void Release();

    ProcessorSharing<Job> m_jobs; //!< Each is there with its next frame
    ScopedTimer m_timer;          //!< Calls Release()
};

} // namespace ns3::coopcache

#endif // COOP_SERVER_OUTPUT_H
