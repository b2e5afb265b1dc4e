// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_METRICS_COLLECTOR_H
#define COOP_METRICS_COLLECTOR_H

#include "control-traces.h"
#include "model/network/applications/application-context.h"
#include "model/network/topology/traffic-meter.h"

#include "ns3/net-device-container.h"

namespace ns3::coopcache
{

/// Keeps the metrics of the whole run and of the present interval, by listening to trace sources.
/// Every rank has the metrics of all.
class MetricsCollector
{
  public:
    /// Connects to the traces. The references must outlive this.
    MetricsCollector(ApplicationContext& context, ControlTraces& control, const Time& interval);

    MetricsCollector(const MetricsCollector&) = delete;
    MetricsCollector& operator=(const MetricsCollector&) = delete;

    /// Forgets the requests made so far, and leaves out the next `warmup` requests too.
    void Reset(uint64_t warmup);

    /// \return the metrics so far; a request that is under way counts as failed
    Metrics Get() const;

    /// \return the metrics so far, with the traffic that the devices have sent since the warm-up.
    /// Every rank must call this.
    Metrics GetWithTraffic(const NetDeviceContainer& devices) const;

    /// \return the number of measured requests that are under way
    uint64_t CountPending() const;

    /// Ends the present interval.
    void EndInterval();

    TrafficMeter meter;                    //!< Counts the traffic on links, once it is started
    TracedCallback<const Sample&> sampled; //!< Fires for each interval that had anything to count
    TracedCallback<const RequestRecord&>
        measured;               //!< Fires for each request after the warm-up, with ids from 0
    TracedCallback<> restarted; //!< Fires when Reset() forgets requests that were reported

  private:
    /// A pointer to one of the counters in Metrics.
    using Counter = uint64_t Metrics::*;

    /// Counts, for the run and the interval, something that every rank sees.
    void Count(Counter counter, uint64_t amount = 1);

    /// Counts bytes that a server has sent although no request asked for them, as every rank sees.
    /// \return whether they count, which they do if the warm-up is over
    bool CountUnasked(ServerId source, uint64_t bytes);

    /// Counts copies that were placed at once, as if each had been pushed in no time.
    void CountInstant(const std::vector<Move>& moves);

    /// \return the number of requests made after the warm-up
    uint64_t CountMeasured() const;

    /// \return the metrics of the present interval
    Metrics& GetInterval();

    ApplicationContext& m_context;  //!< Numbers the requests
    const Time& m_interval;         //!< The length of an interval
    Metrics m_total;                //!< The whole run's metrics, without the requests under way
    std::optional<Sample> m_sample; //!< The latest interval in which anything was counted
    Time m_sampleEnd;               //!< When that interval ends
    uint64_t m_firstMeasured = 0;   //!< The id of the first request after the warm-up
};

} // namespace ns3::coopcache

#endif // COOP_METRICS_COLLECTOR_H
