// SPDX-License-Identifier: GPL-2.0-only

#include "demand-reports.h"

#include "model/online/adaptive.h"
#include "model/online/replanner.h"

namespace ns3::coopcache
{

DemandReports::DemandReports(ApplicationContext& context,
                             NodeId controller,
                             Time period,
                             Replanner* replanner,
                             Adaptive* adaptive)
    : m_context(context),
      m_controller(controller),
      m_period(period),
      m_replanner(replanner),
      m_adaptive(adaptive),
      m_timer([this] { Report(); }),
      m_relay([this] { Relay(); })
{
    Listen(context.traces.requested,
           [this](NodeId node, ObjectId object) { m_counts.Add(node, object); });
    m_timer.Set(period, period);
    if (adaptive)
    {
        adaptive->AwaitReports();
    }
}

void
DemandReports::Report()
{
    const double now = GetSecondsNow();
    for (const DemandReport& report : m_counts.TakeReports(now - m_period.GetSeconds(), now))
    {
        const auto receive = [this, report] {
            if (m_replanner)
            {
                m_replanner->Observe(report);
            }
            if (m_adaptive)
            {
                m_arrived.push_back(report);
            }
        };
        m_context.channel.Send(
            {ControlMessage::PERIODIC, report.node, m_controller, GetBytes(report), receive});
    }
    if (m_adaptive)
    {
        m_relay.Set(ToTime(REPORT_GRACE * m_period.GetSeconds()));
    }
}

void
DemandReports::Relay()
{
    const auto reports =
        std::make_shared<const std::vector<DemandReport>>(std::exchange(m_arrived, {}));
    const uint64_t bytes = GetBytes(*reports);
    // The caches share one forecast, which therefore waits for the last message.
    const std::vector<CacheSite>& caches = m_context.caches.GetReactive()->GetProblem().caches;
    const auto conclude = [this, reports, awaited = std::make_shared<size_t>(caches.size())] {
        if (--*awaited == 0)
        {
            m_adaptive->Learn(*reports);
        }
    };
    for (size_t cache = 0; cache < caches.size() && bytes > 0; ++cache)
    {
        m_context.channel.Send({ControlMessage::PERIODIC,
                                m_controller,
                                caches[cache].node,
                                bytes,
                                conclude,
                                conclude});
    }
}

} // namespace ns3::coopcache
