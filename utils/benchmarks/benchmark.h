// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_BENCHMARK_H
#define COOP_BENCHMARK_H

#include "ns3/coop-registry.h"

#include <functional>
#include <string>
#include <vector>

namespace ns3::coopcache
{

/// A measurement that prints a table; see Registry.
struct Benchmark
{
    static constexpr const char* KIND = "benchmark"; //!< What messages call an entry

    std::string name;    //!< The word that chooses it on the command line
    std::string summary; //!< The line that describes it in the usage
    std::function<void(const std::vector<std::string>& arguments)>
        run; //!< Throws Error on bad input
};

/// The bytes in which the system counts rusage::ru_maxrss.
#ifdef __APPLE__
constexpr double RSS_UNIT = 1;
#else
constexpr double RSS_UNIT = 1024;
#endif

/// \return the most memory that the process has had so far, in GB
double GetPeakMemory();

} // namespace ns3::coopcache

#endif // COOP_BENCHMARK_H
