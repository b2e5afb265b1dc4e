// SPDX-License-Identifier: GPL-2.0-only

#include "metrics-collector.h"

#include "model/base/interruption.h"
#include "model/network/support/events.h"
#include "model/results/cache-layout.h"

#include "ns3/node.h"

namespace ns3::coopcache
{

namespace
{

/// Gives the caches of other ranks their counts of insertions and evictions.
void
AddOtherRanks(const ApplicationContext& context, Metrics& metrics)
{
    struct OfCache
    {
        uint64_t node;
        Load load;
    };

    std::vector<OfCache> caches;
    for (const auto& [node, load] : metrics.caches)
    {
        if (context.ranks->IsOwn(node))
        {
            caches.push_back({node, load});
        }
    }
    for (const std::string& ofRank : context.ranks->GatherAll(PackAll(caches)))
    {
        UnpackAll(ofRank, caches);
        for (const auto& [node, load] : caches)
        {
            metrics.caches[node] = load;
        }
    }
}

} // namespace

MetricsCollector::MetricsCollector(ApplicationContext& context,
                                   ControlTraces& control,
                                   const Time& interval)
    : m_context(context),
      m_interval(interval)
{
    Listen(control.planned, [this](const Solution&) { Count(&Metrics::plans); });
    Listen(control.planFailed, [this] { Count(&Metrics::failedPlans); });
    Listen(control.updated, [this](bool expires) { Count(&Metrics::updates, expires ? 0 : 1); });
    Listen(control.pushFailed, [this](bool isFinal) {
        Count(isFinal ? &Metrics::failedPushes : &Metrics::brokenPushes);
    });
    Listen(control.pushDone, [this](const PushRecord& push) {
        Count(&Metrics::pushes);
        m_total.pushedBytes += push.bytes;
    });

    Listen(control.placedAtOnce, [this](const std::vector<Move>& moves) { CountInstant(moves); });
    Listen(context.traces.sentUnasked,
           [this](ServerId source, uint64_t bytes) { CountUnasked(source, bytes); });

    // The other traces fire only on the rank of the node that they concern.
    Ranks& ranks = *context.ranks;

    struct Increase
    {
        Counter counter;
        uint64_t amount;
    };

    const auto count = ranks.MakeBroadcast<Increase>(
        [this](const Increase& increase) { Count(increase.counter, increase.amount); });
    const auto countIfMeasuring = [this, count](Counter counter, uint64_t amount) {
        if (CountMeasured() > 0)
        {
            count({counter, amount});
        }
    };
    Listen(context.channel.sent, [count](uint64_t bytes, uint64_t content) {
        count({&Metrics::controlMessages, 1});
        count({&Metrics::controlBytes, bytes});
        count({&Metrics::refreshedBytes, content});
    });
    Listen(context.copySender.sent,
           [=](uint64_t bytes) { countIfMeasuring(&Metrics::passedBytes, bytes); });
    Listen(context.traces.sharedFetch, [=] { countIfMeasuring(&Metrics::sharedFetches, 1); });
    Listen(context.traces.fellBack, [=](Outcome outcome) {
        if (outcome != Outcome::NO_ROUTE && outcome != Outcome::STOPPED)
        {
            countIfMeasuring(outcome == Outcome::NO_COPY ? &Metrics::falseHits : &Metrics::timeouts,
                             1);
        }
    });

    struct Pushed
    {
        ServerId source;
        uint64_t bytes;
    };

    const auto addPushed = ranks.MakeBroadcast<Pushed>([this](const Pushed& pushed) {
        GetInterval().pushedBytes += pushed.bytes;
        m_total.movedBytes += CountUnasked(pushed.source, pushed.bytes) ? pushed.bytes : 0;
    });
    Listen(control.pushReceived, [addPushed](ServerId source, uint64_t bytes) {
        if (bytes > 0)
        {
            addPushed({source, bytes});
        }
    });

    struct Lookup
    {
        ServerId server;
        uint64_t bytes;
        bool isHit;
    };

    const auto addLookup = ranks.MakeBroadcast<Lookup>([this](const Lookup& lookup) {
        auto& loads = lookup.server.role == ServerId::CACHE ? m_total.caches : m_total.origins;
        loads[lookup.server.node].Add(lookup.bytes, lookup.isHit);
    });
    Listen(context.traces.lookedUp, [this, addLookup](ServerId server, uint64_t bytes, bool isHit) {
        if (CountMeasured() > 0)
        {
            addLookup({server, bytes, isHit});
        }
    });

    const auto addConfirmation = ranks.MakeBroadcast<ServerId>([this](const ServerId& server) {
        ++(server.role == ServerId::CACHE ? m_total.caches : m_total.origins)[server.node]
              .revalidations;
    });
    Listen(context.traces.confirmed, [this, addConfirmation](ServerId server) {
        if (CountMeasured() > 0)
        {
            addConfirmation(server);
        }
    });

    const auto addRequest = ranks.MakeBroadcast<RequestRecord>([this](const RequestRecord& record) {
        m_total.Add(record);
        GetInterval().Add(record);
        measured(record);
    });
    Listen(context.traces.requestDone, [this, addRequest](RequestRecord record) {
        if (record.id >= m_firstMeasured)
        {
            record.id -= m_firstMeasured;
            addRequest(record);
        }
    });
    Listen(context.traces.requested, [this](NodeId, ObjectId) {
        if (m_firstMeasured > 0 && CountMeasured() == 1)
        {
            meter.Reset();
        }
        if (CountMeasured() == 1)
        {
            m_context.caches.ResetCounts();
        }
    });
}

void
MetricsCollector::Reset(uint64_t warmup)
{
    if (CountMeasured() > 0)
    {
        EndInterval();
        restarted();
    }
    static_cast<RequestMetrics&>(m_total) = {};
    m_total.movedBytes = 0;
    m_total.instantBytes = 0;
    m_firstMeasured = m_context.requests + warmup;
    meter.Reset();
}

Metrics
MetricsCollector::Get() const
{
    Metrics metrics = m_total;
    metrics.requests = CountMeasured();
    AddCacheFacts(m_context.caches, metrics);
    if (m_context.ranks->GetCount() > 1)
    {
        metrics.bypassedCaches.clear(); // a rank knows only the routes of its own clients
    }
    if (const uint64_t pending = CountPending())
    {
        metrics.failed += pending;
        metrics.failures[Outcome::STOPPED] += pending;
    }
    return metrics;
}

Metrics
MetricsCollector::GetWithTraffic(const NetDeviceContainer& devices) const
{
    std::vector<TrafficMeter::Count> counts;
    for (auto device = devices.Begin(); device != devices.End(); ++device)
    {
        counts.push_back(meter.Get(*device));
    }
    Metrics metrics = Get();
    AddOtherRanks(m_context, metrics);
    metrics.linkSeconds = meter.GetSeconds();
    metrics.linkBytes.resize(counts.size());
    metrics.linkPeakRates.resize(counts.size());
    for (const std::string& ofRank : m_context.ranks->GatherAll(PackAll(counts)))
    {
        UnpackAll(ofRank, counts);
        for (size_t device = 0; device < counts.size(); ++device)
        {
            metrics.packetHops += counts[device].packets;
            metrics.linkBytes[device] += counts[device].bytes;
            metrics.linkPeakRates[device] += counts[device].peakRate; // only one rank has any
        }
    }
    return metrics;
}

bool
MetricsCollector::CountUnasked(ServerId source, uint64_t bytes)
{
    // The links count from the first measured request, or from the start if there is no warm-up.
    if (m_firstMeasured > 0 && CountMeasured() == 0)
    {
        return false;
    }
    (source.role == ServerId::CACHE ? m_total.caches : m_total.origins)[source.node].pushBytes +=
        bytes;
    return true;
}

void
MetricsCollector::CountInstant(const std::vector<Move>& moves)
{
    const LinkNetwork links = m_context.network.SurveyLinks();
    const WireFormat wire = m_context.transport->GetWireFormat();
    const auto addToLinks = [&](const std::vector<uint32_t>& route, uint64_t bytes) {
        for (const uint32_t link : route)
        {
            const NetDevice* sender = m_context.network.FindSender(link);
            if (sender && sender->GetNode()->GetSystemId() == m_context.ranks->GetRank())
            {
                meter.GetCounter(sender).Add(bytes);
            }
        }
    };
    for (const auto& [copy, source] : moves)
    {
        const uint64_t size = m_context.caches.GetSize(copy.object);
        if (!CountUnasked(source, size))
        {
            return;
        }
        m_total.movedBytes += size;
        m_total.instantBytes += size;
        if (std::optional<LinkNetwork::Route> route = links.findRoute(source.node, copy.node))
        {
            for (const uint32_t listener : route->listeners)
            {
                route->data.erase(std::find(route->data.begin(), route->data.end(), listener));
            }
            addToLinks(route->data, wire.GetDataBytes(size));
            addToLinks(route->acks, wire.GetAckBytes(size));
        }
    }
}

uint64_t
MetricsCollector::CountPending() const
{
    return CountMeasured() - std::min(m_total.completed + m_total.failed, CountMeasured());
}

uint64_t
MetricsCollector::CountMeasured() const
{
    return std::max(m_context.requests, m_firstMeasured) - m_firstMeasured;
}

void
MetricsCollector::Count(Counter counter, uint64_t amount)
{
    m_total.*counter += amount;
    GetInterval().*counter += amount;
}

Metrics&
MetricsCollector::GetInterval()
{
    EndIfInterrupted();
    if (!m_sample || Simulator::Now() >= m_sampleEnd)
    {
        EndInterval();
        const int64_t length = m_interval.GetNanoSeconds();
        const int64_t start = Simulator::Now().GetNanoSeconds() / length * length;
        m_sample = Sample{start / 1e9, length / 1e9, {}};
        m_sampleEnd = NanoSeconds(start + length);
    }
    return m_sample->metrics;
}

void
MetricsCollector::EndInterval()
{
    if (std::optional<Sample> sample = std::exchange(m_sample, std::nullopt))
    {
        sample->metrics.requests = sample->metrics.completed + sample->metrics.failed;
        sampled(*sample);
    }
}

} // namespace ns3::coopcache
