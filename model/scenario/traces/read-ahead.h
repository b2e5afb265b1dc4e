// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_READ_AHEAD_H
#define COOP_READ_AHEAD_H

#include "trace-parser.h"

#include <condition_variable>
#include <mutex>
#include <thread>

namespace ns3::coopcache
{

/// Runs a parser on a second thread, which stays a few batches ahead of the caller. It stops at the
/// end of the trace, or when the trace has outgrown its layout.
class ReadAhead
{
  public:
    /// Starts the thread. Nobody else may use the parser until Next() has given null.
    explicit ReadAhead(TraceParser& parser);

    /// Stops the thread.
    ~ReadAhead();

    ReadAhead(const ReadAhead&) = delete;
    ReadAhead& operator=(const ReadAhead&) = delete;

    /// \return the next batch, which is valid until the next call; null after the last
    /// \throws what the parser has thrown, once the lines before the fault have been given
    const TraceBatch* Next();

  private:
    /// The work of the thread.
    void Parse(TraceParser& parser);

    /// \return whether half of the ring waits to be taken. A thread that had to stop goes on only
    /// when this changes, because waking it costs as much as a batch does.
    bool IsHalfFull() const
    {
        return 2 * (m_filled - m_taken) >= m_batches.size();
    }

    std::vector<TraceBatch> m_batches{32}; //!< A ring, in which batch k is at k modulo its size
    std::mutex m_mutex;                    //!< Guards the members that follow
    std::condition_variable m_changed;     //!< Wakes the thread that waits for the other
    uint64_t m_filled = 0;                 //!< The number of batches that the parser has filled
    uint64_t m_taken = 0;                  //!< The number of batches that Next() has given
    bool m_hasEnded = false;               //!< Whether the parser has filled its last batch
    bool m_isCancelled = false;            //!< Whether the caller wants no more
    std::exception_ptr m_failure;          //!< What the parser has thrown, if anything
    std::thread m_thread;                  //!< Runs Parse()
};

} // namespace ns3::coopcache

#endif // COOP_READ_AHEAD_H
