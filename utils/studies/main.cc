// SPDX-License-Identifier: GPL-2.0-only

// The program behind utils/study. Its first argument is the folder for figures.

#include "finding.h"
#include "model/base/output-folder.h"

#include <cstdio>

using namespace ns3::coopcache;

int
main(int argc, char* argv[])
{
    if (argc < 3 || argv[2][0] == '-')
    {
        std::puts("Usage: utils/study NAME [ARGUMENT...]");
        for (const Finding* finding : Registry<Finding>::GetAll())
        {
            std::printf("  %-14s %s\n", finding->name.c_str(), finding->summary.c_str());
        }
        return 0;
    }
    try
    {
        const Finding& finding = Registry<Finding>::Get(argv[2]);
        const Measurements measurements = finding.run({argv + 3, argv + argc});
        measurements.Print();
        const std::string svg = measurements.Draw();
        if (svg.empty())
        {
            throw Error("the figure needs gnuplot");
        }
        OutputFolder folder(argv[1]);
        folder.Open(finding.name + ".svg") << svg;
        folder.Commit();
        std::printf("Figure: %s/%s.svg\n", argv[1], finding.name.c_str());
    }
    catch (const Error& error)
    {
        std::fprintf(stderr, "study: %s\n", error.what());
        return 2;
    }
    return 0;
}
