// SPDX-License-Identifier: GPL-2.0-only

#include "epoch-driver.h"

#include "model/placement/room.h"

namespace ns3::coopcache
{

EpochDriver::EpochDriver(const PlanOptions& options,
                         const WireFormat& wire,
                         PlanInstaller& installer,
                         Handlers handlers)
    : m_epochs(Registry<Algorithm>::Get(options.algorithm).makeOnline(options)),
      m_pushRate(options.pushRate),
      m_wire(wire),
      m_installer(installer),

      m_handlers(std::move(handlers)),
      m_next([this] { StartEpoch(); }),
      m_periodic([this] { Reset(); })
{
    if (const auto period = m_epochs->GetResetPeriod())
    {
        m_periodic.Set(ToTime(*period), ToTime(*period));
    }
}

Problem
EpochDriver::CountPayload(Problem problem) const
{
    uint64_t largest = 1;
    for (const ObjectId object : ListRequested(problem))
    {
        largest = std::max(largest, problem.catalog[object].size);
    }
    const double share = largest / m_wire.GetDataBytes(largest);
    for (CacheSite& cache : problem.caches)
    {
        cache.pushRate = cache.pushRate.value_or(m_pushRate) * share;
    }
    return problem;
}

void
EpochDriver::Reset()
{
    m_epochs->Reset();
    StartEpoch();
}

void
EpochDriver::StartEpoch()
{
    m_start = Simulator::Now();
    m_next.Cancel();
    bool addsCopies = false;
    m_handlers.plan(
        [&](const Problem& problem) {
            Solution solution = m_epochs->PlanNext(CountPayload(problem));
            addsCopies = solution.plan.placement.GetNCopies() > problem.initial.GetNCopies();
            return solution;
        },
        m_installer.CancelUnstarted());
    if (addsCopies && !m_isStopped)
    {
        // Links may allow less than the caches' rates, and then the epoch takes longer.
        m_next.Set(ToTime(
            std::max(m_epochs->GetLength(), m_installer.GetScheduledEnd() - GetSecondsNow())));
    }
}

void
EpochDriver::OnChange(const std::vector<ObjectId>& objects)
{
    const Time length = std::max(ToTime(m_epochs->GetLength()), TimeStep(1));
    if (m_isStopped || (m_next.IsSet() && m_epochs->IsFixed()))
    {
        return;
    }
    if (m_epochs->IsFixed())
    {
        m_next.Set(length -
                   TimeStep((Simulator::Now() - m_start).GetTimeStep() % length.GetTimeStep()));
        return;
    }
    const auto getProblem = [this] {
        return CountPayload(m_handlers.getProblem(m_installer.GetExpected()));
    };
    if (m_next.IsSet() && !m_epochs->IsResetDue(objects, getProblem))
    {
        return;
    }
    // The shortest epoch runs to its end, or changes in quick succession would let no copy start.
    if (!m_next.IsSet() || !m_epochs->IsShortest())
    {
        m_next.Set(Time());
    }
    m_epochs->Reset();
}

void
EpochDriver::Stop()
{
    m_isStopped = true;
    m_next.Cancel();
    m_periodic.Cancel();
}

} // namespace ns3::coopcache
