// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SIZE_REPORT_H
#define COOP_SIZE_REPORT_H

#include "model/results/summary.h"
#include "trials.h"

namespace ns3::coopcache
{

/// What the command `size` has found.
struct SizingAnswer
{
    std::vector<Target> targets{};   //!< What was to be met
    Trial run{};                     //!< The answer, with the requests that `simulate` would draw
    Trial confirmation{};            //!< The answer, with requests that the search did not use
    Trial found{};                   //!< The best trial of the search
    Trial ofRule{};                  //!< The best trial of any rule of --sizing, on the same terms
    std::string rule{};              //!< That rule; empty if there is none
    std::optional<uint64_t> bound{}; //!< No fixed placement meets the targets with less storage
    std::optional<uint64_t>
        raised{};               //!< If the confirmation has missed, a total that would not have
    bool isExhaustive = false;  //!< Whether every division that could be better was tried
    std::vector<Trial> curve{}; //!< Trials with less and with more storage
};

/// Reports an answer, and writes caches.csv, sizes.csv and the figures.
void ReportSizing(const Sites& sites, const SizingAnswer& answer, Summary& summary);

/// \return why no storage meets the targets, from the nearest trial and that with all storage
std::string ExplainMiss(const Sites& sites,
                        const std::vector<Target>& targets,
                        const Trial& nearest,
                        const Trial& fullest);

} // namespace ns3::coopcache

#endif // COOP_SIZE_REPORT_H
