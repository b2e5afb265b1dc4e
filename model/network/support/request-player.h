// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_REQUEST_PLAYER_H
#define COOP_REQUEST_PLAYER_H

#include "ns3/coop-requests.h"
#include "ns3/event-id.h"
#include "ns3/nstime.h"

#include <functional>

namespace ns3::coopcache
{

/// Makes a source's requests happen at their times, counted from now. It holds one at a time.
class RequestPlayer
{
  public:
    /// What to play, and whom to tell.
    struct Script
    {
        std::unique_ptr<RequestSource> source; //!< The requests
        uint64_t count;                        //!< At most this many

        std::function<void(const Request&)> play; //!< Makes a request
        std::function<void()> end;                //!< Called after the last; optional
    };

    /// Schedules the first request. If there is none, this calls `end`.
    explicit RequestPlayer(Script script);

    /// Stops playing.
    ~RequestPlayer();

    RequestPlayer(const RequestPlayer&) = delete;
    RequestPlayer& operator=(const RequestPlayer&) = delete;

  private:
    /// Schedules the next request, or ends.
    void ScheduleNext();

    /// Makes a request, and goes on.
    void Play(Request request);

    Script m_script; //!< With `count` going down
    Time m_start;    //!< The source's time 0
    EventId m_next;  //!< The next request
};

} // namespace ns3::coopcache

#endif // COOP_REQUEST_PLAYER_H
