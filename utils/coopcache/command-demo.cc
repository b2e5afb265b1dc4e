// SPDX-License-Identifier: GPL-2.0-only

#include "commands.h"
#include "option-files.h"

#include <filesystem>
#include <iostream>
#include <unistd.h>

namespace ns3::coopcache
{

void
RunDemo(Options& options)
{
    // If the current folder cannot be written to, the results go to a temporary one.
    options.SetDefault("out",
                       access(".", W_OK) == 0 ? "coopcache-demo"
                                              : (std::filesystem::temp_directory_path() /
                                                 ("coopcache-demo-" + std::to_string(getuid())))
                                                    .string());
    std::vector<std::string> arguments{"--algorithm=auto,local-popularity",
                                       "--objective=latency",
                                       "--strategy=lce",
                                       "--capacity=20,50,100",
                                       "--requests=1000",
                                       "--warmup=20000",
                                       "--replications=3",
                                       "--out=" + options.Get("out")};
    if (const auto unused = options.GetUnused(); !unused.empty())
    {
        throw Error("the demo takes no --" + unused.front() + "; use 'coopcache compare'");
    }
    for (const Argument& setting : options.GetArguments())
    {
        arguments.push_back(ToText(setting));
    }

    std::cout << "The demo compares two plans (auto and local-popularity) with LRU caches "
                 "(lce/lru) on Abilene.\n"
                 "Each of its 11 cities has a cache for 20, 50 or 100 of the 1,000 objects. Times "
                 "run from a request\n"
                 "to its last byte. The latency model predicts the planned ones, and the others "
                 "are measured over TCP.\n"
              << std::endl;
    Options study = ReadOptions("compare", arguments);
    RunCompare(study);
}

} // namespace ns3::coopcache
