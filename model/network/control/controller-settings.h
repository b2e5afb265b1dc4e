// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CONTROLLER_SETTINGS_H
#define COOP_CONTROLLER_SETTINGS_H

#include "model/caching/caching-options.h"
#include "model/network/support/events.h"
#include "model/online/replanner.h"

#include "ns3/coop-controller.h"

namespace ns3::coopcache
{

/// The values of the controller's attributes. The meaning and the default of each are declared in
/// model/settings/settings-table.cc, and controller-attributes.cc ties each member to its
/// declaration there.
struct ControllerSettings
{
    /// The values of the attribute Serve.
    enum Serve
    {
        ANYWHERE,
        ON_PATH,
    };

    /// The values of the attribute Freshness.
    enum Freshness
    {
        LOCAL,
        HTTP,
    };

    std::string algorithm;
    std::string parameters;
    Controller::PlanObjective objective{};
    double maxUtilization{};
    std::string solver;
    Time timeLimit;
    double gap{};
    bool polish{};
    bool repair{};
    Controller::FillMode fill{};
    DataRate pushRate;
    double pushShare{};

    std::string strategy;
    std::string policy;
    std::string admission;
    std::string cachingParameters;
    Time ttl;
    Freshness freshness{};
    Time staleWhileRevalidate;
    double pinned{};

    Controller::Engine engine{};
    Time startTime;
    Controller::DelaySource delaySource{};
    Time checkPeriod;
    Time sampleInterval;
    Controller::UpdateMode updates{};
    bool keepsReads{};
    Time replanPeriod;
    Time reportPeriod;
    std::string predictor;
    double pushBudget{};
    std::string pushWindow;
    bool sendsOrders{};
    std::string controlNode;
    Time summaryPeriod;
    double summaryBits{};
    Time detectionTime;
    std::string reach;
    Serve serve{};

    /// From a description of a run, these take the place of the attributes that they are made from.
    std::optional<CachingOptions> caching;
    std::optional<ReplanOptions> replanning; //!< \copydoc caching

    /// \return the algorithm; null if there is none, as after a given plan
    const Algorithm* FindAlgorithm() const
    {
        return Registry<Algorithm>::Find(replanning ? replanning->plan.algorithm : algorithm);
    }

    /// \return whether there is a source of later plans
    bool CanPlanAgain() const
    {
        return FindAlgorithm() || (replanning && !replanning->changes.empty());
    }

    /// \return the time between reports of the demand; zero if there are none
    Time GetReportPeriod() const
    {
        return replanning ? ToTime(replanning->reportPeriod) : reportPeriod;
    }

    /// \return the settings of repeated planning, for a run that starts that many seconds after a
    /// midnight. \throws Error for a bad window
    ReplanOptions GetReplanOptions(double clock) const;

    /// \return the settings that the placement algorithm needs
    PlanOptions GetPlanOptions() const;

    /// \return the settings that the strategy and the eviction policy need
    CachingOptions GetCachingOptions() const;
};

} // namespace ns3::coopcache

#endif // COOP_CONTROLLER_SETTINGS_H
