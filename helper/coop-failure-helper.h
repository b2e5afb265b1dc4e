// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FAILURE_HELPER_H
#define COOP_FAILURE_HELPER_H

#include "ns3/coop-controller.h"
#include "ns3/net-device-container.h"

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * Schedules failures and recoveries of links and caches. Each time is a delay from the moment of
 * the call, as in Simulator::Schedule().
 *
 * \code
 * coopcache::FailureHelper failures(cdn.GetController());
 * failures.FailCache(Seconds(10), router);
 * failures.RestoreCache(Seconds(20), router);
 * \endcode
 *
 * Under least-delay, global or nix-vector routing, the routes adapt to a link's failure at once.
 * The controller learns of a change only after its attribute DetectionTime, and then plans again.
 */
class FailureHelper
{
  public:
    /// Creates a helper that reports the failures and recoveries of links to the given controller.
    explicit FailureHelper(Ptr<Controller> controller);

    /// Schedules the failure of the channel that the device is attached to. Every IP interface and
    /// every bridge port on that channel goes down.
    void FailLink(Time time, Ptr<NetDevice> device) const;

    /// Schedules the recovery of the channel that the device is attached to, which undoes
    /// FailLink().
    void RestoreLink(Time time, Ptr<NetDevice> device) const;

    /// Schedules the failure of the node's cache, which then stops answering and loses its copies.
    /// The node still forwards packets. The call aborts if the node has no cache.
    void FailCache(Time time, Ptr<Node> node) const;

    /// Schedules the recovery of the node's cache, which starts again empty.
    void RestoreCache(Time time, Ptr<Node> node) const;

    /// Schedules the failure of one of the servers of the node's cache, counted from 0. Only its
    /// share of the copies is lost, and the other servers take over its objects at once.
    void FailServer(Time time, Ptr<Node> node, uint32_t server) const;

    /// Schedules the recovery of such a server, which starts again empty.
    void RestoreServer(Time time, Ptr<Node> node, uint32_t server) const;

    /**
     * Makes devices lose packets at random as they receive them.
     *
     * \param devices the devices. Each must have the attribute ReceiveErrorModel, whose value is
     * replaced.
     * \param probability the probability that a packet is lost
     * \param stream the first random stream number to use
     * \return the number of streams used
     */
    static int64_t SetLoss(const NetDeviceContainer& devices, double probability, int64_t stream);

  private:
    Ptr<Controller> m_controller; //!< Is notified when a link fails or recovers
};

} // namespace ns3::coopcache

#endif // COOP_FAILURE_HELPER_H
