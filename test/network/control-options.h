// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CONTROL_OPTIONS_H
#define COOP_CONTROL_OPTIONS_H

#include "ns3/coop-scenario.h"

namespace ns3::coopcache
{

namespace test
{

inline ScenarioOptions
MakeOptions()
{
    ScenarioOptions options{"path:4"};
    options.objects = 40;
    options.objectSize = 500;
    options.capacity = {4};
    options.rate = 15;
    return options;
}

} // namespace test

} // namespace ns3::coopcache

#endif // COOP_CONTROL_OPTIONS_H
