// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FORK_H
#define COOP_FORK_H

// A small network for the tests of strategies and of sizing.

#include "model/base/text.h"
#include "test/harness.h"

#include "ns3/coop-request-engine.h"

namespace ns3::coopcache
{

namespace test
{

/**
 *     origin -20- a -1- b -2- c -4- d
 *                       |
 *                       3
 *                       e
 *
 * Each node has a cache. A request is a node and an object, as in "dx".
 */
inline Scenario
MakeFork(const std::string& requests, uint64_t slots = 9)
{
    std::string trace = "time,node,object\n";
    for (size_t index = 0; index < requests.size(); index += 3)
    {
        trace += Concat(index, ',', requests[index], ',', requests[index + 1], '\n');
    }
    ScenarioOptions options{test::WriteFile("map.txt", "a b 1\nb c 2 8Mbps\nc d 4\nb e 3\n")};
    options.origin = "a";
    options.capacity = {slots};
    options.objectSize = 1000;
    options.traceFile = test::WriteFile("trace.csv", trace);
    return LoadScenario(options);
}

} // namespace test

} // namespace ns3::coopcache

#endif // COOP_FORK_H
