// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CONTROLLER_SETTINGS_H
#define COOP_CONTROLLER_SETTINGS_H

#include "model/caching/caching-options.h"

#include "ns3/coop-controller.h"

namespace ns3::coopcache
{

/// The values of the controller's attributes. The meaning and the default of each are declared in
/// model/settings/settings-table.cc, and controller-attributes.cc ties each member to its
/// declaration there.
struct ControllerSettings
{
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
    bool sendsOrders{};
    std::string controlNode;
    Time summaryPeriod;
    double summaryBits{};
    Time detectionTime;

    /// \return the settings that the placement algorithm needs
    PlanOptions GetPlanOptions() const;

    /// \return the settings that the strategy and the eviction policy need
    CachingOptions GetCachingOptions() const;
};

} // namespace ns3::coopcache

#endif // COOP_CONTROLLER_SETTINGS_H
