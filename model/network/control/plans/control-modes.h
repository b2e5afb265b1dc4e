// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CONTROL_MODES_H
#define COOP_CONTROL_MODES_H

#include "model/online/replanner.h"
#include "plan-follower.h"

namespace ns3::coopcache
{

/// Where the plans of a run come from. This base class is the mode of caches that hold no plan.
class ControlMode
{
  public:
    /// The follower must outlive this.
    explicit ControlMode(PlanFollower& follower)
        : m_follower(follower)
    {
    }

    /// Allows a mode to be deleted through this interface.
    virtual ~ControlMode() = default;

    /// Puts the first plan in force. \throws Error if none is found
    virtual void Start()
    {
        m_follower.FollowNothing();
    }

    /// Plans again, because the period is over or a failure has been noticed.
    virtual void Replan()
    {
    }

    /// \return whether a change of the network or of the clients calls for a new plan
    virtual bool FollowsChanges() const
    {
        return false;
    }

    /// Acts on new routes that do not call for a new plan.
    virtual void OnNewRoutes()
    {
    }

    /// Notes that these objects have changed. An empty list means that a request has left a copy.
    virtual void OnChange(const std::vector<ObjectId>& /* objects */)
    {
    }

    /// Starts no more plans.
    virtual void Stop()
    {
    }

  protected:
    PlanFollower& m_follower; //!< Puts the plans in force
};

/// \return the mode that the controller's settings ask for. The references must outlive it.
/// \throws Error if a parameter of an online algorithm is invalid
std::unique_ptr<ControlMode> MakeControlMode(ControllerState& state,
                                             PlanFollower& follower,
                                             Replanner& replanner);

} // namespace ns3::coopcache

#endif // COOP_CONTROL_MODES_H
