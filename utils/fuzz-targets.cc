// SPDX-License-Identifier: GPL-2.0-only

// The entry point for libFuzzer; see utils/fuzz. COOP_CACHE_FUZZ names the reader: a format of
// topologies or of traces, "tables", or "logFormat" for a log whose first line has its format.

#include "model/base/text.h"
#include "model/scenario/topologies/load-map.h"

#include "ns3/coop-registry.h"
#include "ns3/coop-requests.h"
#include "ns3/coop-trace-format.h"

#include <cstdio>
#include <cstdlib>
#include <sys/mman.h>
#include <unistd.h>

using namespace ns3::coopcache;

namespace
{

void
Load(const ScenarioOptions& options)
{
    try
    {
        const Scenario scenario = LoadScenario(options);
        for (const auto source = OpenRequests(scenario, 0, {options.traceFile.empty() ? 0 : 1000});
             source->Next();)
        {
        }
    }
    catch (const Error&)
    {
    }
}

void
Read(const std::string& target, const std::string& path, std::string_view text)
{
    ScenarioOptions options{"path:3"};
    options.objects = 3;
    if (const TopologyFormat* format = Registry<TopologyFormat>::Find(target))
    {
        try
        {
            format->read(path, 5).GetLargestComponent().GetNotices();
            LoadTopology(path);
            LoadMap({path, 5, false, {{"to", "3"}, {"delay", "4(us)"}}});
        }
        catch (const Error&)
        {
        }
    }
    else if (target == "tables")
    {
        for (const auto option : {&ScenarioOptions::demandFile,
                                  &ScenarioOptions::catalogFile,
                                  &ScenarioOptions::cachesFile,
                                  &ScenarioOptions::storageCostsFile,
                                  &ScenarioOptions::eventsFile})
        {
            ScenarioOptions one = options;
            one.*option = path;
            Load(one);
        }
    }
    else if (std::string lower = ToLower(text); lower.find("count") != std::string::npos ||
                                                lower.find("repe") != std::string::npos ||
                                                lower.find("requests") != std::string::npos)
    {
        options.traceFile = path;
        options.trace.columns["count"] = "none"; // a billion repeats are no fault, but take long
        Load(options);
    }
    else if (target == "logFormat")
    {
        options.traceFile = path;
        options.trace.logFormat =
            text.substr(0, text.find('\n')).substr(text.empty() || text[0] != '#' ? 0 : 1);
        Load(options);
    }
    else
    {
        options.traceFile = path;
        Load(options);
        options.trace.format = Registry<TraceFormat>::Get(target).name;
        Load(options);
    }
}

} // namespace

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    static const int file = memfd_create("input", 0);
    const char* target = std::getenv("COOP_CACHE_FUZZ");
    if (!target || ftruncate(file, 0) != 0 ||
        pwrite(file, data, size, 0) != static_cast<ssize_t>(size))
    {
        std::fputs("run this through utils/fuzz\n", stderr);
        std::abort();
    }
    Read(target,
         "/proc/self/fd/" + std::to_string(file),
         {reinterpret_cast<const char*>(data), size});
    return 0;
}
