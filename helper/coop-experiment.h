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
 * A Scenario as a packet-level simulation: its network, its applications and their controller.
 *
 * Call Simulator::Destroy() after it, as after any simulation. It takes the random streams from 0
 * on, so its results depend on RngSeed and RngRun alone.
 *
 * After MpiInterface::Enable() with ns3::DistributedSimulatorImpl, it splits the topology among the
 * ranks. Each must make the same calls, and gets the metrics of all.
 */
class Experiment
{
  public:
    /// Builds everything. Nodes get the indices that they have in the scenario.
    explicit Experiment(Scenario scenario);

    /// \return the seed of its requests, which follows RngSeed and RngRun
    static uint64_t GetRequestSeed();

    /// \return the controller, whose attributes say how to plan and to fill
    Ptr<Controller> GetController() const;

    /// \return the nodes, by NodeId
    const NodeContainer& GetNodes() const;

    /// \return the devices; those of the topology's link k are 2k, at its end a, and 2k + 1
    const NetDeviceContainer& GetDevices() const;

    /**
     * Makes the scenario's requests, and runs the simulator until all of them and all pushes have
     * ended. Most of a long warm-up takes no packets. An experiment runs once.
     *
     * \throws Error if there is neither a limit nor a trace, if the trace cannot be read, or for
     * what cannot run on several ranks
     */
    Metrics Run(const RunLimits& limits);

  private:
    Scenario m_scenario;          //!< What is simulated, with its demand as it is at the start
    NodeContainer m_nodes;        //!< The nodes, by NodeId
    Ptr<Controller> m_controller; //!< Runs all the applications
    bool m_hasRun = false;        //!< Whether Run() was called
};

} // namespace ns3::coopcache

#endif // COOP_EXPERIMENT_H
