// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_REPLAYS_H
#define COOP_REPLAYS_H

// Small replays, for the tests of the request engine.

#include "model/base/text.h"
#include "test/harness.h"
#include "test/placement/instances.h"

#include "ns3/coop-request-engine.h"

namespace ns3::coopcache
{

namespace test
{

inline ScenarioOptions
OneCache(const std::string& trace, const std::string& capacity = "unlimited")
{
    ScenarioOptions options{"path:1"};
    options.capacity = Capacity::Parse(capacity);
    options.traceFile = test::WriteFile("trace.csv", trace);
    return options;
}

/// \return an h for each request that hits, and a dot for each that misses
inline std::string
ListHits(const ScenarioOptions& options, const CachingOptions& caching = {"lce"})
{
    std::string hits;
    RequestRun run{{}, caching};
    run.onRequest = [&](const RequestRecord& record) { hits += record.fromCache ? 'h' : '.'; };
    RunRequests(LoadScenario(options), run);
    return hits;
}

/// \return a table of skewed requests for objects that are named by numbers, and differ in size
inline std::string
DrawTrace(uint64_t seed, size_t requests, double objects)
{
    SplitMix random(seed);
    std::string trace = "time,object,size\n";
    for (size_t index = 0; index < requests; ++index)
    {
        const auto object = static_cast<uint64_t>(objects * std::pow(ToFraction(random()), 3));
        trace += Concat(index, ',', object, ',', 1 + Hash(object) % 100, '\n');
    }
    return trace;
}

} // namespace test

} // namespace ns3::coopcache

#endif // COOP_REPLAYS_H
