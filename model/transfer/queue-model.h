// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_QUEUE_MODEL_H
#define COOP_QUEUE_MODEL_H

#include "ns3/coop-deployment.h"

namespace ns3::coopcache
{

/**
 * The mean number of requests that a link or a server holds beyond those of idle transfers, as a
 * function of its utilisation u. Requests arrive as a Poisson process.
 *
 * Processor sharing, which servers do and links do with objects of mixed sizes, gives u^2 / (1 -
 * u). Objects of one size that each arrive as a burst make a link an M/D/1 queue, which gives half
 * as much. If they are paced at the link's rate, later ones slip in ahead of their last bytes,
 * which adds u^2 / 2.
 */
class QueueModel
{
  public:
    /// By Little's law, a request that waits all the time adds that many ms of latency each second.
    static constexpr double MS = 1e3;

    /// Creates the model of processor sharing.
    QueueModel() = default;

    /// \return the model of a link's queue, which mixes processor sharing, bursts and paced
    /// transfers according to the sizes of the requested objects
    static QueueModel ForLinks(const Deployment& deployment);

    /// \return the sum of request rate x waiting time in ms, at a utilisation below 1
    double GetCost(double u) const
    {
        return MS * u * u * (m_sharing / (1 - u) + m_overlap);
    }

    /// \return the derivative of GetCost() with respect to the utilisation
    double GetSlope(double u) const
    {
        return MS * (m_sharing * (1 / ((1 - u) * (1 - u)) - 1) + 2 * m_overlap * u);
    }

    /// \return the second derivative of GetCost()
    double GetCurvature(double u) const
    {
        return 2 * MS * (m_sharing / ((1 - u) * (1 - u) * (1 - u)) + m_overlap);
    }

    /// \return the mean wait of a short packet at a link, in transmission times of a mean object
    double GetBacklog(double u) const
    {
        return u * (m_burstShare + (1 - m_burstShare) * u) / (2 * (1 - u));
    }

  private:
    double m_sharing = 1; //!< The weight of u^2 / (1 - u)
    double m_overlap = 0; //!< The weight of u^2
    /// The share of the bytes that arrive in bursts. The other bytes are paced, and queue only
    /// where transfers overlap.
    double m_burstShare = 1;
};

} // namespace ns3::coopcache

#endif // COOP_QUEUE_MODEL_H
