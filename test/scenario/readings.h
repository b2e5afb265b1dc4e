// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TEST_READINGS_H
#define COOP_TEST_READINGS_H

// Reads traces and maps, and puts what was read into a line that a test can compare.

#include "model/base/text.h"
#include "model/scenario/topologies/load-map.h"
#include "test/harness.h"

#include "ns3/coop-requests.h"

namespace ns3::coopcache
{

/// \return the scenario of a trace on three nodes
inline Scenario
LoadTrace(const std::string& path, const TraceOptions& trace = {})
{
    ScenarioOptions options{"path:3"};
    options.traceFile = path;
    options.trace = trace;
    return LoadScenario(options);
}

/// \return the same for a trace with that content, in a file called "log"
inline Scenario
ReadTraceText(const std::string& bytes, const TraceOptions& trace = {})
{
    return LoadTrace(test::WriteFile("log", bytes), trace);
}

/// \return the time, object and size of each request
inline std::string
DescribeTrace(const Scenario& scenario)
{
    std::string text;
    for (const auto source = OpenRequests(scenario, 0); const auto request = source->Next();)
    {
        text += Concat(request->time,
                       ' ',
                       scenario.catalog.GetName(request->object),
                       ' ',
                       scenario.catalog[request->object].size,
                       "; ");
    }
    return text;
}

/// \return the bytes of all requests
inline uint64_t
CountBytes(const Scenario& scenario)
{
    uint64_t bytes = 0;
    for (const auto source = OpenRequests(scenario, 0); const auto request = source->Next();)
    {
        bytes += std::min(source->GetRange().length, scenario.catalog[request->object].size);
    }
    return bytes;
}

/// \return the map with that content, in a file called "map", read with those columns
inline Topology
ReadMapText(const std::string& text, const std::map<std::string, std::string>& columns = {})
{
    return LoadMap({test::WriteFile("map", text), 5, false, columns});
}

/// \return the names, and each link as "a-b:delay/rate" in ms and Mbit/s
inline std::string
DescribeMap(const Topology& topology)
{
    std::string text = Join(topology.GetNames(), "|");
    for (const Link& link : topology.GetLinks())
    {
        text += Concat(' ', link.a, '-', link.b, ':', link.delayMs, '/', link.rate / 1e6);
    }
    return text;
}

/// \return the notices, one in each line
inline std::string
ListNotices(const Topology& topology)
{
    return Join(topology.GetNotices(), "\n");
}

/// \copydoc ListNotices
inline std::string
ListNotices(const Scenario& scenario)
{
    return Join(scenario.notices, "\n");
}

} // namespace ns3::coopcache

#endif // COOP_TEST_READINGS_H
