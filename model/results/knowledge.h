// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_KNOWLEDGE_H
#define COOP_KNOWLEDGE_H

#include "ns3/coop-metrics.h"
#include "ns3/coop-scenario.h"

#include <optional>
#include <string>

namespace ns3::coopcache
{

/// What a method knew when it decided. Each level includes those before it.
enum class Knowledge
{
    PAST,   //!< Only the requests that had already been made
    DEMAND, //!< The true request rates
    FUTURE, //!< The very requests on which it was measured
};

/// \return the value of the summary key "knowledge"
std::string ToString(Knowledge knowledge);

/// \return the level that has that name, if any has
std::optional<Knowledge> FindKnowledge(const std::string& name);

/// What the decisions of a run were based on.
struct Basis
{
    bool usesDemand =
        false;            //!< Whether a plan or the caches' sizes came from the scenario's demand
    bool isGiven = false; //!< Whether the user gave a plan, whose basis is unknown
    uint64_t warmup = 0;  //!< The requests before the measured ones
};

/// \return what the method of a finished run knew. A given plan counts as knowing the demand.
Knowledge GetKnowledge(const Scenario& scenario, const Basis& basis, const Metrics& metrics);

/// \return words that follow "knew", such as "the true request rates"
std::string DescribeKnowledge(Knowledge knowledge);

} // namespace ns3::coopcache

#endif // COOP_KNOWLEDGE_H
