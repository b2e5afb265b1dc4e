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
 * One request of a client for an object.
 */
struct Request
{
    double time = 0;       //!< When the request is made, in simulated seconds
    NodeId node = NO_NODE; //!< The node of the client
    ObjectId object = 0;   //!< The object that the client asks for
};

/**
 * \ingroup coop-cache
 * A stream of requests in order of time.
 */
class RequestSource
{
  public:
    /// Allows a source to be deleted through this interface.
    virtual ~RequestSource() = default;

    /// \return the next request, or nothing at the end
    virtual std::optional<Request> Next() = 0;

    /// \return the range of bytes that the latest request from Next() asks for; by default the
    /// whole object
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
    std::optional<uint64_t> requests{}; //!< The number of requests that are measured
    uint64_t warmup = 0; //!< The number of unmeasured requests that come first, to fill the caches
    /// The simulated seconds after which no request is made and no push arrives.
    std::optional<double> duration{};
    /// How many of the warm-up's last requests an Experiment sends as packets, to open the
    /// connections. By default it is the number of measured requests, but at most 2,000 or a fifth
    /// of that number, whichever is more.
    std::optional<uint64_t> packetWarmup{};
};

/**
 * \ingroup coop-cache
 * \return the requests of a run: the scenario's trace if it has one, and else drawn from its
 * demand. The scenario must outlive the source.
 * \throws Error if the requests would never end, because there is neither a limit nor a trace
 */
std::unique_ptr<RequestSource> OpenRequests(const Scenario& scenario,
                                            uint64_t seed,
                                            const RunLimits& limits = {});

} // namespace ns3::coopcache

#endif // COOP_REQUESTS_H
