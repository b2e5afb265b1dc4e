// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_EPOCH_DRIVER_H
#define COOP_EPOCH_DRIVER_H

#include "model/network/support/scoped-timer.h"
#include "model/placement/hierarchy/epochs.h"
#include "plan-installer.h"

namespace ns3::coopcache
{

/// Runs an online algorithm live: it starts each epoch when the one before ends, or when a change
/// calls for a reset.
class EpochDriver
{
  public:
    /// The functions through which the driver gets problems and puts plans in force.
    struct Handlers
    {
        std::function<Problem(const Placement& initial)>
            getProblem; //!< Gives the problem as it stands
        /// Plans with the given function from the initial copies, and fills the caches
        std::function<void(const std::function<Solution(const Problem&)>&,
                           const Placement& initial)>
            plan;
    };

    /**
     * The installer must outlive this. `wire` gives the headers that pushes carry.
     * \throws Error if a parameter of the algorithm is invalid
     */
    EpochDriver(const PlanOptions& options,
                const WireFormat& wire,
                PlanInstaller& installer,
                Handlers handlers);

    /// Starts again now, with the shortest epoch.
    void Reset();

    /// Notes that these objects have changed. An empty list means that a request has left a copy.
    void OnChange(const std::vector<ObjectId>& objects);

    /// Starts no more epochs.
    void Stop();

  private:
    /// Plans an epoch, and sets the timer for its end.
    void StartEpoch();

    /// \return the problem with push rates that count the objects' bytes, and not those on the wire
    Problem CountPayload(Problem problem) const;

    std::shared_ptr<Epochs> m_epochs; //!< Plans each epoch
    double m_pushRate; //!< The push rate, in bits a second, of a cache that has no limit of its own
    WireFormat m_wire; //!< Tells how much of the push rate the headers take
    PlanInstaller& m_installer; //!< Delivers the epochs
    Handlers m_handlers;        //!< Give the problem, and put plans in force
    ScopedTimer m_next;         //!< Starts the next epoch; not set while there is nothing to place
    ScopedTimer m_periodic;     //!< Resets the epochs, if the rule for that is periodic
    Time m_start;               //!< When the last epoch started
    bool m_isStopped = false;   //!< Whether no more epochs are to start
};

} // namespace ns3::coopcache

#endif // COOP_EPOCH_DRIVER_H
