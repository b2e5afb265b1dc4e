// SPDX-License-Identifier: GPL-2.0-only

#include "control-modes.h"

#include "epoch-driver.h"

namespace ns3::coopcache
{

namespace
{

/// The replanner makes the plans, starting with one that the user may have given.
class PlannedMode : public ControlMode
{
  public:
    PlannedMode(ControllerState& state, PlanFollower& follower, Replanner& replanner)
        : ControlMode(follower),
          m_state(state),
          m_replanner(replanner)
    {
    }

    void Start() override
    {
        m_follower.Follow(
            [this](const Problem& problem) {
                return m_replanner.PlanFirst(problem, m_state.givenPlan);
            },
            m_state.context->caches.GetPlanned(),
            m_state.givenSchedule ? &*m_state.givenSchedule : nullptr);
    }

    void Replan() override
    {
        m_follower.Follow(
            [this](const Problem& problem) {
                return m_replanner.PlanAgain(problem, *m_follower.GetSolution(), GetSecondsNow());
            },
            m_state.context->caches.GetPlanned());
    }

    bool FollowsChanges() const override
    {
        return !m_replanner.FollowsGivenPlan();
    }

    void OnNewRoutes() override
    {
        // A given plan stays, but its copies may be able to reach more caches than before.
        if (!m_state.givenSchedule)
        {
            m_follower.Reinstall();
        }
    }

  private:
    ControllerState& m_state;
    Replanner& m_replanner;
};

/// An online algorithm runs live, epoch by epoch.
class OnlineMode : public ControlMode
{
  public:
    OnlineMode(ControllerState& state, PlanFollower& follower, const PlanOptions& options)
        : ControlMode(follower),
          m_epochs(options,
                   state.context->transport->GetWireFormat(),
                   follower.installer,
                   {[&follower](const Placement& initial) {
                        return follower.reachable.GetProblem(initial);
                    },
                    [&follower](const PlanFollower::Planner& planner, const Placement& initial) {
                        follower.Follow(planner, initial);
                    }})
    {
    }

    void Start() override
    {
        m_epochs.Reset();
    }

    void Replan() override
    {
        m_epochs.Reset();
    }

    bool FollowsChanges() const override
    {
        return true;
    }

    void OnChange(const std::vector<ObjectId>& objects) override
    {
        m_epochs.OnChange(objects);
    }

    void Stop() override
    {
        m_epochs.Stop();
    }

  private:
    EpochDriver m_epochs;
};

} // namespace

std::unique_ptr<ControlMode>
MakeControlMode(ControllerState& state, PlanFollower& follower, Replanner& replanner)
{
    const ReplanOptions& options = replanner.GetOptions();
    if (!HoldsPlan(state.settings.GetCachingOptions()))
    {
        return std::make_unique<ControlMode>(follower);
    }
    if (state.IsOnline())
    {
        return std::make_unique<OnlineMode>(state, follower, options.plan);
    }
    if (options.window)
    {
        follower.SetWindow(*options.window);
    }
    return std::make_unique<PlannedMode>(state, follower, replanner);
}

} // namespace ns3::coopcache
