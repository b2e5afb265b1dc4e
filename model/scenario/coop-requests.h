// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_REQUESTS_H
#define COOP_REQUESTS_H

#include "ns3/coop-scenario.h"

#include <memory>
#include <optional>

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * A client asks for an object.
 */
struct Request
{
    double time = 0;       //!< Seconds
    NodeId node = NO_NODE; //!< Where the client is
    ObjectId object = 0;   //!< What it asks for
};

/**
 * \ingroup coop-cache
 * A stream of requests in order of time.
 */
class RequestSource
{
  public:
    virtual ~RequestSource() = default;

    /// \return the next request, or nothing at the end
    virtual std::optional<Request> Next() = 0;

    /// \return the bytes that the request which Next() last gave asks for
    virtual ByteRange GetRange() const
    {
        return {};
    }
};

/**
 * \ingroup coop-cache
 * How long a run is. Whichever limit comes first ends the requests.
 */
struct RunLimits
{
    std::optional<uint64_t> requests{}; //!< That are measured
    uint64_t warmup = 0;                //!< Requests before those
    std::optional<double>
        duration{}; //!< Seconds after which no request is made and no push arrives
    /// The last requests of the warm-up, which an Experiment sends as packets to warm the
    /// connections. By default as many as are measured, up to 2,000 or a fifth of them.
    std::optional<uint64_t> packetWarmup{};
};

/**
 * \ingroup coop-cache
 * \return the requests of a run: the scenario's trace if it has one, and else drawn from its
 * demand. The scenario must outlive the source.
 * \throws Error if there is neither a limit nor a trace
 */
std::unique_ptr<RequestSource> OpenRequests(const Scenario& scenario,
                                            uint64_t seed,
                                            const RunLimits& limits = {});

} // namespace ns3::coopcache

#endif // COOP_REQUESTS_H
