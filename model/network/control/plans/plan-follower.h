// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PLAN_FOLLOWER_H
#define COOP_PLAN_FOLLOWER_H

#include "model/caching/update-notifier.h"
#include "model/network/control/network-watcher.h"
#include "model/online/push-window.h"
#include "plan-installer.h"
#include "reachable-part.h"

namespace ns3::coopcache
{

/// Puts plans in force, and has their copies delivered as soon as the network and the window for
/// pushes allow.
class PlanFollower
{
  public:
    /// Makes a plan.
    using Planner = std::function<Solution(const Problem&)>;

    /// The references must outlive this. Plans are made for what the control node can reach.
    PlanFollower(ControllerState& state,
                 NodeId controlNode,
                 UpdateNotifier& notifier,
                 const NetworkWatcher& watcher);

    /// Has copies delivered only in a window.
    void SetWindow(const PushWindow& window)
    {
        m_window = window;
    }

    /// Makes a plan from those initial copies, and fills the caches for it. If planning fails, an
    /// earlier plan stays in force. \throws Error if the first plan fails on an unchanged network
    void Follow(const Planner& planner,
                const Placement& initial,
                const Schedule* schedule = nullptr);

    /// Puts an empty plan in force, for caches that hold none.
    void FollowNothing();

    /// Delivers what is missing of the plan in force.
    void Reinstall();

    /// Delivers the plan in force, if it has been waiting for probes.
    void InstallDeferred()
    {
        if (m_isDeferred)
        {
            Reinstall();
        }
    }

    /// Waits no longer for probes, nor for the next window.
    void StopWaiting();

    /// \return the plan in force; nothing before the controller starts
    const std::optional<Solution>& GetSolution() const
    {
        return m_solution;
    }

    /// \return whether the start has passed and no copy is left to push
    bool IsFilled() const
    {
        return m_solution && !m_isDeferred && installer.IsDone();
    }

    PlanInstaller installer; //!< Delivers the copies
    ReachablePart reachable; //!< The caches and clients that plans are made for

  private:
    /// Has the caches fill, unless their pushes must wait for probes or for the window.
    void Install(const Problem& problem,
                 const std::set<NodeId>& unavailable,
                 const Schedule* schedule);

    /// Keeps the plan in force after planning has failed. \return false if that ends the run
    bool SurviveFailure(const Error& error);

    /// Tells the user, once in a run, if the plan in force loads a link or a server heavily.
    void WarnOfLoad();

    /// Cancels the pushes as the window closes. They go on when it next opens.
    void CloseWindow();

    ControllerState& m_state;           //!< Has the traces and the settings
    ApplicationContext& m_context;      //!< Has the stores and the network
    UpdateNotifier& m_notifier;         //!< Needs the plan's trees
    const NetworkWatcher& m_watcher;    //!< Says whether probes are awaited
    const bool m_pushes;                //!< Whether copies travel over the network
    std::optional<Solution> m_solution; //!< The plan in force
    std::optional<PushWindow> m_window; //!< When copies may be delivered; by default always
    ScopedTimer m_opening{[this] { Reinstall(); }};   //!< Waits for the window to open
    ScopedTimer m_closing{[this] { CloseWindow(); }}; //!< Waits for it to close
    bool m_hasInstalled = false;    //!< Whether any plan has been given to the installer
    bool m_isDeferred = false;      //!< Whether the pushes of the plan wait for probes
    bool m_hasWarned = false;       //!< Whether the user has been told of a heavy load
    bool m_hasFailedToPlan = false; //!< Whether the user has been told that an old plan stays
    bool m_isWaiting = true;        //!< Whether the run goes on, so that the next window may come
};

} // namespace ns3::coopcache

#endif // COOP_PLAN_FOLLOWER_H
