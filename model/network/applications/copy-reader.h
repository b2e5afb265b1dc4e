// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_COPY_READER_H
#define COOP_COPY_READER_H

#include "model/caching/stores/store.h"
#include "server-output.h"

namespace ns3::coopcache
{

/// Reads out the copies of a cache or an origin. Each of a cache's servers has an output of its
/// own, and a disk from which it reads a copy before it sends it.
class CopyReader
{
  public:
    /// Takes the rates and the times of the site. An origin's site has only a service rate.
    explicit CopyReader(CacheSite site);

    /// Passes a whole answer on in parts, as the disk and the service rate allow.
    void Send(const Reading& reading, const AnswerPart& answer, Reply reply);

    /// Fails the answers that one server has under way.
    void Stop(uint32_t server);

    /// Fails all answers that are under way.
    void Stop();

  private:
    /// The queues of one server, each of which is null if it has no limit.
    struct Server
    {
        std::unique_ptr<ServerOutput> disk;   //!< The reads from its disk
        std::unique_ptr<ServerOutput> output; //!< The answers that it sends
        uint64_t stops = 0;                   //!< How often it has been stopped
    };

    CacheSite m_site;                               //!< Has the time of a read from disk
    std::vector<std::shared_ptr<Server>> m_servers; //!< The servers; events refer to them weakly
};

} // namespace ns3::coopcache

#endif // COOP_COPY_READER_H
