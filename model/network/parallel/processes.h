// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PROCESSES_H
#define COOP_PROCESSES_H

#include <cstdint>
#include <string>
#include <vector>

// All that the module asks of MPI. Without MPI, or before it has started, there is one rank.

namespace ns3::coopcache
{

/// Chooses ns-3's distributed simulator, and starts MPI. \throws Error if ns-3 was built without it
void StartMpi();

/// Ends MPI, if it has started. Every rank must.
void StopMpi();

/// \return this process's rank
uint32_t GetRank();

/// \return the number of ranks
uint32_t CountRanks();

/// \return the data of every rank, by rank. Every rank must call this.
std::vector<std::string> GatherAll(const std::string& data);

/// Waits for all ranks, without taking a core.
void SleepUntilAllAreHere();

} // namespace ns3::coopcache

#endif // COOP_PROCESSES_H
