// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_REQUEST_PLAYER_H
#define COOP_REQUEST_PLAYER_H

#include "scoped-timer.h"

#include "ns3/coop-requests.h"

#include <functional>

namespace ns3::coopcache
{

/// Makes a source's requests happen at their times, counted from now. It holds one at a time.
class RequestPlayer
{
  public:
    /// The requests to play, and the functions to call for them.
    struct Script
    {
        std::unique_ptr<RequestSource> source; //!< The requests
        uint64_t count = 0;                    //!< The most requests to play

        std::function<void(const Request&, ByteRange)>
            play;                  //!< Makes a request when its time has come
        std::function<void()> end; //!< Called after the last request; may be empty
    };

    /// Schedules the first request. If there is none, this calls `end`.
    explicit RequestPlayer(Script script);

    /// Drops what is left, and starts on another script. A request that is being made may call
    /// this.
    void Play(Script script);

  private:
    /// Schedules the next request, or ends.
    void ScheduleNext();

    Script m_script;        //!< What is left to play
    uint64_t m_scripts = 0; //!< How many scripts it has been given
    Time m_start;           //!< The simulated time of the source's time 0
    Request m_next;         //!< The request that the timer waits for
    ScopedTimer m_timer;    //!< Makes the next request at its time
};

} // namespace ns3::coopcache

#endif // COOP_REQUEST_PLAYER_H
