// SPDX-License-Identifier: GPL-2.0-only

#include "processes.h"

#include "ns3/coop-error.h"

#ifdef NS3_MPI
#include "ns3/global-value.h"
#include "ns3/mpi-interface.h"
#include "ns3/string.h"

#include <chrono>
#include <numeric>
#include <thread>
#endif

namespace ns3::coopcache
{

#ifdef NS3_MPI

void
StartMpi()
{
    GlobalValue::Bind("SimulatorImplementationType", StringValue("ns3::DistributedSimulatorImpl"));
    MpiInterface::Enable(nullptr, nullptr);
}

void
StopMpi()
{
    if (MpiInterface::IsEnabled())
    {
        MpiInterface::Disable();
    }
}

uint32_t
GetRank()
{
    return MpiInterface::IsEnabled() ? MpiInterface::GetSystemId() : 0;
}

uint32_t
CountRanks()
{
    return MpiInterface::IsEnabled() ? MpiInterface::GetSize() : 1;
}

std::vector<std::string>
GatherAll(const std::string& data)
{
    if (CountRanks() == 1)
    {
        return {data};
    }
    const int size = data.size();
    std::vector<int> sizes(CountRanks());
    MPI_Allgather(&size, 1, MPI_INT, sizes.data(), 1, MPI_INT, MpiInterface::GetCommunicator());
    std::vector<int> starts(sizes.size() + 1);
    std::partial_sum(sizes.begin(), sizes.end(), starts.begin() + 1);
    std::string all(starts.back(), 0);
    if (!all.empty())
    {
        MPI_Allgatherv(data.data(),
                       size,
                       MPI_CHAR,
                       all.data(),
                       sizes.data(),
                       starts.data(),
                       MPI_CHAR,
                       MpiInterface::GetCommunicator());
    }
    std::vector<std::string> parts;
    for (size_t rank = 0; rank < sizes.size(); ++rank)
    {
        parts.push_back(all.substr(starts[rank], sizes[rank]));
    }
    return parts;
}

void
SleepUntilAllAreHere()
{
    // A rank that waits in a blocking call spins, and takes a core from the first.
    MPI_Request barrier = MPI_REQUEST_NULL;
    MPI_Ibarrier(MpiInterface::GetCommunicator(), &barrier);
    for (int isDone = 0;
         MPI_Test(&barrier, &isDone, MPI_STATUS_IGNORE) == MPI_SUCCESS && isDone == 0;)
    {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
}

#else

void
StartMpi()
{
    throw Error("several ranks need a source tree of ns-3 that is configured with --enable-mpi");
}

void
StopMpi()
{
}

uint32_t
GetRank()
{
    return 0;
}

uint32_t
CountRanks()
{
    return 1;
}

std::vector<std::string>
GatherAll(const std::string& data)
{
    return {data};
}

void
SleepUntilAllAreHere()
{
}

#endif

} // namespace ns3::coopcache
