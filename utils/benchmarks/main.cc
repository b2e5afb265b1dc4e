// SPDX-License-Identifier: GPL-2.0-only

#include "benchmark.h"

#include <cstdio>
#include <sys/resource.h>

using namespace ns3::coopcache;

double
ns3::coopcache::GetPeakMemory()
{
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss * RSS_UNIT / 1e9;
}

int
main(int argc, char* argv[])
{
    std::setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);
    if (argc < 2 || argv[1][0] == '-')
    {
        std::puts("Usage: utils/benchmark NAME [ARGUMENT...]");
        for (const Benchmark* benchmark : Registry<Benchmark>::GetAll())
        {
            std::printf("  %-10s %s\n", benchmark->name.c_str(), benchmark->summary.c_str());
        }
        // utils/benchmark runs these itself.
        std::printf("  %-10s %s\n",
                    "python",
                    "Runs from Python against the program, and DataFrames against files");
        std::printf("  %-10s %s\n",
                    "varnish",
                    "Two edges and a shield of real Varnish, beside the strategy tiered");
        return 0;
    }
    try
    {
        Registry<Benchmark>::Get(argv[1]).run({argv + 2, argv + argc});
    }
    catch (const Error& error)
    {
        std::fprintf(stderr, "benchmark: %s\n", error.what());
        return 2;
    }
    return 0;
}
