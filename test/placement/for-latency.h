// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FOR_LATENCY_H
#define COOP_FOR_LATENCY_H

#include "ns3/coop-planner.h"

namespace ns3::coopcache
{

namespace test
{

inline PlanOptions
ForLatency(const std::string& algorithm = "auto")
{
    PlanOptions options{algorithm};
    options.objective = "latency";
    return options;
}

} // namespace test

} // namespace ns3::coopcache

#endif // COOP_FOR_LATENCY_H
