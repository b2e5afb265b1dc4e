// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ANSWER_PACER_H
#define COOP_ANSWER_PACER_H

#include "connection.h"
#include "model/network/topology/network-view.h"

namespace ns3::coopcache
{

/// Gives the limits of one connection's path as they are now.
using PathGauge = std::function<PathLimits()>;

/**
 * Keeps the answers on one connection to what their path can carry. ns-3's TCP keeps its window
 * while it is idle, and lets it grow without use, so it would send each answer as one burst and
 * overflow the slowest link's queue. BBR has the same two limits, but estimates the rate.
 */
class AnswerPacer
{
  public:
    /// Without a gauge, it holds nothing back.
    explicit AnswerPacer(PathGauge gauge = nullptr);

    /// Looks at the path again, whose routes or rates may have changed, and fits the connection's
    /// timeout to it.
    void Refresh(Connection& connection);

    /// \return whether the connection has all the data under way that keeps the path busy
    bool IsWindowFull(const Connection& connection) const;

    /// \return how long the next frame must wait for the slowest link to send the earlier ones
    Time GetWait() const;

    /// Notes that a frame with that many bytes of body is sent now.
    void NoteSent(uint64_t body);

  private:
    PathGauge m_gauge; //!< Tells the path's rate and delay
    WireFormat m_wire; //!< Decides how many packets, with headers, a frame takes
    PathLimits m_path; //!< The path's limits at the last Refresh()
    Time m_free;       //!< When the slowest link will have sent the frames so far
};

} // namespace ns3::coopcache

#endif // COOP_ANSWER_PACER_H
