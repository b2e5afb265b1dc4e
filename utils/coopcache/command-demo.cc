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
    // The demo runs from a folder that cannot be written too.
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

    std::cout << "Two plans and LRU on Abilene, with space for 20, 50 or 100 of 1,000 objects at "
                 "each of its 11 cities.\n"
                 "Times are from request to last byte: as the latency model predicts them, and as "
                 "measured over TCP.\n"
              << std::endl;
    Options study = ReadOptions("compare", arguments);
    RunCompare(study);
}

} // namespace ns3::coopcache
