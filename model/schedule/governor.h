// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_GOVERNOR_H
#define COOP_GOVERNOR_H

#include "push-limits.h"

namespace ns3::coopcache
{

/**
 * Keeps pushes within their limits when they do not run as scheduled: when one catches up after a
 * handshake or a loss, or overlaps a later one. It is a token bucket for each limit.
 */
class Governor
{
  public:
    /// The bytes by which the frames that have been sent may run ahead of a limit, not counting the
    /// last frame.
    static constexpr double BURST = 16 * 1024;

    /// The limits must outlive this.
    explicit Governor(const PushLimits& limits);

    /**
     * Reserves bandwidth for one frame of a push.
     *
     * \param uses the limits that the push counts against
     * \param body the bytes of the object in the frame
     * \param now the present time in seconds
     * \return the time in seconds at which the frame may be sent
     */
    double Book(const std::vector<PushLimits::Use>& uses, uint64_t body, double now);

  private:
    const PushLimits& m_limits; //!< The rates that pushes must keep to
    /// By limit, when all frames that have been booked would be through at its rate.
    std::vector<double> m_paidUntil;
};

} // namespace ns3::coopcache

#endif // COOP_GOVERNOR_H
