// SPDX-License-Identifier: GPL-2.0-only

// The only file that knows MPI.

#include "ranks.h"

#ifdef NS3_MPI
#include "model/network/support/scoped-timer.h"

#include "ns3/global-value.h"
#include "ns3/mpi-interface.h"
#include "ns3/string.h"

#include <chrono>
#include <mpi.h>
#include <numeric>
#include <thread>
#endif

namespace ns3::coopcache
{

#ifdef NS3_MPI

namespace
{

class MpiRanks : public Ranks
{
  public:
    MpiRanks()
    {
        m_count = MpiInterface::GetSize();
        m_rank = MpiInterface::GetSystemId();
    }

    void Start(Time interval, const std::function<bool()>& isBusy) override
    {
        NS_ABORT_MSG_IF(m_owners.empty(),
                        "coop-cache: only an Experiment can run on several ranks; build the "
                        "network with Experiment, or run the script as a single process");
        m_interval = interval;
        m_isBusy = isBusy;
        ScheduleExchange();
    }

    void Hurry() override
    {
        if (Simulator::Now() + m_lookahead < m_nextExchange)
        {
            m_nextExchange = Simulator::Now() + m_lookahead;
            m_timer.Set(m_lookahead);
        }
    }

    void AwaitEnd() override
    {
        m_isEnding = true;
        Hurry();
    }

    void CatchUp() override
    {
        if (m_isBusy && m_isBusy())
        {
            Exchange();
        }
    }

    void Exchange() override
    {
        if (std::exchange(m_isExchanging, true))
        {
            return;
        }
        for (const std::string& all : GatherAll(std::exchange(m_outbox, {})))
        {
            for (std::string_view rest = all; !rest.empty();)
            {
                uint8_t kind = 0;
                Unpack(rest, kind);
                m_receivers.at(kind)(rest);
            }
        }
        m_isExchanging = false;
    }

    std::vector<std::string> GatherAll(const std::string& data) override
    {
        const MPI_Comm world = MpiInterface::GetCommunicator();
        const int size = data.size();
        std::vector<int> sizes(m_count);
        MPI_Allgather(&size, 1, MPI_INT, sizes.data(), 1, MPI_INT, world);
        std::vector<int> starts(m_count + 1);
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
                           world);
        }
        std::vector<std::string> parts;
        for (size_t rank = 0; rank < m_count; ++rank)
        {
            parts.push_back(all.substr(starts[rank], sizes[rank]));
        }
        return parts;
    }

    Solution SolveOnce(const Problem& problem, const std::function<Solution()>& solve) override
    {
        Solution solution;
        Plan& plan = solution.plan;
        std::string data;
        try
        {
            if (m_rank == 0)
            {
                solution = solve();
                data = '+' + PackAll(plan.placement.GetCopies(),
                                     plan.assignments,
                                     plan.pushOrder,
                                     plan.messages);
            }
        }
        catch (const Error& error)
        {
            data = '-' + std::string(error.what());
        }
        SleepUntilAllAreHere();
        data = GatherAll(data)[0];
        if (data[0] == '-')
        {
            throw Error(data.substr(1));
        }
        if (m_rank > 0)
        {
            std::vector<Copy> copies;
            UnpackAll(std::string_view(data).substr(1),
                      copies,
                      plan.assignments,
                      plan.pushOrder,
                      plan.messages);
            for (const auto& [node, object] : copies)
            {
                plan.placement.Add(node, object);
            }
            solution.evaluation = Evaluate(problem, plan);
        }
        return solution;
    }

  private:
    /// A rank that waits in a blocking call spins, and takes a core from the one that plans.
    static void SleepUntilAllAreHere()
    {
        MPI_Request barrier = MPI_REQUEST_NULL;
        MPI_Ibarrier(MpiInterface::GetCommunicator(), &barrier);
        for (int isDone = 0;
             MPI_Test(&barrier, &isDone, MPI_STATUS_IGNORE) == MPI_SUCCESS && isDone == 0;)
        {
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
    }

    /// A broadcast is counted in the interval in which it is acted on, so each interval ends with
    /// an exchange.
    void ScheduleExchange()
    {
        const int64_t length = m_interval.GetTimeStep();
        m_nextExchange = TimeStep(((Simulator::Now().GetTimeStep() + 1) / length + 1) * length - 1);
        m_timer.Set(m_nextExchange - Simulator::Now());
        if (m_isEnding || m_isBusy())
        {
            Hurry();
        }
    }

    Time m_interval;
    std::function<bool()> m_isBusy;
    bool m_isEnding = false;
    bool m_isExchanging = false;
    Time m_nextExchange;
    ScopedTimer m_timer{[this] {
        Exchange();
        ScheduleExchange();
    }};
};

} // namespace

#endif

void
Ranks::Enable()
{
#ifdef NS3_MPI
    GlobalValue::Bind("SimulatorImplementationType", StringValue("ns3::DistributedSimulatorImpl"));
    MpiInterface::Enable(nullptr, nullptr);
#else
    throw Error("this build of ns-3 has no MPI, so it cannot run on several ranks; build the "
                "module in a source tree of ns-3 that is configured with --enable-mpi");
#endif
}

void
Ranks::Disable()
{
#ifdef NS3_MPI
    if (MpiInterface::IsEnabled())
    {
        MpiInterface::Disable();
    }
#endif
}

std::unique_ptr<Ranks>
Ranks::Create()
{
#ifdef NS3_MPI
    if (MpiInterface::IsEnabled() && MpiInterface::GetSize() > 1)
    {
        return std::make_unique<MpiRanks>();
    }
#endif
    return std::make_unique<Ranks>();
}

} // namespace ns3::coopcache
