// SPDX-License-Identifier: GPL-2.0-only

#include "metrics-collector.h"

#include "ns3/simulator.h"

namespace ns3::coopcache
{

MetricsCollector::MetricsCollector(Ranks& ranks)
    : m_entries(ranks,
                [this](const Entry& entry) {
                    GetInterval().*entry.counter += entry.amount;
                    m_total.*entry.counter +=
                        entry.counter == &Metrics::pushedBytes ? 0 : entry.amount;
                }),
      m_visits(ranks,
               [this](const Visit& visit) {
                   auto& loads =
                       visit.server.role == ServerId::CACHE ? m_total.caches : m_total.origins;
                   loads[visit.server.node].Add(visit.bytes, visit.isHit);
               }),
      m_ends(ranks, [this](const RequestRecord& record) {
          m_total.Add(record);
          GetInterval().Add(record);
          if (m_sinks.request)
          {
              m_sinks.request(record);
          }
      })
{
}

void
MetricsCollector::Open(Time interval, Sinks sinks)
{
    m_interval = interval;
    m_sinks = std::move(sinks);
}

void
MetricsCollector::Count(Counter counter, uint64_t amount)
{
    m_total.*counter += amount;
    GetInterval().*counter += amount;
}

void
MetricsCollector::Report(Counter counter, uint64_t amount)
{
    m_entries.Tell({counter, amount});
}

void
MetricsCollector::ReportIfMeasuring(Counter counter, uint64_t amount)
{
    if (CountMeasured() > 0)
    {
        Report(counter, amount);
    }
}

void
MetricsCollector::ReportLoad(ServerId server, uint64_t bytes, bool isHit)
{
    if (CountMeasured() > 0)
    {
        m_visits.Tell({server, bytes, isHit});
    }
}

void
MetricsCollector::ReportEnd(RequestRecord record)
{
    if (record.id >= m_firstMeasured)
    {
        record.id -= m_firstMeasured;
        m_ends.Tell(record);
    }
}

Metrics&
MetricsCollector::GetTotal()
{
    return m_total;
}

Metrics&
MetricsCollector::GetInterval()
{
    if (!m_sample || Simulator::Now() >= m_sampleEnd)
    {
        Flush();
        const int64_t length = m_interval.GetNanoSeconds();
        const int64_t start = Simulator::Now().GetNanoSeconds() / length * length;
        m_sample = Sample{start / 1e9, length / 1e9, {}};
        m_sampleEnd = NanoSeconds(start + length);
    }
    return m_sample->metrics;
}

void
MetricsCollector::Flush()
{
    if (std::optional<Sample> sample = std::exchange(m_sample, std::nullopt);
        sample && m_sinks.sample)
    {
        sample->metrics.requests = sample->metrics.completed + sample->metrics.failed;
        m_sinks.sample(*sample);
    }
}

uint64_t
MetricsCollector::TakeRequestId()
{
    return m_requests++;
}

void
MetricsCollector::Reset(uint64_t warmup)
{
    static_cast<RequestMetrics&>(m_total) = {};
    m_firstMeasured = m_requests + warmup;
}

uint64_t
MetricsCollector::GetFirstMeasured() const
{
    return m_firstMeasured;
}

uint64_t
MetricsCollector::CountMeasured() const
{
    return std::max(m_requests, m_firstMeasured) - m_firstMeasured;
}

} // namespace ns3::coopcache
