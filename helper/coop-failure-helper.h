// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FAILURE_HELPER_H
#define COOP_FAILURE_HELPER_H

#include "ns3/coop-controller.h"
#include "ns3/net-device-container.h"

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * Makes links and caches fail and recover. Times count from now. Routes adapt at once, under
 * least-delay, global or nix-vector routing; the controller plans again after its DetectionTime.
 */
class FailureHelper
{
  public:
    /// For the network of that controller.
    explicit FailureHelper(Ptr<Controller> controller);

    /// Takes down the device's channel: every interface on it, and every port of a bridge.
    void FailLink(Time time, Ptr<NetDevice> device) const;

    /// Brings them up again.
    void RestoreLink(Time time, Ptr<NetDevice> device) const;

    /// Makes the node's cache fall silent and lose its copies. The node still forwards.
    void FailCache(Time time, Ptr<Node> node) const;

    /// Starts it again, empty.
    void RestoreCache(Time time, Ptr<Node> node) const;

    /**
     * Makes devices with a ReceiveErrorModel attribute lose each packet with that probability.
     * \return the number of random streams taken, from `stream` on
     */
    static int64_t SetLoss(const NetDeviceContainer& devices, double probability, int64_t stream);

  private:
    Ptr<Controller> m_controller; //!< Is told of changes to links
};

} // namespace ns3::coopcache

#endif // COOP_FAILURE_HELPER_H
