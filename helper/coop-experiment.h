// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_EXPERIMENT_H
#define COOP_EXPERIMENT_H

#include "ns3/coop-controller.h"
#include "ns3/coop-scenario.h"
#include "ns3/net-device-container.h"
#include "ns3/node-container.h"

#include <optional>

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * Builds and runs the ns-3 simulation of a Scenario: point-to-point links with least-delay routing,
 * the origins, caches and clients, and their Controller. Use it when the network comes from a
 * topology file or a generator. To add caches to a network that the script builds itself, use
 * CoopCacheHelper.
 *
 * \code
 * Experiment experiment(LoadScenario(options));
 * experiment.GetController()->SetAttribute("Algorithm", StringValue("greedy"));
 * const Metrics metrics = experiment.Run({1000}); // measures 1,000 requests
 * Simulator::Destroy();
 * \endcode
 *
 * An experiment assigns its own random streams, numbered from 0, so its random numbers depend only
 * on RngSeed and RngRun.
 *
 * After MpiInterface::Enable() with ns3::DistributedSimulatorImpl, the experiment divides the
 * topology among the MPI ranks. Every rank must then make the same calls, and every rank gets the
 * metrics of the whole network.
 */
class Experiment
{
  public:
    /// Builds the network and installs the applications. Each node keeps the index that it has in
    /// the scenario.
    explicit Experiment(Scenario scenario);

    /// \return the seed from which an experiment generates its requests, which is derived from
    /// RngSeed and RngRun
    static uint64_t GetRequestSeed();

    /// \return the controller. Set its attributes before Run() to choose the algorithm or the
    /// strategy, and how the caches are filled.
    Ptr<Controller> GetController() const;

    /// \return the ns-3 nodes, indexed by NodeId
    const NodeContainer& GetNodes() const;

    /// \return the point-to-point devices. Link k of the topology has device 2k at its end `a`, and
    /// device 2k + 1 at its end `b`.
    const NetDeviceContainer& GetDevices() const;

    /**
     * Makes the scenario's requests, and runs the simulator until all requests and all pushes have
     * ended. To save time, most requests of a long warm-up update the caches without sending
     * packets. An experiment can run only once.
     *
     * \param limits the length of the warm-up, and the number of requests or seconds to simulate
     * \return the metrics of the requests after the warm-up
     * \throws Error if there is neither a limit nor a trace to end the run, if the trace cannot be
     * read, or if there are several MPI ranks and the settings need a single process
     */
    Metrics Run(const RunLimits& limits);

  private:
    Scenario m_scenario;          //!< What is simulated, with its demand as it is at the start
    NodeContainer m_nodes;        //!< The ns-3 nodes, indexed by NodeId
    Ptr<Controller> m_controller; //!< Runs all the applications
    bool m_hasRun = false;        //!< Whether Run() was called
};

} // namespace ns3::coopcache

#endif // COOP_EXPERIMENT_H
